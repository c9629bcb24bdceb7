use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use achsband_fileio::{Format, Input, NewFile, Outputs, Progress};
use achsband_findings::{Finding, message};
use achsband_formats::{Layer, OutputFormat, ResultColumns, ResultFrame, Writer};
use jiff::Timestamp;
use jiff::civil::Date;

use super::Options;

/// Where rows go.
#[non_exhaustive]
pub enum Destination<'a> {
    /// A file in the format of its ending: `.csv`, `.tsv`, `.xlsx`, `.geojson` or `.gpkg`. An existing one is
    /// replaced only once the new one is whole.
    File(&'a Path),
    /// CSV on a stream. A reader that closes it ends the job without an error.
    Csv(&'a mut dyn Write),
    /// A JSON array with an object for each row.
    Json(&'a mut dyn Write),
    /// Typed columns in memory: the results alone, without the columns that came in.
    Columns(&'a mut ResultColumns),
    /// A whole table in memory, perhaps with geometry.
    Frame(&'a mut ResultFrame),
}

impl<'a> Destination<'a> {
    /// The same for a shorter time. The compiler does not see this by itself, because of the streams.
    pub(crate) fn shortened<'s>(self) -> Destination<'s>
    where
        'a: 's,
    {
        match self {
            Self::File(path) => Destination::File(path),
            Self::Csv(stream) => Destination::Csv(stream),
            Self::Json(stream) => Destination::Json(stream),
            Self::Columns(columns) => Destination::Columns(columns),
            Self::Frame(frame) => Destination::Frame(frame),
        }
    }
}

/// How many rows were written, and with which status.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    rows: usize,
    doubtful: BTreeMap<&'static str, usize>,
}

impl Tally {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Each status but `ok`, with its number of rows.
    pub fn statuses(&self) -> impl Iterator<Item = (&'static str, usize)> {
        self.doubtful.iter().map(|(&status, &count)| (status, count))
    }

    pub(crate) fn count(&mut self, status: &'static str) {
        *self.doubtful.entry(status).or_default() += 1;
    }
}

/// A destination being written.
pub(crate) struct Sink<'a> {
    destination: Destination<'a>,
    writer: Writer,
    /// Of a text file, which is written batch by batch.
    draft: Option<(NewFile, OutputFormat)>,
    outputs: Outputs,
    epsg: Option<u32>,
    progress: Progress,
    most_rows: Option<usize>,
    /// Whether the file takes the place of the table that its rows come from.
    is_in_place: bool,
    /// Only the rows that are valid on this day are written.
    pub(crate) date: Option<Date>,
    is_fresh: bool,
    is_closed: bool,
    pub(crate) tally: Tally,
}

impl<'a> Sink<'a> {
    pub(crate) fn open(destination: Destination<'a>, epsg: Option<u32>, options: &Options) -> Result<Self, Finding> {
        let writer = Writer::new().epsg(epsg).timestamp(options.time.unwrap_or_else(Timestamp::now));
        let writer = writer.progress(&options.progress).outputs(&options.outputs);
        let mut sink = Self {
            destination,
            writer,
            draft: None,
            outputs: options.outputs.clone(),
            epsg,
            progress: options.progress.clone(),
            most_rows: options.most_rows,
            is_in_place: false,
            date: options.date,
            is_fresh: true,
            is_closed: false,
            tally: Tally::default(),
        };
        sink.restart()?;
        Ok(sink)
    }

    /// Throws away what has been written, if that can be done.
    pub(crate) fn restart(&mut self) -> Result<bool, Finding> {
        let Destination::File(path) = self.destination else { return Ok(self.is_fresh) };
        if let format @ (OutputFormat::Csv | OutputFormat::Tsv) = OutputFormat::of(path)? {
            self.draft = Some((self.outputs.begin(path)?, format));
        }
        (self.is_fresh, self.tally) = (true, Tally::default());
        Ok(true)
    }

    /// Notes whether the destination is the file that the rows come from. Only plain text may be replaced so, since
    /// any other format may hold further sheets or layers.
    pub(crate) fn note_source(&mut self, path: &Path, input: &Input) -> Result<(), Finding> {
        self.is_in_place = matches!(self.destination, Destination::File(own) if self.outputs.would_replace(own, path));
        let is_plain_text = input.format() == Format::Text && input.path().is_some() && self.draft.is_some();
        self.refuse_in_place_if(!is_plain_text || self.date.is_some())
    }

    /// Refuses to replace the table with one that lacks a part of it.
    pub(crate) fn refuse_in_place_if(&self, loses_something: bool) -> Result<(), Finding> {
        match self.destination {
            Destination::File(path) if self.is_in_place && loses_something => Err(Outputs::refusal_to_replace(path)),
            _ => Ok(()),
        }
    }

    /// The other formats have typed columns, and a type depends on every row.
    pub(crate) fn takes_batches(&self) -> bool {
        self.draft.is_some() || matches!(self.destination, Destination::Csv(_))
    }

    pub(crate) fn is_in_place(&self) -> bool {
        self.is_in_place
    }

    pub(crate) fn is_fresh(&self) -> bool {
        self.is_fresh
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The name for a sheet or a layer: that of the file.
    pub(crate) fn name(&self) -> String {
        let Destination::File(path) = self.destination else { return "rows".into() };
        path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(crate) fn write(&mut self, layer: Layer<'_>) -> Result<(), Finding> {
        self.progress.go_on()?;
        let with_header = std::mem::take(&mut self.is_fresh);
        self.tally.rows += layer.len();
        if let Some(most) = self.most_rows.filter(|&most| self.tally.rows > most) {
            return Err(message!("too-many-rows-here", most).error("table_too_large"));
        }
        let streamed = match (&mut self.draft, &mut self.destination) {
            (Some((draft, format)), _) => {
                return draft.fill(|file| self.writer.write_csv_part(&layer, *format, with_header, file));
            }
            (_, Destination::File(path)) => return self.writer.write(path, &[layer]),
            (_, Destination::Csv(out)) => self.writer.write_csv_part(&layer, OutputFormat::Csv, with_header, out),
            (_, Destination::Json(out)) => self.writer.write_json(&layer, out),
            (_, Destination::Columns(out)) => layer.result_columns().map(|columns| **out = columns),
            (_, Destination::Frame(out)) => out.fill(&layer, self.epsg, &self.progress),
        };
        self.is_closed = streamed.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
        streamed.or_else(|error| match self.is_closed {
            true => Ok(()),
            false => Err(message!("cannot-write-rows", error).error("output_unwritable")),
        })
    }

    pub(crate) fn finish(self) -> Result<Tally, Finding> {
        self.draft.map_or(Ok(()), |(draft, _)| draft.finish()).map(|()| self.tally)
    }
}
