mod lines;
mod request;

use std::path::Path;

use achsband_fileio::Outputs;
use achsband_findings::{Finding, Findings, message};
use achsband_ifc::Body;
pub use request::{BodyKind, Convert, EventOptions, NewAxisOptions, UpdateOptions};
use schemars::JsonSchema;
use serde::Serialize;

use super::Summary;
use crate::running::{Context, Job, OutputFile, Report, Stop, counted, wrote};
use crate::{Dataset, Options, Target};

/// What was written.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ConvertReport {
    /// After an update, the key of each axis that it has changed
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changed_axes: Option<Vec<String>>,
    /// The content in numbers
    #[serde(flatten)]
    pub summary: Summary,
    /// The file
    pub output: OutputFile,
    /// How each of those axes has changed.
    #[serde(skip)]
    changes: Vec<String>,
    #[serde(skip)]
    events_out: Option<OutputFile>,
}

impl Job for Convert {
    type Report = ConvertReport;
    const NAME: &'static str = "convert";
    const ARGUMENTS: &'static [&'static str] = &["inputs"];

    fn work(&self, context: &mut Context<'_>) -> Result<ConvertReport, Stop> {
        self.check(context)?;
        let target = Target::of(self.output.as_ref())?;
        let options = self.reading.apply(context.options())?.reach(self.reaching.reach()?).on_day(self.additions.date);
        let (mut dataset, changes) = self.lines(context)?;
        if let Some(day) = self.additions.date {
            let mut faults = Findings::new();
            dataset.keep_valid_on(day.0, &mut faults);
            context.add_skippable(faults, self.skip_invalid);
        }
        if self.change.update.is_none() {
            dataset = dataset.select(&self.selection(), &mut context.findings).ok_or(Stop::Reported)?;
        }
        self.add_heights_and_events(&mut dataset, &options, context)?;
        if context.findings.has_errors() {
            return Err(Stop::Advising(message!("nothing-written-skip-objects")));
        }
        self.write(&dataset, target, &options, context)?;
        self.warn_of_unused_options(&dataset, target, context);
        Ok(ConvertReport {
            changed_axes: changes.as_ref().map(|changes| changes.iter().map(|axis| axis.axis.clone()).collect()),
            changes: changes.iter().flatten().map(|axis| format!("{} {}", axis.axis, axis.change)).collect(),
            summary: Summary::of(&dataset),
            output: self.output.clone(),
            events_out: self.additions.events_out.clone(),
        })
    }
}

impl Convert {
    /// Heights come first, since an object's `w` counts from them.
    fn add_heights_and_events(
        &self,
        dataset: &mut Dataset,
        options: &Options,
        context: &mut Context<'_>,
    ) -> Result<(), Finding> {
        let mut of_rows = context.findings.like();
        let mut add = || {
            if let Some(heights) = &self.additions.heights {
                dataset.lift(context.source(heights), options, &mut of_rows)?;
            }
            for table in &self.additions.events {
                dataset.add_events(context.source(table), options, &mut of_rows)?;
            }
            Ok(())
        };
        let added = add();
        context.add_skippable(of_rows, self.skip_invalid);
        added
    }

    fn write(
        &self,
        dataset: &Dataset,
        target: Target,
        options: &Options,
        context: &mut Context<'_>,
    ) -> Result<(), Finding> {
        let losses = target.losses(dataset);
        self.check_in_place(&losses, context)?;
        let body = if self.additions.body == Some(BodyKind::Mesh) { Body::Mesh } else { Body::Swept };
        options.writer().body(body).write(dataset, &self.output)?;
        context.findings.extend(losses);
        match (&self.additions.events_out, dataset.events().len()) {
            (Some(table), _) => {
                self.inputs.iter().for_each(|input| context.spare(input));
                dataset.write_events(context.destination(table), options)?;
            }
            (None, count @ 1..) if target == Target::Xtf => context.findings.push(
                message!("transfer-has-no-events", count)
                    .warning("not_carried")
                    .advise(message!("write-events-to-table")),
            ),
            (None, _) => {}
        }
        Ok(())
    }

    /// An input that is also the output must be in the dataset whole.
    fn check_in_place(&self, losses: &Findings, context: &Context<'_>) -> Result<(), Finding> {
        let is_output = |path: &Path| context.outputs.would_replace(self.output.as_ref(), path);
        if !self.inputs.iter().filter_map(|input| context.path_of(input)).any(is_output) {
            return Ok(());
        }
        let NewAxisOptions { alignment, axis_key, .. } = &self.design;
        let selects = !self.selection().keeps_all() || alignment.is_some() || axis_key.is_some();
        let is_loss = |finding: &Finding| {
            (self.skip_invalid || ["not_carried", "repeated_layout"].contains(&finding.code()))
                && finding.origin().is_some_and(|at| is_output(at.file_name().as_ref()))
        };
        let loses = selects && self.change.update.is_none()
            || self.additions.date.is_some()
            || self.profile.profile_name.is_some()
            || context.findings.iter().chain(losses.iter()).any(is_loss);
        if loses { Err(Outputs::refusal_to_replace(self.output.as_ref())) } else { Ok(()) }
    }

    fn warn_of_unused_options(&self, dataset: &Dataset, target: Target, context: &mut Context<'_>) {
        let EventOptions { events, body, date, heights, .. } = &self.additions;
        context.warn_unused_if(body.is_some() && !matches!(target, Target::Ifc | Target::IfcZip), "body");
        context.warn_unused_if(
            date.is_some() && events.is_empty() && dataset.format() != Some(crate::Format::Ifc),
            "date",
        );
        self.reaching.warn_unused_if(events.is_empty() && heights.is_none(), context);
        self.reading.warn_unused_if(events.is_empty() && heights.is_none(), context);
    }
}

impl Report for ConvertReport {
    fn lines(&self) -> Vec<String> {
        match &self.changed_axes {
            Some(axes) if axes.is_empty() => vec!["the delivery changes no axis".into()],
            _ => self.changes.clone(),
        }
    }

    fn summary(&self) -> Option<String> {
        let events = if self.output.ends_in(&[".xtf"]) { 0 } else { self.summary.events };
        let mut content = Summary { events, ..self.summary.clone() }.to_string();
        if let Some(table) = &self.events_out {
            content += &format!("; {table}: {}", counted(self.summary.events, "event", "events"));
        }
        wrote(&self.output, &content)
    }
}
