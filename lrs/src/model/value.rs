use std::fmt;

use achsband_alignment::Point;
use achsband_findings::{Message, message, quoted};
use jiff::civil::Date;
use uuid::Uuid;

use super::{Attribute, Kind};
use crate::{Measure, PositionCode};

/// Text that is not what it should be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(pub(crate) Message);

impl ParseError {
    /// What it says, for a finding.
    pub fn to_message(&self) -> Message {
        self.0.clone()
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_message().text())
    }
}

impl std::error::Error for ParseError {}

/// The value of an attribute.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Of [`Kind::Text`] and [`Kind::Choice`].
    Text(String),
    /// Of [`Kind::Id`] and [`Kind::Catalogue`].
    Id(Uuid),
    /// Of [`Kind::Date`].
    Date(Date),
    /// Of [`Kind::Count`], [`Kind::Length`] and [`Kind::Kilometres`].
    Number(f64),
    /// Of [`Kind::Point`]. The model has no point without a height, and uses 0 for an unknown one.
    Point(Point),
    /// Of [`Kind::Line`].
    Line(Vec<Point>),
    /// Of [`Kind::Measures`].
    Measures(Vec<Measure>),
}

/// Rounds to the model's resolution. The result is the number that its three decimals would be read as.
pub fn to_millimetre(metres: f64) -> f64 {
    (metres * 1e3).round() / 1e3
}

/// Rounds each coordinate to the model's resolution.
pub fn on_millimetre_grid(point: Point) -> Point {
    Point { e: to_millimetre(point.e), n: to_millimetre(point.n), h: point.h.map(to_millimetre) }
}

impl Value {
    /// Reads a single value of an attribute. Text is taken as it is; all else may have blanks around it.
    /// A date is ISO or `31.12.2026`, and a UUID may follow `GUID:`.
    pub fn parse(attribute: Attribute, text: &str) -> Result<Self, ParseError> {
        let trimmed = text.trim();
        let number = || trimmed.parse::<f64>().ok().filter(|number| number.is_finite());
        let value = match attribute.kind() {
            Kind::Text(_) => Ok(Self::Text(text.into())),
            _ if attribute == Attribute::AxisPositionCode => {
                return trimmed.parse().map(|code: PositionCode| Self::Text(code.word().into()));
            }
            Kind::Choice(words) => match words.iter().find(|word| word.eq_ignore_ascii_case(trimmed)) {
                Some(&word) => Ok(Self::Text(word.into())),
                None => Err(message!("not-one-of-the-choices", text = quoted(text), choices = words.join(", "))),
            },
            Kind::Id | Kind::Catalogue(_) => return Self::parse_id(text).map(Self::Id),
            Kind::Date => {
                parse_date(trimmed).map(Self::Date).ok_or_else(|| message!("not-a-model-date", text = quoted(text)))
            }
            Kind::Count(..) => match number() {
                Some(count) if count.fract() == 0.0 => Ok(Self::Number(count)),
                _ => Err(message!("not-a-model-count", text = quoted(text))),
            },
            Kind::Length(..) | Kind::Kilometres(..) => {
                number().map(Self::Number).ok_or_else(|| message!("not-a-model-number", text = quoted(text)))
            }
            Kind::Point | Kind::Line | Kind::Measures => Err(message!("not-geometry", text = quoted(text))),
        };
        value.map_err(ParseError)
    }

    /// Reads a UUID, with or without hyphens, braces or MISTRA's `GUID:`.
    pub fn parse_id(text: &str) -> Result<Uuid, ParseError> {
        let trimmed = text.trim();
        let prefixed = trimmed.split_at_checked(5).filter(|(prefix, _)| prefix.eq_ignore_ascii_case("GUID:"));
        Uuid::try_parse(prefixed.map_or(trimmed, |(_, id)| id))
            .map_err(|_| ParseError(message!("not-a-uuid", text = quoted(text))))
    }

    /// The value in backticks. A list is told by its length.
    pub(crate) fn to_message(&self) -> Message {
        match self {
            Self::Line(points) => message!("value-of-vertices", count = points.len()),
            Self::Measures(measures) => message!("value-of-measures", count = measures.len()),
            _ => Message::verbatim(quoted(&self.to_string())),
        }
    }

    pub(crate) fn is_of(&self, kind: Kind) -> bool {
        match (self, kind) {
            (Self::Text(text), Kind::Choice(words)) => words.contains(&text.as_str()),
            (Self::Number(count), Kind::Count(..)) => count.fract() == 0.0,
            (Self::Text(_), Kind::Text(_))
            | (Self::Id(_), Kind::Id | Kind::Catalogue(_))
            | (Self::Date(_), Kind::Date)
            | (Self::Number(_), Kind::Length(..) | Kind::Kilometres(..))
            | (Self::Point(_), Kind::Point)
            | (Self::Line(_), Kind::Line)
            | (Self::Measures(_), Kind::Measures) => true,
            _ => false,
        }
    }

    /// Changes every number in the value, and gives a point without a height the height 0.
    pub(crate) fn map_numbers(&mut self, mut change: impl FnMut(f64) -> f64) {
        let points = match self {
            Self::Point(point) => std::slice::from_mut(point),
            Self::Line(points) => points,
            Self::Number(number) => return *number = change(*number),
            Self::Measures(measures) => {
                return measures.iter_mut().for_each(|measure| *measure = Measure::new(change(measure.metres())));
            }
            Self::Text(_) | Self::Id(_) | Self::Date(_) => return,
        };
        for point in points {
            *point = Point::new(change(point.e), change(point.n)).with_height(change(point.h.unwrap_or_default()));
        }
    }
}

fn parse_date(text: &str) -> Option<Date> {
    let parts: Vec<&str> = text.split(['T', ' ']).next()?.split(['-', '.']).collect();
    let [first, month, last] = parts[..] else { return None };
    let (year, day) = if first.len() == 4 { (first, last) } else { (last, first) };
    (year.len() == 4).then(|| Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok())?
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Id(id) => id.fmt(f),
            Self::Date(date) => date.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Point(point) => write!(f, "{:.3}, {:.3}, {:.3}", point.e, point.n, point.h.unwrap_or_default()),
            Self::Line(points) => write!(f, "{} vertices", points.len()),
            Self::Measures(measures) => write!(f, "{} measures", measures.len()),
        }
    }
}
