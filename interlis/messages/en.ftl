## The transfer

xtf-no-data-section = the transfer has no DATASECTION
xtf-more-after-end = there is more after the end of the transfer
xtf-one-transfer-per-file = keep each transfer in a file of its own; several files can be named together
xtf-incremental = this is an incremental transfer: it holds only the changes to an earlier one, so it is no whole network
xtf-ask-for-full-export = ask for a full export
xtf-no-objects = the transfer holds no objects
xtf-only-other-topics = the transfer holds only { $topics }
xtf-models-of-a-network = a network is in the model Axis_LV95_V1_1, Axis_LV03_V1_1 or Axis
xtf-objects-not-carried = { $count } objects in { $topic } are no part of a network, and are not carried
xtf-old-model-in-lv95 = the model `Axis` is in LV03, but these coordinates are LV95; the file is read as LV95

## Objects and their values
##
## $attribute is a name in the model.

xtf-no-tid = it has no TID
xtf-tid-is-no-uuid = its TID { $tid } is no UUID; one was derived from it
xtf-unknown-attribute = the model has no attribute { $attribute } here; it is not carried
xtf-attribute-repeated = { $attribute } is given twice
xtf-elements-for-value = { $attribute } holds elements where a value belongs
xtf-value-invalid = { $attribute }: { $cause }
xtf-not-a-number = { $element }: { $text } is not a number
xtf-heights-partial = only some vertices have C3
xtf-edge-not-straight = the model has only straight edges between COORDs, and this is { $element }
xtf-coord-incomplete = a COORD lacks C1 or C2
