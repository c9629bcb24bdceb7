use std::path::PathBuf;

use achsband::geology::{self, DipSign, Draft, Ground, Sheet};
use achsband::{Dataset, Destination, Finding, Findings, Lines, Options, Reach, Schema, Selection, Target};

use crate::cli::report::counted;
use crate::cli::tables::{Reaching, Reading};
use crate::cli::{Run, arguments, outputs};

const ENDINGS: &[&str] = &[".ifc", ".ifczip", ".xlsx", ".csv", ".tsv", ".gpkg", ".geojson"];

/// Convert boreholes, tunnel bands, meshes, voxels and observations, to IFC and back
///
/// Several inputs combine into one model.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  achsband geology convert holes.xlsx site.ags rock.dxf -o ground.ifc
  achsband geology convert --collars collars.csv --surveys surveys.csv --intervals lith.csv --dip down-negative -o holes.gpkg
  achsband geology convert --intervals band.xlsx --along axes.xtf -o tunnel.ifc
  achsband geology convert ground.ifc --along axes.xtf --axis CH:N99+ --events-out predicted.csv -o ground.xlsx")]
pub(crate) struct Convert {
    /// GEOL_BIM workbooks, AGS4, meshes (dxf, obj, stl, ts), tables, or IFC files of ours
    #[arg(value_name = "INPUT", required_unless_present_any = ["collars", "intervals", "voxels"])]
    inputs: Vec<PathBuf>,
    /// A model (.ifc, .ifczip), a workbook (.xlsx), or the intervals with their coordinates (.csv, .gpkg, .geojson)
    #[arg(short, long, value_name = "OUT", value_parser = arguments::ending_in(ENDINGS))]
    output: PathBuf,
    /// The system of all coordinates. Without it, LV95 and LV03 are told from the values
    #[arg(long, value_name = "EPSG:N", value_parser = arguments::epsg)]
    crs: Option<u32>,
    /// ifc4x3, ifc4, or the draft ifc4x4 [default: ifc4x3]
    #[arg(long, value_parser = arguments::schema)]
    schema: Option<Schema>,
    /// Leave out faulty rows and name them in warnings, rather than write no model
    #[arg(long)]
    skip_invalid: bool,
    /// The decimals of a table's coordinates [default: 3]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=17))]
    decimals: Option<u8>,
    #[command(flatten)]
    tables: Tables,
    #[command(flatten)]
    along: Along,
    #[command(flatten)]
    reaching: Reaching,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Single tables")]
struct Tables {
    /// borehole, e, n, h, and perhaps depth (repeatable)
    #[arg(long, value_name = "TABLE")]
    collars: Vec<PathBuf>,
    /// borehole, md, azimuth, and inclination or dip; or vertices (repeatable)
    #[arg(long, value_name = "TABLE")]
    surveys: Vec<PathBuf>,
    /// borehole, from, to, and perhaps classifier and log; or a tunnel band (repeatable)
    #[arg(long, value_name = "TABLE")]
    intervals: Vec<PathBuf>,
    /// Whether a plumb hole has the dip 90 or -90
    #[arg(long, value_parser = arguments::dip, value_name = "down-positive|down-negative")]
    dip: Option<DipSign>,
    /// A block model: x, y, z, and dx, dy, dz (repeatable)
    #[arg(long, value_name = "TABLE")]
    voxels: Vec<PathBuf>,
    /// The edges of the voxels, where their table has none
    #[arg(long, value_name = "DX,DY,DZ", value_parser = arguments::sizes::<3>)]
    voxel_size: Option<[f64; 3]>,
    /// Join the voxels of each feature into one hull
    #[arg(long)]
    merge: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Along a road or a tunnel")]
struct Along {
    /// The network or design that bands lie on. Holes get their location on it
    #[arg(long, value_name = "NETWORK")]
    along: Option<PathBuf>,
    /// Take only this axis of it (repeatable)
    #[arg(long, value_name = "KEY", requires = "along")]
    axis: Vec<String>,
    /// Take only this alignment of it
    #[arg(long, value_name = "NAME", requires = "along", conflicts_with = "axis")]
    alignment: Option<String>,
    /// Write where it runs through closed bodies and voxels, as line events
    #[arg(long, value_name = "TABLE", requires = "along", value_parser = arguments::table_path)]
    events_out: Option<PathBuf>,
}

impl Convert {
    pub(crate) fn run(self, run: &mut Run) -> Option<()> {
        let options = self.decimals.into_iter().fold(self.reading.options(run), Options::decimals);
        run.report.findings.keep(self.check_outputs())?;
        let mut of_rows = Findings::new();
        let checked = self.read(&options, &mut of_rows, run);
        let must_ask = of_rows.iter().any(|finding| ["dip_sign_unknown", "wrong_call"].contains(&finding.code()));
        run.report.findings.extend(if self.skip_invalid && !must_ask { of_rows.into_warnings() } else { of_rows });
        let (mut ground, along) = checked.filter(|_| !must_ask)?;
        if self.tables.merge {
            ground.merge_voxels(&mut run.report.findings);
        }
        run.report.findings.extend(self.unused_options(&ground));
        self.write(&ground, along.as_ref(), &options, run)
    }

    /// The options that make no difference to these outputs. The library reports those on reading.
    fn unused_options(&self, ground: &Ground) -> impl Iterator<Item = Finding> {
        let (is_model, is_workbook) = (is_ifc(&self.output), self.has_ending("xlsx"));
        let writes_table = self.along.events_out.is_some() || !is_model && !is_workbook;
        let locates_holes = self.along.along.is_some() && !ground.holes().is_empty() && !is_workbook;
        let needs_lines = writes_table || locates_holes || !ground.bands().is_empty();
        let unused = [
            (self.schema.is_some() && !is_model, "--schema has no effect, since the output is not IFC"),
            (self.decimals.is_some() && !writes_table, "--decimals has no effect on a model or a workbook"),
            (
                self.along.along.is_some() && !needs_lines,
                "--along has no effect, since the output has no bands and no locations of holes",
            ),
            (
                self.reaching.reach() != Reach::default() && !locates_holes,
                "--max-distance and --tie have no effect, since no hole gets a location",
            ),
        ];
        unused
            .into_iter()
            .filter(|(is_unused, _)| *is_unused)
            .map(|(_, message)| Finding::warning("unused_setting", message))
    }

    fn check_outputs(&self) -> Result<(), Finding> {
        let Tables { collars, surveys, intervals, voxels, .. } = &self.tables;
        let inputs = [&self.inputs, collars, surveys, intervals, voxels].into_iter().flatten();
        outputs::check(inputs.chain(&self.along.along), &self.output, self.along.events_out.as_deref())
    }

    /// A file that cannot be read at all ends the run. The faults of rows go to `of_rows`.
    fn read(&self, options: &Options, of_rows: &mut Findings, run: &mut Run) -> Option<(Ground, Option<Dataset>)> {
        let Tables { collars, surveys, intervals, voxels, dip, voxel_size, .. } = &self.tables;
        let draft =
            voxel_size.iter().copied().fold(dip.iter().copied().fold(Draft::new(), Draft::dip), Draft::voxel_size);
        let mut draft = self.crs.into_iter().fold(draft, Draft::epsg);
        let tables = [
            (Sheet::Borehole, collars),
            (Sheet::Geometry, surveys),
            (Sheet::Interval, intervals),
            (Sheet::Voxel, voxels),
        ];
        let tables = tables.into_iter().flat_map(|(sheet, paths)| paths.iter().map(move |path| (path, Some(sheet))));
        for (path, sheet) in self.inputs.iter().map(|path| (path, None)).chain(tables) {
            run.report.findings.keep(geology::add(&mut draft, path, sheet, options, of_rows));
        }
        (!run.report.findings.has_errors()).then_some(())?;
        let mut ground = draft.finish(of_rows);
        let along = self.lines_for(&ground, run)?;
        if let Some(along) = &along {
            run.report
                .findings
                .keep(along.axes().and_then(|axes| ground.place_along(&axes, self.reaching.reach(), of_rows)))?;
        }
        Some((ground, along))
    }

    /// The lines that were named. A model of ours with bands brings its own.
    fn lines_for(&self, ground: &Ground, run: &mut Run) -> Option<Option<Dataset>> {
        let Along { along, axis, alignment, .. } = &self.along;
        let own = self
            .inputs
            .iter()
            .find(|path| is_ifc(path))
            .filter(|_| !ground.bands().is_empty() && !self.has_ending("xlsx"));
        let Some(path) = along.as_ref().or(own) else { return Some(None) };
        let lines = if ground.has_stations() || alignment.is_some() { Lines::Designs } else { Lines::AsTheyAre };
        let (reader, findings) = (run.reader().lines(lines), &mut run.report.findings);
        let dataset =
            reader.read(&[path], findings)?.select(&axis.iter().fold(Selection::new(), Selection::axis), findings)?;
        findings.keep(alignment.as_deref().into_iter().try_fold(dataset, Dataset::select_alignment)).map(Some)
    }

    fn has_ending(&self, ending: &str) -> bool {
        self.output.extension().is_some_and(|its| its.eq_ignore_ascii_case(ending))
    }

    fn write(&self, ground: &Ground, along: Option<&Dataset>, options: &Options, run: &mut Run) -> Option<()> {
        let (findings, is_table) = (&mut run.report.findings, !is_ifc(&self.output) && !self.has_ending("xlsx"));
        if ground.is_empty() && !findings.has_errors() {
            findings.push(Finding::error("no_ground", "the inputs hold no hole, band, feature, voxel or observation"));
        }
        if findings.has_errors() && (!is_table || ground.is_empty()) {
            let remedy = if self.skip_invalid { "" } else { "; --skip-invalid leaves the faulty rows out" };
            run.report.advise(format!("nothing was written{remedy}"));
            return None;
        }
        let intervals = ground.holes().iter().map(|hole| hole.intervals.len()).sum::<usize>() + ground.bands().len();
        let (file, has_bodies) =
            (Destination::File(&self.output), !ground.features().is_empty() || !ground.voxels().is_empty());
        let mut beside = String::new();
        let written = match along {
            _ if is_ifc(&self.output) => {
                geology::write_ifc(ground, along, self.schema.unwrap_or(Schema::Ifc4x3), &self.output, options)
            }
            _ if !is_table => ground.write_workbook_into(&run.outputs, &self.output, run.time).map(|meshes| {
                beside.extend(meshes.map(|path| format!("; {}: their meshes", path.display())));
            }),
            Some(along) if intervals == 0 && has_bodies => {
                findings.extend(ground.not_in_prediction());
                geology::write_prediction(ground, along, file, options, findings).map(drop)
            }
            _ => {
                findings.extend(ground.not_in_intervals());
                geology::write_intervals(ground, file, options).map(drop)
            }
        };
        findings.keep(written)?;
        if let Some((path, along)) = self.along.events_out.as_ref().zip(along) {
            let written = geology::write_prediction(ground, along, Destination::File(path), options, findings);
            beside += &format!("; {}: {}", path.display(), counted(findings.keep(written)?, "stretch", "stretches"));
        }
        let counts = [
            ("holes", "hole", ground.holes().len()),
            ("intervals", "interval", intervals),
            ("features", "feature", ground.features().len()),
            ("voxels", "voxel", ground.voxels().len()),
            ("processes", "process", ground.processes().len()),
        ];
        counts.iter().for_each(|(name, _, count)| run.report.set(name, count));
        run.report.set("crs", ground.epsg().map(|code| format!("EPSG:{code}")));
        let written = if is_table && (intervals > 0 || along.is_none()) { &counts[..2] } else { &counts };
        let counts: Vec<String> =
            written.iter().copied().filter(|it| it.2 > 0).map(|(many, one, count)| counted(count, one, many)).collect();
        run.report.wrote(&self.output, counts.join(", ") + &beside);
        Some(())
    }
}

fn is_ifc(path: &std::path::Path) -> bool {
    matches!(Target::of(path), Ok(Target::Ifc | Target::IfcZip))
}
