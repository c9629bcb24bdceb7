## Text that is not what it should be

not-a-position-code = { $text } is not a position code: +, -, =, plus, minus or equal
not-an-axis-key = { $text } is not an axis key such as CH:N12+, which ends in +, - or =
not-a-location = { $text } is not a location such as `NE:H10= 39+753.000 v=2.000 w=-1.500`
not-one-of-the-choices = { $text } is not one of { $choices }
not-a-model-date = { $text } is not a date such as 2026-12-31
not-a-model-count = { $text } is not a whole number
not-a-model-number = { $text } is not a number
not-geometry = { $text } is not geometry
not-a-uuid = { $text } is not a UUID
not-in-astra-catalogue = { $text } is not a UUID from ASTRA's catalogue, or one of { $choices }
not-a-settable-attribute = { $text } is not an attribute that can be set: Validity, { $attributes }

## Reference frames
##
## $frame, $found and $expected are LV95 or LV03.

looks-like-other-frame = the values look like { $found }, not { $expected }
looks-swapped = east and north look swapped
looks-like-other-frame-swapped = the values look like { $found } with east and north swapped, not { $expected }
looks-like-degrees = the values look like degrees or local metres, not { $expected }
frames-are-mixed = this is in { $frame }, but { $other_file } is in { $other_frame }
transform-with-reframe = the frames differ by up to 1.5 m beyond their shift; transform one with swisstopo's REFRAME
networks-in-two-frames = one network is in { $frame } and the other in { $other_frame }

## Calibrations

calibration-needs-two-knots = a calibration needs two knots
# $knot is the knot's number.
knot-out-of-order = knot { $knot } lies before the one it follows
outside-calibration = { $metres } m is outside the calibrated line

## Locations

network-lacks-axis = the network has no axis { $axis }
location-names-no-axis = it names no axis
axis-lacks-reference-point = axis { $axis } has no reference point { $name }
network-lacks-sector-id = the network has no sector with the id { $id }
u-off-axis = u = { $u } is off the axis, which runs from 0 to { $most } after this reference point
stretch-on-two-axes = it starts on axis { $from_axis } and ends on axis { $to_axis }
offsets-out-of-range = u, v and w must be numbers of metres below 10^9
nearest-spelling-of-name = the nearest spelling is { $name }
reference-points-run-from = its reference points run from { $first } to { $last }

## Putting records together
##
## $class is a class of the Axis model; $origin is a file and a line.

input-has-no-axis-geometry = the input holds no axis with geometry
file-has-no-axis = there is no axis in the file
parent-not-in-input = it belongs to { $class } { $id }, which is not in the input
parent-not-named = it does not say which { $class } it belongs to
export-the-parent = export the { $class } too, or name the file that has it
# $earlier and $later are places in files. $differences lists attributes, and may hold the next two entries.
same-id-differs = { $earlier } and { $later } give the same id to objects that differ in { $differences }
difference-in-class = class
difference-in-parent = the object that it belongs to
keep-one-version = keep one of the two versions
axis-key-repeated = { $key } is also the key of the axis at { $origin }
axis-has-no-segment = it has no segment, so nothing can be located on it
left-out-without-sound-segment = it is left out with all that belongs to it, because none of its segments is sound
left-out-for-its-sectors = it is left out with all that belongs to it, because of an error in its sectors
segment-name-repeated = the axis has another segment { $name }, at { $origin }
segment-sequence-repeated = the axis has another segment with Sequence { $sequence }, at { $origin }
reference-point-repeated = the axis has another reference point { $name }, at { $origin }
rename-a-reference-point = rename one: a location names no segment, so it could mean either

## Segments and their measures

measures-rebuilt = it has no LinDist; measures were taken as linear between its reference and calibration points
measures-not-rebuilt = LinDist cannot be rebuilt: { $cause }
anchor-out-of-order = the point with measure { $measure } does not lie after the one before
check-direction-of-line = check that the line runs in the direction of its sectors
vertex-repeated-in-plan = vertex { $vertex } repeats the one before it in plan; both are kept
measures-miscounted = LinDist has { $measures } values for { $vertices } vertices
give-a-measure-per-vertex = give one for each vertex, or none to have them rebuilt from the reference points
measures-do-not-rise = LinDist goes from { $from } at vertex { $vertex } to { $to } at the next

## Sectors
##
## $class is a class of the Axis model; $origin is a file and a line.

too-few-reference-points = it has { $count } of the two reference points it needs
segment-needs-both-ends = a segment starts at a reference point and ends at one
cal-point-outside-sector = its Distance_u is { $u }, and its sector is { $length } m long
sector-part-repeated = its sector may have one { $class }, and has another at { $origin }
sector-sequence-repeated = the segment has another sector with Sequence { $sequence }, at { $origin }
sum-of-sector = Sequence { $sequence } plus SectorLength { $length } is { $end }
# $sum is sum-of-sector.
sector-misses-next = { $sum }, but the next sector's Sequence is { $next_start }
# $sum is sum-of-sector.
sector-misses-end = { $sum }, but LinDist ends at { $end }
first-sector-starts-late = the first sector has Sequence { $sequence }, but LinDist starts at { $start }
last-sector-is-open = the last sector is { $length } m long, so no reference point marks the end
marker-off-axis = it lies { $along } m ahead and { $across } m right of measure { $measure } on its axis
marker-coordinates-kept = its coordinates are kept, and locations go by the axis

## Values
##
## $attribute and $class are names in the Axis model.

value-of-wrong-kind = { $value } is no value for { $attribute } of { $class }
# This and the next stand for a long list, as the $value of value-of-wrong-kind.
value-of-vertices = `{ $count } vertices`
value-of-measures = `{ $count } measures`
value-rounded = { $attribute } has more than the model's three decimals, as in { $number }; it is rounded
mandatory-attribute-missing = it has no { $attribute }
mandatory-attribute-blank = its { $attribute } is blank
value-not-within-range = { $attribute } { $number } is not within { $low } to { $high }
text-has-forbidden-character = { $attribute } holds U+{ $code_point }, which no transfer can carry
text-too-long-for-model = { $attribute } { $text } is longer than { $most } characters
text-has-line-break = { $attribute } holds a line break or a tab
point-outside-frame = { $attribute } has the point { $east }, { $north }, which is outside { $frame }
height-not-within-range = { $attribute } has the height { $height }, which is not within -200 to 5000
dates-out-of-order = { $earlier_attribute } { $from } is not before { $later_attribute } { $to }
validator-will-refuse = the value is kept, and an INTERLIS validator will refuse it
owner-not-in-catalogue = the owner { $owner } is not in ASTRA's catalogue, and an INTERLIS validator will refuse it
what-an-owner-is = an owner is CH, a canton such as BE, or a municipality's number in four digits such as 0351
defaults-taken = defaults were taken for { $attributes }
set-true-values = give the true values with { OPTION("set", "ATTRIBUTE", "VALUE") }
setting-has-no-effect = { OPTION("set") } { $attribute } has no effect: it only fills in, and no object lacks a value

## Designs

no-such-alignment = there is no alignment { $name }
alignment-name-repeated = several alignments are named { $name }
station-skipped = station { $station } is skipped by the equation { $distance } m from the start
station-off-alignment = station { $station } is off the alignment, which runs from { $first } to { $last }
profile-name-repeated = it has several profiles named { $name }; the first of them is taken
name-each-profile = give each profile a name of its own
only-first-profile-read = it has the profiles { $names }; only { $first } is read
choose-a-profile = choose one with { OPTION("profile-name") }
other-profile-taken = it has no profile { $wanted }, so { $first } is taken
no-profile-at-all = there is no profile { $name }, and no other either
no-such-profile = there is no profile { $name }, only { $names }

## Making an axis of a design

carriageway-without-offset = { $axis } is one of two carriageways, whose axis is the left edge line
give-offset-of-carriageway = give its distance from the design line with { OPTION("offset") }, or { OPTION("offset", "0") } if this is that line
spacing-too-small = { $spacing } m is too little between reference points
spacing-has-no-effect = { OPTION("bp-every") } has no effect: the file has its own reference points
reference-point-added-at-end = no reference point marks its end at { $measure } m; `{ $name }` was added there
heights-level-beyond-profile = its profile does not reach { $count } of its vertices; heights stay level beyond its ends
bend-too-tight-for-offset = at { $distance } m it bends so tightly that no line runs { $offset } m beside it

## Changes to a network

not-in-delivery = the delivery has its segment without it
# $from and $to are names of reference points.
splice-ends-out-of-order = { $from } must come before { $to } in the same segment
splice-heights-linear = where it has no heights, they are linear between its ends
splice-heights-left-out = the axis has no heights, so the design's are left out
replaced-by-design = it lay on the stretch that the design replaces
km-interpolated = its Km { $km } is interpolated between the reference points before and after the design
# $from and $to are names of reference points.
splice-end-misses-axis = { $which_end ->
    [start] its start is { $shift } m in plan and { $lift } m in height from the axis between { $from } and { $to }
   *[end] its end is { $shift } m in plan and { $lift } m in height from the axis between { $from } and { $to }
}
extend-design-to-axis = extend it to the axis, or name reference points further out
stretch-is-gone = its stretch of the axis is gone
stretch-is-gone-and-none-near = its stretch of the axis is gone, and no single other axis is within 50 m of it

## Heights

axis-keeps-heights = it keeps the heights that it has
axis-stays-flat = no height is known near it; it stays flat
terrain-lacks-part-of-axis = the terrain lacks about { $metres } m of it; heights there are linear, or level at an end

## Selections and overlays

no-segment-in-box = no segment of the chosen axes reaches into the box
give-corners-in-frame = give the corners in { $frame }, east first
overlay-too-large = the overlay would have { $count } rows
pick-one-day-for-overlay = rows that overlap multiply; pick those of one day with { OPTION("date") }
overlay-step-unfit = the step { $step } is not positive, or gives over 20 million rows
