import multiprocessing
import pickle
import sys
import threading

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from conftest import JUNCTION, SAMPLES, command, read_csv

import achsband
from achsband._request import Request
from achsband._running import outcome_of

AT = {"axis": ["CH:N99+"], "bp": ["20"], "u": [250.0]}


@pytest.mark.parametrize("table", ["signs.csv", "pavement.csv"])
def test_locating_gives_the_rows_of_the_command(network, table):
    assert (
        network.locate(read_csv(SAMPLES / table)).to_pylist()
        == command("locate", JUNCTION, SAMPLES / table).to_pylist()
    )


@pytest.mark.parametrize("flags", [[], ["--all"]])
def test_projecting_gives_the_rows_of_the_command(network, points, flags):
    rows = network.project(read_csv(points), all_candidates=bool(flags))
    assert {"ok", "too_far"} <= set(rows["status"].to_pylist())
    assert rows.to_pylist() == command("project", JUNCTION, points, *flags).to_pylist()


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.DataFrame, pa.table, dict])
@pytest.mark.parametrize("all_candidates", [False, True])
def test_a_table_comes_back_as_its_kind_and_projecting_undoes_locating(network, kind, all_candidates):
    u = np.linspace(0, 300, 7)
    table = kind({"Achse": ["CH:N99+"] * 7, "BP": np.full(7, 10), "Distanz [km]": u / 1e3, "v": np.full(7, 2.5)})
    with pytest.warns(achsband.FindingWarning, match="column_replaced"):
        back = network.project(network.locate(table, decimals=9), all_candidates=all_candidates, max_distance=3)
    assert type(back) is type(table)
    assert np.asarray(back["u"]) == pytest.approx(u) and np.asarray(back["v"]) == pytest.approx(2.5)


def test_other_columns_and_the_index_are_left_alone(network):
    table = pd.DataFrame(AT | {"thing": [object()], 7: [1]}, index=["a"]).astype({"axis": "category"})
    result = network.locate(table)
    assert result.loc["a", "thing"] is table.loc["a", "thing"] and result.loc["a", "status"] == "ok"
    assert "status" not in table


def test_single_values_structured_arrays_and_mapped_headings(network):
    expected = network.locate(AT)["e"]
    assert network.locate({"axis": "CH:N99+", "bp": 20.0, "far": ["250,0"]}, columns={"u": "far"})["e"] == expected
    records = np.array([("CH:N99+", 20, 250)], dtype=[("axis", "U9"), ("bp", "i4"), ("u", "f4")])
    assert network.locate(records)["e"] == expected


def test_a_null_or_a_wrong_value_is_a_status(network):
    table = {"axis": [None, *["CH:N99+"] * 5], "bp": ["10", None, *["10"] * 4], "u": [0, 0, None, np.nan, np.inf, -5]}
    statuses = ["unknown_axis", "unknown_bp", "invalid_value", "invalid_value", "invalid_value", "off_axis"]
    assert list(network.locate(table)["status"]) == statuses
    assert network.locate(pa.table(table))["e"].null_count == 6
    with pytest.raises(achsband.Error) as raised:
        network.locate(table, strict=True)
    assert [(it.line, it.code) for it in raised.value.findings] == list(enumerate(statuses, 1))
    assert len(network.locate(pa.table(table).slice(0, 0))) == 0


@pytest.mark.parametrize(
    ("table", "error", "words"),
    [
        ({"axis": ["A"], "bp": ["1"], "far": [1]}, achsband.Error, "missing_column.*`far`"),
        ({}, achsband.Error, "missing_column"),
        (AT | {"u": [[1.0]]}, TypeError, "'u'"),
        (AT | {"bp": [1, "x"]}, TypeError, "'bp'"),
        (AT | {"u": [1.0, 2.0]}, ValueError, "differ in length"),
        (pd.DataFrame([[1, 2]], columns=["u", "u"]), ValueError, "two columns"),
        ([1, 2], TypeError, "no table"),
    ],
)
def test_a_wrong_table_raises(network, table, error, words):
    with pytest.raises(error, match=words):
        network.locate(table)


def test_a_design_is_located_by_station():
    design = achsband.open(SAMPLES / "bypass.xml")
    at = achsband.sample(SAMPLES / "bypass.xml", step=50).select(["station", "e"])
    assert design.locate({"station": at["station"]})["e"] == pytest.approx(at["e"].to_numpy(), abs=0.002)


def test_a_network_is_pickled_and_works_in_a_forked_child(network):
    assert pickle.loads(pickle.dumps(network)).axes == network.axes
    with multiprocessing.get_context("fork" if sys.platform == "linux" else None).Pool(1) as pool:
        assert pool.apply_async(network.locate, [AT]).get(60)["e"] == network.locate(AT)["e"]


def test_other_threads_run_meanwhile(network, points):
    table, interval = pa.concat_tables([read_csv(points)] * 5).combine_chunks(), sys.getswitchinterval()
    entered, left = threading.Event(), threading.Event()
    request = Request("project", {"network": network, "input": table})
    request.attached["wanted"].append(None)
    worker = threading.Thread(target=lambda: (entered.set(), outcome_of(request), left.set()))
    # Now a thread runs only when another lets go.
    sys.setswitchinterval(1e3)
    try:
        worker.start()
        entered.wait()
        assert not left.is_set()
    finally:
        sys.setswitchinterval(interval)
        worker.join()
    assert left.is_set()
