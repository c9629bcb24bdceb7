use std::fmt;

use achsband_alignment::{Curve, PlanDistance};
use achsband_fileio::Format;
use achsband_lrs::{Axis, Design, Segment, to_millimetre};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Dataset;
use crate::running::{Context, InputFile, Job, ProfileChoice, Report, Stop, counted};

/// Say what a file holds
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Info {
    /// An XTF, IFC or LandXML file
    pub file: InputFile,
    /// Also list each axis with its reference points
    #[serde(default)]
    pub axes: bool,
    /// How designs are read
    #[serde(flatten)]
    pub profile: ProfileChoice,
}

/// What a file holds.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct InfoReport {
    /// `xtf`, `ifc` or `landxml`
    pub format: &'static str,
    /// The schema of an IFC or LandXML file
    pub schema: Option<String>,
    /// Its content in numbers
    #[serde(flatten)]
    pub summary: Summary,
    /// The designed alignments
    pub alignment_list: Vec<ListedDesign>,
    /// The axes, if they were asked for
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axis_list: Option<Vec<ListedAxis>>,
    #[serde(skip)]
    has_lines: bool,
}

impl Job for Info {
    type Report = InfoReport;
    const NAME: &'static str = "info";
    const ARGUMENTS: &'static [&'static str] = &["file"];

    fn work(&self, context: &mut Context<'_>) -> Result<InfoReport, Stop> {
        let dataset = context.lines(&self.file, None, &self.profile)?;
        Ok(InfoReport {
            format: match dataset.format() {
                Some(Format::Ifc) => "ifc",
                Some(Format::LandXml) => "landxml",
                _ => "xtf",
            },
            schema: dataset.schema().map(str::to_owned),
            summary: Summary::of(&dataset),
            alignment_list: dataset.designs().iter().map(ListedDesign::of).collect(),
            axis_list: self.axes.then(|| axes_of(&dataset).iter().map(ListedAxis::of).collect()),
            has_lines: dataset.alignments() > 0 || dataset.network.is_some(),
        })
    }
}

impl Report for InfoReport {
    fn lines(&self) -> Vec<String> {
        let mut lines = vec![
            format!("format    {}", self.schema.clone().unwrap_or(self.format.to_uppercase())),
            format!("system    {}", self.summary.crs.as_deref().unwrap_or("none named")),
            format!("holds     {}", self.summary),
        ];
        lines.extend(self.alignment_list.iter().map(ToString::to_string));
        lines.extend(self.axis_list.iter().flatten().map(ToString::to_string));
        lines
    }

    fn summary(&self) -> Option<String> {
        let hint = "it has no axis and no design; `geology convert` reads its boreholes, and `project` its objects";
        (!self.has_lines).then(|| hint.into())
    }
}

fn axes_of(dataset: &Dataset) -> &[Axis] {
    dataset.network.as_ref().map_or(&[], |network| network.axes())
}

/// The lines and events of some files, in numbers.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Summary {
    /// The system, as `EPSG:2056`
    pub crs: Option<String>,
    /// The number of axes
    pub axes: usize,
    /// The number of their segments
    pub segments: usize,
    /// The number of their sectors
    pub sectors: usize,
    /// The number of alignments in the files, whether designs or segments
    pub alignments: usize,
    /// The number of events
    pub events: usize,
    /// The number of designs
    #[serde(skip)]
    pub designs: usize,
    /// The length of all lines in plan, in metres
    pub length: f64,
}

impl Summary {
    pub(super) fn of(dataset: &Dataset) -> Self {
        let segments = || axes_of(dataset).iter().flat_map(Axis::segments);
        Self {
            crs: dataset.epsg().map(|code| format!("EPSG:{code}")),
            axes: axes_of(dataset).len(),
            segments: segments().count(),
            sectors: segments().map(|segment| segment.sectors().len()).sum(),
            alignments: dataset.alignments(),
            events: dataset.events().len(),
            designs: dataset.designs().len(),
            length: to_millimetre(dataset.length()),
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

/// A designed alignment.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ListedDesign {
    /// Its name
    pub alignment: String,
    /// Its length in plan, in metres
    pub length: f64,
    /// The station of its start
    pub from_station: f64,
    /// The station of its end
    pub to_station: f64,
    /// The number of its station equations
    pub equations: usize,
    /// Whether it has heights
    pub has_profile: bool,
    /// Whether it has cant
    pub has_cant: bool,
}

impl ListedDesign {
    fn of(design: &Design) -> Self {
        let (alignment, stationing) = (design.alignment(), design.stationing());
        let [from_station, to_station] =
            [PlanDistance::default(), alignment.length()].map(|end| stationing.station_at(end).metres());
        Self {
            alignment: design.name().into(),
            length: alignment.length().metres(),
            from_station,
            to_station,
            equations: stationing.equations().len() - 1,
            has_profile: alignment.profile().is_some(),
            has_cant: alignment.cant().is_some(),
        }
    }
}

impl fmt::Display for ListedDesign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { alignment, length, from_station, to_station, .. } = self;
        write!(f, "alignment {alignment}: {length:.3} m, stations {from_station:.3} to {to_station:.3}")?;
        let extras =
            [(self.equations > 0, "station equations"), (self.has_profile, "profile"), (self.has_cant, "cant")];
        extras.iter().filter(|(has, _)| *has).try_for_each(|(_, extra)| write!(f, ", {extra}"))
    }
}

/// An axis of a network.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ListedAxis {
    /// Its key
    pub axis: String,
    /// For each segment, the names of its reference points
    pub reference_points: Vec<Vec<String>>,
}

impl ListedAxis {
    fn of(axis: &Axis) -> Self {
        let names = |segment: &Segment| segment.sectors().iter().map(|sector| sector.name().to_owned()).collect();
        Self { axis: axis.key().to_string(), reference_points: axis.segments().iter().map(names).collect() }
    }
}

impl fmt::Display for ListedAxis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let segments: Vec<String> = self.reference_points.iter().map(|names| names.join(" ")).collect();
        write!(f, "axis      {}  {}", self.axis, segments.join(" | "))
    }
}
