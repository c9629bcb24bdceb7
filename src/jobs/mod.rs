//! Every operation as a job: a request, and the report that comes of it. Both have serde and a JSON schema.
//!
//! A request names its files, and a [`Context`] says what the names mean: paths on disk, bytes in memory, data frames,
//! or lines that are loaded already. The command line, the service and Python only fill in these two.
//!
//! ```
//! use achsband::jobs::{Context, Convert};
//! use achsband::{Inputs, Outputs, Timestamp};
//!
//! let mut request = Convert::default();
//! request.inputs = vec!["axes.xtf".into()];
//! request.output = "axes.ifc".into();
//!
//! let (mut inputs, outputs) = (Inputs::in_memory(), Outputs::in_memory());
//! inputs.add_bytes("axes.xtf", std::fs::read("samples/junction.xtf")?);
//! let report = Context::new(inputs, outputs.clone(), Timestamp::now()).run(&request).into_result()?;
//!
//! assert_eq!(report.summary.crs.as_deref(), Some("EPSG:2056"));
//! assert!(outputs.take_files()[0].1.starts_with(b"ISO-10303-21;"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A front end that offers every job takes them from [`ALL`], and describes each by its [`Parameter`]s.

mod check;
mod convert;
mod diff;
#[cfg(feature = "draw")]
mod draw;
#[cfg(feature = "geology")]
mod geology_convert;
#[cfg(feature = "geology")]
mod geology_ids;
#[cfg(feature = "geology")]
mod geology_template;
mod georef_fit;
mod georef_scale;
mod georef_set;
mod georef_show;
#[cfg(feature = "hazard-files")]
mod hazard;
mod info;
mod load;
mod locate;
mod overlay;
mod project;
mod relocate;
mod sample;
#[cfg(feature = "draw")]
mod view;

pub use check::{Check, CheckReport};
pub use convert::{BodyKind, Convert, ConvertReport, EventOptions, NewAxisOptions, UpdateOptions};
pub use diff::{AxisDifference, Diff, DiffReport};
#[cfg(feature = "draw")]
pub use draw::{Draw, Drawing, Shown};
#[cfg(feature = "geology")]
pub use geology_convert::{AlongOptions, Dip, GeologyConvert, GeologyReport, IfcSchema, SingleTables};
#[cfg(feature = "geology")]
pub use geology_ids::GeologyIds;
#[cfg(feature = "geology")]
pub use geology_template::{GeologyTemplate, TemplateKind};
pub use georef_fit::{FitReport, FittedPoint, GeorefFit, ScaleChoice};
pub use georef_scale::{GeorefScale, ScaleReport};
pub use georef_set::{GeorefSet, LevelChoice, SetReport};
pub use georef_show::{Coordinates, GeorefShow, ShowReport};
#[cfg(feature = "hazard-files")]
pub use hazard::{Hazard, HazardReport, HazardRoad, HazardSources, ProcessVerdict, ZoneTotal};
pub use info::{Info, InfoReport, ListedAxis, ListedDesign, Summary};
pub use load::{Load, Loaded};
pub use locate::Locate;
pub use overlay::Overlay;
pub use project::Project;
pub use relocate::{Relocate, RuleChoice};
pub use sample::Sample;
#[cfg(feature = "draw")]
pub use view::View;

#[cfg(not(target_family = "wasm"))]
pub use crate::running::time_of_run;
pub use crate::running::{
    AnyReport, Context, Day, Epsg, FrameNeeds, InputFile, Job, JobInfo, Mark, Outcome, OutputFile, Pairs, Parameter,
    ParameterKind, ProfileChoice, Reaching, Reading, Report, Stop, TableReport, TableUse, Writing, Written,
    name_of_path,
};

/// Every job of this build, in the order of the help.
pub const ALL: &[JobInfo] = &[
    JobInfo::of::<Convert>(),
    JobInfo::of::<Check>(),
    JobInfo::of::<Info>(),
    JobInfo::of::<Locate>(),
    JobInfo::of::<Project>(),
    JobInfo::of::<Sample>(),
    JobInfo::of::<Overlay>(),
    JobInfo::of::<Diff>(),
    JobInfo::of::<Relocate>(),
    #[cfg(feature = "geology")]
    JobInfo::of::<GeologyConvert>(),
    #[cfg(feature = "geology")]
    JobInfo::of::<GeologyTemplate>(),
    #[cfg(feature = "geology")]
    JobInfo::of::<GeologyIds>(),
    JobInfo::of::<GeorefShow>(),
    JobInfo::of::<GeorefFit>(),
    JobInfo::of::<GeorefSet>(),
    JobInfo::of::<GeorefScale>(),
    #[cfg(feature = "hazard-files")]
    JobInfo::of::<Hazard>(),
    #[cfg(feature = "draw")]
    JobInfo::of::<Draw>(),
    #[cfg(feature = "draw")]
    JobInfo::of::<View>(),
];

/// The job of a name, such as `geology convert`.
pub fn named(name: &str) -> Option<&'static JobInfo> {
    ALL.iter().find(|job| job.name() == name)
}

/// For each job its `name`, `description`, `parameters`, and the JSON schemas of its `request` and its `report`.
pub fn describe_all() -> serde_json::Value {
    let describe = |job: &JobInfo| {
        serde_json::json!({
            "name": job.name(),
            "description": job.description(),
            "parameters": job.parameters(),
            "request": job.request_schema(),
            "report": job.report_schema(),
        })
    };
    ALL.iter().map(describe).collect()
}
