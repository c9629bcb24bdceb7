//! Findings that the mesh readers share.

use achsband_fileio::Input;
use achsband_findings::{Finding, Message, Origin, message, quoted};

pub(super) fn no_mesh_format(input: &Input) -> Finding {
    let format =
        if input.head().starts_with(b"AC10") { Message::verbatim("DWG") } else { input.format().description() };
    message!("mesh-wrong-format", format)
        .error("wrong_format")
        .at(input.origin().clone())
        .advise(message!("mesh-export-known-format"))
}

pub(super) fn bad_index(origin: Origin, index: &str, vertex_count: usize) -> Finding {
    message!("mesh-bad-index", index = quoted(index), vertex_count)
        .error("mesh_bad_index")
        .at(origin)
        .advise(message!("mesh-mend-index"))
}

pub(super) fn invalid_coordinate(text: &str) -> Finding {
    let message = match text {
        "" => message!("mesh-coordinate-missing"),
        _ => message!("mesh-coordinate-no-number", value = quoted(text)),
    };
    message.error("mesh_invalid_number").advise(message!("mesh-write-three-numbers"))
}

pub(super) fn too_large(cause: Message) -> Finding {
    message!("mesh-too-large", cause).error("mesh_too_large").advise(message!("mesh-split-model"))
}

/// All that was read is sound, but more may have followed.
pub(super) fn missing_end(origin: Origin, keyword: &str) -> Finding {
    message!("mesh-end-missing", keyword).warning("mesh_missing_end").at(origin).advise(message!("mesh-check-whole"))
}

/// How often something has occurred, and where first.
#[derive(Default)]
pub(super) struct Tally {
    count: usize,
    first_line: u64,
}

impl Tally {
    pub(super) fn add(&mut self, line: u64) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    /// The count and the first line, unless there was nothing.
    pub(super) fn total(&self) -> Option<(usize, u64)> {
        (self.count > 0).then_some((self.count, self.first_line))
    }
}
