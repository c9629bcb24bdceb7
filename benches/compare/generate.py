"""Made-up inputs, the same on every run."""

import math
import uuid
from collections.abc import Iterable
from pathlib import Path

MODEL = "Axis_LV95_V1_1.Axis"


def lines(path: Path, first: str, rest: Iterable[str], last: str = "") -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.write(first + "\n")
        file.writelines(line + "\n" for line in rest)
        file.write(last)
    return path


def network(path: Path, roads: int) -> Path:
    """Winding roads of 10 km, with a vertex every 10 m and a reference point every kilometre."""
    sample = (Path(__file__).parents[2] / "samples/junction.xtf").read_text("utf-8").splitlines()
    objects = (line for road in range(roads) for line in _road(road, sample[4], sample[5]))
    return lines(path, "\n".join(sample[:4]), objects, sample[-1])


def _road(road: int, axis: str, segment: str) -> Iterable[str]:
    """The sample's first axis and segment lend their attributes."""
    ids = (str(uuid.UUID(int=road * 100 + number + 1)) for number in range(100))
    axis_id, segment_id, old_axis_id = next(ids), next(ids), axis.split('"')[1]

    def vertex(along: float) -> str:
        e = 2_500_000 + road % 20 * 10_500 + along
        n, h = 1_100_000 + road // 20 * 900 + 100 * math.sin(along / 400), 500 + 20 * math.cos(along / 900)
        return f"<COORD><C1>{e:.3f}</C1><C2>{n:.3f}</C2><C3>{h:.3f}</C3></COORD>"

    yield axis.replace(old_axis_id, axis_id).replace(">Austrasse<", f">N{road}<")
    start = segment[: segment.index("<COORD>")].replace(segment.split('"')[1], segment_id)
    vertices = "".join(vertex(10 * index) for index in range(1001))
    measures = "".join(f"<{MODEL}.Measure><Measure>{10.2 * i:.3f}</Measure></{MODEL}.Measure>" for i in range(1001))
    end = segment[segment.index("</LinDist>") :].replace(old_axis_id, axis_id)
    yield f"{start}{vertices}</POLYLINE></Geometry><LinDist>{measures}{end}"
    for km in range(11):
        yield (
            f'<{MODEL}.Sector TID="{next(ids)}"><Sequence>{1020 * km}</Sequence><SectorName>{km}</SectorName>'
            f"<SectorLength>{1020 * (km < 10)}</SectorLength><Km>{km}</Km>"
            f'<MarkerGeometry>{vertex(1000 * km)}</MarkerGeometry><rAxisSegmentLR REF="{segment_id}"/></{MODEL}.Sector>'
        )


def holes(folder: Path, count: int) -> tuple[Path, Path, Path]:
    """Bent holes of 100 m, with 11 stations and 50 intervals each."""
    collars = (f"B{i},{2_600_000 + i % 100 * 20},{1_200_000 + i // 100 * 20},500,100" for i in range(count))
    surveys = (f"B{i},{10 * k},{(i + 3 * k) % 360},{2 * k + i % 7}" for i in range(count) for k in range(11))
    intervals = (f"B{i},{2 * k},{2 * k + 2},Unit {(i + k) % 12}" for i in range(count) for k in range(50))
    return (
        lines(folder / "collars.csv", "borehole,e,n,h,depth", collars),
        lines(folder / "surveys.csv", "borehole,md,azimuth,inclination", surveys),
        lines(folder / "intervals.csv", "borehole,from,to,classifier", intervals),
    )


def terrain(path: Path, triangles: int) -> Path:
    side = round(math.sqrt(triangles / 2)) + 1
    cells = [(x, y) for y in range(side) for x in range(side)]
    vertices = (
        f"v {2_600_000 + x * 2.5} {1_200_000 + y * 2.5} {500 + 9 * math.sin(x * y / 9e3):.3f}" for x, y in cells
    )
    corners = (y * side + x + 1 for x, y in cells if max(x, y) < side - 1)
    faces = (f"f {at} {at + 1} {at + side}\nf {at + 1} {at + side + 1} {at + side}" for at in corners)
    return lines(path, "\n".join(vertices), faces)


def voxels(path: Path, layers: int) -> Path:
    """Layers of 100 by 100 cubes."""
    cells = ((x, y, z) for z in range(layers) for y in range(100) for x in range(100))
    rows = (f"{2_600_000 + 5 * x},{1_200_000 + 5 * y},{5 * z},5,5,5,Unit {(z + x // 9) // 20}" for x, y, z in cells)
    return lines(path, "x,y,z,dx,dy,dz,classifier", rows)
