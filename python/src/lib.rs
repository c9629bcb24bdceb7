//! The native half of the Python package. It converts arguments and results, and leaves the work to the library's jobs.

mod frame;
mod interruptible;
mod results;

use std::ffi::OsString;
use std::sync::Arc;

use achsband::formats::{ResultFrame, Table};
use achsband::jobs::{self, Context};
use achsband::{Destination, Findings, FrontEnd, IndexedDataset, Inputs, Origin, Outputs, Progress};
use arrow_array::RecordBatch;
use arrow_pyarrow::PyArrowType;
use frame::ArrowFrame;
use interruptible::interruptible;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use results::Answer;

/// Each row has its status, so these many of each finding are enough.
const FINDINGS_KEPT: usize = 100;

#[pyclass(frozen, from_py_object, name = "Dataset")]
#[derive(Clone)]
struct PyDataset(IndexedDataset);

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
}

/// What the names in a request stand for, where they are no paths.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Attached {
    files: Vec<(String, PyBackedBytes)>,
    frames: Vec<(String, PyArrowType<RecordBatch>)>,
    networks: Vec<(String, PyDataset)>,
    /// The outputs that come back as frames. `None` stands for the rows of a job that names no output.
    wanted: Vec<Option<String>>,
    geometry: bool,
}

fn inputs_with(files: &[(String, PyBackedBytes)], mut inputs: Inputs) -> Inputs {
    files.iter().for_each(|(name, bytes)| inputs.add_bytes(name, &bytes[..]));
    inputs
}

fn job_named(name: &str) -> PyResult<&'static jobs::JobInfo> {
    jobs::named(name).ok_or_else(|| PyValueError::new_err(format!("there is no job `{name}`")))
}

fn as_json(findings: Findings) -> String {
    serde_json::json!(findings.for_front_end(FrontEnd::Python)).to_string()
}

/// The report as JSON unless the job failed, the findings as JSON, and a frame for each that was wanted.
type Outcome = (Option<String>, String, Vec<Answer>);

#[pyfunction]
fn run_job(py: Python<'_>, name: &str, request: &str, attached: Attached) -> PyResult<Outcome> {
    let job = job_named(name)?;
    let request = serde_json::from_str(request).map_err(|error| PyValueError::new_err(error.to_string()))?;
    let time = jobs::time_of_run().map_err(|fault| PyValueError::new_err(fault.to_string()))?;
    let Attached { files, frames, networks, wanted, geometry } = attached;
    let inputs = inputs_with(&files, Inputs::on_disk());
    let frames =
        frames.into_iter().map(|(name, rows)| Ok((name, ArrowFrame::new(rows.0)?))).collect::<PyResult<Vec<_>>>()?;
    let work = move |progress: Progress| {
        let mut results = vec![ResultFrame::new(geometry); wanted.len()];
        let mut context = Context::new(inputs, Outputs::together(), time).progress(progress);
        // The report of a job on files has every finding, as `--json` has.
        if wanted.contains(&None) {
            context = context.findings(Findings::keeping_first(FINDINGS_KEPT));
        }
        for (name, frame) in frames {
            context = context.table(&name, Table::of_frame(Origin::file(name.as_str()), Arc::new(frame)));
        }
        for (name, network) in networks {
            context = context.loaded(name, network.0);
        }
        for (name, frame) in wanted.into_iter().zip(&mut results) {
            context = match name {
                Some(name) => context.table_to(name, Destination::Frame(frame)),
                None => context.rows_to(Destination::Frame(frame)),
            };
        }
        let outcome = job.run(request, context);
        let report = outcome.report.map(|report| serde_json::Value::from(report.to_json()).to_string());
        let answers = results.into_iter().map(results::to_arrow).collect::<Result<_, _>>();
        answers.map(|answers| (report, as_json(outcome.findings), answers))
    };
    interruptible(py, work)?.map_err(|error| PyValueError::new_err(error.to_string()))
}

/// Reads files in memory as `jobs::Load` asks. Gives the lines unless that failed, and the findings as JSON.
#[pyfunction]
fn load(py: Python<'_>, request: &str, files: Vec<(String, PyBackedBytes)>) -> PyResult<(Option<PyDataset>, String)> {
    let request: jobs::Load =
        serde_json::from_str(request).map_err(|error| PyValueError::new_err(error.to_string()))?;
    let inputs = inputs_with(&files, Inputs::in_memory());
    interruptible(py, move |progress| {
        let context = Context::new(inputs, Outputs::in_memory(), Default::default()).progress(progress);
        let outcome = context.findings(Findings::keeping_first(FINDINGS_KEPT)).run(&request);
        (outcome.report.map(|loaded| PyDataset(loaded.lines)), as_json(outcome.findings))
    })
}

/// Whether a job reads the geometry of a frame, and whether it reads each column.
#[pyfunction]
fn needs_of_frame(
    name: &str,
    headings: Vec<String>,
    columns: Vec<(String, String)>,
    writes_file: bool,
) -> PyResult<(bool, Vec<bool>)> {
    let needs = job_named(name)?.needs_of_frame(&headings, &columns, writes_file);
    let needs = needs.map_err(|fault| PyValueError::new_err(fault.cause().text_for(FrontEnd::Python)))?;
    Ok((needs.geometry, needs.columns))
}

#[pyfunction]
fn name_of_path(path: std::path::PathBuf) -> String {
    jobs::name_of_path(&path)
}

/// What a command line with `--json` would print.
#[pyfunction]
fn report_of(py: Python<'_>, words: Vec<OsString>) -> String {
    py.detach(|| achsband::cli::report_of(&words))
}

/// Every job with its parameters and schemas, as JSON.
#[pyfunction]
fn describe() -> String {
    jobs::describe_all().to_string()
}

#[pyfunction]
fn main(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| achsband::cli::run(words))
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::{PyDataset, describe, load, main, name_of_path, needs_of_frame, report_of, run_job};
}
