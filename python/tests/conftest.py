import subprocess
import sysconfig
from pathlib import Path

import pyarrow as pa
import pyarrow.csv
import pytest

import achsband

SAMPLES = Path(__file__).parents[2] / "samples"
JUNCTION = SAMPLES / "junction.xtf"
TEXTS = {name: pa.string() for name in ("bp", "from_bp", "to_bp", "code", "valid_from")}


def read_csv(source):
    options = pyarrow.csv.ConvertOptions(column_types=TEXTS, strings_can_be_null=True)
    return pyarrow.csv.read_csv(source, convert_options=options)


def command(*words):
    """The table that the installed command prints."""
    program = Path(sysconfig.get_path("scripts")) / "achsband"
    return read_csv(pa.BufferReader(subprocess.run([program, *words], capture_output=True).stdout))


@pytest.fixture(scope="session")
def network():
    return achsband.open(JUNCTION)


@pytest.fixture(scope="session")
def points(tmp_path_factory):
    """A grid over the junction: some on a road, some between two, some too far."""
    path = tmp_path_factory.mktemp("points") / "points.csv"
    rows = (f"{i},{2612000 + i % 150 * 2.37:.2f},{1214050 + i // 150 * 2.11:.2f},530.5\n" for i in range(22_500))
    path.write_text("id,e,n,h\n" + "".join(rows))
    return path
