use std::fmt;
use std::path::PathBuf;

use achsband::lrs::{Axis, Segment};
use achsband::{Dataset, Format, Reader};
use serde::Serialize;

use crate::Run;
use crate::report::counted;

/// Say what a file holds
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband info axes.xtf --axes")]
pub(crate) struct Info {
    /// An XTF or IFC file
    file: PathBuf,
    /// Also list each axis with its reference points
    #[arg(long)]
    axes: bool,
}

impl Info {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let report = &mut run.report;
        let dataset = Reader::new().progress(run.progress.clone()).read(&[self.file], &mut report.findings)?;
        let format = match dataset.format()? {
            Format::Xtf => "xtf",
            _ => "ifc",
        };
        let summary = Summary::of(&dataset);
        report.set("format", format);
        report.set("schema", dataset.schema());
        report.set_all(&summary);
        report.print(format!("format    {}", dataset.schema().map_or(format.to_uppercase(), str::to_owned)));
        report.print(format!("system    {}", summary.crs.as_deref().unwrap_or("none named")));
        report.print(format!("holds     {summary}"));
        if self.axes {
            let axes = dataset.network().map_or(&[][..], |network| network.axes());
            report.set("axis_list", axes.iter().map(Listed::of).collect::<Vec<_>>());
            axes.iter().for_each(|axis| report.print(Listed::of(axis)));
        }
        Some(())
    }
}

#[derive(Serialize)]
pub(crate) struct Summary {
    crs: Option<String>,
    axes: usize,
    segments: usize,
    sectors: usize,
    alignments: usize,
    events: usize,
    length: f64,
}

impl Summary {
    pub(crate) fn of(dataset: &Dataset) -> Self {
        let axes = dataset.network().map_or(&[][..], |network| network.axes());
        let segments = || axes.iter().flat_map(Axis::segments);
        Self {
            crs: dataset.epsg().map(|code| format!("EPSG:{code}")),
            axes: axes.len(),
            segments: segments().count(),
            sectors: segments().map(|segment| segment.sectors().len()).sum(),
            alignments: if dataset.format() == Some(Format::Ifc) { segments().count() } else { 0 },
            events: 0,
            length: (dataset.length() * 1e3).round() / 1e3,
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (axes, segments) = (counted(self.axes, "axis", "axes"), counted(self.segments, "segment", "segments"));
        write!(f, "{axes}, {segments}, {}, {:.3} km", counted(self.sectors, "sector", "sectors"), self.length / 1e3)
    }
}

/// An axis, with the names of the reference points of each segment.
#[derive(Serialize)]
struct Listed<'n> {
    axis: &'n str,
    reference_points: Vec<Vec<&'n str>>,
}

impl<'n> Listed<'n> {
    fn of(axis: &'n Axis) -> Self {
        let names = |segment: &'n Segment| segment.sectors().iter().map(|sector| sector.name()).collect();
        Self { axis: axis.key().as_str(), reference_points: axis.segments().iter().map(names).collect() }
    }
}

impl fmt::Display for Listed<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let segments: Vec<String> = self.reference_points.iter().map(|names| names.join(" ")).collect();
        write!(f, "axis      {}  {}", self.axis, segments.join(" | "))
    }
}
