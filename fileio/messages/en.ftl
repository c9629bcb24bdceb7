## Opening an input

file-is-empty = the file is empty
cannot-read-file = cannot read the file: { $error }

## The kinds of file, as in "the file is …"

format-other-xml = XML of an unknown kind
format-workbook = a workbook
format-text = plain text
format-binary = binary data of an unknown kind

## Encodings and archives

unknown-declared-encoding = the file declares the encoding { $label }
save-as-utf-8 = save it as UTF-8
archive-holds-several = the archive holds { $count } files that would fit: { $names }
unpack-and-name-one = unpack it and name the one you mean
archive-holds-none = the archive holds no file that is { $wanted }
packed-while-open = { $name } was packed while it was open, with edits in a -wal file
unpack-both-files = unpack both files, and name the GeoPackage
file-not-handed-over = no file of this name was handed over
file-has-wrong-format = the file is { $format }, where { $wanted } is needed
one-or-another = { $first } or { $second }
unpacks-too-large = it unpacks to more than 256 MiB plus 50 times its size; if that is right, unpack it first

## Outputs

output-is-input = { $path } is an input, and the output would not hold all of it
name-output-otherwise = give the output another name
outputs-name-same-file = two outputs name the same file
cannot-write-file = cannot write the file: { $error }
links-in-a-circle = its links lead in a circle
output-is-open = the file is open in another program, with edits in { $journal }
close-or-name-otherwise = close it there, or give the output another name
output-is-no-regular-file = it exists and is not a regular file
output-is-read-only = it is read-only

## Progress

job-cancelled = the job was cancelled

## XML

cannot-start-thread = cannot start a thread: { $error }
xml-nests-too-deep = elements nest more than { $most_depth } deep
xml-entity-not-expanded = the entity { $entity } is not one of XML's own five, and no other is expanded
xml-is-not-utf-8 = the text is not UTF-8, and the file names no other encoding
save-xml-as-utf-8 = save it as UTF-8, or name the true encoding in the first line: encoding="ISO-8859-1"
xml-ends-early = the file ends in the middle of an element
export-or-copy-again = export or copy it again
xml-no-element-entered = no element has just been entered
