mod request;

use achsband_findings::{Finding, Findings, Message, message};
use achsband_geology::{Ground, Sheet};
use achsband_lrs::Selection;
use request::Form;
pub use request::{AlongOptions, Dip, GeologyConvert, IfcSchema, SingleTables};
use schemars::JsonSchema;
use serde::Serialize;

use crate::running::{Context, Job, OutputFile, Report, Stop, counted, with_decimals, wrote};
use crate::{Dataset, Lines, Options, geology};

/// The ground that was read.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct GeologyReport {
    /// The number of boreholes
    pub holes: usize,
    /// The number of intervals in holes and tunnels
    pub intervals: usize,
    /// The number of bodies and surfaces
    pub features: usize,
    /// The number of voxels
    pub voxels: usize,
    /// The number of tests and other processes
    pub processes: usize,
    /// The system, as `EPSG:2056`
    pub crs: Option<String>,
    /// The file
    pub output: OutputFile,
    /// Whether the file holds only holes and intervals.
    #[serde(skip)]
    is_of_intervals: bool,
    /// What each further file holds.
    #[serde(skip)]
    beside: Vec<String>,
}

impl Job for GeologyConvert {
    type Report = GeologyReport;
    const NAME: &'static str = "geology convert";
    const ARGUMENTS: &'static [&'static str] = &["inputs"];

    fn work(&self, context: &mut Context<'_>) -> Result<GeologyReport, Stop> {
        let form = self.check(context)?;
        let options =
            with_decimals(self.reading.apply(context.options())?, self.decimals)?.reach(self.reaching.reach()?);
        let mut of_rows = context.findings.like();
        let read = self.read(form, &options, &mut of_rows, context);
        // Leaving rows out is no answer to a question that only the user can settle.
        let must_ask = of_rows.iter().any(|finding| ["dip_sign_unknown", "wrong_call"].contains(&finding.code()));
        context.add_skippable(of_rows, self.skip_invalid && !must_ask);
        let (mut ground, along) = read?;
        if must_ask {
            return Err(Stop::Reported);
        }
        if self.tables.merge {
            ground.merge_voxels(&mut context.findings);
        }
        self.warn_of_unused_options(form, &ground, context);
        if ground.is_empty() && !context.findings.has_errors() {
            context.findings.push(message!("inputs-hold-no-ground").error("no_ground"));
        }
        // A table gives each row its status, and so is written in spite of errors.
        match context.findings.has_errors() && (form != Form::Table || ground.is_empty()) {
            true if self.skip_invalid => Err(Stop::Advising(message!("nothing-written"))),
            true => Err(Stop::Advising(message!("nothing-written-skip-rows"))),
            false => Ok(self.write(form, &ground, along.as_ref(), &options, context)?),
        }
    }
}

impl GeologyConvert {
    /// A file that cannot be read at all ends the job. The faults of rows go to `of_rows`.
    fn read(
        &self,
        form: Form,
        options: &Options,
        of_rows: &mut Findings,
        context: &mut Context<'_>,
    ) -> Result<(Ground, Option<Dataset>), Stop> {
        let SingleTables { collars, surveys, intervals, voxels, dip, voxel_size, .. } = &self.tables;
        let mut draft = Dip::new_draft(*dip, context);
        if let Some(size) = *voxel_size {
            draft = draft.voxel_size(size);
        }
        if let Some(system) = self.crs {
            draft = draft.epsg(system.0);
        }
        for (sheet, files) in [
            (None, &self.inputs),
            (Some(Sheet::Borehole), collars),
            (Some(Sheet::Geometry), surveys),
            (Some(Sheet::Interval), intervals),
            (Some(Sheet::Voxel), voxels),
        ] {
            for file in files {
                let added = geology::add_source(&mut draft, &context.source(file), sheet, options, of_rows);
                context.findings.keep(added);
            }
        }
        if context.findings.has_errors() {
            return Err(Stop::Reported);
        }
        let mut ground = draft.finish(of_rows);
        context.progress.go_on()?;
        let along = self.lines_for(form, &ground, context)?;
        if let Some(along) = &along {
            ground.place_along(&along.axes()?, options.reach, of_rows)?;
        }
        Ok((ground, along))
    }

    /// The lines that were named. A model of ours with bands brings its own.
    fn lines_for(&self, form: Form, ground: &Ground, context: &mut Context<'_>) -> Result<Option<Dataset>, Stop> {
        let AlongOptions { along, axis, alignment, .. } = &self.line;
        let needs_own_lines = !ground.bands().is_empty() && form != Form::Workbook;
        let own = self.inputs.iter().find(|file| needs_own_lines && file.ends_in(&[".ifc", ".ifczip"]));
        let Some(file) = along.as_ref().or(own) else {
            context.warn_unused_if(self.profile.profile_name.is_some(), "profile-name");
            return Ok(None);
        };
        context.spare(file);
        let lines = if ground.has_stations() || alignment.is_some() { Lines::Designs } else { Lines::AsTheyAre };
        let dataset = context.read(&self.profile.reader().lines(lines), std::slice::from_ref(file))?;
        let dataset = dataset.select(&Selection::of_axes(axis), &mut context.findings).ok_or(Stop::Reported)?;
        Ok(Some(dataset.narrowed_to(alignment.as_deref())?))
    }

    fn warn_of_unused_options(&self, form: Form, ground: &Ground, context: &mut Context<'_>) {
        let has_line = self.line.along.is_some();
        let writes_table = self.line.events_out.is_some() || form == Form::Table;
        let locates_holes = has_line && !ground.holes().is_empty() && form != Form::Workbook;
        let mut warn = |message: Message| context.findings.push(message.warning("unused_setting"));
        if self.schema.is_some() && form != Form::Model {
            warn(message!("schema-without-ifc"));
        }
        if self.decimals.is_some() && !writes_table {
            warn(message!("decimals-without-table"));
        }
        if has_line && !writes_table && !locates_holes && ground.bands().is_empty() {
            warn(message!("along-without-effect"));
        }
        if (self.reaching.max_distance.is_some() || self.reaching.tie.is_some()) && !locates_holes {
            warn(message!("tie-without-effect"));
        }
    }

    fn write(
        &self,
        form: Form,
        ground: &Ground,
        along: Option<&Dataset>,
        options: &Options,
        context: &mut Context<'_>,
    ) -> Result<GeologyReport, Finding> {
        let intervals = ground.holes().iter().map(|hole| hole.intervals.len()).sum::<usize>() + ground.bands().len();
        let has_bodies = !ground.features().is_empty() || !ground.voxels().is_empty();
        let mut beside = Vec::new();
        match (form, along) {
            (Form::Model, _) => geology::write_ifc(
                ground,
                along,
                self.schema.unwrap_or_default().into(),
                self.output.as_ref(),
                options,
            )?,
            (Form::Workbook, _) => {
                let meshes = ground.write_workbook_into(&context.outputs, self.output.as_ref(), context.time)?;
                beside.extend(meshes.map(|path| format!("{}: their meshes", path.display())));
            }
            (Form::Table, Some(along)) if intervals == 0 && has_bodies => {
                context.findings.extend(ground.not_in_prediction());
                geology::write_prediction(
                    ground,
                    along,
                    context.destination(&self.output),
                    options,
                    &mut context.findings,
                )?;
            }
            (Form::Table, _) => {
                context.findings.extend(ground.not_in_intervals());
                geology::write_intervals(ground, context.destination(&self.output), options)?;
            }
        }
        if let Some((table, along)) = self.line.events_out.as_ref().zip(along) {
            let count =
                geology::write_prediction(ground, along, context.destination(table), options, &mut context.findings)?;
            beside.push(format!("{table}: {}", counted(count, "stretch", "stretches")));
        }
        Ok(GeologyReport {
            holes: ground.holes().len(),
            intervals,
            features: ground.features().len(),
            voxels: ground.voxels().len(),
            processes: ground.processes().len(),
            crs: ground.epsg().map(|code| format!("EPSG:{code}")),
            output: self.output.clone(),
            is_of_intervals: form == Form::Table && (intervals > 0 || along.is_none()),
            beside,
        })
    }
}

impl Report for GeologyReport {
    fn summary(&self) -> Option<String> {
        let counts = [
            (self.holes, "hole", "holes"),
            (self.intervals, "interval", "intervals"),
            (self.features, "feature", "features"),
            (self.voxels, "voxel", "voxels"),
            (self.processes, "process", "processes"),
        ];
        let held = counts.iter().take(if self.is_of_intervals { 2 } else { counts.len() }).filter(|it| it.0 > 0);
        let content = held.map(|&(count, one, many)| counted(count, one, many)).collect::<Vec<_>>().join(", ");
        wrote(&self.output, &[&[content], &self.beside[..]].concat().join("; "))
    }
}
