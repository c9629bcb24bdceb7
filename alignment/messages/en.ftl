## Why a curve cannot be built or evaluated

geometry-not-finite = a value is not finite or is beyond 10^12
line-has-no-length = the line has no length in plan
length-is-negative = the length { $length } is negative
heights-are-partial = only some vertices have a height
element-too-tight = the element turns by more than 100 full circles
# $element is the element's number.
element-out-of-order = element { $element } starts before the one it follows
# $segment is the segment's number.
plan-segment-unsupported = segment { $segment } of the plan is of an unsupported type
profile-segment-unsupported = a segment of the profile is of an unsupported type
hole-turns-back = the hole turns right back at { $depth } m
line-needs-too-many-vertices = the line would need more than 10 million vertices
distance-off-line = { $distance } m is not on the line, which is { $length } m long

## Flaws at the joints of a design
##
## $segment is one of the first three entries.

segment-of-plan = segment { $number } of the plan
segment-of-profile = segment { $number } of the profile
segment-of-cant = segment { $number } of the cant
flaw-gap = { $segment } starts { $metres } m from the end of the one before
flaw-overlap = { $segment } starts { $metres } m before the one before ends
flaw-step = { $segment } starts with a jump of { $metres } m
flaw-kink = { $segment } starts with a kink of { $degrees }°
flaw-layout-short = { $segment } leaves { $metres } m of the line without a value
