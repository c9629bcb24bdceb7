use std::io::Write;
use std::path::PathBuf;

use achsband::draw::{self, Scene};
use achsband::geology::{self, DipSign, Draft, Ground};
use achsband::{Dataset, Date, Finding, Findings, Lines, Options, Selection};
use achsband_fileio::Output;

use super::tables::{Reaching, Reading};
use super::{Run, arguments};

/// Draw an axis band, a map, a profile or a borehole's log
#[derive(clap::Args)]
#[command(after_help = "Examples:
  achsband draw band axes.xtf --axis CH:N99+ --events pavement.xlsx --colour-by Belag --from 10 --to 30 -o band.svg
  achsband draw map axes.xtf holes.xlsx --events signs.csv -o map.png
  achsband draw profile design.xml holes.xlsx -o profile.svg
  achsband draw log holes.xlsx --borehole SB-2 -o log.png")]
pub(crate) struct Draw {
    #[arg(value_parser = ["band", "map", "profile", "log"])]
    kind: String,
    /// The picture to write
    #[arg(short, long, value_name = "OUT.svg|.png", value_parser = arguments::ending_in(&[".svg", ".png"]))]
    output: PathBuf,
    /// Begin a band at this reference point
    #[arg(long, value_name = "BP")]
    from: Option<String>,
    /// End it at this one
    #[arg(long, value_name = "BP")]
    to: Option<String>,
    /// The hole of a log
    #[arg(long, value_name = "ID")]
    borehole: Option<String>,
    #[command(flatten)]
    shown: Shown,
}

/// Write a report with a linked map and band, as one HTML file that works offline
#[derive(clap::Args)]
#[command(after_help = "Example:\n  achsband view axes.xtf holes.xlsx --events signs.csv -o report.html")]
pub(crate) struct View {
    /// The page to write
    #[arg(short, long, value_name = "OUT.html", value_parser = arguments::ending_in(&[".html", ".htm"]))]
    output: PathBuf,
    #[command(flatten)]
    shown: Shown,
}

#[derive(clap::Args)]
struct Shown {
    /// Networks and designs, and boreholes in any form that `geology convert` takes
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A table of events, which gets a lane (repeatable)
    #[arg(long, value_name = "TABLE")]
    events: Vec<PathBuf>,
    /// Colour the events of each table that has this column by it (repeatable)
    #[arg(long, value_name = "HEADING")]
    colour_by: Vec<String>,
    /// Take only this axis (repeatable)
    #[arg(long, value_name = "KEY")]
    axis: Vec<String>,
    /// Take only this alignment
    #[arg(long, value_name = "NAME", conflicts_with_all = ["axis", "events"])]
    alignment: Option<String>,
    /// Take only the events that are valid on this day
    #[arg(long, value_parser = arguments::date)]
    date: Option<Date>,
    /// Whether a plumb hole has the dip 90 or -90
    #[arg(long, value_parser = arguments::dip, value_name = "down-positive|down-negative")]
    dip: Option<DipSign>,
    #[command(flatten)]
    reaching: Reaching,
    #[command(flatten)]
    reading: Reading,
}

impl Draw {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        run.report.findings.keep(self.check_options())?;
        let (dataset, ground) = self.shown.read(run)?;
        // With --axis, a design that lies beside the network is not what is meant.
        let scene = self.shown.scene(&dataset, ground.as_ref());
        let scene = if self.kind == "profile" && !self.shown.axis.is_empty() { scene.designs(&[]) } else { scene };
        let picture = match self.kind.as_str() {
            "band" => scene.band(self.from.as_deref(), self.to.as_deref()),
            "map" => scene.map(),
            "profile" => scene.profile(self.shown.reaching.reach()),
            _ => scene.log(self.borehole.as_deref()),
        };
        run.report.findings.keep(picture.and_then(|picture| draw::write(&picture, &self.output)))?;
        run.report.wrote(&self.output, "");
        Some(())
    }

    fn check_options(&self) -> Result<(), Finding> {
        if self.kind != "band" && (self.from.is_some() || self.to.is_some()) {
            Err(Finding::error("wrong_call", "--from and --to choose the stretch of a band, and of no other drawing"))
        } else if self.kind != "log" && self.borehole.is_some() {
            Err(Finding::error("wrong_call", "--borehole chooses the hole of a log, and of no other drawing"))
        } else {
            Ok(())
        }
    }
}

impl View {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        // The page lists findings that the terminal folds.
        let shown = std::mem::take(&mut run.report.findings);
        let read = self.shown.read(run);
        let all = std::mem::replace(&mut run.report.findings, shown);
        run.report.findings.extend(all.iter().cloned());
        let (dataset, ground) = read?;
        let names: Vec<_> =
            self.shown.files.iter().map(|path| path.file_name().unwrap_or_default().to_string_lossy()).collect();
        let page = self.shown.scene(&dataset, ground.as_ref()).page(&names.join(", "), &all);
        run.report.findings.keep(Output::write(&self.output, |file| file.write_all(page.as_bytes())))?;
        run.report.wrote(&self.output, "");
        Some(())
    }
}

impl Shown {
    /// What is sound is shown. The rest is in the findings, and makes the exit status 1.
    fn read(&self, run: &mut Run) -> Option<(Dataset, Option<Ground>)> {
        let options = self.date.into_iter().fold(self.reading.options(run).reach(self.reaching.reach()), Options::date);
        let lines = if self.alignment.is_some() { Lines::Designs } else { Lines::AsTheyAre };
        let (reader, findings) = (run.reader().lines(lines), &mut run.report.findings);
        let (mut of_lines, mut draft) = (Vec::new(), None);
        for path in &self.files {
            let (has_lines, has_ground) = findings.keep(draw::readers_of(path))?;
            of_lines.extend(has_lines.then_some(path));
            if has_ground {
                let draft = draft.get_or_insert_with(|| self.dip.into_iter().fold(Draft::new(), Draft::dip));
                let added = geology::add(draft, path, None, &options, findings);
                findings.keep(added)?;
            }
        }
        let mut dataset = reader.read(&of_lines, findings)?;
        if let Some(date) = self.date {
            dataset.keep_valid_on(date, findings);
        }
        let dataset =
            findings.keep(self.alignment.as_deref().into_iter().try_fold(dataset, Dataset::select_alignment))?;
        let mut of_events = Findings::new();
        let selected = dataset.select(&self.axis.iter().fold(Selection::new(), Selection::axis), &mut of_events);
        let added = selected.and_then(|mut dataset| {
            let added = self
                .events
                .iter()
                .try_for_each(|path| dataset.add_events(path.as_path(), &options, &mut of_events).map(drop));
            of_events.keep(added).map(|()| dataset)
        });
        findings.extend(of_events);
        let (dataset, ground) = (added?, draft.map(|draft| draft.finish(findings)));
        findings.extend(self.doubts(&dataset, ground.as_ref()));
        Some((dataset, ground))
    }

    fn doubts(&self, dataset: &Dataset, ground: Option<&Ground>) -> Vec<Finding> {
        let is_unused = |heading: &&String| {
            !dataset.events().iter().flat_map(|event| &event.columns).any(|(its, _)| its.eq_ignore_ascii_case(heading))
        };
        let unused = self.colour_by.iter().filter(is_unused).map(|heading| {
            Finding::warning("unused_setting", format!("no table has the column `{heading}` to colour by"))
        });
        let differ = dataset.epsg().zip(ground.and_then(Ground::epsg)).filter(|(lines, holes)| lines != holes);
        unused
            .chain(differ.map(|(lines, holes)| {
                Finding::error("mixed_frames", format!("the holes are in EPSG:{holes}, and the rest in EPSG:{lines}"))
            }))
            .collect()
    }

    fn scene<'a>(&self, dataset: &'a Dataset, ground: Option<&'a Ground>) -> Scene<'a> {
        self.colour_by.iter().fold(ground.into_iter().fold(dataset.scene(), Scene::ground), Scene::colour_by)
    }
}
