## Any file

# $part is a keyword, or the name of a format such as DXF. $cause is a clause, or the words of another program.
cannot-read-batches = cannot read the file: { $cause }
damaged-part = { $part ->
    [workbook] cannot read the workbook: { $cause }
    [sheet] cannot read the sheet: { $cause }
    [mesh] cannot read the mesh: { $cause }
    [polygon-mesh] cannot read the polygon mesh: { $cause }
   *[other] cannot read the { $part }: { $cause }
}
save-file-again = save or download the file again
structure-is-broken = its structure is broken
reading-changes = the table cannot be read on as it began: { $cause }
formats-feature-disabled = this build has no { $feature } support
formats-build-with-feature = build achsband-formats with the Cargo feature `{ $feature }`
# These three stand where a sentence lists names.
formats-no-names = none
formats-names-and-more = { $names } and { $count } more
formats-either = { $first } or { $second }

## Reading a table

file-is-no-table = the file is { $format }, where a table is needed
too-many-cells = the table has over { $most_cells } cells, counting the empty ones
delete-stray-cells = delete stray cells far right of the data, or split the file
no-such-sheet = there is no { $sheet }; the file has { $sheets }
name-a-sheet = name one of them with { OPTION("sheet") }
file-without-table = the file holds no table
no-sheet-stands-out = the file has several tables, and none stands out by its columns: { $sheets }
several-sheets-fit = the file has several tables that would fit: { $sheets }
pick-a-sheet = pick one with { OPTION("sheet") }
charset-mixed = a mix of UTF-8 and Windows-1252
# $word is the first cell that is not ASCII.
charset-changes = earlier rows were read as { $earlier }, but from { $word } on it seems to be { $charset }
save-as-utf8 = save the file as UTF-8
charset-guessed = the file is not UTF-8 and is read as { $charset }, which gives { $word }
save-as-utf8-if-wrong = if that is wrong, save it as UTF-8
quote-never-closed = a cell opens with `"` and is never closed
close-the-quote = close the quote, and double each quote inside the cell
ditto-mark = a cell holds nothing but `"`, which is kept as its text
copy-value-from-above = if it means the same as above, copy that value into the cell
rows-in-cell = a cell in quotes runs on over lines that look like rows; they are read as its text
remove-stray-quote = if they are rows, take the stray quote out
row-above-header = this row is left out, because the header follows in { $line }
move-row-below-header = if it holds data, move it below the header
cell-without-heading = { $cell } stands in column { $column }, which has no heading
surplus-cells = the row has { $count } cells, the header { $header_width }; the last is { $cell }
quote-cell-or-add-heading = put a cell that holds the separator in quotes, or add a heading

## Columns, numbers and units

no-column-for-field = no column holds `{ $field }`; the headings are { $headings }
name-the-column = name its column with { OPTION("column", $field, "HEADING") }
two-columns-for-field = both { $first } and { $second } could hold `{ $field }`
choose-the-column = choose with { OPTION("column", $field, "HEADING") }
rename-then-choose-column = rename one of them, then if need be choose with { OPTION("column", $field, "HEADING") }
mark-unsure = in { $cell } the mark may set off decimals or thousands, and no other number tells
# $rival is another number of the table, which speaks for the other reading.
mark-disputed = in { $cell } the mark may set off decimals or thousands, and the table also has { $rival }
mark-not-searched = in { $cell } the mark may set off decimals or thousands, and the other batches are not searched for a column that is no numeric field
name-the-decimal-mark = say which is the decimal mark with { OPTION("decimal-mark", "point|comma") }
mark-changes = { $cell } was read with the decimal mark `{ $before }`, but later rows have `{ $now }`
number-cell-empty = { $heading } is empty
fill-in-a-number = fill in a number
number-in-overlong-row = { $heading } seems to be { $value }, but the row has more cells than the header
quote-cell-with-separator = put a cell that holds the separator in quotes
cell-is-no-number = { $heading } is { $value }, which is no number
write-number-like = write it like 1234.5
unit-taken-as-metres = { $unit } in { $heading } is no known unit; the numbers are taken as metres
head-with-length-unit = if that is wrong, head the column with a unit such as [mm], [cm], [km] or [ft]
unit-taken-as-degrees = { $unit } in { $heading } is no known unit; the numbers are taken as degrees
head-with-angle-unit = if that is wrong, head the column with [gon] or [rad]
unit-above-header = { $cell } above the header is no part of a heading; { $heading } is taken as metres
cells-show-several-units = some numbers under { $heading } are shown in { $unit }, and others are not
heading-like-offset = { $heading } is not taken as the lateral offset, so every row lies on its axis
heading-says-left = { $heading } speaks of the left side, but a positive offset lies on the right
side-says-left = { $side } says left, but { $heading } is positive, and so lies on the right
make-left-negative = give each offset on the left a minus sign
no-unit-of-length = { $heading } must hold lengths, and { $unit } is no unit of length
no-unit-of-angle = { $heading } must hold angles, and { $unit } is no unit of angle
convert-or-rename-column = convert the numbers, or rename the column if it means something else

## Workbooks

workbook-unpacks-too-large = the workbook unpacks to over { $limit } bytes
save-sheet-as-csv = save the sheet as CSV
workbook-unopened = it is cut short, has a password, or is another kind of document
formula-without-result = the file holds no result of the formula { $formula }; the cell is read as that text
recalculate-workbook = open the workbook in a spreadsheet program, and save it

## GIS files

file-has-no-features = the file is { $format }, where XTF, GeoJSON or a GeoPackage is needed
feature-without-geometry = the feature has no geometry, so it is left out
draw-or-delete-feature = draw it in a GIS, or delete it
geometry-unreadable = the geometry cannot be read: { $cause }
repair-the-feature = repair or redraw the feature in a GIS
json-is-no-geojson = the file is JSON, but no GeoJSON collection, feature or geometry
geojson-unknown-crs = the member `crs` is { $crs }
geojson-name-epsg-code = name an EPSG code, as in `urn:ogc:def:crs:EPSG::2056`
geojson-not-degrees = the file names no system, so it should be in WGS84, but { $east }, { $north } are not degrees
geojson-save-as-wgs84 = save it as WGS84, or as a GeoPackage with its system
# These three are a $cause of geometry-unreadable.
geojson-unknown-type = its type is { $kind }
geojson-no-list = { $value } is no list
geojson-no-position = { $value } is no position
gpkg-edits-unreadable = the file is open in another program, with edits that cannot be read: { $error }
gpkg-save-edits = save the edits and close the layer there
# $first and $other are each one of the two clauses that follow.
gpkg-mixed-systems = the layer { $first }, but { $other }
gpkg-layer-in-system = { $layer } is in EPSG:{ $epsg }
gpkg-layer-without-system = { $layer } is in no known system
gpkg-pick-one-layer = pick one with { OPTION("sheet") }, or save all in one system

## What is wrong with a geometry in a GeoPackage: each is a $cause of geometry-unreadable

wkb-not-binary = it is not binary
wkb-no-header = it has no GeoPackage header
wkb-broken-header = its header is broken
wkb-cut-short = it is cut short
wkb-too-deep = it is nested too deeply
wkb-part-is-no-line = a part that should be a line is none
wkb-part-is-no-polygon = a part that should be a polygon is none
wkb-unknown-type = its type is unknown
wkb-arc-lacks-point = an arc lacks a point
wkb-too-many-arc-vertices = the layer's arcs give too many vertices
wkb-coordinate-is-no-number = a coordinate is no number

## What is wrong with a geometry in an XTF: each is a $cause of geometry-unreadable

xtf-shape-starts-with-arc = a line starts with an arc, which has no start point
xtf-shape-too-few-points = a line has fewer than two points
xtf-shape-arc-too-large = the arc is too large to draw
xtf-shape-too-few-corners = a boundary has fewer than three corners
xtf-shape-gap = a boundary has a gap from { $from_east }, { $from_north } to { $to_east }, { $to_north }
xtf-shape-empty = { $element } is empty
xtf-shape-lacks = { $element } has no { $child }
xtf-shape-no-number = { $element } is { $value }, which is no number
xtf-shape-misplaced = { $element } stands in place of { $expected }

## An XTF as a table

xtf-table-incremental = this is an incremental transfer, so it lacks the objects that have not changed
xtf-table-export-full = for all objects, export a full transfer in place of an incremental one
xtf-table-deleted-object = the transfer deletes this object, so it gets no row
xtf-table-embedded-xml = { $attribute } holds embedded XML, which is left out
xtf-table-take-xml-yourself = take it from the transfer itself if you need it

## Sewers

sewer-no-place = neither the object nor what belongs to it has a place
sewer-give-place = give a chamber a node or cover with a `Lage`, and a pipe a `Verlauf`
sewer-cover-below-bottom = the cover at { $top } is not above the bottom at { $bottom }
sewer-check-levels = check `Kote` and `Sohlenkote`
sewer-no-pipe-end = `{ $role }` is { $id }, but the file has no such `Haltungspunkt`
sewer-export-both-ends = export the pipe with both its ends
sewer-french-model = the sewer is in the French model, so its objects are plain features, without levels and sizes
sewer-export-in-german = export it in the German model SIA405_ABWASSER
sewer-repeated-pipe-end = an earlier `Haltungspunkt` has this TID too; this one counts
sewer-give-own-tid = give each object a TID of its own
sewer-cover-level-unusable = the cover gives no height, since its `Kote` is { $value }
sewer-cover-level-missing = the cover gives no height, since its `Kote` is missing
sewer-fill-in-level = fill in its level
sewer-no-number = `{ $attribute }` is { $value }, which is no number; it counts as unknown
sewer-negative-size = `{ $attribute }` is { $value }, which is negative; it counts as unknown
sewer-correct-value = correct it, or leave it out

## Coordinate systems

no-conversion-to-wgs84 = cannot convert between EPSG:{ $epsg } and WGS84
geopackage-keeps-any-system = a GeoPackage keeps any system
point-not-convertible = { $east }, { $north } in EPSG:{ $epsg } cannot be converted
check-named-system = check the coordinate system that the input names
extent-is-not-degrees = EPSG:{ $epsg } is in degrees, but the coordinates reach { $east }, { $north }
name-projected-system = name the projected system that the coordinates are in

## Writing a table

unknown-table-ending = no table format has the ending { $ending }
use-table-ending = end the name with .csv, .tsv, .xlsx, .geojson or .gpkg
file-holds-one-table = the file can hold one table, not { $count }
write-format-with-layers = write .gpkg, .geojson or .xlsx
geojson-source-system-unknown = GeoJSON is in WGS84, and the system to convert from is not known
write-gpkg-to-keep-coordinates = write .gpkg, which keeps the coordinates as they are
gpkg-in-use = the file is open in another program
gpkg-close-or-rename = close it there, or give the output another name
gpkg-coordinate-is-no-number = a coordinate in { $layer } is no number
gpkg-too-many-columns = { $layer } has { $count } columns; a GeoPackage holds { $most_columns }
write-csv-or-geojson = write .csv or .geojson
xlsx-table-too-large = the table has { $rows } rows and { $columns } columns; a sheet holds { $most_rows } and { $most_columns }
xlsx-text-too-long = { $text } in row { $row } is longer than the { $most } characters of a cell
write-csv-or-gpkg = write .csv or .gpkg

## AGS

ags-too-old = the file is AGS3 or older, and only AGS4 is read
ags-ask-for-ags4 = ask for the data as AGS4, or export them so from the program that made the file
ags-no-group-line = the file does not start with a `GROUP` line, as AGS4 does
ags-export-as-ags4 = export the data as AGS4
ags-repeated-group = the group { $group } is in line { $line } too; its rows are joined
ags-check-for-repeated-rows = check that no row is there twice
ags-repeated-heading = the group has the heading { $heading } twice; only the first is used
ags-rename-heading = rename or delete one of them
ags-unit-conflict = { $heading } is in { $unit } here and in { $earlier_unit } above; these values are set apart
ags-convert-to-one-unit = convert the values to one unit
ags-line-without-descriptor = { $line } is left out: it does not start with GROUP, HEADING, UNIT, TYPE or DATA
ags-line-repeated = { $line } is left out: its group has such a line already
ags-mend-or-delete-line = mend the line if it holds data, or else delete it
ags-headings-without-group = no GROUP line stands above these headings; they are read as { $group }
ags-add-line = add the line
ags-line-without-heading = { $line } is left out: no GROUP and HEADING stand above it
ags-add-lines = add these lines
ags-stray-quote = a quote is missing or not doubled; the field is read as { $field }
ags-quote-fields = put each field in quotes, and double each quote inside it
ags-line-break = { $field } has a line break, which is kept but which AGS4 forbids
ags-close-quote = if the lines are not one field, close its quote
ags-short-row = the line has { $count } fields for { $headings } headings; the last ones are taken as empty
ags-fill-fields = give each heading a field, if need be ""
ags-long-row = the line has { $count } fields for { $headings } headings, so they may have shifted; the last is { $last }
ags-remove-surplus = remove the surplus field, or add its heading
# $descriptors is one or more of HEADING, UNIT and TYPE.
ags-group-lacks-line = the group { $group } has no { $descriptors } line

## Terrain grids

grid-too-large = { $columns } by { $rows } cells are more than { $most_cells }
grid-cut-it = cut the grid to the area that you need
grid-export-again = export it again as a north-up GeoTIFF with one band and LZW or deflate, as ESRI ASCII or as XYZ
# $cause is one of the clauses that follow, or the words of another program.
grid-unusable = the file is no usable terrain grid: { $cause }
grid-no-lattice = it is not three columns of numbers on a regular lattice
grid-no-cells = it has no cells
grid-no-number = { $value } is no number
grid-header-lacks = its header has no valid `{ $key }`
grid-wrong-count = its header promises { $expected } heights, and it has { $count }
grid-several-bands = it has { $bands } bands, as a picture has
grid-not-placed = it does not say where it lies, or is turned

## LandXML, where "it" is the element that the finding names

landxml-wrong-root = the root element is { $element }, not LandXML
landxml-no-root = the root element is missing, not LandXML
landxml-no-units = the file has no Units; metres are taken
landxml-unsupported-curve = the curve type { $kind } is not supported
landxml-export-usual-curves = export it with lines, arcs and the usual transition curves
# $name is that of an attribute or a child element.
landxml-lacks = it has no { $name }
landxml-unknown-choice = { $attribute } is { $value }, not one of { $choices }
landxml-attribute-no-number = { $attribute } is { $value }, not a number
landxml-value-no-number = a value is { $value }, not a number
landxml-start-unusable = its staStart is { $value }, so its stations count from 0
landxml-further-cant = only the first Cant of an alignment is read
landxml-line-ends-early = correct this element; without its length, the line ends before it
landxml-no-geometry = it has no CoordGeom
landxml-export-elements = export the alignment with its elements
landxml-end-missed = its length and radii lead to a point { $distance } m from its End; they are followed
landxml-no-point-list = its text is { $text }, not points of { $width } numbers
landxml-too-few-points = it has no two points
landxml-no-point = its text is { $text }, not a northing and an easting
landxml-unknown-point = it refers to the CgPoint { $point }, which is not in the file
landxml-unclear-point = the CgPoint { $point } has no coordinates, or several
landxml-profile-ends-early = correct it; the profile ends before it
landxml-one-gradient = it has a gradient on one side only, and counts as a PVI
landxml-no-corner = its text is { $text }, not a station and a height
landxml-station-goes-back = its station is { $station }, not past the one before
landxml-negative-length = { $attribute } is { $value }, not a positive number
landxml-cant-ends-early = correct it; the cant ends before it
landxml-too-few-stations = it has no two stations

## Meshes

mesh-wrong-format = the file is { $format }, and neither DXF, OBJ, STL nor GOCAD TSurf
mesh-export-known-format = export the model in one of these formats
mesh-bad-index = a face or line names the vertex { $index }, which is none of the { $vertex_count }
mesh-mend-index = mend the index, or export the mesh again
mesh-coordinate-missing = a coordinate is missing
mesh-coordinate-no-number = a vertex has { $value }, which is no finite number
mesh-write-three-numbers = write three numbers like 1234.5, with a decimal point
mesh-too-large = the model cannot be read: { $cause }
mesh-split-model = split the model, or explode its blocks
mesh-end-missing = `{ $keyword }` is missing, so the file may be cut short
mesh-check-whole = check that the model is whole, or export it again
mesh-too-many-vertices = it has over 4 billion vertices
mesh-nothing-usable = the file has no face and no line that can be used
mesh-only-unsupported = the file has no face and no line that can be used; not read are { $kinds }
mesh-export-triangles = export the model as a mesh of triangles
mesh-unsupported = not read are { $kinds }
mesh-convert-unsupported = if they belong to the model, convert them to meshes or polylines
# These two are items of $kinds. $kind is a clause such as dxf-external-reference.
mesh-count-of-kind = { $count } `{ $kind }`
mesh-count-of-others = { $count } others
mesh-degenerate = faces without area or lines without length: { $count }; this is the first
mesh-clean-it = those with too few different vertices are left out; clean the mesh
mesh-tangled = polygons that cross themselves or are too intricate: { $count }; this is the first
mesh-triangulate-it = their triangles may overlap; export the model as triangles
stl-ends-in-facet = it ends inside a facet
stl-too-few-facets = it ends after { $found } facets, and states { $stated }
stl-surplus-bytes = { $surplus } bytes follow the { $stated } facets that the file states, and are not read
# $largest is the largest coordinate, and $step the gap between two numbers that the format can hold there.
stl-precision = binary STL has lost precision: near { $largest }, its f32 numbers are { $step } apart
stl-export-precise = export the model as OBJ, DXF or ASCII STL
gocad-units = the axes are in { $units }, and are not converted to metres
gocad-export-in-metres = export the model in metres
gocad-after-end = TRGL or SEG after END
gocad-repeated-ids = vertex ids that are given a second position: { $count }; this is the first
gocad-check-shape = a triangle takes the last position above it; check the shape

## DXF

dxf-unknown-block = the file does not define the block { $block }
dxf-export-with-blocks = export the drawing with its blocks, or explode them
dxf-nested-too-deep = the block { $block } holds itself, or is nested over { $depth } deep
dxf-unfolds-too-far = with { $block }, its blocks unfold to over { $most } items
dxf-external-reference = external reference
dxf-thickness = thickness of a { $entity }
dxf-paper-space = entity in paper space
dxf-ends-in-section = it ends inside a section
dxf-huge-arc = huge arc of a polyline
dxf-smoothing = smoothing of a MESH
dxf-face-cut-short = a face is cut short
dxf-no-group-code = { $value } stands where a group code is due
dxf-wrong-vertex-count = it states { $rows } by { $columns } vertices, and has { $count }
dxf-no-number = a { $entity } has { $value }, which is no finite number
dxf-write-number-like = write it like 1234.5, with a decimal point
