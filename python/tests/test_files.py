import pickle
import re

import pytest
from conftest import JUNCTION, SAMPLES, command

import achsband


def test_a_network_goes_to_ifc_and_back(tmp_path):
    ifc, back = tmp_path / "-a b.ifc", tmp_path / "back.xtf"
    assert achsband.convert(JUNCTION, output=ifc, events=[SAMPLES / "signs.csv"])["events"] == 7
    assert [it.code for it in achsband.convert(ifc, output=back, set={"Status": "operational"})["findings"]][
        -1
    ] == "not_carried"
    assert achsband.run("diff", JUNCTION, back)["changes"] == []
    assert achsband.check(ifc, back) == []


def test_errors_carry_their_findings(tmp_path):
    broken = tmp_path / "broken.xtf"
    broken.write_bytes(JUNCTION.read_bytes()[:9000])
    for call in (lambda: achsband.open(broken), lambda: achsband.convert(broken, output=tmp_path / "out.ifc")):
        with pytest.raises(achsband.Error, match="broken.xtf") as raised:
            call()
        assert pickle.loads(pickle.dumps(raised.value)).findings == achsband.check(broken)
    with pytest.raises(achsband.Error, match="wrong_call.*`colour`"):
        achsband.convert(JUNCTION, output=tmp_path / "out.ifc", colour="red")


def test_flags_are_spelled_as_python_allows(tmp_path):
    new = tmp_path / "new.xtf"
    achsband.convert(JUNCTION, update=SAMPLES / "bypass.xml", axis="BE:Austrasse=", from_=0, to=2, output=new)
    with pytest.raises(achsband.Error, match="`columns`"):
        achsband.convert(new, output=tmp_path / "out.ifc", columns={"no_field": "Farbe"})
    with pytest.raises(TypeError, match="a set is no table"):
        achsband.convert(new, output=tmp_path / "out.ifc", events={1})
    assert [it["axis"] for it in achsband.run("diff", JUNCTION, new)["changes"]] == ["BE:Austrasse="]


def test_sampling_gives_the_rows_of_the_command():
    design = SAMPLES / "bypass.xml"
    assert achsband.sample(design, step=7).to_pylist() == command("sample", design, "--step", "7").to_pylist()


def test_the_first_example_of_the_manual_runs(monkeypatch, tmp_path):
    (tmp_path / "samples").symlink_to(SAMPLES)
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(re.search("```python\n(.*?)```", (SAMPLES.parent / "docs/python.md").read_text("utf-8"), re.S)[1], names)
    assert set(names["signs"]["status"]) == {"ok"}


def test_flags_may_stand_in_the_text_of_a_command():
    assert achsband.run("sample --step 100", SAMPLES / "bypass.xml")["row_count"] == 4
    assert achsband.run("sample", SAMPLES / "bypass.xml", step=100, json=True)["row_count"] == 4
