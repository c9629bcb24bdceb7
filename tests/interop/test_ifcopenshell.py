"""The samples as IfcOpenShell sees them. Run it from the project's root, after a release build."""

import csv
import io
import json
import math
import os
import subprocess
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import pytest
from ifcopenshell.util import geolocation, placement, representation, shape

PROGRAM = os.environ.get("ACHSBAND", "target/release/achsband")
MODELS = json.loads(Path(__file__).with_name("models.json").read_text("utf-8"))


def achsband(*words):
    return subprocess.run([PROGRAM, *words], check=True, capture_output=True, encoding="utf-8").stdout


@pytest.fixture(scope="session")
def models(tmp_path_factory):
    folder = tmp_path_factory.mktemp("models")
    for name, command in MODELS.items():
        achsband(*command.split(), "-o", folder / f"{name}.ifc")
    return {name: ifcopenshell.open(folder / f"{name}.ifc") for name in MODELS}


def mesh_of(product):
    body = representation.get_representation(product, "Model", "Body")
    return ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), product, body)


def with_body(model):
    return [it for it in model.by_type("IfcProduct") if representation.get_representation(it, "Model", "Body")]


@pytest.mark.parametrize("name", MODELS)
def test_the_validator_finds_nothing(models, name):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(models[name], log, express_rules=True)
    assert log.statements == []


@pytest.mark.parametrize("name", [name for name in MODELS if name != "design"])
def test_every_body_has_faces(models, name):
    meshes = [mesh_of(product) for product in with_body(models[name])]
    assert meshes and all(mesh.geometry.faces for mesh in meshes)


def test_signs_stand_where_they_are_located(models):
    model = models["events"]
    rows = csv.DictReader(io.StringIO(achsband("locate", "samples/junction.xtf", "samples/signs.csv")))
    located = [[float(row[axis]) for axis in "enh"] for row in rows if row["ifc_class"] == "IfcSign"]
    signs = model.by_type("IfcSign")
    assert len(signs) == len(located) > 0
    for sign in signs:
        place = geolocation.auto_xyz2enh(model, *placement.get_local_placement(sign.ObjectPlacement)[:3, 3])
        assert min(math.dist(place, it) for it in located) < 0.001


def test_a_course_has_the_surface_of_its_row(models):
    (course,) = (it for it in models["events"].by_type("IfcCourse") if it.Name == "Deckschicht 3")
    (row,) = (
        it
        for it in csv.DictReader(io.StringIO(achsband("locate", "samples/junction.xtf", "samples/pavement.csv")))
        if it["name"] == course.Name
    )
    mesh = mesh_of(course)
    # The course lies beside a curved axis, so it is a little longer or shorter than that.
    # IfcOpenShell may leave an end of a sweep open, so its volume says nothing.
    assert shape.get_area(mesh.geometry) == pytest.approx(float(row["length"]) * 2 * (10.5 + 0.04), rel=0.01)


def test_a_design_is_as_long_as_its_segments(models):
    (alignment,) = models["design"].by_type("IfcAlignment")
    length = sum(segment.SegmentLength for segment in models["design"].by_type("IfcAlignmentHorizontalSegment"))
    axis = next(it for it in alignment.Representation.Representations if it.RepresentationIdentifier == "Axis")
    settings = ifcopenshell.geom.settings()
    settings.set("dimensionality", ifcopenshell.ifcopenshell_wrapper.CURVES_SURFACES_AND_SOLIDS)
    line = ifcopenshell.geom.create_shape(settings, alignment, axis)
    vertices = shape.get_vertices(line.geometry)
    drawn = sum(math.dist(vertices[start][:2], vertices[end][:2]) for start, end in shape.get_edges(line.geometry))
    assert drawn == pytest.approx(length, abs=0.01)
