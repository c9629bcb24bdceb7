//! The native half of the Python package. It converts arguments and results, and leaves the work to the library.

mod frame;
mod results;

use std::ffi::OsString;
use std::sync::Arc;

use achsband::formats::{Column, ReadOptions, ResultColumns, Table, fields};
use achsband::{
    Dataset, DecimalMark, Destination, Finding, Findings, Input, Lines, Options, Origin, Reach, Reader, Selection,
    Steps, Tally,
};
use arrow_array::RecordBatch;
use arrow_pyarrow::PyArrowType;
use frame::ArrowFrame;
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use results::Answer;

/// Each row has its status, so these many of each finding are enough.
const FINDINGS_KEPT: usize = 100;

/// A result unless the work failed, and the findings as JSON.
type Outcome<T> = (Option<T>, String);

/// Works without the GIL. The threads are new each time, since a forked child would wait for its parent's for ever.
fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    let pool = rayon::ThreadPoolBuilder::new().build().map_err(|error| PyOSError::new_err(error.to_string()))?;
    Ok(py.detach(|| pool.install(work)))
}

fn with_findings<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&mut Findings) -> Option<T> + Send,
) -> PyResult<Outcome<T>> {
    let mut findings = Findings::keeping_first(FINDINGS_KEPT);
    let result = detached(py, || work(&mut findings))?;
    Ok((result, serde_json::json!(findings).to_string()))
}

fn answer(
    findings: &mut Findings,
    job: impl FnOnce(Destination<'_>, &mut Findings) -> Result<Tally, Finding>,
) -> Option<Answer> {
    let mut columns = ResultColumns::default();
    let done = job(Destination::Columns(&mut columns), findings);
    findings.keep(done.and_then(|_| results::to_arrow(columns)))
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Reading {
    columns: Vec<(String, String)>,
    decimal_comma: Option<bool>,
    decimals: u8,
}

impl Reading {
    fn options(&self) -> Options {
        let mapped =
            self.columns.iter().fold(Options::new(), |options, (field, heading)| options.column(field, heading));
        let mark = self.decimal_comma.map(|is_comma| if is_comma { DecimalMark::Comma } else { DecimalMark::Point });
        mark.into_iter().fold(mapped, Options::decimal_mark).decimals(self.decimals)
    }
}

fn table_of(rows: PyArrowType<RecordBatch>) -> PyResult<Table> {
    Ok(Table::of_frame(Origin::file("the table"), Arc::new(ArrowFrame::new(rows.0)?)))
}

#[pyclass(frozen, name = "Dataset")]
struct PyDataset(Dataset);

#[pymethods]
impl PyDataset {
    fn epsg(&self) -> Option<u32> {
        self.0.epsg()
    }

    fn axes(&self) -> Vec<&str> {
        self.0.network().iter().flat_map(|network| network.axes()).map(|axis| axis.key().as_str()).collect()
    }

    fn alignments(&self) -> Vec<&str> {
        self.0.designs().iter().map(|design| design.name()).collect()
    }

    fn locate(&self, py: Python<'_>, rows: PyArrowType<RecordBatch>, reading: Reading) -> PyResult<Outcome<Answer>> {
        let (table, options) = (table_of(rows)?, reading.options());
        with_findings(py, |findings| answer(findings, |to, findings| self.0.locate(table, to, &options, findings)))
    }

    fn project(
        &self,
        py: Python<'_>,
        rows: PyArrowType<RecordBatch>,
        reading: Reading,
        reach: (f64, f64),
        lists_all: bool,
    ) -> PyResult<Outcome<Answer>> {
        let wrong = || PyValueError::new_err("max_distance and tie must be numbers from 0 up");
        let options = reading.options().reach(Reach::new(reach.0, reach.1).ok_or_else(wrong)?);
        let (table, options) = (table_of(rows)?, options.all_candidates(lists_all));
        with_findings(py, |findings| answer(findings, |to, findings| self.0.project(table, to, &options, findings)))
    }

    fn sample(
        &self,
        py: Python<'_>,
        step: f64,
        at: Option<Vec<f64>>,
        decimals: Option<u8>,
    ) -> PyResult<Outcome<Answer>> {
        let (steps, options) =
            (at.map_or(Steps::Every(step), Steps::At), decimals.into_iter().fold(Options::new(), Options::decimals));
        with_findings(py, |findings| answer(findings, |to, findings| self.0.sample(&steps, to, &options, findings)))
    }
}

/// `lines` is `network`, `designs` or `local`.
#[pyfunction]
fn read(
    py: Python<'_>,
    files: Vec<(String, PyBackedBytes)>,
    lines: &str,
    alignment: Option<&str>,
    axes: Vec<String>,
    skips_invalid: bool,
) -> PyResult<Outcome<PyDataset>> {
    let lines = match lines {
        "local" => Lines::LocalDesigns,
        "designs" => Lines::Designs,
        _ => Lines::AsTheyAre,
    };
    with_findings(py, |findings| {
        let inputs = files.iter().map(|(name, bytes)| Input::from_bytes(name, bytes.to_vec(), Reader::FORMATS));
        let inputs = findings.keep(inputs.collect::<Result<Vec<_>, _>>())?;
        let dataset = Reader::new().lines(lines).skip_invalid(skips_invalid).read_inputs(inputs, findings)?;
        let dataset =
            findings.keep(alignment.into_iter().try_fold(dataset.with_events([]), Dataset::select_alignment))?;
        dataset.select(&axes.iter().fold(Selection::new(), Selection::axis), findings).map(PyDataset)
    })
}

/// Whether a column under this heading could be read. No other is converted, so it may hold anything.
#[pyfunction]
fn is_field(heading: &str, columns: Vec<(String, String)>) -> PyResult<bool> {
    if let Some((name, _)) = columns.iter().find(|(name, _)| fields::ALL.iter().all(|field| field.name() != name)) {
        return Err(PyValueError::new_err(format!("there is no field `{name}` to take a column for")));
    }
    let read = columns.iter().fold(ReadOptions::new(), |read, (field, heading)| read.column(field, heading));
    let mut table = Table::new(Origin::file(""), [Column::text(heading)]);
    Ok(table.find_fields(fields::ALL, &read).is_err() || fields::ALL.iter().any(|field| table.column(field).is_some()))
}

#[pyfunction]
fn report_of(py: Python<'_>, words: Vec<OsString>) -> PyResult<String> {
    detached(py, || achsband::cli::report_of(&words))
}

#[pyfunction]
fn main(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| achsband::cli::run(words))
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::{PyDataset, is_field, main, read, report_of};
}
