"""Times Achsband beside its peers, on generated data. docs/performance.md has the method and the figures."""

import argparse
import tempfile
from pathlib import Path

import ground
import models
import roads
from timing import Bench

JOBS = {
    job.__name__: job
    for job in (
        *(roads.convert, roads.growth, roads.tables, roads.frames, roads.overlay),
        *(models.sample, models.objects, models.georef),
        *(ground.holes, ground.mesh, ground.voxels),
    )
}

parser = argparse.ArgumentParser(prog="python benches/compare", description=__doc__)
parser.add_argument("jobs", nargs="*", metavar="JOB", help=f"{', '.join(JOBS)}; all unless given")
parser.add_argument("--program", default="target/release/achsband")
for name, what in {"network": "An XTF", "design": "A design", "model": "An IFC model"}.items():
    parser.add_argument(f"--{name}", type=Path, help=f"{what} to take in place of a generated one")
arguments = parser.parse_args()
if unknown := set(arguments.jobs) - set(JOBS):
    parser.error(f"there is no job {min(unknown)}")
for name in arguments.jobs or JOBS:
    with tempfile.TemporaryDirectory() as folder:
        JOBS[name](Bench(arguments.program, Path(folder), arguments.network, arguments.design, arguments.model))
