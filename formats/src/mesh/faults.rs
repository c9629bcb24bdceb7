//! Findings that the mesh readers share.

use achsband_fileio::Input;
use achsband_findings::{Finding, Origin, quoted};

pub(super) fn no_mesh_format(input: &Input) -> Finding {
    let what = if input.head().starts_with(b"AC10") { "DWG".to_owned() } else { input.format().to_string() };
    Finding::error("wrong_format", format!("the file is {what}, and neither DXF, OBJ, STL nor GOCAD TSurf"))
        .at(input.origin().clone())
        .with_help("export the model in one of these formats")
}

pub(super) fn bad_index(origin: Origin, index: &str, vertex_count: usize) -> Finding {
    let message = format!("a face or line names the vertex {}, which is none of the {vertex_count}", quoted(index));
    Finding::error("mesh_bad_index", message).at(origin).with_help("mend the index, or export the mesh again")
}

pub(super) fn invalid_coordinate(text: &str) -> Finding {
    let message = match text {
        "" => "a coordinate is missing".to_owned(),
        _ => format!("a vertex has {}, which is no finite number", quoted(text)),
    };
    Finding::error("mesh_invalid_number", message).with_help("write three numbers like 1234.5, with a decimal point")
}

pub(super) fn too_large(cause: &str) -> Finding {
    Finding::error("mesh_too_large", format!("the model cannot be read: {cause}"))
        .with_help("split the model, or explode its blocks")
}

/// All that was read is sound, but more may have followed.
pub(super) fn missing_end(origin: Origin, keyword: &str) -> Finding {
    Finding::warning("mesh_missing_end", format!("`{keyword}` is missing, so the file may be cut short"))
        .at(origin)
        .with_help("check that the model is whole, or export it again")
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
