//! Separated text as tables: all of it at once, or part after part.

mod separator;
mod split;

use achsband_findings::{Finding, Findings, Origin, message};

use crate::table::{MarkHistory, Matcher, ROWS_SEARCHED};
use crate::{Field, ReadOptions, Table};
use separator::{SAMPLE_BYTES, likeliest_separator, take_declared_separator};
use split::{Doubt, Part, split_part};

pub(super) struct Parser {
    origin: Origin,
    fields: Vec<Field>,
    options: ReadOptions,
    /// Text that has not become rows yet, and the line on which it starts.
    pending: Vec<u8>,
    line: u64,
    /// The number of cells in the last row so far.
    width: usize,
    /// The separator and the columns, once the first table has been given.
    layout: Option<(u8, Table)>,
    marks: MarkHistory,
    binds: bool,
}

impl Parser {
    pub(super) fn new(origin: Origin, fields: &[Field], options: &ReadOptions) -> Self {
        let (fields, options) = (fields.to_vec(), options.clone());
        Self {
            origin,
            fields,
            options,
            pending: Vec::new(),
            line: 1,
            width: 0,
            layout: None,
            marks: MarkHistory::default(),
            binds: true,
        }
    }

    /// The fields then only serve to find separator and header.
    pub(super) fn without_binding(self) -> Self {
        Self { binds: false, ..self }
    }

    pub(super) fn pending_bytes(&self) -> usize {
        self.pending.len()
    }

    /// The rows that `text` completes, if any. Unless it is the last, `text` ends with a line.
    ///
    /// The first table waits for as much text as separator and header are told from, or for the last part.
    pub(super) fn parse(
        &mut self,
        text: String,
        is_last: bool,
        findings: &mut Findings,
    ) -> Result<Option<Table>, Finding> {
        let mut bytes = std::mem::take(&mut self.pending);
        if bytes.is_empty() {
            bytes = text.into_bytes();
        } else {
            bytes.extend_from_slice(text.as_bytes());
        }
        // DOS ends a file with Ctrl-Z.
        bytes.pop_if(|last| is_last && *last == 0x1A);
        let (is_first, length) = (self.layout.is_none(), bytes.len());
        // Splitting overwrites the text, and some of it may have to be split again with the next part.
        let may_wait = !is_last && (is_first || memchr::memchr(b'"', &bytes).is_some());
        let copy = if may_wait { bytes.clone() } else { Vec::new() };
        let matcher = || Matcher::new(&self.fields, &self.options);
        let known = self.layout.as_ref().map(|&(separator, _)| separator);
        let separator = known
            .or_else(|| take_declared_separator(&mut bytes))
            .unwrap_or_else(|| likeliest_separator(&bytes, &matcher()));
        let declaration = length - bytes.len();

        let (cells, stop) = split_part(bytes, separator, Part { line: self.line, width: self.width, is_last });
        if let Some(quote) = stop.cause.filter(|quote| is_last || !quote.may_close) {
            return Err(message!("quote-never-closed")
                .error("unclosed_quote")
                .at(self.origin.at_line(quote.line))
                .advise(message!("close-the-quote")));
        }
        if is_first && !is_last && (cells.row_count() <= ROWS_SEARCHED || length < SAMPLE_BYTES) {
            self.pending = copy;
            return Ok(None);
        }
        (self.pending, self.line) = (copy.get(declaration + stop.offset..).unwrap_or_default().to_vec(), stop.line);
        self.width = cells.row_count().checked_sub(1).map_or(self.width, |last| cells.width(last));
        findings.extend(stop.doubts.iter().map(|&(line, doubt)| describe(doubt).at(self.origin.at_line(line))));

        let mut table = match &self.layout {
            Some(_) if cells.row_count() == 0 => return Ok(None),
            Some((_, layout)) => layout.continued(cells, findings)?,
            None => {
                let matcher = matcher();
                let mut table = Table::from_sheet(self.origin.clone(), cells, Some(separator), &matcher, findings);
                if self.binds {
                    table.bind(&matcher)?;
                    findings.extend(table.unknown_units());
                }
                self.layout = Some((separator, table.layout()));
                table
            }
        };
        if !(is_first && is_last) {
            self.marks.settle(&mut table);
        }
        Ok(Some(table))
    }
}

fn describe(doubt: Doubt) -> Finding {
    match doubt {
        Doubt::DittoMark => message!("ditto-mark").warning("ditto_mark").advise(message!("copy-value-from-above")),
        Doubt::RowsInCell => message!("rows-in-cell").warning("rows_in_cell").advise(message!("remove-stray-quote")),
    }
}
