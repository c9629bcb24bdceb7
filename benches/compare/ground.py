"""Holes beside wellpathpy, meshes beside IfcOpenShell, and voxels."""

from pathlib import Path

import generate
import ifcopenshell.api.context
import ifcopenshell.api.geometry
import ifcopenshell.api.project
import ifcopenshell.api.root
import ifcopenshell.api.unit
import numpy as np
import wellpathpy
from timing import Bench, Words


def holes(bench: Bench) -> None:
    def converting(count: int, output: str) -> Words:
        tables = zip(("--collars", "--surveys", "--intervals"), generate.holes(bench.folder, count), strict=True)
        return ["geology", "convert", *(word for pair in tables for word in pair), "-o", bench.folder / output]

    def peer() -> None:
        """A tenth of the holes, from memory to memory."""
        station, depths = np.arange(11.0), np.arange(0.0, 101, 2)
        for hole in range(1000):
            survey = wellpathpy.deviation(10 * station, 2 * station + hole % 7, (hole + 3 * station) % 360)
            survey.minimum_curvature().resample(depths)

    bench.beside("10,000 holes to CSV", converting(10_000, "out.csv"), peer, 1 / 10)
    for count in (1000, 10_000):
        bench.alone(f"{count:,} holes to IFC", converting(count, "out.ifc"))


def mesh(bench: Bench) -> None:
    obj, ifc = bench.folder / "terrain.obj", bench.folder / "out.ifc"
    words: Words = ["geology", "convert", obj, "-o", ifc]
    for triangles in (100_000, 1_000_000):
        generate.terrain(obj, triangles)
        bench.alone(f"{triangles:,} triangles to IFC", words)
    bench.beside("a million triangles to IFC", words, lambda: _write_mesh(obj, ifc), turns=1)


def _write_mesh(obj: Path, ifc: Path) -> None:
    rows = [line.split() for line in obj.read_text().splitlines()]
    vertices = [tuple(map(float, row[1:])) for row in rows if row[0] == "v"]
    faces = [tuple(int(number) - 1 for number in row[1:]) for row in rows if row[0] == "f"]
    api, file = ifcopenshell.api, ifcopenshell.api.project.create_file("IFC4X3")
    api.root.create_entity(file, "IfcProject")
    api.unit.assign_unit(file)
    context = api.context.add_context(file, "Model")
    body = api.geometry.add_mesh_representation(file, context, [vertices], faces=[faces])
    api.geometry.assign_representation(file, api.root.create_entity(file, "IfcGeotechnicalStratum"), body)
    file.write(ifc)


def voxels(bench: Bench) -> None:
    for layers in (10, 100):
        table = generate.voxels(bench.folder / "voxels.csv", layers)
        words: Words = ["geology", "convert", "--voxels", table, "-o", bench.folder / "out.ifc"]
        bench.alone(f"{layers * 10_000:,} voxels to IFC", words)
    bench.alone("the same, merged", [*words, "--merge"])
