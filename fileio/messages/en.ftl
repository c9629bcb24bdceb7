## Opening an input

file-is-empty = the file is empty
cannot-read-file = cannot read the file: { $error }
