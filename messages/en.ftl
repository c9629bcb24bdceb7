## Options

option-needs-other = { OPTION($option) } needs { OPTION($other) }
option-excludes-other = { OPTION($option) } does not go with { OPTION($other) }
option-must-be-positive = { OPTION($option) } must be above 0
option-too-small = { OPTION($option) } must be { $least } or more
option-out-of-range = { OPTION($option) } must be from { $least } to { $most }
option-has-wrong-value = { OPTION($option) } has a wrong value: { $cause }
option-is-needed = { OPTION($option) } is needed
option-given-twice = { OPTION($option) } is given twice
option-is-not-unicode = the value of { OPTION($option) } is not valid Unicode
option-is-not-served = the service does not take { OPTION($option) }, since it opens no path and no URL
option-without-effect = { OPTION($option) } has no effect in this call
unknown-option = there is no option { OPTION($option) }
output-has-wrong-ending = the name { $name } must end in { $endings }

## The command line

cannot-write-stdout = cannot write to stdout: { $error }
cannot-read-stdin = cannot read stdin: { $error }
cannot-serve = cannot serve on { $address }: { $error }

## What is done with a dataset

size-gives-no-body = a width or thickness of { $metres } m gives no body
give-positive-size = give a positive size, or leave it empty for the default
event-id-repeats = { $other } has an event with its id already; both are kept
event-has-no-coordinates = it has no coordinates that can be read
sewer-objects-of-no-work = { $count } objects of the class { $class } belong to no work of the sewer, and become no events
sewer-body-from-defaults = its body is drawn with defaults for its { $lacking }
one-and-another = { $first } and { $second }
sewer-lacks-cover-level = cover level
sewer-lacks-floor-level = floor level
sewer-lacks-diameter = diameter
sewer-lacks-levels = levels
no-height-near-axis = none of its heights lies near an axis
look-further = look further with { OPTION("max-distance") }
points-lack-height = { $lacking } of its { $total } points have no height, and are not used
points-lie-on-grid = its points lie on a grid, but are taken as single heights on the road, and not as terrain
save-grid-as-xyz = for terrain, save it as a text of three columns: east, north and height
station-repeats = the station repeats, at { $first } m and at { $other } m from the start; the first is taken
stations-reversed = it ends before it begins; it is taken the other way round
axis-in-ifc-is-a-road = in IFC, an axis is an IfcRoad named like CH:N1+, with alignments that have REFERENCEMARKER referents
make-axis-of-design = make an axis of a design with `convert --alignment NAME --axis-key KEY`, or splice it in with { OPTION("axis") }, { OPTION("from") } and { OPTION("to") }
no-road-network = there is no road network
dataset-lacks-alignment = there is no alignment { $name }
rbbs-in-other-system = RBBS is in LV95 or LV03, but it is in { $system }
rbbs-in-unknown-system = RBBS is in LV95 or LV03, but it is in no system that its values fit
no-alignment-at-all = there is no alignment
choose-alignment = choose one with { OPTION("alignment") }
events-outside-selection = { $events } events lie outside the chosen part of the network
there-are-these-and-more = there are { $names } and more
there-are-these = there are { $names }
interval-covers-nothing = it has no length, and so covers nothing
class-is-for-ifc = { OPTION("class") } is for IFC; { OPTION("sheet") } picks a class or a layer of this file
no-axis-within = no axis is within { $distance } m
map-coordinate-columns = { $diagnosis }; in a table, map them with { OPTION("column", "e=HEADING") } { OPTION("column", "n=HEADING") }
other-axis-as-near = { $other } is about as near; the nearest is taken
name-axis-or-list-all = name the axis with { OPTION("axis") }, or list every candidate with { OPTION("all") }
height-cell-means-unknown = { $heading } is { $text }, which is taken to mean that the height is not known
object-overhangs-axis = it reaches { $metres } m past an end of its axis, where its location stops
object-has-no-geometry = it has no geometry that can be projected
table-relocated-before = the table has been relocated before; its `old_*` are replaced
locations-on-first-network = its locations must be on the first of the two networks
sample-step-unfit = the step { $step } is not positive, or gives over 100 million rows
coordinate-unfit = a coordinate is no number, or too large
design-in-other-frame = the network is in { $frame }, and the design is not
delivery-lacks-event = the delivery has its road and others of its table, and lacks it; it is kept
event-has-no-place-any-more = it has no place on the changed network
event-stays-in-pieces = its axis has changed; it stays on the ground in { $pieces } pieces, from { $start }
event-stays-on-ground = its axis has changed; it stays on the ground, from { $start }
event-has-other-columns = { $origin } has an event of its GlobalId with other columns; both are kept
event-has-other-version = { $origin } has another version of it

## Hazard maps

cannot-make-folder = cannot make the folder: { $error }
perimeter-has-no-polygon = the file has no polygon
hazard-maps-in-lv95 = the hazard maps are in LV95, and the network is in LV03

## The jobs

nothing-written-skip-objects = nothing was written; { OPTION("skip-invalid") } leaves the faulty objects out
transfer-has-no-events = a transfer of axes has no place for the { $count } events
write-events-to-table = write them to a table with { OPTION("events-out") }
splice-into-several-axes = a design is spliced into one axis, and { OPTION("axis") } names several
splice-each-axis = splice it into each axis in a run of its own
box-with-splice = { OPTION("bbox") } does not go with a splice, whose stretch { OPTION("from") } and { OPTION("to") } name
update-alignment-needs-splice = with { OPTION("update") }, { OPTION("alignment") } picks the design of a splice, which needs { OPTION("from") } and { OPTION("to") }
stretch-is-for-band = { OPTION("from") } and { OPTION("to") } choose the stretch of a band, and of no other drawing
borehole-is-for-log = { OPTION("borehole") } chooses the hole of a log, and of no other drawing
band-shows-no-boreholes = a band shows no boreholes
no-column-to-colour-by = no table has the column { $heading } to colour by
holes-in-other-system = the holes are in EPSG:{ $holes }, and the rest in EPSG:{ $lines }
inputs-hold-no-ground = the inputs hold no hole, band, feature, voxel or observation
nothing-written = nothing was written
nothing-written-skip-rows = nothing was written; { OPTION("skip-invalid") } leaves the faulty rows out
schema-without-ifc = { OPTION("schema") } has no effect, since the output is not IFC
decimals-without-table = { OPTION("decimals") } has no effect on a model or a workbook
along-without-effect = { OPTION("along") } has no effect, since the output has no bands and no locations of holes
tie-without-effect = { OPTION("max-distance") } and { OPTION("tie") } have no effect, since no hole gets a location
no-ground-input = there is no input, and none of { OPTION("collars") }, { OPTION("intervals") } and { OPTION("voxels") }
check-needs-files = only files can be checked, and these lines are loaded already
template-exists = { $output } exists, and may have been filled in
other-name-or-force = give another name, or { OPTION("force") }
scale-of-unknown-projection = EPSG:{ $code } is no projection that the table has
place-by-origin-or-points = the place is given by { OPTION("origin") } or by { OPTION("points") }
tolerance-without-points = { OPTION("tolerance") } has no effect without { OPTION("points") }
scale-out-of-range = { OPTION("scale") } is from 0.9 to 1.1, without the ratio of the units; with { OPTION("points") } it is 1 or free
hazard-area-empty = the area is empty
hazard-place-not-in-lv95 = { $e }, { $n } is not in LV95
hazard-schemas = hazards are written as ifc4 or ifc4x3
hazard-area-is-needed = the area is given by { OPTION("at") } and { OPTION("size") }, by { OPTION("perimeter") }, or by { OPTION("along") }
hazard-maps-as-files = no service is asked from here, so the maps must be given as files with { OPTION("from") }
no-location-and-no-file = { $cause }, and no file has that name

## Reading lines and events

objects-left-behind = these are left behind: { $objects }
objects-and-more-left-behind = these are left behind: { $objects }, { $more } others
system-by-values-not-name = the file names { $system }; by its values it is { $frame }
system-by-values = the file names no system; by its values it is { $frame }
alignment-id-repeats = { $origin } has another alignment with the same id
no-design-for-profile = there is no design to take the profile { $name } from
alignments-in-degrees = EPSG:{ $code } is in degrees, but alignments are in metres; the system is left out
name-projected-system-in-file = name the projected system in the file
axes-off-the-map = its axes lie off the map, as when a tool has dropped the IfcMapConversion
show-and-set-place = `achsband georef show` says what the model has, and `georef set` gives it its place
no-named-system = no named system
inputs-in-different-systems = this is in { $system }, but the rest is in { $other }
lines-are-loaded-already = { OPTION("profile-name") }, { OPTION("local") } and { OPTION("set") } act when a file is read, and these lines are loaded already
table-among-networks = a table comes after the network, or after an { OPTION("events") } of its own; boreholes and meshes go to `achsband geology convert`

## Requests and how they run

loaded-lines-not-merged = lines that are loaded already cannot be merged with other files
epoch-is-no-number = SOURCE_DATE_EPOCH is not a number of seconds
takes-one-value = it takes one value
numbers-are-needed = { $count } numbers are needed, with commas between
no-small-whole-number = { $text } is no small whole number
true-or-false = it is true or false
none-of-the-words = { $typed } is none of { $words }
takes-a-text = it takes a text
value-is-no-number = { $text } is no number
pair-lacks-equals-sign = { $pair } has no `=`
no-such-field = there is no field { $field }; the fields are { $names }
value-is-no-date = { $text } is no date such as 2026-12-31 or 31.12.2026
value-is-no-system = { $text } is no system such as EPSG:2056

## The service

not-exactly-one-file = the job has not written exactly one file; accept application/json
body-is-no-form = the body is no form with files (multipart/form-data): { $cause }
form-has-too-many-parts = the form has over 1000 parts
request-part-is-no-object = the part `request` is no JSON object: { $error }
body-is-no-rows = the body is no array of rows: { $cause }
row-has-nested-value = row { $line } has a value that is no text and no number
rows-have-too-many-keys = they have over 200 different keys
body-too-large = the body is over { $bytes } bytes, or broke off
try-again-later = try again later, or use the command
too-many-jobs = { $jobs } jobs are running already
job-broke-off = the job broke off
job-took-too-long = the job took over { $seconds } s
no-such-route = there is no such route; see /openapi.json
route-takes-other-method = the route takes another method
service-has-no-network = the service was started without a network
head-columns-as-openapi = head the columns as /openapi.json names them
plus-in-url = { $cause }; in a URL, write + as %2B

## Tables

u-past-sector = u = { $u } is past the { $length } m of sector `{ $sector }`; it is counted on
location-reversed = it ends at { $end }, before it begins; it is taken the other way round
offset-means-unknown = an offset of -9999 is a mark for a value that is not known
leave-offset-empty = leave the cell empty to take 0
locations-disagree = the location with { $point } names another place than the one with { $start }
model-has-no-system = the model names no system, and { $cause }
give-model-its-place = give it its place with `achsband georef set --crs EPSG:{ $epsg }`
model-system-assumed = the model names no system; its coordinates are taken as { $system }
object-height-means-unknown = it has the height { $height }, which is taken to mean that the height is not known
file-in-system = the file is in EPSG:{ $named }
file-lies-outside = the file lies at { $e }, { $n }, outside { $frame }
axes-in-other-system = the axes are in EPSG:{ $needed }, but { $cause }
transform-file-first = transform the file first; between LV03 and LV95, with swisstopo's REFRAME
mapped-heading-replaced = the table has no heading { $heading } to take for `{ $field }`, so { $other } is taken
mapped-heading-missing = the table has no heading { $heading } to take for `{ $field }`
results-replace-columns = results take the place of the columns { $headings }
rename-column-to-keep = rename a column to keep it
too-many-rows-here = the result has over { $most } rows, which is the limit here
cannot-write-rows = cannot write the rows: { $error }
cell-is-no-date = { $heading } is { $text }, which is no date such as 2026-12-31 or 31.12.2026

## Writing lines and events

output-ending-is-needed = the name must end in .{ $endings }
design-is-no-segment = it is a design, and no segment of the network
make-axis-with-key = make an axis of it with { OPTION("axis-key") }
cant-gets-flat-profile = IFC has no cant without a profile; it gets a flat one at 0
bodies-drawn-anew = the bodies of { $redrawn } events are drawn anew from their locations
only-ifc-and-xtf-in-memory = only .ifc and .xtf are written to memory
