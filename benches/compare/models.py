"""Designs and IFC models beside IfcOpenShell."""

import os
import subprocess
from pathlib import Path

import generate
import ifcopenshell
import ifcopenshell.api.georeference
import ifcopenshell.geom
import ifcopenshell.util.geolocation
import numpy as np
from ifcopenshell import ifcopenshell_wrapper as kernel
from timing import Bench, report, seconds


def sample(bench: Bench) -> None:
    """A million points. The peer's evaluators are built beforehand, and it writes nothing."""
    ifc, rows = bench.folder / "design.ifc", bench.folder / "rows.csv"
    bench.run("convert", bench.design or Path(__file__).parents[2] / "samples/bypass.xml", "-o", ifc)
    model, settings = ifcopenshell.open(ifc), ifcopenshell.geom.settings()
    curves = [kernel.map_shape(settings, curve) for curve in model.by_type("IfcGradientCurve")]
    step = sum(curve.length() for curve in curves) / 1e6
    along = [(kernel.function_item_evaluator(settings, it), np.arange(0, it.length(), 50 * step)) for it in curves]

    def peer() -> None:
        for evaluator, distances in along:
            for distance in distances.tolist():
                evaluator.evaluate(distance)

    evaluating: list[str | Path] = ["cargo", "bench", "--quiet", "--bench", "evaluate", "--", ifc]
    report(
        "a million poses, in memory",
        [(float(subprocess.check_output(evaluating)), 50 * seconds(peer)) for _ in range(5)],
    )
    bench.beside("sample, a million points to CSV", ["sample", ifc, "--step", str(step), "-o", rows], peer, 1 / 50)


def objects(bench: Bench) -> None:
    network, model = (
        generate.network(bench.folder / "roads.xtf", 50 if bench.model is None else 1),
        bench.folder / "model.ifc",
    )
    if bench.model:
        bench.run("georef", "set", bench.model, "--crs=2056", "--origin=2500100,1100050,500", "-o", model)
    else:
        rows = (f"BE:N{i % 50}=,{i // 100},{i % 100 * 9},{i // 100},{i % 100 * 9 + 80},6" for i in range(1000))
        walls = generate.lines(bench.folder / "walls.csv", "axis,from_bp,from_u,to_bp,to_u,v", rows)
        bench.run("convert", network, "--events", walls, "--body", "mesh", "-o", model)

    def peer() -> None:
        file = ifcopenshell.open(model)
        for _ in ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), file, os.cpu_count()):
            pass

    words: list[str | Path] = ["project", network, model, "--max-distance", "500", "-o", bench.folder / "out.csv"]
    bench.beside("project, the objects of a model", words, peer, turns=1)


def georef(bench: Bench) -> None:
    model, placed = bench.folder / "large.ifc", bench.folder / "placed.ifc"
    bench.run("convert", generate.network(bench.folder / "roads.xtf", 295), "-o", model)

    def show() -> None:
        ifcopenshell.util.geolocation.get_helmert_transformation_parameters(ifcopenshell.open(model))

    def place() -> None:
        file = ifcopenshell.open(model)
        ifcopenshell.api.georeference.edit_georeferencing(file, coordinate_operation={"Eastings": 2.6e6})
        file.write(placed)

    setting: list[str | Path] = ["georef", "set", model, "--crs=2056", "--origin=2600000,1200000,0", "-o", placed]
    for label, words, peer in ("georef show", ["georef", "show", model], show), ("georef set", setting, place):
        bench.beside(label, [*words], peer, turns=1)
        bench.alone(label, [*words])
