import inspect
import json
import os
import signal
import subprocess
import sys
import threading

import geopandas
import pandas as pd
import pytest
from conftest import JUNCTION, SAMPLES, command

import achsband
from achsband import _core

PYTHON = SAMPLES.parent / "python"


def frame(name):
    return pd.read_csv(SAMPLES / name, dtype={"bp": str, "from_bp": str, "to_bp": str, "code": str})


def test_the_generated_functions_are_those_of_the_jobs():
    source = subprocess.run([sys.executable, PYTHON / "tools/generate_jobs.py"], check=True, capture_output=True).stdout
    tidy = [sys.executable, "-m", "ruff", "format", "--stdin-filename", PYTHON / "achsband/_jobs.py"]
    assert subprocess.run(tidy, input=source, capture_output=True).stdout == (PYTHON / "achsband/_jobs.py").read_bytes()
    for job in json.loads(_core.describe()):
        assert inspect.isfunction(getattr(achsband, job["name"].replace(" ", "_")))


def test_events_go_into_a_model_and_come_out_as_frames(tmp_path, network):
    signs, model = frame("signs.csv"), tmp_path / "junction.ifc"
    assert achsband.convert(network, events=achsband.Named("signs", signs), output=model)["events"] == len(signs)
    back = achsband.convert(model, output=tmp_path / "back.xtf", events_out=achsband.FRAME)["events_out"].to_pandas()
    columns = ["name", "bp", "u", "code", "installed"]
    pd.testing.assert_frame_equal(back[columns].fillna(0), signs[columns].fillna(0), check_dtype=False)


def test_an_overlay_of_frames_is_that_of_their_files(network):
    tables = [achsband.Named(name, frame(f"{name}.csv")) for name in ("pavement", "band")]
    rows = achsband.overlay(network, *tables)
    expected = command("overlay", JUNCTION, SAMPLES / "pavement.csv", SAMPLES / "band.csv").to_pandas()
    assert list(rows) == list(expected)
    assert rows["from_u"].tolist() == expected["from_u"].tolist()


def test_geopandas_takes_the_geometry_and_gives_it_back(network):
    rows = network.locate(frame("signs.csv"), geometry=True)
    points = geopandas.GeoSeries.from_wkb(rows["geometry"], crs=network.epsg)
    assert points.x.tolist() == pytest.approx(rows["e"].tolist(), abs=0.001)

    back = achsband.project(network, geopandas.GeoDataFrame({"id": rows["id"]}, geometry=points))
    assert back["status"].notna().all() and back["id"].tolist() == rows["id"].tolist()

    lines = geopandas.GeoDataFrame.from_arrow(achsband.locate(network, SAMPLES / "pavement.csv", geometry=True))
    assert lines.crs.to_epsg() == 2056
    assert lines.get_coordinates().groupby(level=0).last()["x"].tolist() == pytest.approx(
        lines["to_e"].tolist(), abs=0.001
    )


def test_advice_names_a_keyword(network):
    with pytest.raises(achsband.Error, match="look further with `max_distance`") as raised:
        network.project({"e": 2_610_000, "n": 1_210_000}, strict=True)
    (finding,) = raised.value.findings
    assert (finding.code, finding.option, finding.arguments) == ("too_far", "max_distance", {"distance": "50"})


@pytest.mark.skipif(os.name != "posix", reason="it needs a signal to the own process")
def test_ctrl_c_stops_a_job_and_leaves_no_file(tmp_path):
    def interrupt_once_it_writes():
        while not any(tmp_path.iterdir()) and not has_ended.wait(0.01):
            pass
        os.kill(os.getpid(), signal.SIGINT)

    has_ended, earlier = threading.Event(), signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt_once_it_writes).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            achsband.run("sample", SAMPLES / "bypass.xml", step=0.00002, output=tmp_path / "points.csv")
    finally:
        has_ended.set()
        signal.signal(signal.SIGINT, earlier)
    assert list(tmp_path.iterdir()) == []


def test_a_named_index_is_a_column(tmp_path, network):
    signs = frame("signs.csv").set_index("id")
    back = achsband.convert(network, events=signs, output=tmp_path / "signs.ifc", events_out=achsband.FRAME)
    assert back["events_out"]["id"].tolist() == signs.index.tolist()
    assert network.locate(signs).index.equals(signs.index)


def test_coordinates_beside_geometry_are_warned_of(network):
    moved = geopandas.GeoDataFrame({"e": [2612060.5], "n": [1214155.2]}, geometry=geopandas.points_from_xy([0], [0]))
    with pytest.warns(achsband.FindingWarning, match="not the geometry"):
        assert network.project(moved)["status"].tolist() != ["too_far"]
