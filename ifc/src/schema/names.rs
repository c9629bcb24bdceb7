//! Names from the schemas, checked when the code is compiled.
//!
//! A row of `tables.rs` is a name, a bit for each [`Version`](super::Version) that defines it so, and the definition:
//!
//! - An entity: its parent (`-` for none, after `!` if it is abstract), then its own attributes as `Name:Type`. Before
//!   the type, `?` means optional and each `[` an aggregate. `Name:*` says that an inherited attribute is derived.
//! - A type: `=` and the type it stands for, `.` and its values, or `|` and its choices.
//!
//! The look-ups here are `const`, which is why they walk bytes by hand.

use super::tables::{ENTITIES, TYPES};

pub(super) type Row = (&'static str, u16, &'static str);

/// An entity of any schema.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Entity(pub(crate) u16);

/// A value of an enumeration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Choice(pub(crate) &'static str);

/// An entity that has the listed attributes, in some schema. A wrong name fails the build.
macro_rules! entity {
    ($entity:ident $(: $($attribute:ident),*)?) => {
        const { $crate::schema::Entity::checked(stringify!($entity), &[$($(stringify!($attribute)),*)?]) }
    };
}

/// A value of an enumeration, as in `choice!(IfcReferentTypeEnum::POSITION)`. A wrong name fails the build.
macro_rules! choice {
    ($enumeration:ident::$value:ident) => {
        const { $crate::schema::Choice::checked(stringify!($enumeration), stringify!($value)) }
    };
}

/// The name of a defined type. A wrong name fails the build.
macro_rules! type_name {
    ($name:ident) => {
        const { $crate::schema::checked_type(stringify!($name)) }
    };
}

impl Entity {
    /// Stands for what no schema has.
    pub(crate) const UNKNOWN: Self = Self(u16::MAX);

    /// The entity of a name, in any letter case.
    pub(crate) const fn named(name: &[u8]) -> Self {
        match first_row(ENTITIES, name) {
            Some(row) => Self(row as u16),
            None => Self::UNKNOWN,
        }
    }

    pub(crate) const fn checked(name: &str, attributes: &[&str]) -> Self {
        let entity = Self::named(name.as_bytes());
        assert!(entity.0 != Self::UNKNOWN.0, "no IFC schema has this entity");
        let mut index = 0;
        while index < attributes.len() {
            assert!(has_attribute(name.as_bytes(), attributes[index].as_bytes()), "the entity has no such attribute");
            index += 1;
        }
        entity
    }
}

impl Choice {
    pub(crate) const fn checked(enumeration: &str, value: &'static str) -> Self {
        let mut rows = rows_of(TYPES, enumeration.as_bytes());
        while let [(_, _, values), later @ ..] = rows {
            if has_word(values.as_bytes(), value.as_bytes()) {
                return Self(value);
            }
            rows = later;
        }
        assert!(!rows.is_empty(), "the enumeration has no such value");
        Self(value)
    }
}

pub(crate) const fn checked_type(name: &'static str) -> &'static str {
    assert!(first_row(TYPES, name.as_bytes()).is_some(), "no IFC schema has this type");
    name
}

const fn has_attribute(entity: &[u8], attribute: &[u8]) -> bool {
    let mut rows = rows_of(ENTITIES, entity);
    while let [(_, _, definition), later @ ..] = rows {
        let ([b'!', definition @ ..] | definition) = definition.as_bytes();
        if has_word(definition, attribute) || has_attribute(first_word(definition), attribute) {
            return true;
        }
        rows = later;
    }
    false
}

/// Whether the word follows a blank somewhere.
const fn has_word(mut text: &[u8], word: &[u8]) -> bool {
    while let [first, rest @ ..] = text {
        if *first == b' ' && compare(first_word(rest), word) == 0 {
            return true;
        }
        text = rest;
    }
    false
}

const fn first_word(text: &[u8]) -> &[u8] {
    let mut end = 0;
    while end < text.len() && text[end] != b' ' && text[end] != b':' {
        end += 1;
    }
    text.split_at(end).0
}

/// The definitions of a name, one for each way in which the schemas define it.
pub(super) const fn rows_of(table: &'static [Row], name: &[u8]) -> &'static [Row] {
    let Some(first) = first_row(table, name) else { return &[] };
    let (rows, mut count) = (table.split_at(first).1, 1);
    while count < rows.len() && compare(rows[count].0.as_bytes(), name) == 0 {
        count += 1;
    }
    rows.split_at(count).0
}

const fn first_row(table: &[Row], name: &[u8]) -> Option<usize> {
    let (mut low, mut high) = (0, table.len());
    while low < high {
        let middle = (low + high) / 2;
        if compare(table[middle].0.as_bytes(), name) < 0 { low = middle + 1 } else { high = middle }
    }
    if low < table.len() && compare(table[low].0.as_bytes(), name) == 0 { Some(low) } else { None }
}

/// Orders by upper case, as the tables are ordered.
const fn compare(mut a: &[u8], mut b: &[u8]) -> isize {
    while let ([first_a, rest_a @ ..], [first_b, rest_b @ ..]) = (a, b) {
        let difference = first_a.to_ascii_uppercase() as isize - first_b.to_ascii_uppercase() as isize;
        if difference != 0 {
            return difference;
        }
        (a, b) = (rest_a, rest_b);
    }
    a.len() as isize - b.len() as isize
}
