//! One row out for each row in, each with its status. The status of a row that is not `ok` is its finding's code.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use achsband_findings::{Finding, Findings, quoted};
use achsband_formats::{Column, Geometry, Layer, Results, Table, fields};
use achsband_lrs::{LocateError, Network};

use super::{Replaced, Sink, is_valid_on};

/// Why a row has no result.
pub(crate) enum Fault<'n> {
    /// Looking for the nearest spelling is slow, so it waits until the finding is known to be wanted.
    Unknown(&'n Network, LocateError),
    Other(Finding),
}

impl From<Finding> for Fault<'_> {
    fn from(finding: Finding) -> Self {
        Self::Other(finding)
    }
}

impl Fault<'_> {
    pub(crate) fn code(&self) -> &'static str {
        match self {
            Self::Unknown(_, error) => error.code(),
            Self::Other(finding) => finding.code(),
        }
    }
}

/// What is worked out for each row of a table, from any thread.
pub(crate) trait RowJob: Sync {
    type Found;

    fn columns(&self) -> Vec<Column>;

    fn find(&self, row: usize) -> Result<Self::Found, Fault<'_>>;

    /// The warning of a result that stands, but in doubt.
    fn doubt(&self, found: &Self::Found) -> Option<Finding>;

    fn fill(&self, row: usize, found: Option<&Self::Found>, status: &str, results: &mut Results<'_>);

    fn geometry(&self, row: usize, found: Option<&Self::Found>) -> Option<Geometry>;

    /// The row of the table that a row of the output stands for.
    fn table_row(&self, row: usize) -> usize {
        row
    }
}

/// Appends the job's columns to a layer, writes it, and reports each row that is not `ok`.
pub(crate) fn write_rows<'a>(
    job: &'a impl RowJob,
    (table, layer): (&Table, Layer<'a>),
    sink: &mut Sink<'_>,
    findings: &mut Findings,
) -> Result<(), Finding> {
    let columns = job.columns();
    if layer.has_table() && (sink.is_fresh() || sink.is_in_place()) {
        let replaced = Replaced::in_table(table, &columns);
        sink.refuse_in_place_if(replaced.loses_own_column())?;
        findings.extend(replaced.warning().filter(|_| sink.is_fresh()));
    }
    let (date, noted) = (sink.date, Mutex::new(Vec::new()));
    // A row whose dates cannot be read stays, and has that fault.
    let find =
        |row: usize| is_valid_on(table, job.table_row(row), date).map_err(Fault::Other).and_then(|_| job.find(row));
    let is_wanted = |&row: &usize| is_valid_on(table, job.table_row(row), date) != Ok(false);
    let wanted: Option<Vec<usize>> = date.map(|_| (0..layer.len()).filter(is_wanted).collect());
    let layer = layer.with_results(columns, |row, results| {
        let found = find(row);
        let status = found.as_ref().map_or_else(|fault| Some(fault.code()), |found| Some(job.doubt(found)?.code()));
        if let Some(status) = status {
            noted.lock().unwrap_or_else(PoisonError::into_inner).push((row, status));
        }
        job.fill(row, found.as_ref().ok(), status.unwrap_or("ok"), results);
    });
    let layer = layer.with_geometry(|row| job.geometry(row, find(row).as_ref().ok()));
    sink.write(match &wanted {
        Some(rows) => layer.narrowed_to(rows),
        None => layer,
    })?;

    let mut noted = noted.into_inner().unwrap_or_else(PoisonError::into_inner);
    noted.sort_unstable();
    noted.dedup();
    noted.iter().for_each(|(_, status)| sink.tally.count(status));
    let faults = noted.into_iter().filter_map(|(row, _)| {
        let fault = find(row).map_or_else(Some, |found| job.doubt(&found).map(Fault::Other));
        Some((job.table_row(row), fault?))
    });
    report(table, faults, findings);
    Ok(())
}

/// Adds a finding for each fault, at its row.
pub(crate) fn report<'n>(table: &Table, faults: impl IntoIterator<Item = (usize, Fault<'n>)>, findings: &mut Findings) {
    let mut explained: HashMap<String, Finding> = HashMap::new();
    let label = table.column(&fields::ID).or(table.column(&fields::NAME));
    for (row, fault) in faults {
        let finding = match fault {
            Fault::Unknown(network, error) if findings.has_room_for(error.code()) => {
                explained.entry(error.to_string()).or_insert_with(|| network.explain(&error)).clone()
            }
            Fault::Unknown(_, error) => error.to_finding(),
            Fault::Other(finding) => finding,
        };
        let label = label.map(|column| table.text(row, column)).filter(|label| !label.is_empty());
        let finding = finding.at(table.row_origin(row));
        findings.push(match label {
            Some(label) => finding.on(quoted(label)),
            None => finding,
        });
    }
}
