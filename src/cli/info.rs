use std::fmt;
use std::path::PathBuf;

use achsband::alignment::{Curve, PlanDistance};
use achsband::lrs::{Axis, Design, Segment};
use achsband::{Dataset, Format};
use serde::Serialize;

use crate::cli::Run;
use crate::cli::report::counted;

/// Say what a file holds
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband info axes.xtf --axes")]
pub(crate) struct Info {
    /// An XTF, IFC or LandXML file
    file: PathBuf,
    /// Also list each axis with its reference points
    #[arg(long)]
    axes: bool,
}

impl Info {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let (dataset, report) = (run.open(&self.file, None)?, &mut run.report);
        let format = match dataset.format()? {
            Format::Xtf => "xtf",
            Format::LandXml => "landxml",
            _ => "ifc",
        };
        let summary = Summary::of(&dataset);
        report.set("format", format);
        report.set("schema", dataset.schema());
        report.set_all(&summary);
        report.print(format!("format    {}", dataset.schema().map_or(format.to_uppercase(), str::to_owned)));
        report.print(format!("system    {}", summary.crs.as_deref().unwrap_or("none named")));
        report.print(format!("holds     {summary}"));
        if dataset.alignments() == 0 && dataset.network().is_err() {
            report.advise(
                "it has no axis and no design; `geology convert` reads its boreholes, and `project` its objects",
            );
        }
        let designs: Vec<ListedDesign<'_>> = dataset.designs().iter().map(ListedDesign::of).collect();
        designs.iter().for_each(|design| report.print(design));
        report.set("alignment_list", designs);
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
    #[serde(skip)]
    designs: usize,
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
            alignments: dataset.alignments(),
            events: dataset.events().len(),
            designs: dataset.designs().len(),
            length: (dataset.length() * 1e3).round() / 1e3,
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = [
            (self.axes, "axis", "axes"),
            (self.segments, "segment", "segments"),
            (self.sectors, "sector", "sectors"),
            (self.events, "event", "events"),
            (self.designs, "alignment", "alignments"),
        ];
        for (count, one, many) in counts.into_iter().filter(|(count, ..)| *count > 0) {
            write!(f, "{}, ", counted(count, one, many))?;
        }
        write!(f, "{:.3} km", self.length / 1e3)
    }
}

#[derive(Serialize)]
struct ListedDesign<'d> {
    alignment: &'d str,
    length: f64,
    from_station: f64,
    to_station: f64,
    equations: usize,
    has_profile: bool,
    has_cant: bool,
}

impl<'d> ListedDesign<'d> {
    fn of(design: &'d Design) -> Self {
        let (alignment, stationing) = (design.alignment(), design.stationing());
        let [from_station, to_station] =
            [PlanDistance::default(), alignment.length()].map(|end| stationing.station_at(end).metres());
        Self {
            alignment: design.name(),
            length: alignment.length().metres(),
            from_station,
            to_station,
            equations: stationing.equations().len() - 1,
            has_profile: alignment.profile().is_some(),
            has_cant: alignment.cant().is_some(),
        }
    }
}

impl fmt::Display for ListedDesign<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { alignment, length, from_station, to_station, .. } = self;
        write!(f, "alignment {alignment}: {length:.3} m, stations {from_station:.3} to {to_station:.3}")?;
        let extras =
            [(self.equations > 0, "station equations"), (self.has_profile, "profile"), (self.has_cant, "cant")];
        extras.iter().filter(|(has, _)| *has).try_for_each(|(_, extra)| write!(f, ", {extra}"))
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
