## A value in a row

ground-value-marked-missing = { $heading } is { $value }, which marks a missing value
ground-value-empty = { $heading } is empty
# $cause is a relative clause about the value: one of those whose ids begin with `ground-which-`.
ground-value-invalid = { $heading } is { $value }, { $cause }
ground-which-no-number = which is no number, or too large
ground-which-too-long = which is over 255 characters
ground-use-description = put long text under `description`
ground-which-no-colour = which is no colour
ground-write-colour-like = write it like #CC9933
ground-no-day = { $value } is no day like 2026-12-31 or 31.12.2026; it is kept as text
# $attribute is a heading of the data model, such as objectType.
ground-unknown-word = { $word } is no { $attribute } of GEOL_BIM; it is kept
ground-nearest-word = the nearest is `{ $nearest }`
ground-mark-taken-as-empty = { $heading } is { $mark }, which marks a missing value; it is taken as empty (rows: { $count })
ground-mark-kept = { $heading } is { $mark }, which may mark a missing value; it is kept as it is (rows: { $count })
ground-empty-marked-cells = empty the cells that have no value
ground-mark-in-mesh = the mesh has the height { $mark }, which marks a missing value; it is kept (vertices: { $count })
ground-cut-marked-vertices = cut those vertices out of the mesh

## Tables and workbooks

ground-no-rows = the table has headings and no rows
ground-no-known-table = no table in it has the name or the headings of a sheet
ground-say-what-table-holds = say what a table holds with { OPTION("collars") }, { OPTION("surveys") }, { OPTION("intervals") } or { OPTION("voxels") }, or start from `geology template`
ground-sheet-not-read = the sheet has neither the name nor the headings of one that is read
ground-course-drops-columns = a course has no place for the columns { $columns }
# $sheet is the name that the template gives a sheet, such as Borehole.
ground-no-plain-sheet = none of these sheets is plainly { $sheet }: { $sheets }
ground-choose-sheet = choose one with { OPTION("sheet") }
ground-ags-rows-unplaced = rows of { $group } lack a hole or a depth, and their values are left out (rows: { $count })
ground-ags-group-without-hole = the group { $group } belongs to no hole, and is left out (rows: { $count })
ground-ags-rows-blank = rows of { $group } hold nothing but their hole, and are passed over (rows: { $count })
ground-ags-no-inclination = rows of `HORN` have no `HORN_INCL`, and say nothing of their hole's course (rows: { $count })
ground-give-voxel-size = give the size of all voxels with { OPTION("voxel-size", "DX,DY,DZ") }
ground-name-hole-column = name its column with { OPTION("column", "borehole", "HEADING") }; for a tunnel log, map from_station and to_station
# $origin is the file and the line of another row.
ground-id-repeated-and-kept = the id is that of { $origin } too; both are kept
ground-id-repeated = the id is that of { $origin } too

## Settings without effect

ground-dip-unused = { OPTION("dip") } has no effect, since no table gives the dip of a hole
ground-map-dip-column = an inclination counts from the vertical; if a column counts from the horizontal, give { OPTION("column", "dip", "HEADING") }
ground-voxel-size-unused = { OPTION("voxel-size") } has no effect, since there is no voxel without a size of its own
ground-mapped-heading-absent = no table has the heading { $heading } to take for { $field }
ground-mapped-field-absent = the heading { $heading } is not taken for { $field }, since no table has such a field
ground-sheet-absent = no input has a table in the sheet { $sheet }; there are tables in { $sheets }

## The coordinate system

ground-which-no-epsg-code = which is no code like EPSG:2056
ground-mixed-systems = this is in { $system }, but the rest in EPSG:{ $epsg }
ground-system-not-metres = EPSG:{ $epsg } is not in metres, but coordinates without a unit are read as metres
ground-put-unit-in-headings = put the unit into the headings, as in `E (ft)`
ground-lv03-by-values = by their values the coordinates are LV03
ground-system-unknown = the system of the coordinates is not known; they are kept as they are
ground-axes-look-swapped = east and north look swapped: map them with { OPTION("column", "e", "HEADING") } { OPTION("column", "n", "HEADING") }. If they are not, name the system with { OPTION("crs", "EPSG:N") }
ground-name-system = name the system with { OPTION("crs", "EPSG:N") }
ground-outside-frame = { $east }, { $north } is not in { $frame }

## The project and its collections

ground-project-from-earlier = the project takes these from an earlier input: { $attributes }
ground-collection-made = no collection is named { $collection }; one is made

## Holes

hole-takes-row-along = it goes with its hole, which has an error
hole-name-ambiguous = several holes are named { $hole }
hole-give-exact-id = give the id of one of them, to the letter
hole-without-collar = no collar has the id { $hole }
hole-not-named = the row names no hole
hole-add-column = add a column `borehole`, or name the file after its hole
hole-name-other-column = if another column tells the holes apart, name it with { OPTION("column", "borehole", "HEADING") }
ground-which-negative = which is negative
hole-collar-without-height = the collar has no height; it is placed at 0
# $vertical is a vertical depth, and $along the measured depth of the same place.
hole-not-plumb = { $heading } is { $vertical } m at { $along } m along the hole, but the hole has no course; it is drawn plumb
hole-add-course-file = add the file of its course, which swissgeol exports apart from the holes
hole-interval-beyond-end = it ends at { $depth } m, and its hole at { $length } m; the hole runs straight on
hole-declared-inclined = the hole is declared { $kind }, and has no course
hole-give-course = give its vertices or its survey in the sheet Geometry
hole-azimuth-alone = the hole has the azimuth { $azimuth } and no inclination; it is taken as plumb
hole-map-angle = map an angle from the vertical with { OPTION("column", "inclination", "HEADING") }, or from the horizontal with { OPTION("column", "dip", "HEADING") }
hole-namesake = several holes are named { $name }, so this one gets the id { $id }
hole-take-swissgeol-ids = to take swissgeol's own ids, give { OPTION("column", "borehole", "Id") }

## The course of a hole

course-two-directions = two directions are given at { $depth } m; the hole kinks there
course-all-depths-or-none = give the depth of every vertex of a hole, or of none
course-starts-off-collar = the first vertex is { $distance } m from the collar
course-begin-at-collar = begin the course with the collar's own coordinates
course-depth-mismatch = the depth grows by { $growth } m, but the vertex is { $distance } m from the one before
course-survey-mismatch = the survey ends { $distance } m from the coordinates beside it; its depths and angles count
course-check-survey = check the collar, the units, and whether the angle counts from the vertical or from the horizontal
ground-which-not-0-to-180 = which is not from 0 to 180
course-map-as-dip = an angle from the horizontal is a dip: map it with { OPTION("column", "dip", "HEADING") }, and give { OPTION("dip") }
ground-which-beyond-360 = which is beyond 360 degrees
ground-which-not-within-90 = which is not from −90 to 90
course-dip-sign-unknown = the dip { $dip } may point down or up
course-say-dip-sign = say { OPTION("dip", "down-positive") } if a plumb hole has 90, or { OPTION("dip", "down-negative") } if it has -90

## Intervals, where "it" is the interval that the finding names

ground-which-above-collar = which is above the collar
ground-which-no-diameter = which is no diameter of a hole
interval-diameter-in-metres = it is in metres; for millimetres, add [mm] to the heading
interval-reversed = it ends at { $depth } m, before it begins; it is taken the other way round
ground-which-not-0-to-90 = which is not from 0 to 90
interval-without-dip = it has the dip direction { $direction } and no dip; it is drawn square to its hole or axis
interval-name-dip-column = name the column with { OPTION("column", "dip", "HEADING") }
interval-without-dip-direction = it has the dip { $dip } and no dip direction; it is drawn square to its hole or axis
interval-map-azimuth = if `{ $heading }` is the dip direction, and not the strike, give { OPTION("column") } "dip_direction={ $heading }"
interval-fill-dip-direction = fill in `dipDirection`, or name its column with { OPTION("column", "dip_direction", "HEADING") }
interval-gap = { $length } m are not logged between it and row { $row } in the log { $log }
interval-overlap = it shares { $length } m with row { $row } in the log { $log }

## Tests and their results

ground-unknown-process = no process has the id { $id }
ground-process-without-place = the process has no place
ground-give-process-place = give it coordinates, rows in the sheet Geometry, or a hole and a depth
ground-process-beyond-hole = it reaches { $depth } m, and its hole { $length } m; the hole runs straight on
ground-which-name-too-long = which is over 230 characters

## Voxels

ground-which-under-millimetre = which is under a millimetre
voxel-overlaps = it overlaps the voxel of { $origin }
voxel-merge-unused = { OPTION("merge") } has no effect, since there are no voxels
voxel-properties-differ = these differ among the voxels of a hull, and are left behind: { $properties }

## The ground along an axis

ground-and-axes-differ = the ground is in EPSG:{ $ground_epsg }, and the axes are in EPSG:{ $axes_epsg }
hole-between-axes = two axes are about as near; the nearest is given
hole-far-from-axes = no axis is within { $distance } m, so the hole gets no location
hole-look-further = look further with { OPTION("max-distance") }
band-needs-axis = a tunnel band needs its axis
band-name-network = name it with { OPTION("along", "NETWORK") }
ground-which-not-positive = which is not above 0
band-station-repeats = the station repeats; the first is taken
band-on-unknown-part = it lies on a part of the alignment that is not known
band-without-network = it is given by reference points, and there is no road network
band-beyond-sector = u is past the end of its sector; it is counted on
band-reversed = it ends before it begins; it is taken the other way round
band-without-height = its axis has no height there; it is placed at 0
prediction-no-body = there is no closed body and no voxel to cut
prediction-open-hull = it has { $count } open edges, and is no body to cut
prediction-segment-flat = the segment { $segment } has no heights, and is not cut
prediction-lift-segment = lift it with `convert { OPTION("heights") }`

## Writing

ground-table-lacks-features = the table has no rows for bodies, surfaces and lines (left out: { $count })
ground-table-lacks-voxels = the table has no rows for voxels (left out: { $count })
ground-table-lacks-drilling = the table has no rows for drilling and completion (left out: { $count })
ground-table-lacks-bare-holes = the table has no rows for holes without intervals, such as { $hole } (left out: { $count })
ground-table-lacks-holes = the table has no rows for holes (left out: { $count })
ground-table-lacks-observations = the table has no rows for observations (left out: { $count }, with { $results } results)
ground-model-holds-them = a model or a workbook holds them
ground-meshes-would-replace = the meshes would replace { $file }, which belongs to no earlier workbook of this name
ground-rename-output = give the output another name, or move that file away

## The meshes of features

feature-file-gives-no-mesh = its file { $name } gives no mesh: { $cause }
feature-fault-in-line = line { $line }: { $cause }
feature-layer-is-unknown = its file has no layer { $layer }
feature-file-has-layers = it has { $names }
feature-mesh-is-empty = its mesh is empty
feature-hull-is-open = it is a unit, but its hull is not closed ({ $count } open edges); it gets no volume
feature-close-mesh = close the mesh, or make it a Structure
