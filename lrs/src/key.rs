use std::fmt;
use std::str::FromStr;

use achsband_findings::{message, quoted};

use crate::{Attribute, ParseError, Record};

/// Which carriageway an axis follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum PositionCode {
    /// `+`: of two, the one whose traffic runs with the axis.
    Plus,
    /// `-`: of two, the one whose traffic runs against it.
    Minus,
    /// `=`: the only one.
    Equal,
}

impl PositionCode {
    /// The sign in a key.
    pub fn sign(self) -> char {
        match self {
            Self::Plus => '+',
            Self::Minus => '-',
            Self::Equal => '=',
        }
    }

    /// The word in the model.
    pub fn word(self) -> &'static str {
        match self {
            Self::Plus => "plus",
            Self::Minus => "minus",
            Self::Equal => "equal",
        }
    }
}

impl FromStr for PositionCode {
    type Err = ParseError;

    /// Reads the sign or the word.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let text = text.trim();
        [Self::Plus, Self::Minus, Self::Equal]
            .into_iter()
            .find(|code| text.chars().eq([code.sign()]) || text.eq_ignore_ascii_case(code.word()))
            .ok_or_else(|| ParseError(message!("not-a-position-code", text = quoted(text))))
    }
}

/// The name of an axis: owner, name and position code, written `CH:N12+`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct AxisKey {
    text: String,
    owner_bytes: usize,
    position: PositionCode,
}

impl AxisKey {
    /// From its three parts.
    pub fn new(owner: &str, name: &str, position: PositionCode) -> Self {
        Self { text: format!("{owner}:{name}{}", position.sign()), owner_bytes: owner.len(), position }
    }

    /// The key in the values of an axis, if it has all three parts.
    pub fn of(axis: &Record) -> Option<Self> {
        let position = axis.text(Attribute::AxisPositionCode)?.parse().ok()?;
        Some(Self::new(axis.text(Attribute::Owner)?, axis.text(Attribute::AxisName)?, position))
    }

    /// `CH` in `CH:N12+`.
    pub fn owner(&self) -> &str {
        &self.text[..self.owner_bytes]
    }

    /// `N12` in `CH:N12+`.
    pub fn name(&self) -> &str {
        &self.text[self.owner_bytes + 1..self.text.len() - 1]
    }

    /// `+` in `CH:N12+`.
    pub fn position(&self) -> PositionCode {
        self.position
    }

    /// The whole key.
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl FromStr for AxisKey {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let parse = || {
            let (owner, rest) = text.trim().split_once(':')?;
            let (name, sign) = rest.split_at_checked(rest.len().checked_sub(1)?)?;
            let position = sign.parse().ok()?;
            (!owner.is_empty() && !name.is_empty()).then(|| Self::new(owner, name, position))
        };
        parse().ok_or_else(|| ParseError(message!("not-an-axis-key", text = quoted(text))))
    }
}

impl fmt::Display for AxisKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
