"""Networks beside IfcOpenShell, and locations beside shapely."""

import contextlib
import functools
import sqlite3
from pathlib import Path
from typing import Any

import generate
import ifcopenshell
import numpy as np
import pyarrow as pa
import pyarrow.csv
import shapely
from timing import Bench, Work, compare

import achsband

ROWS, PEER_ROWS = 1_000_000, 50_000


def network_of(bench: Bench) -> Path:
    return bench.network or generate.network(bench.folder / "roads.xtf", 50)


def convert(bench: Bench) -> None:
    xtf, ifc = network_of(bench), bench.folder / "roads.ifc"
    for label, source, target in ("XTF to IFC", xtf, ifc), ("IFC to XTF", ifc, bench.folder / "back.xtf"):
        bench.beside(label, ["convert", source, "-o", target], lambda: ifcopenshell.open(ifc), turns=9)


def growth(bench: Bench) -> None:
    for roads in (85, 850):
        xtf, ifc = generate.network(bench.folder / "roads.xtf", roads), bench.folder / "roads.ifc"
        bench.alone(f"XTF to IFC, {roads * 10} km", ["convert", xtf, "-o", ifc])
        bench.alone(f"IFC to XTF, {roads * 10} km", ["convert", ifc, "-o", xtf])


def overlay(bench: Bench) -> None:
    """Two tables that each tile 500 sectors, with cuts that seldom coincide."""
    network = generate.network(bench.folder / "roads.xtf", 50)

    def tiled(pieces: int) -> Path:
        sectors, step = [(road, km) for road in range(50) for km in range(10)], 1020 / pieces
        rows = (f"BE:N{n}=,{bp},{i * step:.3f},{bp},{(i + 1) * step:.3f}" for n, bp in sectors for i in range(pieces))
        return generate.lines(bench.folder / f"{pieces}.csv", "axis,from_bp,from_u,to_bp,to_u", rows)

    for pieces in (200, 2000):
        both = tiled(pieces), tiled(pieces + 1)
        bench.alone(
            f"overlay, twice {pieces * 500:,} rows", ["overlay", network, *both, "-o", bench.folder / "out.csv"]
        )


def tables(bench: Bench) -> None:
    network = network_of(bench)
    for command, (rows, peer) in _tasks(bench, network).items():
        pyarrow.csv.write_csv(rows, bench.folder / "in.csv", pyarrow.csv.WriteOptions(quoting_style="none"))
        words: list[str | Path] = [command, network, bench.folder / "in.csv", "-o", bench.folder / "out.csv"]
        bench.beside(f"{command}, a million rows of CSV", words, peer, PEER_ROWS / ROWS)


def frames(bench: Bench) -> None:
    path = network_of(bench)
    network = achsband.open(path)
    for command, (rows, peer) in _tasks(bench, path).items():
        for kind, table in {"Arrow": rows, "pandas": rows.to_pandas()}.items():
            ours = functools.partial(getattr(network, command), table)
            compare(f"{command}, a million rows of {kind}", ours, peer, PEER_ROWS / ROWS, turns=9)


def _tasks(bench: Bench, network: Path) -> dict[str, tuple[pa.Table, Work]]:
    """Random places on random sectors, up to 10 m aside. Shapely gets its lines and its index ready made."""
    bench.run("convert", network, "-o", bench.folder / "roads.gpkg")
    with contextlib.closing(sqlite3.connect(bench.folder / "roads.gpkg")) as package:
        by_id = {id: _line(blob) for id, blob in package.execute("SELECT id, geom FROM segments")}
        query = "SELECT axis, SectorName, Sequence, SectorLength, parent_id FROM sectors WHERE SectorLength > 0"
        axis, bp, start, length, parent = map(np.array, zip(*package.execute(query), strict=True))
    random = np.random.default_rng(1)
    chosen = random.integers(len(axis), size=ROWS)
    u, v = (random.random(ROWS) * length[chosen]).round(3), random.uniform(-10, 10, ROWS).round(3)
    locations = pa.table({"axis": pa.array(axis).take(chosen), "bp": pa.array(bp).take(chosen), "u": u, "v": v})
    pyarrow.csv.write_csv(locations, bench.folder / "in.csv")
    bench.run("locate", network, bench.folder / "in.csv", "-o", bench.folder / "out.csv")
    places = pyarrow.csv.read_csv(bench.folder / "out.csv").select(["e", "n"]).combine_chunks()

    lines, distances = np.array([by_id[id] for id in parent[chosen[:PEER_ROWS]]]), (start[chosen] + u)[:PEER_ROWS]
    vertices = map(shapely.get_coordinates, by_id.values())
    edges = shapely.linestrings(np.concatenate([np.stack([line[:-1], line[1:]], axis=1) for line in vertices]))
    tree, points = shapely.STRtree(edges), shapely.points(*(places[it].to_numpy()[:PEER_ROWS] for it in "en"))
    return {
        "locate": (locations, lambda: shapely.line_interpolate_point(lines, distances)),
        "project": (places, lambda: shapely.line_locate_point(edges[tree.nearest(points)], points)),
    }


def _line(blob: bytes) -> Any:
    """A GeoPackage puts a header and an envelope before the WKB."""
    return shapely.force_2d(shapely.from_wkb(blob[8 + (0, 32, 48, 48, 64)[blob[3] >> 1 & 7] :]))
