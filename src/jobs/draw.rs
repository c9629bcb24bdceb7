use achsband_draw::Scene;
use achsband_findings::{Finding, Findings, message, quoted};
use achsband_geology::{Draft, Ground};
use achsband_lrs::Selection;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Dip;
use crate::running::{
    Context, Day, InputFile, Job, OutputFile, ProfileChoice, Reaching, Reading, Stop, Written, rules,
};
use crate::{Dataset, Lines, Options, draw, geology};

/// Draw an axis band, a map, a profile or a borehole's log
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
// Serde cannot deny unknown fields where a flattened part has flattened parts.
#[schemars(deny_unknown_fields)]
#[non_exhaustive]
pub struct Draw {
    /// What to draw
    pub kind: Drawing,
    /// The picture to write
    #[schemars(extend("x-value" = "OUT.svg|.png"))]
    pub output: OutputFile,
    /// Begin a band at this reference point
    #[schemars(extend("x-value" = "BP"))]
    pub from: Option<String>,
    /// End it at this one
    #[schemars(extend("x-value" = "BP"))]
    pub to: Option<String>,
    /// The hole of a log
    #[schemars(extend("x-value" = "ID"))]
    pub borehole: Option<String>,
    /// What is shown
    #[serde(flatten)]
    pub shown: Shown,
}

/// A kind of drawing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Drawing {
    /// An axis as a straight line, with a lane for each table of events.
    #[default]
    Band,
    /// A map.
    Map,
    /// The heights along one line.
    Profile,
    /// One borehole.
    Log,
}

/// What a drawing or a page shows.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Shown {
    /// Networks and designs, and boreholes in any form that `geology convert` takes
    #[schemars(extend("x-value" = "FILE"))]
    pub files: Vec<InputFile>,
    /// A table of events, which gets a lane
    #[serde(default)]
    #[schemars(extend("x-value" = "TABLE"))]
    pub events: Vec<InputFile>,
    /// Colour the events of each table that has this column by it
    #[serde(default)]
    #[schemars(extend("x-value" = "HEADING"))]
    pub colour_by: Vec<String>,
    /// Take only this axis
    #[serde(default)]
    #[schemars(extend("x-value" = "KEY"))]
    pub axis: Vec<String>,
    /// Take only this alignment
    pub alignment: Option<String>,
    /// Take only the events that are valid on this day
    pub date: Option<Day>,
    /// Whether a plumb hole has the dip 90 or -90
    #[schemars(extend("x-value" = "SIGN"))]
    pub dip: Option<Dip>,
    /// How far a projection looks
    #[serde(flatten)]
    pub reaching: Reaching,
    /// How tables are read
    #[serde(flatten)]
    pub reading: Reading,
    /// How designs are read
    #[serde(flatten)]
    pub profile: ProfileChoice,
}

impl Job for Draw {
    type Report = Written;
    const NAME: &'static str = "draw";
    const ARGUMENTS: &'static [&'static str] = &["kind", "files"];

    fn work(&self, context: &mut Context<'_>) -> Result<Written, Stop> {
        self.check()?;
        let (dataset, ground) = self.shown.read(context)?;
        let scene = self.shown.scene(&dataset, ground.as_ref());
        let picture = match self.kind {
            Drawing::Band => scene.band(self.from.as_deref(), self.to.as_deref()),
            Drawing::Map => scene.map(),
            // Where an axis is named, a design that lies beside the network is not what is meant.
            Drawing::Profile if !self.shown.axis.is_empty() => scene.designs(&[]).profile(self.shown.reaching.reach()?),
            Drawing::Profile => scene.profile(self.shown.reaching.reach()?),
            Drawing::Log => scene.log(self.borehole.as_deref()),
        };
        draw::write_into(&context.outputs, &picture?, self.output.as_ref())?;
        self.warn_of_unused_options(ground.is_some(), context);
        Ok(Written { output: self.output.clone() })
    }
}

impl Draw {
    fn check(&self) -> Result<(), Finding> {
        rules::ending(&self.output, &[".svg", ".png"])?;
        if self.kind != Drawing::Band && (self.from.is_some() || self.to.is_some()) {
            Err(message!("stretch-is-for-band").error("wrong_call"))
        } else if self.kind != Drawing::Log && self.borehole.is_some() {
            Err(message!("borehole-is-for-log").error("wrong_call"))
        } else {
            Ok(())
        }
    }

    fn warn_of_unused_options(&self, has_ground: bool, context: &mut Context<'_>) {
        let (shown, is_log) = (&self.shown, self.kind == Drawing::Log);
        let shows_no_events = is_log || self.kind == Drawing::Profile;
        context.warn_unused_if(shows_no_events && !shown.events.is_empty(), "events");
        context.warn_unused_if(shows_no_events && shown.date.is_some(), "date");
        context.warn_unused_if(is_log && !shown.axis.is_empty(), "axis");
        context.warn_unused_if(is_log && shown.alignment.is_some(), "alignment");
        shown.reaching.warn_unused_if(self.kind != Drawing::Profile && shown.events.is_empty(), context);
        if has_ground && self.kind == Drawing::Band {
            context.findings.push(message!("band-shows-no-boreholes").warning("not_carried"));
        }
    }
}

impl Shown {
    /// What is sound is shown. The rest is in the findings.
    pub(super) fn read(&self, context: &mut Context<'_>) -> Result<(Dataset, Option<Ground>), Stop> {
        rules::apart(("alignment", self.alignment.is_some()), ("axis", !self.axis.is_empty()))?;
        rules::apart(("alignment", self.alignment.is_some()), ("events", !self.events.is_empty()))?;
        let options = self.reading.apply(context.options())?.reach(self.reaching.reach()?).on_day(self.date);
        let (files_of_lines, draft) = self.read_ground(&options, context)?;
        context.warn_unused_if(draft.is_none() && self.dip.is_some(), "dip");
        self.reading.warn_unused_if(draft.is_none() && self.events.is_empty(), context);
        let lines = if self.alignment.is_some() { Lines::Designs } else { Lines::AsTheyAre };
        let mut dataset = context.read(&self.profile.reader().lines(lines), &files_of_lines)?;
        if let Some(day) = self.date {
            dataset.keep_valid_on(day.0, &mut context.findings);
        }
        let dataset = dataset.narrowed_to(self.alignment.as_deref())?;
        let mut dataset =
            dataset.select(&Selection::of_axes(&self.axis), &mut context.findings).ok_or(Stop::Reported)?;
        for table in &self.events {
            dataset.add_events(context.source(table), &options, &mut context.findings)?;
        }
        let ground = draft.map(|draft| draft.finish(&mut context.findings));
        self.check_fit(&dataset, ground.as_ref(), &mut context.findings);
        Ok((dataset, ground))
    }

    /// The files that hold lines, and the ground of those that hold any.
    fn read_ground(
        &self,
        options: &Options,
        context: &mut Context<'_>,
    ) -> Result<(Vec<InputFile>, Option<Draft>), Finding> {
        let (mut files_of_lines, mut draft) = (Vec::new(), None);
        for file in &self.files {
            let source = context.source(file);
            let (has_lines, has_ground) =
                if context.is_loaded(file) { (true, false) } else { draw::readers_of_source(&source, options)? };
            if has_lines {
                files_of_lines.push(file.clone());
            }
            if has_ground {
                let draft = draft.get_or_insert_with(|| Dip::new_draft(self.dip, context));
                geology::add_source(draft, &source, None, options, &mut context.findings)?;
            }
        }
        Ok((files_of_lines, draft))
    }

    fn check_fit(&self, dataset: &Dataset, ground: Option<&Ground>, findings: &mut Findings) {
        let headings = || dataset.events().iter().flat_map(|event| &event.columns).map(|(heading, _)| heading);
        for heading in self.colour_by.iter().filter(|wanted| !headings().any(|its| its.eq_ignore_ascii_case(wanted))) {
            findings.push(message!("no-column-to-colour-by", heading = quoted(heading)).warning("unused_setting"));
        }
        if let Some((lines, holes)) = dataset.epsg().zip(ground.and_then(Ground::epsg))
            && lines != holes
        {
            findings.push(message!("holes-in-other-system", holes, lines).error("mixed_frames"));
        }
    }

    pub(super) fn scene<'a>(&self, dataset: &'a Dataset, ground: Option<&'a Ground>) -> Scene<'a> {
        let scene = self.colour_by.iter().fold(dataset.scene(), Scene::colour_by);
        match ground {
            Some(ground) => scene.ground(ground),
            None => scene,
        }
    }
}
