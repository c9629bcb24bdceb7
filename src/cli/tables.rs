//! The flags that the commands on tables share.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use achsband::{Dataset, DecimalMark, Destination, Finding, Findings, Options, Reach, Reader, Source, Tally};

use crate::cli::report::counted;
use crate::cli::{Run, arguments, outputs};

#[derive(clap::Args)]
#[command(next_help_heading = "Reading tables")]
pub(crate) struct Reading {
    /// Take the column under this heading for a field, such as u=Distanz (repeatable)
    #[arg(long, value_name = "FIELD=HEADING", value_parser = arguments::column)]
    column: Vec<(String, String)>,
    /// The sheet of a workbook, the layer of a GeoPackage, or the class of an XTF
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// How to read a number like 1,234
    #[arg(long, value_name = "MARK", value_parser = ["point", "comma"])]
    decimal_mark: Option<String>,
}

impl Reading {
    pub(crate) fn options(&self, run: &Run) -> Options {
        let options =
            self.column.iter().fold(run.options(), |options, (field, heading)| options.column(field, heading));
        let mark = self
            .decimal_mark
            .as_ref()
            .map(|mark| if mark == "comma" { DecimalMark::Comma } else { DecimalMark::Point });
        mark.into_iter().fold(self.sheet.iter().fold(options, Options::sheet), Options::decimal_mark)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Projecting")]
pub(crate) struct Reaching {
    /// How far to look for an axis, in metres
    #[arg(long, value_name = "M", default_value = "50", value_parser = arguments::not_negative)]
    max_distance: f64,
    /// A second candidate this little further away makes the result ambiguous
    #[arg(long, value_name = "M", default_value = "0.1", value_parser = arguments::not_negative)]
    tie: f64,
}

impl Reaching {
    pub(crate) fn reach(&self) -> Reach {
        Reach::new(self.max_distance, self.tie).unwrap_or_default()
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Writing the result")]
pub(crate) struct Writing {
    /// The file to write: .csv, .tsv, .xlsx, .geojson or .gpkg. Without it, CSV goes to stdout
    #[arg(short, long, value_name = "OUT", value_parser = arguments::table_path)]
    output: Option<PathBuf>,
    /// The decimals of the results [default: 3, and 9 for curvature and gradient]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=17))]
    decimals: Option<u8>,
}

impl Writing {
    /// The table at a path, or on stdin for `-`, for a job that passes its columns through.
    pub(crate) fn source(&self, path: &Path) -> Result<Source, Finding> {
        if path == Path::new("-") {
            let mut bytes = Vec::new();
            let unreadable = |error| Finding::error("input_unreadable", format!("cannot read stdin: {error}"));
            return io::stdin().read_to_end(&mut bytes).map(|_| Source::bytes("stdin", bytes)).map_err(unreadable);
        }
        Ok(path.into())
    }

    pub(crate) fn spare(&self, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<(), Finding> {
        outputs::spare(inputs, self.output.as_deref())
    }

    /// Runs a job into the file, onto stdout, or into the field `rows` of the JSON report.
    pub(crate) fn write(
        &self,
        options: Options,
        run: &mut Run,
        job: impl FnOnce(Destination<'_>, &Options, &mut Findings) -> Result<Tally, Finding>,
    ) -> Option<()> {
        let (options, mut json, mut stdout) =
            (self.decimals.into_iter().fold(options, Options::decimals), Vec::new(), io::stdout());
        let destination = match &self.output {
            Some(path) => Destination::File(path),
            None if run.report.is_json() => Destination::Json(&mut json),
            None => Destination::Csv(&mut stdout),
        };
        let tally = job(destination, &options, &mut run.report.findings);
        let (tally, report) = (run.report.findings.keep(tally)?, &mut run.report);
        report.set("row_count", tally.rows());
        report.set("statuses", tally.statuses().collect::<std::collections::BTreeMap<_, _>>());
        match &self.output {
            Some(path) => {
                let statuses: String = tally.statuses().map(|(status, count)| format!(", {count} {status}")).collect();
                report.advise(format!("wrote {}: {}{statuses}", path.display(), counted(tally.rows(), "row", "rows")));
                report.set("output", path.to_string_lossy());
            }
            None => report.set("rows", serde_json::from_slice::<serde_json::Value>(&json).ok()),
        }
        Some(())
    }
}

impl Run {
    pub(crate) fn options(&self) -> Options {
        Options::new().time(self.time).progress(self.progress.clone()).outputs(self.outputs.clone())
    }

    pub(crate) fn reader(&self) -> Reader {
        self.designs.apply(Reader::new().progress(self.progress.clone()))
    }

    /// A network, or with `alignment` that one design of the file.
    pub(crate) fn open(&mut self, path: &PathBuf, alignment: Option<&str>) -> Option<Dataset> {
        let lines = if alignment.is_some() { achsband::Lines::Designs } else { achsband::Lines::AsTheyAre };
        let dataset = self.reader().lines(lines).read(&[path], &mut self.report.findings)?;
        self.report.findings.keep(alignment.into_iter().try_fold(dataset, Dataset::select_alignment))
    }
}
