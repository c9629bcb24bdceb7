## Opening an input

file-is-empty = the file is empty
cannot-read-file = cannot read the file: { $error }

## The kinds of file, as in "the file is …"

format-other-xml = XML of an unknown kind
format-workbook = a workbook
format-text = plain text
format-binary = binary data of an unknown kind
