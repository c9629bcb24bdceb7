use std::path::PathBuf;

use achsband::lrs::{AxisKey, NewAxis, Splice};
use achsband::{
    Body, Dataset, Date, Destination, Finding, Findings, Lines, Options, Point, Selection, Settings, Target, Writer,
};

use crate::cli::report::counted;
use crate::cli::tables::{Reaching, Reading};
use crate::cli::{Run, arguments, info, outputs};

/// Convert a road network, its events and designed alignments
///
/// Several inputs merge: the same object twice is one object, and two that differ are an error.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  achsband convert axes.xtf --axis CH:N12+ --events signs.xlsx -o n12.ifc
  achsband convert project.ifc --set Status=operational -o axes.xtf --events-out signs.xlsx
  achsband convert axes.xtf --heights sewer.xtf --events sewer.xtf -o sewer.ifc
  achsband convert design.xml --alignment Main --axis-key BE:K7= --bp-every 500 -o new.xtf
  achsband convert axes.xtf --update bypass.xml --axis BE:K7= --from 10 --to 30 -o new.xtf")]
pub(crate) struct Convert {
    /// XTF, IFC or LandXML files, which may be gzipped or zipped
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The file to write: .ifc, .ifczip, .xtf, .gpkg or .geojson
    #[arg(short, long, value_name = "OUT", value_parser = arguments::model_path)]
    output: PathBuf,
    /// Take only this axis, such as CH:N12+ (repeatable). With --update, it is chosen from the delivery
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
    #[command(flatten)]
    events: Events,
    #[command(flatten)]
    design: Design,
    #[command(flatten)]
    update: Update,
    #[command(flatten)]
    reaching: Reaching,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Events and heights")]
struct Events {
    /// A table of locations, or any file that `project` takes (repeatable)
    #[arg(long, value_name = "FILE")]
    events: Vec<PathBuf>,
    /// Write the events to this table, with the locations that their placements give
    #[arg(long, value_name = "TABLE", value_parser = arguments::table_path)]
    events_out: Option<PathBuf>,
    /// How line events are shown in IFC
    #[arg(long, value_parser = ["swept", "mesh"], default_value = "swept")]
    body: String,
    /// Take only the events that are valid on this day
    #[arg(long, value_parser = arguments::date)]
    date: Option<Date>,
    /// Lift flat axes onto a terrain grid, points with heights, or sewer covers
    #[arg(long, value_name = "FILE")]
    heights: Option<PathBuf>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "RBBS from a designed alignment")]
struct Design {
    /// Take only this alignment
    #[arg(long, value_name = "NAME")]
    alignment: Option<String>,
    /// Make an axis of it with this key
    #[arg(long, value_name = "KEY", group = "new_line")]
    axis_key: Option<AxisKey>,
    /// The metres between reference points, unless the file has its own [default: 1000]
    #[arg(long, value_name = "M", requires = "new_line", value_parser = arguments::spacing)]
    bp_every: Option<f64>,
    /// Lay the axis this far to the right of the design line
    #[arg(long, value_name = "V", requires = "new_line", value_parser = arguments::number, allow_negative_numbers = true)]
    offset: Option<f64>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Taking a project back")]
struct Update {
    /// A delivery whose segments replace those with their ids. With --from and --to, a design to splice in
    #[arg(long, value_name = "PART", conflicts_with = "axis_key")]
    update: Option<PathBuf>,
    /// The reference point of --axis after which the design leaves it
    #[arg(long, value_name = "BP", group = "new_line", requires_all = ["update", "to", "axis"])]
    from: Option<String>,
    /// The reference point before which the design joins it again
    #[arg(long, value_name = "BP", requires = "from")]
    to: Option<String>,
}

impl Convert {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let options =
            self.events.date.into_iter().fold(self.reading.options(run).reach(self.reaching.reach()), Options::date);
        run.report.findings.keep(self.check_options().and_then(|()| self.check_outputs()))?;
        let (mut dataset, mut of_dates) = (self.read(run)?, Findings::new());
        if let Some(date) = self.events.date {
            dataset.keep_valid_on(date, &mut of_dates);
        }
        run.report.findings.extend(if self.skip_invalid { of_dates.into_warnings() } else { of_dates });
        if self.update.update.is_none() {
            dataset = dataset.select(&self.selection(), &mut run.report.findings)?;
        }
        let dataset = self.complete(dataset, &options, run)?;
        let (findings, target) = (&mut run.report.findings, Target::of(&self.output).ok()?);
        if findings.has_errors() {
            run.report.advise("nothing was written; --skip-invalid leaves the faulty objects out");
            return None;
        }
        findings.keep(self.check_in_place(findings.iter().cloned().chain(target.losses(&dataset))))?;
        let body = if self.events.body == "mesh" { Body::Mesh } else { Body::Swept };
        findings.keep(
            Writer::new()
                .time(run.time)
                .body(body)
                .progress(run.progress.clone())
                .outputs(run.outputs.clone())
                .write(&dataset, &self.output),
        )?;
        findings.extend(target.losses(&dataset));
        let mut beside = String::new();
        match (&self.events.events_out, dataset.events().len()) {
            (Some(path), count) => {
                findings.keep(dataset.write_events(Destination::File(path), &options))?;
                beside = format!("; {}: {}", path.display(), counted(count, "event", "events"));
            }
            (None, count @ 1..) if target == Target::Xtf => {
                let lost =
                    Finding::warning("not_carried", format!("a transfer of axes has no place for the {count} events"));
                findings.push(lost.with_help("write them to a table with --events-out"));
            }
            _ => {}
        }
        run.report.set_all(info::Summary::of(&dataset));
        let held = if target == Target::Xtf { dataset.with_events([]) } else { dataset };
        run.report.wrote(&self.output, format!("{}{beside}", info::Summary::of(&held)));
        Some(())
    }

    fn check_options(&self) -> Result<(), Finding> {
        let is_splice = self.update.from.is_some();
        if is_splice && self.axis.len() > 1 {
            Err(Finding::error("wrong_call", "a design is spliced into one axis, and --axis names several")
                .with_help("splice it into each axis in a run of its own"))
        } else if is_splice && self.bbox.is_some() {
            Err(Finding::error("wrong_call", "--bbox does not go with a splice, whose stretch --from and --to name"))
        } else if !is_splice && self.update.update.is_some() && self.design.alignment.is_some() {
            Err(Finding::error(
                "wrong_call",
                "with --update, --alignment picks the design of a splice, which needs --from and --to",
            ))
        } else {
            Ok(())
        }
    }

    fn check_outputs(&self) -> Result<(), Finding> {
        let Events { events, events_out, heights, .. } = &self.events;
        outputs::check(events.iter().chain(heights).chain(&self.update.update), &self.output, events_out.as_deref())
    }

    /// An input that is also the output must be in the dataset whole.
    fn check_in_place(&self, mut findings: impl Iterator<Item = Finding>) -> Result<(), Finding> {
        let Design { alignment, axis_key, .. } = &self.design;
        let selects = !self.axis.is_empty() || self.bbox.is_some() || alignment.is_some() || axis_key.is_some();
        let is_loss = |finding: Finding| {
            (self.skip_invalid || finding.code() == "not_carried")
                && finding.origin().is_some_and(|at| outputs::is_same(at.file_name().as_ref(), &self.output))
        };
        outputs::spare(&self.inputs, Some(&self.output)).or_else(|refusal| {
            let loses = selects && self.update.update.is_none() || self.events.date.is_some() || findings.any(is_loss);
            if loses { Err(refusal) } else { Ok(()) }
        })
    }

    fn read(&self, run: &mut Run) -> Option<Dataset> {
        let Design { alignment, axis_key, bp_every, offset } = &self.design;
        let mut settings = Settings::new();
        // Each was tried when the arguments were parsed.
        self.set.iter().try_for_each(|(name, value)| settings.set(name, value)).ok()?;
        let reader = run.reader().settings(settings.clone()).skip_invalid(self.skip_invalid);
        let findings = &mut run.report.findings;
        let read_design = |paths: &[PathBuf], findings: &mut Findings| {
            // A design beside a network is meant before any of its segments.
            let mut found = Findings::new();
            let beside = reader
                .clone()
                .settings(Settings::new())
                .read(paths, &mut found)
                .filter(|it| it.network().is_ok() && !it.designs().is_empty() && !found.has_errors());
            if let Some(dataset) =
                beside.and_then(|it| alignment.as_deref().into_iter().try_fold(it, Dataset::select_alignment).ok())
            {
                findings.extend(found);
                return Some(dataset);
            }
            let dataset = reader.clone().lines(Lines::Designs).read(paths, findings)?;
            findings.keep(alignment.as_deref().into_iter().try_fold(dataset, Dataset::select_alignment))
        };
        match (&self.update, axis_key) {
            (Update { update: Some(part), from: Some(from), to: Some(to) }, _) => {
                let splice = bp_every.iter().copied().fold(Splice::new(self.axis.first()?, from, to), Splice::bp_every);
                let (old, part) = (
                    reader.clone().profile_name(None).read(&self.inputs, findings)?,
                    read_design(std::slice::from_ref(part), findings)?,
                );
                old.splice(&part, &splice.offset(offset.unwrap_or_default()), findings)
            }
            (Update { update: Some(part), .. }, _) => {
                let part = reader.read(&[part], findings)?.select(&self.selection(), findings)?;
                update(reader.read(&self.inputs, findings)?, part, run)
            }
            (_, Some(key)) => {
                let new = bp_every.iter().copied().fold(NewAxis::new(key.clone()), NewAxis::bp_every);
                read_design(&self.inputs, findings)?.into_axis(
                    &offset.iter().copied().fold(new, NewAxis::offset),
                    settings,
                    findings,
                )
            }
            _ if alignment.is_some() => read_design(&self.inputs, findings),
            _ => reader.read(&self.inputs, findings),
        }
    }

    /// Heights come first, since an object's `w` counts from them.
    fn complete(&self, mut dataset: Dataset, options: &Options, run: &mut Run) -> Option<Dataset> {
        let (findings, mut of_rows) = (&mut run.report.findings, Default::default());
        let lifted =
            self.events.heights.iter().try_for_each(|path| dataset.lift(path.as_path(), options, &mut of_rows));
        let added = lifted.and_then(|()| {
            self.events
                .events
                .iter()
                .try_for_each(|path| dataset.add_events(path.as_path(), options, &mut of_rows).map(drop))
        });
        findings.extend(if self.skip_invalid { of_rows.into_warnings() } else { of_rows });
        findings.keep(added).map(|()| dataset)
    }

    fn selection(&self) -> Selection {
        let named = self.axis.iter().fold(Selection::new(), Selection::axis);
        self.bbox.into_iter().fold(named, |selection, (a, b)| selection.within(a, b))
    }
}

/// Takes in a delivery, and says which axes it has changed.
fn update(old: Dataset, part: Dataset, run: &mut Run) -> Option<Dataset> {
    let (report, before) = (&mut run.report, old.network().cloned());
    let new = old.update(part, &mut report.findings)?;
    let changes = report.findings.keep(before.and_then(|before| before.changes_to(new.network()?)))?;
    changes.iter().for_each(|axis| report.print(format!("{} {}", axis.axis, axis.change)));
    report.set("changed_axes", changes.iter().map(|axis| &axis.axis).collect::<Vec<_>>());
    if changes.is_empty() {
        report.print("the delivery changes no axis");
    }
    Some(new)
}
