## The diagnosis of a model's georeferencing

georef-no-place = nothing says where the model lies on a map
georef-leads-to-degrees = its operation leads to degrees, so lengths cannot be put on a map
# $offsets is a list of the four clauses that follow.
georef-offset-twice = the offset is given more than once: { $offsets }
georef-offset-in-placement = { $east }, { $north } in a placement
georef-offset-in-geometry = { $east }, { $north } in the geometry
georef-offset-in-world = { $east }, { $north } in the WorldCoordinateSystem
georef-offset-in-conversion = { $east }, { $north } in the conversion
georef-no-system = the model names no system, so its area, its unit and the place on the globe are not checked
georef-unknown-system = the system { $system } is not in the table, so its area, its unit and the place on the globe are not checked
georef-nothing-to-do = if it is right, nothing needs to be done
# In the next four, "it" is the map conversion. $needed is the model's unit over the map's.
georef-scale-missing = it has no Scale, and the units need { $needed }
georef-scale-inverted = its Scale is { $scale }, the inverse of the { $needed } that the units need
georef-scale-implausible = a metre in x, y and z becomes { $x }, { $y } and { $z } m on the map
georef-scale-unusual = it stretches the model by { $factor }, where the map does by { $expected }
georef-wrong-unit = its unit is named { $unit }, and is { $metres } m long
georef-north-mismatch = TrueNorth gives the y axis the azimuth { $by_north }°, and the conversion { $by_conversion }°; the conversion counts
georef-turned-twice = the WorldCoordinateSystem turns by { $turn }° and TrueNorth by { $north }°; only the first is applied
georef-default-latitude = the site has the latitude { $latitude } and the longitude { $longitude }, which is a tool's default
georef-latitude-mismatch = the site has the latitude { $latitude } and the longitude { $longitude }, over 5 km from the model's place on the map
# $origin is a file and a line.
georef-conflicting-operation = it differs from the operation at { $origin }, which counts

## A point outside its system

georef-outside-area = { $east }, { $north } is not in the area of EPSG:{ $epsg }
# $cause is one of the clauses that follow, or a like one about a Swiss frame.
georef-outside-area-because = { $east }, { $north } is not in the area of EPSG:{ $epsg }: { $cause }
georef-swapped = east and north are swapped
georef-zone-in-easting = the easting carries the number of its zone, which this code does not expect
georef-millimetres = the values are millimetres, and stated as metres

## Fitting control points, where "it" is the point that the finding names

fit-blunder = it is { $distance } m from where the others put it, and is left out
fit-check-point = check its coordinates
fit-unchecked = two points give a result, and nothing checks it
fit-no-heights = no point has both heights; the shift in height is 0
fit-implausible-scale = the scale is { $scale }
fit-give-metres = give x, y and z in metres
fit-mirrored = the points fit only as their mirror image
fit-swap-axes = swap e and n, or x and y: here x and e point to the right of y and n
fit-refused = the points do not fit within { $tolerance } m; at best their RMS is { $rms } m
fit-needs-scale = they fit with the scale { $scale }: check the unit, or say { OPTION("scale", "free") }
fit-check-same-points = check that both sets of coordinates are of the same points
fit-no-point = there is no control point with a place in plan
fit-one-point = one point gives no direction; two are needed, and four to find a blunder
fit-coincides-in-plan = it coincides with { $point } in plan, so nothing gives a direction
fit-coincides-in-project = it coincides with { $point } in the project, and not on the map
fit-coincides-on-map = it coincides with { $point } on the map, and not in the project
