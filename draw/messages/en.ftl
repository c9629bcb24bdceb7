## Choosing what to draw

draw-no-axis = the files have no axis
draw-no-borehole = the files have no borehole
draw-choose-axis = the drawing is of one axis; choose it with { OPTION("axis") }
draw-choose-borehole = the drawing is of one borehole; choose it with { OPTION("borehole") }
draw-choices = there are { $names }
draw-choices-and-more = there are { $names } and more
draw-unknown-hole = there is no hole { $hole }
draw-empty-stretch = the stretch has no length
draw-no-alignment = the files have no alignment
draw-choose-alignment = the drawing is of one alignment; choose it with { OPTION("alignment") }
draw-nothing-for-map = the files have no axis, design or hole

## Making a PNG

draw-no-png = no PNG can be made: { $cause }
draw-too-many-pixels = it would have over 150 million pixels
draw-write-svg = write .svg, or draw less
