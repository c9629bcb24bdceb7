//! The values of one object, which stay in the table that they came in.

use std::sync::Arc;

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, Message, Origin, message, quoted};
use achsband_formats::{Cell, parse_date};
use achsband_lrs::Datum;
use jiff::civil::Date;

use crate::catalogue::vocabulary::{among, is_unit};
use crate::page::Page;
use crate::{Attribute, Content, Home, Sheet, colour};

/// No length or angle comes near, and sums of squares stay exact enough.
const LARGEST: f64 = 1e9;
/// What IFC allows a label.
const LONGEST_NAME: usize = 255;

/// A row of a sheet.
#[derive(Clone, Debug)]
pub struct Record {
    pub(crate) page: Arc<Page>,
    pub(crate) row: usize,
    /// What was worked out, in place of what the row has.
    filled: Box<[(Attribute, Datum)]>,
}

/// A value under a heading of the user's own.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Property<'a> {
    /// Its name, which is the standard one if annex B has one.
    pub name: &'a str,
    /// Its unit as the heading spells it. It may be empty.
    pub unit: &'a str,
    /// Its value, which is not empty.
    pub value: Cell<'a>,
}

impl<'a> Property<'a> {
    /// A value with its name and unit.
    pub fn new(name: &'a str, unit: &'a str, value: Cell<'a>) -> Self {
        Self { name, unit, value }
    }

    /// `Name [unit]`, or the name alone.
    pub fn heading(&self) -> String {
        if self.unit.is_empty() { self.name.into() } else { format!("{} [{}]", self.name, self.unit) }
    }
}

impl Record {
    pub(crate) fn all(page: &Arc<Page>) -> impl Iterator<Item = Self> {
        (0..page.table.len()).map(|row| Self { page: page.clone(), row, filled: Box::default() })
    }

    pub(crate) fn first(page: Arc<Page>) -> Self {
        Self { page, row: 0, filled: Box::default() }
    }

    pub(crate) fn with(mut self, attribute: Attribute, value: Datum) -> Self {
        self.filled = [(attribute, value)].into_iter().chain(self.filled).collect();
        self
    }

    /// The kind of its table.
    pub fn sheet(&self) -> Sheet {
        self.page.sheet
    }

    /// Its file, sheet and row.
    pub fn origin(&self) -> Origin {
        self.page.table.row_origin(self.row)
    }

    /// An attribute. A word of a list comes as the list spells it.
    pub fn get(&self, attribute: Attribute) -> Cell<'_> {
        let own = || Some(self.as_given(attribute)).filter(|cell| *cell != Cell::Empty);
        set_in(&self.filled, attribute)
            .or_else(own)
            .or_else(|| set_in(&self.page.defaults, attribute))
            .unwrap_or(Cell::Empty)
    }

    /// As [`Record::get`], and what is no number as it is spelled.
    pub(crate) fn get_or_spelling(&self, attribute: Attribute) -> Cell<'_> {
        match (self.get(attribute), self.page.columns[attribute as usize]) {
            (Cell::Empty, Some(column)) => {
                Some(self.page.table.text(self.row, column)).filter(|text| !text.is_empty()).into()
            }
            (cell, _) => cell,
        }
    }

    fn as_given(&self, attribute: Attribute) -> Cell<'_> {
        let Some(column) = self.page.columns[attribute as usize] else { return Cell::Empty };
        if attribute.content().is_number() {
            return Some(self.page.numbers[attribute as usize][self.row]).filter(|number| number.is_finite()).into();
        }
        match (self.page.table.text(self.row, column), attribute.content()) {
            ("", _) => Cell::Empty,
            (text, Content::Choice(words)) => Cell::Text(among(words, text).unwrap_or(text)),
            (text, Content::Any) => self.number_in(column, text).map_or(Cell::Text(text), Cell::Number),
            (text, _) => Cell::Text(text),
        }
    }

    /// Where the file does not say, `0042` without a unit is text.
    fn number_in(&self, column: usize, text: &str) -> Option<f64> {
        let is_plain =
            || !text.strip_prefix('0').is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit()));
        let is_number = self.page.table.is_stored_as_number(self.row, column).unwrap_or_else(is_plain);
        (is_number || self.text(Attribute::PropertyUnit).is_some()).then_some(())?;
        self.page.any_numbers.get(self.row).copied().filter(|number| number.is_finite())
    }

    /// An attribute that holds text.
    pub fn text(&self, attribute: Attribute) -> Option<&str> {
        if let Cell::Text(text) = self.get(attribute) { Some(text) } else { None }
    }

    /// An attribute that holds a number.
    pub fn number(&self, attribute: Attribute) -> Option<f64> {
        if let Cell::Number(number) = self.get(attribute) { Some(number) } else { None }
    }

    /// An attribute that holds a day and no more.
    pub fn date(&self, attribute: Attribute) -> Option<Date> {
        let text = self.text(attribute).filter(|_| attribute.content() == Content::Date)?;
        parse_date(text).filter(|_| !text.contains(':') || text.ends_with("00:00:00"))
    }

    /// The user's own columns that it fills.
    pub fn properties(&self) -> impl Iterator<Item = Property<'_>> {
        let all = self.page.properties.iter().map(|column| Property {
            name: &column.name,
            unit: &column.unit,
            value: self.page.property(self.row, column),
        });
        all.filter(|property| property.value != Cell::Empty)
    }

    /// The heading and the text of the user's own column of one of these names, if the row fills it.
    pub(crate) fn own_text(&self, names: &[&str]) -> Option<(&str, &str)> {
        let (table, column) = (&self.page.table, self.page.own_column(names)?);
        Some((table.headings()[column].as_str(), table.text(self.row, column))).filter(|(_, text)| !text.is_empty())
    }

    /// The heading and the number of such a column.
    pub(crate) fn own_number(&self, names: &[&str]) -> Option<(&str, f64)> {
        let (table, column) = (&self.page.table, self.page.own_column(names)?);
        Some((table.headings()[column].as_str(), table.numbers(column).ok()?.get(self.row).value()?))
    }

    /// Whether a feature is a unit or a structure, if any of its types says so.
    pub fn is_unit(&self) -> Option<bool> {
        let known = |attribute: Attribute| match attribute.content() {
            Content::Choice(words) => among(words, self.text(attribute)?),
            _ => None,
        };
        [Attribute::BaseType, Attribute::Subtype, Attribute::ObjectType].into_iter().find_map(known).map(is_unit)
    }

    /// Whether a feature is one of water.
    pub fn is_water(&self) -> bool {
        let is_water =
            |word: &str| word.starts_with("Hydrogeological") || ["Aquifer", "GroundwaterTable"].contains(&word);
        let types = [Attribute::Perspective, Attribute::Subtype, Attribute::ObjectType];
        types.into_iter().filter_map(|attribute| self.text(attribute)).any(is_water)
    }

    /// The upward normal of a structure's plane, east, north and up, if it has a dip and a dip direction.
    pub fn attitude(&self) -> Option<[f64; 3]> {
        let dip = self.number(Attribute::Dip)?;
        let is_at_one_depth =
            || self.number(Attribute::From).is_some_and(|from| self.number(Attribute::To) == Some(from));
        // A level plane dips in no direction.
        let is_level_plane = dip == 0.0 && (self.is_unit() == Some(false) || is_at_one_depth());
        let direction = self.number(Attribute::DipDirection).or(is_level_plane.then_some(0.0))?;
        let ((lean, up), (east, north)) = (dip.to_radians().sin_cos(), direction.to_radians().sin_cos());
        Some([lean * east, lean * north, up])
    }

    /// The column of a profile that an interval belongs to.
    pub fn log(&self) -> &str {
        let own = [Attribute::Log, Attribute::ObjectType].map(|attribute| self.as_given(attribute));
        let own = own.into_iter().find_map(|cell| if let Cell::Text(text) = cell { Some(text) } else { None });
        own.or(self.text(Attribute::Log)).unwrap_or_default()
    }

    /// The finding, with this row as its place and object.
    pub fn blame(&self, finding: Finding) -> Finding {
        use Attribute::{Borehole, Classifier, FeatureId, Name, Process, VoxelId};
        let label = [VoxelId, Process, Borehole, FeatureId, Classifier, Name].into_iter().find_map(|id| self.text(id));
        let finding = finding.at(self.origin());
        match label {
            Some(label) => finding.on(quoted(label)),
            None => finding,
        }
    }

    pub(crate) fn missing(&self, attribute: Attribute) -> Finding {
        let heading = quoted(self.page.heading(attribute));
        let message = match self.get_or_spelling(attribute) {
            Cell::Text(mark) => message!("ground-value-marked-missing", heading, value = quoted(mark)),
            _ => message!("ground-value-empty", heading),
        };
        self.blame(message.error("missing_attribute"))
    }

    pub(crate) fn invalid(&self, attribute: Attribute, cause: Message) -> Finding {
        let given = self.page.columns[attribute as usize].map_or("", |column| self.page.table.text(self.row, column));
        let (heading, value) = (quoted(self.page.heading(attribute)), quoted(given));
        self.blame(message!("ground-value-invalid", heading, value, cause).error("invalid_value"))
    }

    pub(crate) fn require(&self, attribute: Attribute) -> Result<f64, Finding> {
        self.number(attribute).ok_or_else(|| self.missing(attribute))
    }

    /// Three attributes as a point, unless all are empty.
    pub(crate) fn point(&self, [e, n, h]: [Attribute; 3]) -> Result<Option<Point>, Finding> {
        let is_given = [e, n, h].into_iter().any(|attribute| self.number(attribute).is_some());
        is_given.then(|| Ok([self.require(e)?, self.require(n)?, self.require(h)?].into())).transpose()
    }

    /// Whether each value is of its kind. Words that no list has are only warned of.
    pub(crate) fn check(&self, findings: &mut Findings) -> Result<(), Finding> {
        self.check_only(self.sheet().attributes(), findings)
    }

    /// As [`Record::check`], for some of its attributes.
    pub(crate) fn check_only(&self, attributes: &[Attribute], findings: &mut Findings) -> Result<(), Finding> {
        for &attribute in attributes.iter().filter(|&&attribute| self.page.has(attribute)) {
            if let Some(&number) = self.page.numbers[attribute as usize].get(self.row) {
                if number.abs() > LARGEST {
                    return Err(self.invalid(attribute, message!("ground-which-no-number")));
                }
                continue;
            }
            let Some(text) = self.text(attribute) else { continue };
            match (attribute.content(), attribute.home()) {
                (_, Home::Name | Home::ObjectType | Home::Phase) if text.chars().count() > LONGEST_NAME => {
                    let help = message!("ground-use-description");
                    return Err(self.invalid(attribute, message!("ground-which-too-long")).advise(help));
                }
                (Content::Choice(words), _) if !words.contains(&text) => {
                    findings.push(self.unknown(attribute, words, text))
                }
                (Content::Date, _) if parse_date(text).is_none() => {
                    findings.push(self.blame(message!("ground-no-day", value = quoted(text)).warning("kept_as_text")));
                }
                _ if attribute == Attribute::Colour && colour::parse(text).is_none() => {
                    return Err(self
                        .invalid(attribute, message!("ground-which-no-colour"))
                        .advise(message!("ground-write-colour-like")));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn unknown(&self, attribute: Attribute, words: &[&str], text: &str) -> Finding {
        let doubt = message!("ground-unknown-word", word = quoted(text), attribute = attribute.heading())
            .warning("unknown_type");
        let start: String = text.chars().take(80).collect();
        let nearest = words.iter().min_by_key(|word| strsim::levenshtein(word, &start)).unwrap_or(&"");
        self.blame(doubt.advise(message!("ground-nearest-word", nearest)))
    }
}

fn set_in(values: &[(Attribute, Datum)], attribute: Attribute) -> Option<Cell<'_>> {
    values.iter().find(|(its, _)| *its == attribute).map(|(_, value)| value.into())
}
