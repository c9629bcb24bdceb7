//! The locations in the rows of a table.

use std::borrow::Cow;

use achsband_findings::{Finding, fixed, message};
use achsband_formats::fields::{
    AXIS, BP, FROM_BP, FROM_SECTOR_ID, FROM_U, FROM_V, FROM_W, ID, NAME, OWNER, ROAD, SECTOR_ID, TO_BP, TO_SECTOR_ID,
    TO_U, TO_V, TO_W, U, V, W, WAY,
};
use achsband_formats::{Cell, Field, Numbers, ReadOptions, Reading, Results, Table};
use achsband_lrs::{Network, Place, PositionCode, Stretch, Value};

use super::Fault;

/// The fields of a location, and `read` with those that mark a sheet as holding some.
pub(crate) fn location_fields(read: &ReadOptions) -> (Vec<Field>, ReadOptions) {
    let fields = [AXIS, OWNER, ROAD, WAY, BP, SECTOR_ID, U, V, W, ID, NAME];
    let of_lines = [FROM_BP, FROM_SECTOR_ID, FROM_U, FROM_V, FROM_W, TO_BP, TO_SECTOR_ID, TO_U, TO_V, TO_W];
    let needs = [[BP, U], [SECTOR_ID, U], [FROM_U, TO_U]];
    ([&fields[..], &of_lines].concat(), needs.iter().fold(read.clone(), |read, fields| read.needing(fields)))
}

/// Where a row lies.
pub(crate) enum Located<'n> {
    Point(Place<'n>),
    Line(Box<Stretch<'n>>),
}

impl<'n> Located<'n> {
    /// That of a point has no length.
    pub(crate) fn stretch(&self) -> Stretch<'n> {
        match self {
            Self::Point(place) => Stretch::at(*place),
            Self::Line(stretch) => **stretch,
        }
    }
}

pub(crate) fn describe_doubt(located: &Located<'_>) -> Option<Finding> {
    let beyond = |place: &Place<'_>| {
        let sector = place.is_beyond_sector().then(|| place.sector().sector())?;
        let message = message!(
            "u-past-sector",
            u = fixed(place.u(), 3),
            length = fixed(sector.length(), 3),
            sector = sector.name()
        );
        Some(message.warning("beyond_sector"))
    };
    match located {
        Located::Point(place) => beyond(place),
        Located::Line(stretch) if stretch.is_reversed() => {
            let message = message!("location-reversed", end = stretch.from().location());
            Some(message.warning("reversed"))
        }
        Located::Line(stretch) => beyond(stretch.from()).or_else(|| beyond(stretch.to())),
    }
}

/// The columns of `v` and of `w` at one end: its own, and the one for both ends.
pub(crate) struct Offsets<'t>([[Option<Numbers<'t>>; 2]; 2]);

impl<'t> Offsets<'t> {
    pub(crate) fn new(table: &'t Table, own: Option<[Field; 2]>) -> Result<Self, Finding> {
        let numbers =
            |field: Option<Field>| field.and_then(|field| table.column(&field)).map(|at| table.numbers(at)).transpose();
        Ok(Self([
            [numbers(own.map(|[v, _]| v))?, numbers(Some(V))?],
            [numbers(own.map(|[_, w]| w))?, numbers(Some(W))?],
        ]))
    }

    /// An empty cell is 0.
    pub(crate) fn get(&self, row: usize) -> Result<[f64; 2], Finding> {
        let is_mark = |number: f64| (number + 9999.0).abs() < 1e-6;
        let first_given = |columns: &[Option<Numbers<'t>>; 2]| {
            for numbers in columns.iter().flatten() {
                match numbers.get(row) {
                    Reading::Value(metres) if is_mark(metres / numbers.metres_per_unit()) => {
                        return Err(message!("offset-means-unknown")
                            .error("invalid_value")
                            .advise(message!("leave-offset-empty")));
                    }
                    Reading::Value(metres) => return Ok(metres),
                    Reading::Invalid => return Err(numbers.fault(row)),
                    Reading::Empty => {}
                }
            }
            Ok(0.0)
        };
        Ok([first_given(&self.0[0])?, first_given(&self.0[1])?])
    }
}

enum Key {
    Whole(usize),
    Parts([usize; 3]),
}

struct End<'t> {
    bp: Option<usize>,
    sector_id: Option<usize>,
    u: Numbers<'t>,
    offsets: Offsets<'t>,
}

/// The columns that hold a point event's location, or a line event's two.
pub(crate) struct LocationColumns<'t> {
    table: &'t Table,
    key: Option<Key>,
    from: End<'t>,
    to: Option<End<'t>>,
    /// In a table of lines, the columns of its points.
    point: Option<End<'t>>,
}

impl<'t> LocationColumns<'t> {
    /// Whether a table is meant to hold locations, even if it lacks a column.
    pub(crate) fn are_in(table: &Table) -> bool {
        [BP, SECTOR_ID, FROM_BP, FROM_SECTOR_ID, FROM_U, TO_U].iter().any(|field| table.column(field).is_some())
    }

    pub(crate) fn new(table: &'t Table) -> Result<Self, Finding> {
        let parts = || Some(Key::Parts([table.column(&OWNER)?, table.column(&ROAD)?, table.column(&WAY)?]));
        let key = table.column(&AXIS).map(Key::Whole).or_else(parts);
        let end = |[bp, sector_id, u]: [Field; 3], own| {
            let sector_id = table.column(&sector_id);
            if sector_id.is_none() && key.is_none() {
                table.require(&AXIS)?;
            }
            let bp = if sector_id.is_some() { table.column(&bp) } else { Some(table.require(&bp)?) };
            Ok::<_, Finding>(End {
                bp,
                sector_id,
                u: table.numbers(table.require(&u)?)?,
                offsets: Offsets::new(table, own)?,
            })
        };
        if [FROM_BP, FROM_U, TO_BP, TO_U].iter().all(|field| table.column(field).is_none()) {
            return Ok(Self { from: end([BP, SECTOR_ID, U], None)?, to: None, point: None, table, key });
        }
        let from = end([FROM_BP, FROM_SECTOR_ID, FROM_U], Some([FROM_V, FROM_W]))?;
        let point = end([BP, SECTOR_ID, U], None).ok();
        Ok(Self { to: Some(end([TO_BP, TO_SECTOR_ID, TO_U], Some([TO_V, TO_W]))?), from, point, table, key })
    }

    pub(crate) fn are_lines(&self) -> bool {
        self.to.is_some()
    }

    /// In a table of lines, a row without an end is a point.
    pub(crate) fn locate<'n>(&self, row: usize, network: &'n Network) -> Result<Located<'n>, Fault<'n>> {
        let Some(to) = self.to.as_ref().filter(|to| !self.is_blank(row, to)) else {
            return self.point(row, network).map(Located::Point);
        };
        let from = self.place(row, &self.from, network)?;
        let stretch = from.stretch_to(self.place(row, to, network)?);
        stretch.map(|stretch| Located::Line(Box::new(stretch))).map_err(|error| Fault::Unknown(network, error))
    }

    /// The axis that a row names, if the table has a column for it.
    pub(crate) fn axis(&self, row: usize) -> Cow<'t, str> {
        self.key.as_ref().map_or(Cow::Borrowed(""), |key| self.key(row, key))
    }

    fn point<'n>(&self, row: usize, network: &'n Network) -> Result<Place<'n>, Fault<'n>> {
        let Some(own) = self.point.as_ref().filter(|own| !self.is_blank(row, own)) else {
            return self.place(row, &self.from, network);
        };
        let place = self.place(row, own, network)?;
        if !self.is_blank(row, &self.from)
            && self.place(row, &self.from, network)?.pose().point().distance_to(place.pose().point()) > 0.002
        {
            let [point, start] = [U, FROM_U].map(|field| self.table.heading_of(&field));
            return Err(message!("locations-disagree", point, start).error("invalid_value").into());
        }
        Ok(place)
    }

    fn is_blank(&self, row: usize, end: &End<'t>) -> bool {
        end.u.get(row) == Reading::Empty
            && [end.bp, end.sector_id].iter().flatten().all(|&at| self.table.text(row, at).is_empty())
    }

    /// A name comes before an id, since a name is what a person corrects.
    fn place<'n>(&self, row: usize, end: &End<'t>, network: &'n Network) -> Result<Place<'n>, Fault<'n>> {
        let text = |column: Option<usize>| column.map_or("", |column| self.table.text(row, column));
        let (bp, id) = (text(end.bp), text(end.sector_id));
        let sector = match &self.key {
            Some(key) if !bp.is_empty() || id.is_empty() => network.sector(&self.key(row, key), bp),
            _ => network.sector_by_id(Value::parse_id(id).map_err(|error| error.to_message().error("invalid_value"))?),
        };
        let sector = sector.map_err(|error| Fault::Unknown(network, error))?;
        let (u, [v, w]) = (end.u.get(row).value().ok_or_else(|| end.u.fault(row))?, end.offsets.get(row)?);
        sector.locate(u, v, w).map_err(|error| Fault::Unknown(network, error))
    }

    fn key(&self, row: usize, key: &Key) -> Cow<'t, str> {
        match *key {
            Key::Whole(column) => self.table.text(row, column).into(),
            Key::Parts(columns) => {
                let [owner, road, way] = columns.map(|column| self.table.text(row, column));
                let sign = way.parse().map_or(way.into(), |code: PositionCode| code.sign().to_string());
                format!("{owner}:{road}{sign}").into()
            }
        }
    }
}

/// Fills the column of a field of the location, in a unit of so many metres. A point has no end, and `v` and `w`
/// of a line are empty where its ends differ.
pub(crate) fn push_location(field: &str, located: Option<(&Stretch<'_>, bool)>, unit: f64, results: &mut Results<'_>) {
    let applies =
        |is_line| if is_line { !["bp", "u", "sector_id"].contains(&field) } else { !field.starts_with("to_") };
    let Some((stretch, _)) = located.filter(|(_, is_line)| applies(*is_line)) else {
        return results.push(Cell::Empty);
    };
    let (from, to) = (stretch.from(), stretch.to());
    let (place, part) = field.strip_prefix("to_").map_or((from, field.trim_start_matches("from_")), |part| (to, part));
    let (sector, key) = (place.sector().sector(), place.sector().axis().key());
    let offset = |own: f64, last: f64| (field != part || (own - last).abs() < 0.0005).then_some(own / unit);
    match part {
        "axis" => results.push(key.as_str()),
        "owner" => results.push(key.owner()),
        "road" => results.push(key.name()),
        "way" => results.push(&*key.position().sign().to_string()),
        "bp" => results.push(sector.name()),
        "sector_id" => results.push(&*sector.id().to_string()),
        "u" => results.push(place.u() / unit),
        "v" => results.push(offset(place.v(), to.v())),
        _ => results.push(offset(place.w(), to.w())),
    }
}
