## The syntax of a STEP file

step-unreadable = cannot read the file: { $error }
step-cut-short = the file ends before END-ISO-10303-21;
step-export-or-copy-again = export or copy it again; if it is whole, a quote or a comment in it is not closed
step-no-schema = the header has no FILE_SCHEMA
step-unknown-schema = the schema { $schema } is none of IFC2X3 to IFC4X4
step-not-an-instance = { $text } is not an instance such as #1=IFCROAD(…)
# $origin is a file and a line.
step-defined-twice = #{ $number } is defined twice, first at { $origin }
step-no-attributes = it has no list of attributes
step-no-semicolon = no semicolon follows it
step-lists-too-deep = lists nest more than { $most } deep
step-string-not-closed = a string is not closed
step-parenthesis-not-closed = a parenthesis is not closed
step-entity-not-in-schema = { $schema } has no such entity
step-attributes-miscounted = it has { $count } attributes, and in { $schema } { $expected }
step-other-entity-needed = an { $entity } is needed in its place
step-reference-dangles = { $attribute } refers to #{ $number }, which is not in the file
step-number-too-large = a number of an { $entity } is too large for IFC, or is no number
step-look-for-huge-number = look for a huge coordinate, size or offset in the input and the options

## A value that is not what is expected

# $expected is one of the entries step-expected-….
step-value-unexpected = { $attribute } is { $found }, not { $expected }
# The $attribute of a value for which the schema has no name.
step-unnamed-attribute = an attribute
step-expected-value = a value
step-expected-number = a number
step-expected-whole-number = a whole number
step-expected-positive-number = a positive number
step-expected-coordinates = two or three numbers
step-expected-boolean = .T. or .F.
step-expected-string = a string
step-expected-reference = a reference
step-expected-global-id = a GlobalId of 22 characters
step-expected-direction = a direction
step-expected-index = an index from 1 to { $most }
step-expected-three-indices = three indices
step-expected-two-axes = two axes
step-expected-arc = an arc of three points
step-expected-point-or-parameter = a point or a parameter
step-expected-offsets = a list of offsets
step-expected-boolean-operator = a boolean operator
step-expected-prefix = a prefix from kilo to micro
step-expected-as-many-values = as long as DefiningValues

## Units, placements and the place on the map

ifc-no-length-unit = the project names no unit of length; metres are taken
ifc-unit-cycle = the unit is defined by itself
ifc-ref-direction-parallel = RefDirection is parallel to Axis
ifc-placement-tilted = its placement is tilted
ifc-placement-cycle = the placement is relative to itself
ifc-target-not-projected = its target is no map projection, so coordinates stay the model's own
ifc-scale-implausible = with its Scale and units, a metre of the model would be { $scale } m on the map; 1 m is taken
ifc-what-scale-is = Scale is the project's unit over the map's
ifc-system-in-degrees = { $system } is in degrees, but the model is in metres
ifc-name-projected-system = name the projected system that the coordinates are in

## The layouts of an alignment

ifc-alignment-without-geometry = it has neither a horizontal layout nor a curve
ifc-export-with-segments = export the alignment with its segments
ifc-layout-repeated = { $alignment } has { $layout } already, and only that is read
ifc-give-layout-a-child = give each further layout a child alignment of its own
ifc-global-id-repeated = another object has the same GlobalId, so its id follows from its name and its start
ifc-layout-empty = it has no segment with a length
ifc-segments-out-of-order = it starts at { $start } m, before the segment that it follows; they are sorted
ifc-closing-segment-stale = the closing segment starts at { $start } m, but the others end at { $end } m; it is left out
ifc-gap-at-joint = it starts { $gap } m from the end of the segment before
ifc-length-negative = its length is { $length } m; 0 is taken
ifc-correct-segment-of-line = correct this segment; without its length, the line ends before it
ifc-correct-segment-of-cant = correct this segment; the cant ends before the first broken one
ifc-curve-type-unsupported = the curve type { $kind } is not supported
ifc-unnamed-curve-type-unsupported = the curve type that it has is not supported
ifc-export-usual-curves = export it with lines, arcs and the usual transition curves
ifc-other-angle-unit = { $unit ->
    [radians] its segments meet only if their directions are radians, so they are read as such
    [degrees] its segments meet only if their directions are degrees, so they are read as such
   *[gon] its segments meet only if their directions are gon, so they are read as such
}
ifc-correct-angle-unit = correct the project's unit
ifc-line-with-radii = a LINE has the radii { $first } and { $second } m; they are ignored
ifc-arc-with-two-radii = an arc has the radii { $first } and { $second } m; the first is taken
ifc-viennese-bend-without-cant = no cant spans this Viennese bend, so it does not swing out
ifc-constant-gradient-varies = a constant gradient has the values { $from } and { $to }; the first is taken
ifc-constant-cant-varies = a constant cant has the values { $from } and { $to } m; the first is taken
ifc-rail-head-distance-implausible = RailHeadDistance is { $stated } m; { $standard } m is taken
ifc-cant-exceeds-gauge = a cant of { $cant } m exceeds the { $rail_head_distance } m between the rails
ifc-give-cant-in-project-unit = give the cant in the project's unit of length
ifc-design-of-other-scale = its scale to the map is not that of the rest of the file
ifc-write-design-apart = write it to a file of its own

## The curves of an alignment
##
## $curve is an instance in the file.

ifc-cant-without-end = neither a further segment nor an EndPoint says at which cant it ends
ifc-spiral-approximated = its { $entity } is no whole transition curve; { $count } clothoids follow it
ifc-curve-approximated = it is followed by chords of up to { $length } m
ifc-gradient-plumb = it runs plumb or backwards
ifc-base-curve-cycle = it lies on itself
ifc-composite-curve-cycle = it is a part of itself
ifc-layout-length-differs = its layout is { $layout_length } m long, and { $curve } { $curve_length } m
ifc-segment-off-curve = { $layout ->
    [plan] segment { $number } of the plan is { $gap } m from { $curve } at { $distance } m
    [profile] segment { $number } of the profile is { $gap } m from { $curve } at { $distance } m
   *[cant] segment { $number } of the cant is { $gap } m from { $curve } at { $distance } m
}
ifc-layouts-are-used = the layouts are used, but viewers show the curve; export it again

## Stations and linear placements
##
## $curve is an instance in the file.

ifc-parameter-off-polyline = the parameter { $parameter } is not on a polyline of { $edges } edges
ifc-curve-without-height = { $curve } has no height at { $distance } m
ifc-position-off-distance = its CartesianPosition is { $gap } m from where { $distance } m along { $curve } leads
ifc-distance-is-used = the distance is used, but most viewers show the position; export it again
ifc-referent-unplaced = it has no ObjectPlacement, and is left out
ifc-referent-off-line = it lies at { $distance } m of a line that is { $length } m long, and is left out
ifc-station-miscounted = its Station is { $station } m, and the stations count to { $counted } m there
ifc-give-incoming-station = if it is an equation, give it an IncomingStation

## Axes and reference points

ifc-newer-rbbs-mapping = the file is of mapping version { $version }, and this release reads up to { $newest }
ifc-upgrade = upgrade Achsband
ifc-outside-frame = RBBS is in LV95 or LV03, but the model names { $system } and lies at { $east }, { $north }
ifc-outside-frame-without-system = RBBS is in LV95 or LV03, but the model names no system and lies at { $east }, { $north }
ifc-give-map-conversion = give it an IfcMapConversion to EPSG:2056
ifc-frame-from-values = the model names { $system }; by its values it is { $frame }
ifc-frame-from-values-without-system = the model names no system; by its values it is { $frame }
ifc-alignment-without-road = it belongs to no IfcRoad, and so to no axis
ifc-reference-from-road = reference it from a road whose Name is the key, such as CH:N1+
ifc-road-renamed = its Name gives the key { $key }, and its properties { $carried_key }; the Name is taken
ifc-rename-road-or-set-owner = rename the road, or give { OPTION("set", "Owner", "…") }
ifc-segment-without-name = it has no Name; its id is taken as SegmentName
ifc-attribute-not-carried = { $class } has no attribute { $attribute }; it is not carried
ifc-attribute-invalid = { $attribute }: { $cause }
ifc-not-a-point = it is not a list of east, north and height
ifc-marker-unplaced = it has no ObjectPlacement
ifc-line-changed-under-marker = the line has changed under its DistanceAlong of { $stated }; it is taken at { $taken }, nearest to its CartesianPosition
ifc-marker-position-differs = its CartesianPosition is { $gap } m from where DistanceAlong puts it; DistanceAlong is taken
ifc-marker-off-alignment = its DistanceAlong is { $distance }, and the alignment is { $length } m long
ifc-marker-not-projected = it cannot be projected onto its alignment
ifc-too-few-markers = it has { $count } of the two REFERENCEMARKER referents it needs
ifc-end-without-marker = { $which_end ->
    [start] it is { $gap } m from the start of its alignment
   *[end] it is { $gap } m from the end of its alignment
}
ifc-move-marker-to-end = { $which_end ->
    [start] move it there, or add a reference point at the start
   *[end] move it there, or add a reference point at the end
}
ifc-marker-moved-to-end = { $which_end ->
    [start] it is { $gap } m from the start of its alignment, and is taken to be there
   *[end] it is { $gap } m from the end of its alignment, and is taken to be there
}
ifc-sector-length-at-end = it has no fitting SectorLength; { $length } m is taken, as it is the end
ifc-sector-length-by-stations = it has no fitting SectorLength; { $length } m is taken, by the Stations
ifc-sector-length-in-plan = it has no fitting SectorLength; { $length } m is taken, by its length in plan
ifc-marker-added = a reference point was added; its sector is now { $length } m long
ifc-marker-deleted = a reference point was deleted; its sector is now { $length } m long
ifc-materialization-moved = its reference point has moved by { $shift } m in plan and { $lift } m in height, and MatGeometry with it
ifc-measures-do-not-rise = the lengths of its sectors and calibration points do not rise with their distances
ifc-sector-recalibrated = sector { $name } has another length or course than was carried; it is recalibrated to { $length } m, and later Sequences follow

## Events

ifc-class-unknown = { $class } is not in IFC 4.3
ifc-class-cannot-stand-alone = { $class } is no element that can stand alone
ifc-name-an-element = name an element such as IfcSign, IfcCourse or IfcWall, or leave it empty
ifc-event-ends-miscounted = it has { $count } POSITION referents, where an event has one or two
ifc-event-off-alignment = its DistanceAlong is { $distance }, and the alignment is { $length } m long
ifc-event-off-network = it lies on no sound segment of the network
ifc-event-property-differs = its property `{ $name }` says { $u }, which is not where it is placed; the placement counts
# $now and $before are locations. $moved says whether the product itself was moved, or its referent.
ifc-event-moved = { $moved ->
    [referent] its referent now lies at { $now }, and had { $before }
   *[product] it now lies at { $now }, and had { $before }
}
ifc-event-moved-onto-network = { $moved ->
    [referent] its referent now lies at { $now }, and had no location on this network
   *[product] it now lies at { $now }, and had no location on this network
}

## Ground models

ifc-newer-ground-mapping = it has version { $version } of the mapping, and this release reads up to { $newest }
ifc-foreign-ground-model = the file is no ground model that Achsband wrote
ifc-elements-left-behind = { $count } elements are no part of the ground model, and are left behind
ifc-placed-off-properties = it is placed { $gap } m from where its properties say; the properties count
ifc-bands-on-other-network = the bands were placed on another network

## Placing a model on the map

ifc-left-as-it-is = the model is left as it is: { $cause }
ifc-linear-placement-free = a linear placement is relative to nothing, and would not move along
ifc-use-level-50 = use level 50
ifc-site-without-origin = products are placed in map coordinates below or beside the site, so it has no origin of its own
ifc-export-with-local-origin = export it again with a local origin
ifc-placement-far-from-site = this placement and the site's are both on a map, but over 100 km apart
ifc-export-with-one-origin = export it again with one origin for all parts
ifc-no-placement-for-place = it has no placement to hold the place
ifc-no-geometric-context = it has no geometric context
ifc-export-with-geometry = export it again with its geometry
ifc-no-site-for-markers = it has no site for the markers
ifc-leave-out-markers = leave out { OPTION("markers") }
ifc-geometry-on-map-already = its geometry is itself at { $east }, { $north }, so the offset would be there twice
ifc-name-only-the-system = to name only its system, say { OPTION("origin", "0,0,0") }
ifc-numbers-exhausted = its instance numbers leave no room
ifc-renumber = renumber it
ifc-no-project = it has no IfcProject
ifc-export-again = export it again
ifc-export-in-other-schema = export it in another schema
ifc-markers-stale = its markers of an earlier placing are kept, and still state the old coordinates
ifc-benchmark-without-marker = a benchmark has no place in plan, so it gets no marker
ifc-scale-needs-level-50 = only level 50 has a place for a scale
ifc-epsg-in-degrees = EPSG:{ $code } is in degrees; a model needs a projected system
ifc-epsg-not-in-table = EPSG:{ $code } is not in the table, so the origin is not checked against its area
ifc-scale-on-heights = in this schema the scale acts on heights too: { $millimetres } mm in 100 m
ifc-level-without-system = this level has no place for EPSG:{ $code }; state it beside the model

## Objects and their properties

ifc-class-is-no-product = { $class } is no product of any IFC schema
ifc-name-a-class = name a class such as IfcWall, IfcSign or IfcElement
ifc-object-without-geometry = it has no geometry, and so no location
ifc-too-many-vertices = its objects have more than { $most } vertices
ifc-take-fewer-classes = take a few classes at a time, or split the model
ifc-property-set-too-large = its set has more than { $most_members } members or { $most_levels } levels
ifc-property-cycle = the property contains itself
ifc-correct-property = the property is left out; correct it in the authoring tool
# $part is the instance at fault, and $cause says what is wrong with it.
ifc-placement-unsupported = { $part }: { $cause }; it has no location
ifc-correct-placement = correct the placement in the authoring tool
ifc-shape-unsupported = { $located_by ->
    [placement] { $part }: { $cause }; it is located by its placement
   *[rest] { $part }: { $cause }; it is located by the rest of its geometry
}
# The $part of the entries above, where no instance is known.
ifc-unnamed-part = its shape
ifc-representations-empty = its representations hold no geometry; it is located by its placement
ifc-export-as-tessellation = export the element as a tessellation or a B-rep to get its whole extent

## Why a shape cannot be evaluated

ifc-shape-not-evaluated = this entity is not evaluated in this place
ifc-shape-cycle = it is defined by itself
ifc-take-out-cycle = export the model again, or take out the reference that leads back
ifc-shape-too-deep = it is nested more than { $most } deep
ifc-shape-too-large = it takes more than { $most } vertices
ifc-coordinates-out-of-range = its coordinates are out of range
ifc-position-out-of-range = its position is out of range
ifc-operator-axes-parallel = Axis1 is parallel to Axis3
ifc-nothing-left-of-solid = nothing is left of it
ifc-boundary-too-large = its boundary has more than { $most } corners
ifc-curve-without-points = it has no points
ifc-directrix-without-length = its directrix has no length
ifc-reference-along-directrix = its reference direction is parallel to its directrix
ifc-grid-without-direction = it has no direction in plan
ifc-axes-without-grid = its axes are of no grid
ifc-axes-do-not-cross = its axes do not cross
ifc-parameter-off-curve = { $parameter } is not on its curve
ifc-outlines-unlike = a profile of { $count } outlines is followed by one of { $next_count }
ifc-slopes-miscounted = it has not as many slopes as widths
ifc-section-along-directrix = a section lies along its directrix
ifc-sections-miscounted = it has { $count } sections at { $positions } positions
ifc-spline-points-unfit = its points do not fit its degree
ifc-spline-rows-unlike = its rows of control points differ in length
ifc-spline-weights-miscounted = it has { $weights } weights for { $points } points
ifc-spline-knots-unfit = its knots do not fit its degree and its { $controls } control points
ifc-distance-off-curve = { $distance } m is not on its curve, which is known from { $start } to { $end } m
ifc-curve-plumb = its curve is plumb there
ifc-basis-plumb = its basis is plumb in places
step-data-not-closed = its data section is not closed by ENDSEC
