use std::path::{Path, PathBuf};
use std::sync::Arc;

use achsband_alignment::Point;
use achsband_fileio::{Format, Input, Inputs};
use achsband_findings::{Finding, Findings, Origin};
use achsband_formats::{Batches, Cell, Field, Layer, ReadOptions, Table, Writer};
use achsband_lrs::Location;

use super::{Destination, Options, Sink};

/// Where rows come from: a path, bytes in memory, one [`Location`] or one [`Point`].
#[derive(Clone, Debug)]
pub struct Source(Kind);

#[derive(Clone, Debug)]
enum Kind {
    Named(Inputs, PathBuf),
    Rows(Box<Table>),
}

impl Source {
    /// The content of a file. Findings call it `name`.
    pub fn bytes(name: impl Into<String>, bytes: impl Into<Arc<[u8]>>) -> Self {
        let (mut inputs, name) = (Inputs::in_memory(), name.into());
        inputs.add_bytes(&name, bytes);
        Self::named(inputs, name)
    }

    pub(crate) fn named(inputs: Inputs, name: impl Into<PathBuf>) -> Self {
        Self(Kind::Named(inputs, name.into()))
    }

    pub(crate) fn is_made_of_rows(&self) -> bool {
        matches!(self.0, Kind::Rows(_))
    }

    /// One place on a designed alignment. The name may be empty if there is only one.
    pub fn station(alignment: &str, station: f64, v: f64, w: f64) -> Self {
        Self::row(
            "the location",
            [("alignment", alignment.into()), ("station", station.into()), ("v", v.into()), ("w", w.into())],
        )
    }

    fn row<const N: usize>(name: &str, cells: [(&str, Cell<'_>); N]) -> Self {
        let mut table = Table::new(Origin::file(name), []);
        table.push_row(None, cells, None);
        Self(Kind::Rows(Box::new(table)))
    }

    /// The name of the file without its folder and endings.
    pub(crate) fn stem(&self) -> String {
        let path = match &self.0 {
            Kind::Named(_, name) => name,
            Kind::Rows(table) => Path::new(table.origin().file_name()),
        };
        let unpacked =
            if path.extension().is_some_and(|ending| ending == "gz") { path.with_extension("") } else { path.into() };
        unpacked.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(crate) fn open(&self, formats: &[Format], options: &Options) -> Result<Input, Finding> {
        match &self.0 {
            Kind::Named(inputs, name) => inputs.clone().progress(options.progress.clone()).open(name, formats),
            // Readers that take only files get the rows as CSV.
            Kind::Rows(table) => {
                let mut csv = Vec::new();
                // Writing to a `Vec` cannot fail.
                _ = Writer::new().write_csv(&Layer::of_table("", table), &mut csv);
                Input::from_bytes(table.origin().file_name(), csv, formats)
            }
        }
    }

    /// The whole table, with its columns found.
    pub(crate) fn read_table(
        &self,
        fields: &[Field],
        read: &ReadOptions,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Table, Finding> {
        let table = match &self.0 {
            Kind::Named(..) => Table::read(self.open(Table::FORMATS, options)?, fields, read, findings)?,
            Kind::Rows(table) => {
                let mut table = Table::clone(table);
                table.find_fields(fields, read)?;
                findings.extend(table.unknown_units());
                table
            }
        };
        options.check_mappings(&table, fields, findings);
        Ok(table)
    }

    /// As `open`, but `None` for rows that were made in code.
    fn open_rows(&self, formats: &[Format], options: &Options) -> Result<Option<Input>, Finding> {
        (!self.is_made_of_rows()).then(|| self.open(formats, options)).transpose()
    }

    /// Opens the rows, and the destination that they go to with their results.
    pub(crate) fn open_with<'d>(
        &self,
        formats: &[Format],
        destination: Destination<'d>,
        epsg: Option<u32>,
        options: &Options,
    ) -> Result<(Option<Input>, Sink<'d>), Finding> {
        let (input, mut sink) = (self.open_rows(formats, options)?, Sink::open(destination, epsg, options)?);
        if let (Kind::Named(inputs, name), Some(input)) = (&self.0, &input)
            && let Some(path) = inputs.path_of(name)
        {
            sink.note_source(path, input)?;
        }
        Ok((input, sink))
    }

    /// Gives the table to `work`: in batches if the sink can take them so, which keeps memory from growing.
    pub(crate) fn each_batch(
        &self,
        input: Option<Input>,
        (fields, read): (&[Field], &ReadOptions),
        (options, sink): (&Options, &mut Sink<'_>),
        findings: &mut Findings,
        work: impl Fn(&Table, &mut Sink<'_>, &mut Findings) -> Result<(), Finding>,
    ) -> Result<(), Finding> {
        let fields = &options.with_validity(fields);
        let work = |table: &Table, sink: &mut Sink<'_>, findings: &mut Findings| {
            sink.refuse_in_place_if(table.has_title())?;
            work(table, sink, findings)
        };
        if self.is_made_of_rows() {
            return work(&self.read_table(fields, read, options, findings)?, sink, findings);
        }
        let mut input = input.map_or_else(|| self.open(Table::FORMATS, options), Ok)?;
        if sink.takes_batches() {
            let mut found = findings.like();
            let stream = || {
                let mut batches = Batches::open(input, fields, read, &mut found)?;
                while let Some(table) = batches.next(&mut found)?.filter(|_| !sink.is_closed()) {
                    if sink.is_fresh() {
                        options.check_mappings(&table, fields, &mut found);
                    }
                    work(&table, sink, &mut found)?;
                }
                Ok(())
            };
            match stream() {
                // A late row shows how the whole must be read. A file can be begun again; a pipe cannot.
                Err::<_, Finding>(fault) if fault.code() == "reading_changes" && sink.restart()? => {}
                outcome => {
                    findings.absorb(found);
                    return outcome;
                }
            }
            input = self.open(Table::FORMATS, options)?;
        }
        let table = Table::read(input, fields, read, findings)?;
        options.check_mappings(&table, fields, findings);
        work(&table, sink, findings)
    }
}

/// Rows that were made in code.
impl From<Table> for Source {
    fn from(table: Table) -> Self {
        Self(Kind::Rows(Box::new(table)))
    }
}

impl From<&Path> for Source {
    fn from(path: &Path) -> Self {
        Self::named(Inputs::on_disk(), path)
    }
}

impl From<PathBuf> for Source {
    fn from(path: PathBuf) -> Self {
        Self::named(Inputs::on_disk(), path)
    }
}

/// A path.
impl From<&str> for Source {
    fn from(path: &str) -> Self {
        Self::named(Inputs::on_disk(), path)
    }
}

impl From<&Location> for Source {
    fn from(at: &Location) -> Self {
        let (axis, bp) = (("axis", at.axis().into()), ("bp", at.bp().into()));
        Self::row("the location", [axis, bp, ("u", at.u().into()), ("v", at.v().into()), ("w", at.w().into())])
    }
}

impl From<Point> for Source {
    fn from(point: Point) -> Self {
        Self::row("the point", [("e", point.e.into()), ("n", point.n.into()), ("h", point.h.into())])
    }
}
