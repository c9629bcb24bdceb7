# This file is made by tools/generate_jobs.py from the jobs of the library. Change those, and not this.
"""A function for each job."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict, cast

from ._findings import Finding
from ._request import Input, Output, Path
from ._running import report_of, table_of


class ConvertReport(TypedDict, total=False):
    changed_axes: list[str] | None
    crs: str | None
    axes: int
    segments: int
    sectors: int
    alignments: int
    events: int
    length: float
    output: str
    events_out: Any
    findings: list[Finding]


def convert(
    *inputs: Input,
    output: Path,
    axis: str | Sequence[str] | None = None,
    bbox: tuple[float, float, float, float] | None = None,
    set: Mapping[str, str | Sequence[str]] | None = None,
    skip_invalid: bool = False,
    events: Input | Sequence[Input] | None = None,
    events_out: Output | None = None,
    body: Literal["swept", "mesh"] | None = None,
    date: datetime.date | str | None = None,
    heights: Input | None = None,
    alignment: str | None = None,
    axis_key: str | None = None,
    bp_every: float | None = None,
    offset: float | None = None,
    update: Input | None = None,
    from_: str | float | None = None,
    to: str | float | None = None,
    max_distance: float | None = None,
    tie: float | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    sheet: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    profile_name: str | None = None,
    geometry: bool = False,
    **flags: object,
) -> ConvertReport:
    """Convert a road network, its events and designed alignments.

    Several inputs merge: the same object twice is one object, and two that differ are an error.

    Args:
        inputs: XTF, IFC or LandXML files, which may be gzipped or zipped.
        output: The file to write: .ifc, .ifczip, .xtf, .gpkg or .geojson.
        axis: Take only this axis, such as CH:N12+. In an update, it is chosen from the delivery.
        bbox: Take only the segments that reach into this box; they stay whole.
        set: A value for the objects that lack it, such as Status=operational.
        skip_invalid: Leave out faulty objects and name them in warnings, rather than write nothing.
        events: A table of locations, or any file that `project` takes.
        events_out: Write the events to this table, with the locations that their placements give.
        body: How line events are shown in IFC (swept unless given).
        date: Take only the events that are valid on this day.
        heights: Lift flat axes onto a terrain grid, points with heights, or sewer covers.
        alignment: Take only this alignment.
        axis_key: Make an axis of it with this key.
        bp_every: The metres between reference points, unless the file has its own (for a new axis, 1000 unless given).
        offset: Lay the axis this far to the right of the design line.
        update: A delivery whose segments replace those with their ids, or a design to splice in between two reference
            points.
        from_: The reference point of the axis after which the design leaves it.
        to: The reference point before which the design joins it again.
        max_distance: How far to look for an axis, in metres (50 unless given).
        tie: A second candidate this little further away makes the result ambiguous (0.1 unless given).
        columns: Take the column under this heading for a field, such as u=Distanz.
        sheet: The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF.
        decimal_mark: How to read a number like 1,234.
        profile_name: Of an alignment with several vertical profiles, take this one.
        geometry: Give each table that comes back a column `geometry` of WKB.
        flags: Options by the name of their flag.
    """
    return cast(
        ConvertReport,
        report_of("convert", {name: value for name, value in locals().items() if name != "flags"} | flags),
    )


class InfoReport(TypedDict, total=False):
    format: str
    schema: str | None
    crs: str | None
    axes: int
    segments: int
    sectors: int
    alignments: int
    events: int
    length: float
    alignment_list: list[dict[str, Any]]
    axis_list: list[dict[str, Any]] | None
    findings: list[Finding]


def info(
    file: Input,
    *,
    axes: bool = False,
    profile_name: str | None = None,
) -> InfoReport:
    """Say what a file holds.

    Args:
        file: An XTF, IFC or LandXML file.
        axes: Also list each axis with its reference points.
        profile_name: Of an alignment with several vertical profiles, take this one.
    """
    return cast(InfoReport, report_of("info", locals()))


def locate(
    network: Input,
    input: Input,
    *,
    alignment: str | None = None,
    output: Path | None = None,
    decimals: int | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    sheet: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    profile_name: str | None = None,
    geometry: bool = False,
    strict: bool = False,
) -> Any:
    """Find the coordinates of locations.

    A table has axis, bp and u for points, or axis, from_bp, from_u, to_bp and to_u for lines, and perhaps v and w.
    On a designed alignment, alignment and station take their place. One row comes out for each row in, with a
    status.

    Args:
        network: A network in XTF or IFC, or a design in IFC or LandXML.
        input: One location, or a table of them.
        alignment: Locate by station on this alignment of the file.
        output: The file to write: .csv, .tsv, .xlsx, .geojson or .gpkg. Without it, the rows are the result.
        decimals: The decimals of the results (unless given, 3, and 9 for curvature and gradient).
        columns: Take the column under this heading for a field, such as u=Distanz.
        sheet: The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF.
        decimal_mark: How to read a number like 1,234.
        profile_name: Of an alignment with several vertical profiles, take this one.
        geometry: Give each table that comes back a column `geometry` of WKB.
        strict: Raise `Error` also for a fault that a row's status shows.
    """
    return table_of("locate", locals())


def project(
    network: Input,
    input: Input,
    *,
    axis: str | Sequence[str] | None = None,
    alignment: str | None = None,
    class_: str | Sequence[str] | None = None,
    all_candidates: bool = False,
    max_distance: float | None = None,
    tie: float | None = None,
    output: Path | None = None,
    decimals: int | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    sheet: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    profile_name: str | None = None,
    geometry: bool = False,
    strict: bool = False,
) -> Any:
    """Find the locations of points and objects.

    A table has e and n, and perhaps h. The objects of a GeoJSON, GeoPackage, XTF or IFC file each get their stretch
    and their offsets. A tie between two axes is never settled silently.

    Args:
        network: A network in XTF or IFC, or a design in IFC or LandXML.
        input: One point, a table of points, or a file of objects.
        axis: Project onto this axis only.
        alignment: Project onto this alignment of the file, and give stations.
        class_: Take only the IFC objects of this entity and its subtypes.
        all_candidates: Give a row for every candidate within reach.
        max_distance: How far to look for an axis, in metres (50 unless given).
        tie: A second candidate this little further away makes the result ambiguous (0.1 unless given).
        output: The file to write: .csv, .tsv, .xlsx, .geojson or .gpkg. Without it, the rows are the result.
        decimals: The decimals of the results (unless given, 3, and 9 for curvature and gradient).
        columns: Take the column under this heading for a field, such as u=Distanz.
        sheet: The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF.
        decimal_mark: How to read a number like 1,234.
        profile_name: Of an alignment with several vertical profiles, take this one.
        geometry: Give each table that comes back a column `geometry` of WKB.
        strict: Raise `Error` also for a fault that a row's status shows.
    """
    return table_of("project", locals())


def overlay(
    network: Input,
    *tables: Input,
    every: float | None = None,
    date: datetime.date | str | None = None,
    output: Path | None = None,
    decimals: int | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    sheet: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    profile_name: str | None = None,
    geometry: bool = False,
    strict: bool = False,
) -> Any:
    """Cut the axes wherever one of several tables of line events changes.

    Each stretch that some table covers gets a row, with each table's columns as FILESTEM.column.

    Args:
        network: A network in XTF or IFC.
        tables: Tables of line events.
        every: Also cut at each multiple of this in the measure.
        date: Take only the rows that are valid on this day.
        output: The file to write: .csv, .tsv, .xlsx, .geojson or .gpkg. Without it, the rows are the result.
        decimals: The decimals of the results (unless given, 3, and 9 for curvature and gradient).
        columns: Take the column under this heading for a field, such as u=Distanz.
        sheet: The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF.
        decimal_mark: How to read a number like 1,234.
        profile_name: Of an alignment with several vertical profiles, take this one.
        geometry: Give each table that comes back a column `geometry` of WKB.
        strict: Raise `Error` also for a fault that a row's status shows.
    """
    return table_of("overlay", locals())


class DiffReport(TypedDict, total=False):
    changes: list[dict[str, Any]]
    findings: list[Finding]


def diff(
    old: Input,
    new: Input,
    *,
    profile_name: str | None = None,
) -> DiffReport:
    """Say what changed between two networks.

    Args:
        old: A network in XTF or IFC.
        new: Another, in either format.
        profile_name: Of an alignment with several vertical profiles, take this one.
    """
    return cast(DiffReport, report_of("diff", locals()))


def relocate(
    old: Input,
    new: Input,
    table: Input,
    *,
    rule: Literal["stay", "move", "retire"],
    output: Path | None = None,
    decimals: int | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    sheet: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    profile_name: str | None = None,
    geometry: bool = False,
    strict: bool = False,
) -> Any:
    """Carry events from an old network to a changed one.

    A row is ok where its sector keeps its name, length and course. Elsewhere the rule decides.

    Args:
        old: The network that the events are on.
        new: The changed network.
        table: A table of point or line events.
        rule: What happens to an event on a sector that has changed. With stay, it keeps its place on the ground. With
            move, it keeps v, and its share of the way between the reference points that both networks have. With
            retire, it loses its location.
        output: The file to write: .csv, .tsv, .xlsx, .geojson or .gpkg. Without it, the rows are the result.
        decimals: The decimals of the results (unless given, 3, and 9 for curvature and gradient).
        columns: Take the column under this heading for a field, such as u=Distanz.
        sheet: The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF.
        decimal_mark: How to read a number like 1,234.
        profile_name: Of an alignment with several vertical profiles, take this one.
        geometry: Give each table that comes back a column `geometry` of WKB.
        strict: Raise `Error` also for a fault that a row's status shows.
    """
    return table_of("relocate", locals())


class GeologyConvertReport(TypedDict, total=False):
    holes: int
    intervals: int
    features: int
    voxels: int
    processes: int
    crs: str | None
    output: Any
    events_out: Any
    findings: list[Finding]


def geology_convert(
    *inputs: Input,
    output: Output,
    crs: int | str | None = None,
    schema: Literal["ifc4x3", "ifc4", "ifc4x4"] | None = None,
    skip_invalid: bool = False,
    decimals: int | None = None,
    collars: Input | Sequence[Input] | None = None,
    surveys: Input | Sequence[Input] | None = None,
    intervals: Input | Sequence[Input] | None = None,
    dip: Literal["down-positive", "down-negative"] | None = None,
    voxels: Input | Sequence[Input] | None = None,
    voxel_size: tuple[float, float, float] | None = None,
    merge: bool = False,
    along: Input | None = None,
    axis: str | Sequence[str] | None = None,
    alignment: str | None = None,
    events_out: Output | None = None,
    max_distance: float | None = None,
    tie: float | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    sheet: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    profile_name: str | None = None,
    geometry: bool = False,
) -> GeologyConvertReport:
    """Convert boreholes, tunnel bands, meshes, voxels and observations, to IFC and back.

    Several inputs combine into one model.

    Args:
        inputs: GEOL_BIM workbooks, AGS4, meshes (dxf, obj, stl, ts), tables, or IFC files of ours.
        output: A model (.ifc, .ifczip), a workbook (.xlsx), or the intervals with their coordinates (.csv, .gpkg,
            .geojson).
        crs: The system of all coordinates. Without it, LV95 and LV03 are told from the values.
        schema: The schema of a model; ifc4x4 is a draft (ifc4x3 unless given).
        skip_invalid: Leave out faulty rows and name them in warnings, rather than write no model.
        decimals: The decimals of a table's coordinates (3 unless given).
        collars: borehole, e, n, h, and perhaps depth.
        surveys: borehole, md, azimuth, and inclination or dip; or vertices.
        intervals: borehole, from, to, and perhaps classifier and log; or a tunnel band.
        dip: Whether a plumb hole has the dip 90 or -90.
        voxels: A block model: x, y, z, and dx, dy, dz.
        voxel_size: The edges of the voxels, where their table has none.
        merge: Join the voxels of each feature into one hull.
        along: The network or design that bands lie on. Holes get their location on it.
        axis: Take only this axis of it.
        alignment: Take only this alignment of it.
        events_out: Write where it runs through closed bodies and voxels, as line events.
        max_distance: How far to look for an axis, in metres (50 unless given).
        tie: A second candidate this little further away makes the result ambiguous (0.1 unless given).
        columns: Take the column under this heading for a field, such as u=Distanz.
        sheet: The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF.
        decimal_mark: How to read a number like 1,234.
        profile_name: Of an alignment with several vertical profiles, take this one.
        geometry: Give each table that comes back a column `geometry` of WKB.
    """
    return cast(GeologyConvertReport, report_of("geology convert", locals()))


class GeologyTemplateReport(TypedDict, total=False):
    output: str
    findings: list[Finding]


def geology_template(
    kind: Literal["boreholes", "features", "voxels", "observations"],
    *,
    output: Path,
    force: bool = False,
) -> GeologyTemplateReport:
    """Write a workbook to fill in, with explanations, drop-down lists and an example.

    Args:
        kind: What the workbook is for.
        output: The workbook to write.
        force: Replace a workbook of that name.
    """
    return cast(GeologyTemplateReport, report_of("geology template", locals()))


class GeologyIdsReport(TypedDict, total=False):
    output: str
    findings: list[Finding]


def geology_ids(
    *,
    output: Path,
) -> GeologyIdsReport:
    """Write what a GEOL_BIM model must hold, as an IDS 1.0 file.

    Args:
        output: The file to write.
    """
    return cast(GeologyIdsReport, report_of("geology ids", locals()))


class GeorefShowReport(TypedDict, total=False):
    levels: list[int]
    crs: str | None
    origin: dict[str, Any] | None
    rotation: float
    scale: float
    lon: float | None
    lat: float | None
    points: list[dict[str, Any]]
    findings: list[Finding]


def georef_show(
    file: Input,
    *,
    point: tuple[float, float, float] | Sequence[tuple[float, float, float]] | None = None,
) -> GeorefShowReport:
    """Say how a model is georeferenced, where it lies, and what is wrong.

    Args:
        file: An IFC file of any schema.
        point: Say where this point of the model's world lies on the map, in metres.
    """
    return cast(GeorefShowReport, report_of("georef show", locals()))


class GeorefFitReport(TypedDict, total=False):
    e: float
    n: float
    h: float
    rotation: float
    scale: float
    rms: float
    points: list[dict[str, Any]]
    findings: list[Finding]


def georef_fit(
    points: Input,
    *,
    scale: Literal["1", "free", 1] | None = None,
    tolerance: float | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    sheet: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
) -> GeorefFitReport:
    """Find a model's place from control points, by least squares.

    Args:
        points: A table with name, x, y, z in the project and e, n, h on the map, in metres.
        scale: Whether the scale in plan is fitted too (1 unless given).
        tolerance: How far a point may miss, in plan and in height (0.05 unless given).
        columns: Take the column under this heading for a field, such as u=Distanz.
        sheet: The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF.
        decimal_mark: How to read a number like 1,234.
    """
    return cast(GeorefFitReport, report_of("georef fit", locals()))


class GeorefSetReport(TypedDict, total=False):
    e: float
    n: float
    h: float
    rotation: float
    scale: float
    rms: float
    points: list[dict[str, Any]]
    output: str | None
    findings: list[Finding]


def georef_set(
    file: Input,
    *,
    output: Path,
    crs: int | str,
    points: Input | None = None,
    origin: tuple[float, float, float] | None = None,
    rotation: float | None = None,
    scale: str | float | None = None,
    level: Literal["30", "40", "50", 30, 40, 50] | None = None,
    markers: bool = False,
    tolerance: float | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    sheet: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
) -> GeorefSetReport:
    """Put a model in its place. An earlier georeferencing is replaced, and all else stays as it is.

    Args:
        file: An IFC file of any schema.
        output: The file to write.
        crs: The system of the map.
        points: Fit the place to these control points, as `georef fit` does.
        origin: Where the model's origin lands, in metres.
        rotation: The azimuth of the model's y axis, clockwise from grid north (0 unless given).
        scale: A length on the map over the same in the model; with control points, 1 or free (1 unless given).
        level: 50 is a map conversion, 40 the WorldCoordinateSystem, 30 the placements (50 unless given).
        markers: Add pyramids on the reference point and the control points.
        tolerance: How far a point may miss, in plan and in height (0.05 unless given).
        columns: Take the column under this heading for a field, such as u=Distanz.
        sheet: The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF.
        decimal_mark: How to read a number like 1,234.
    """
    return cast(GeorefSetReport, report_of("georef set", locals()))


class GeorefScaleReport(TypedDict, total=False):
    projection: float
    height: float
    combined: float
    convergence: float
    lon: float
    lat: float
    distortion_mm: float | None
    findings: list[Finding]


def georef_scale(
    *,
    crs: int | str,
    at: tuple[float, float, float],
    extent: float | None = None,
) -> GeorefScaleReport:
    """Say how much the map distorts at a place, and so whether scale 1 will do.

    Args:
        crs: The system of the map.
        at: The place, in metres.
        extent: The length of the project, to give the distortion over it.
    """
    return cast(GeorefScaleReport, report_of("georef scale", locals()))


class HazardReport(TypedDict, total=False):
    zones: list[dict[str, Any]]
    processes: list[dict[str, Any]]
    site: dict[str, Any]
    output: str
    events_out: Any
    findings: list[Finding]


def hazard(
    *,
    at: tuple[float, float, float] | None = None,
    size: tuple[float, float] | None = None,
    perimeter: Input | None = None,
    output: Path,
    offset: float | None = None,
    schema: Literal["ifc4x3", "ifc4", "ifc4x4"] | None = None,
    brep: bool = False,
    keep: Path | None = None,
    building_class: int | None = None,
    skip_invalid: bool = False,
    layers: str | Sequence[str] | None = None,
    wfs: str | None = None,
    wms: str | None = None,
    netrc: Input | None = None,
    from_: Input | Sequence[Input] | None = None,
    process: str | None = None,
    along: Input | None = None,
    axis: str | Sequence[str] | None = None,
    events_out: Output | None = None,
    profile_name: str | None = None,
    geometry: bool = False,
) -> HazardReport:
    """Bring the natural hazards of a place into IFC, and onto a road.

    Without files, the maps are fetched from geodienste.ch and geo.admin.ch. No data is never shown as no hazard.

    Args:
        at: The centre of the box and the project's origin, in LV95.
        size: The width and the height of the box, in metres.
        perimeter: A GIS file with an outline, such as a parcel's, in place of the box.
        output: The model to write.
        offset: Lay the zones this far above the origin, or where there is none above the road (0 unless given).
        schema: The schema of the model, ifc4 or ifc4x3 (ifc4 unless given).
        brep: Write thin solids in place of faces.
        keep: Write the servers' answers, the zones, the log and a map of each process into this folder.
        building_class: The class by SIA 261. For 2 and 3, the maps advise an expert (1 unless given).
        skip_invalid: Leave out features that cannot be classified, and name them in warnings.
        layers: hazard_area, synoptic_intensity and runoff, unless given; also earthquake, subsoil and hail.
        wfs: The WFS of the hazard maps.
        wms: The WMS of runoff, earthquake zones, subsoil classes and hail.
        netrc: A file with the services' logins, each a line `machine HOST login NAME password WORD`.
        from_: GeoJSON, GML, GeoPackage or XTF in place of the services.
        process: The process of a file that names none: water, landslide, rockfall or avalanche.
        along: A network in XTF or IFC.
        axis: Take only this axis of it.
        events_out: Write the stretches that lie in each zone to this table.
        profile_name: Of an alignment with several vertical profiles, take this one.
        geometry: Give each table that comes back a column `geometry` of WKB.
    """
    return cast(HazardReport, report_of("hazard", locals()))


class DrawReport(TypedDict, total=False):
    output: str
    findings: list[Finding]


def draw(
    kind: Literal["band", "map", "profile", "log"],
    *files: Input,
    output: Path,
    from_: str | float | None = None,
    to: str | float | None = None,
    borehole: str | None = None,
    events: Input | Sequence[Input] | None = None,
    colour_by: str | Sequence[str] | None = None,
    axis: str | Sequence[str] | None = None,
    alignment: str | None = None,
    date: datetime.date | str | None = None,
    dip: Literal["down-positive", "down-negative"] | None = None,
    max_distance: float | None = None,
    tie: float | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    sheet: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    profile_name: str | None = None,
) -> DrawReport:
    """Draw an axis band, a map, a profile or a borehole's log.

    Args:
        kind: What to draw.
        output: The picture to write.
        from_: Begin a band at this reference point.
        to: End it at this one.
        borehole: The hole of a log.
        files: Networks and designs, and boreholes in any form that `geology convert` takes.
        events: A table of events, which gets a lane.
        colour_by: Colour the events of each table that has this column by it.
        axis: Take only this axis.
        alignment: Take only this alignment.
        date: Take only the events that are valid on this day.
        dip: Whether a plumb hole has the dip 90 or -90.
        max_distance: How far to look for an axis, in metres (50 unless given).
        tie: A second candidate this little further away makes the result ambiguous (0.1 unless given).
        columns: Take the column under this heading for a field, such as u=Distanz.
        sheet: The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF.
        decimal_mark: How to read a number like 1,234.
        profile_name: Of an alignment with several vertical profiles, take this one.
    """
    return cast(DrawReport, report_of("draw", locals()))


class ViewReport(TypedDict, total=False):
    output: str
    findings: list[Finding]


def view(
    *files: Input,
    output: Path,
    events: Input | Sequence[Input] | None = None,
    colour_by: str | Sequence[str] | None = None,
    axis: str | Sequence[str] | None = None,
    alignment: str | None = None,
    date: datetime.date | str | None = None,
    dip: Literal["down-positive", "down-negative"] | None = None,
    max_distance: float | None = None,
    tie: float | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    sheet: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    profile_name: str | None = None,
) -> ViewReport:
    """Write a report with a linked map and band, as one HTML file that works offline.

    Args:
        output: The page to write.
        files: Networks and designs, and boreholes in any form that `geology convert` takes.
        events: A table of events, which gets a lane.
        colour_by: Colour the events of each table that has this column by it.
        axis: Take only this axis.
        alignment: Take only this alignment.
        date: Take only the events that are valid on this day.
        dip: Whether a plumb hole has the dip 90 or -90.
        max_distance: How far to look for an axis, in metres (50 unless given).
        tie: A second candidate this little further away makes the result ambiguous (0.1 unless given).
        columns: Take the column under this heading for a field, such as u=Distanz.
        sheet: The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF.
        decimal_mark: How to read a number like 1,234.
        profile_name: Of an alignment with several vertical profiles, take this one.
    """
    return cast(ViewReport, report_of("view", locals()))
