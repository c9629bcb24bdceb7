use std::path::PathBuf;

use achsband::{Point, Reader, Selection, Settings, Writer};

use crate::{Run, arguments, info};

/// Convert a road network between INTERLIS and IFC
///
/// Several inputs merge: the same object twice is one object, and two that differ are an error.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  achsband convert axes.xtf --axis CH:N12+ -o n12.ifc
  achsband convert project.ifc --set AxisType=ramp --set Status=operational -o axes.xtf")]
pub(crate) struct Convert {
    /// XTF or IFC files, which may be gzipped or zipped
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The file to write: .ifc, .ifczip or .xtf
    #[arg(short, long, value_name = "OUT", value_parser = arguments::model_path)]
    output: PathBuf,
    /// Take only this axis, such as CH:N12+ (repeatable)
    #[arg(long, value_name = "KEY")]
    axis: Vec<String>,
    /// Take only the segments that reach into this box; they stay whole
    #[arg(long, value_name = "E0,N0,E1,N1", value_parser = arguments::corners, allow_hyphen_values = true)]
    bbox: Option<(Point, Point)>,
    /// A value for the objects that lack it, such as Status=operational (repeatable)
    #[arg(long, value_name = "ATTRIBUTE=VALUE", value_parser = arguments::setting)]
    set: Vec<(String, String)>,
    /// Leave out faulty objects and name them in warnings, rather than write nothing
    #[arg(long)]
    skip_invalid: bool,
}

impl Convert {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let reader =
            Reader::new().settings(self.settings()?).skip_invalid(self.skip_invalid).progress(run.progress.clone());
        let findings = &mut run.report.findings;
        let dataset = reader.read(&self.inputs, findings)?;
        if findings.has_errors() {
            run.report.advise("nothing was written; --skip-invalid leaves the faulty objects out");
            return None;
        }
        let dataset = dataset.select(&self.selection()).map_err(|errors| findings.extend(errors)).ok()?;
        findings.keep(Writer::new().time(run.time).progress(run.progress.clone()).write(&dataset, &self.output))?;
        run.report.set("output", self.output.to_string_lossy());
        let summary = info::Summary::of(&dataset);
        run.report.advise(format!("wrote {}: {summary}", self.output.display()));
        run.report.set_all(&summary);
        Some(())
    }

    fn settings(&self) -> Option<Settings> {
        let mut settings = Settings::new();
        // Each was tried when the arguments were parsed.
        self.set.iter().try_for_each(|(name, value)| settings.set(name, value)).ok().map(|()| settings)
    }

    fn selection(&self) -> Selection {
        let named = self.axis.iter().fold(Selection::new(), Selection::axis);
        self.bbox.into_iter().fold(named, |selection, (a, b)| selection.within(a, b))
    }
}
