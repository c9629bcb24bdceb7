//! The entities and types of the IFC schemas, from tables that are generated from their EXPRESS files.

#[macro_use]
mod names;
mod tables;

use std::sync::{LazyLock, OnceLock};

pub(crate) use names::{Choice, Entity, checked_type};
use names::{Row, rows_of};
use tables::{ENTITIES, TYPES};

/// A schema, in the order of their release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Version {
    Ifc2x3,
    Ifc4,
    Ifc4x1,
    Ifc4x2,
    Ifc4x3Rc1,
    Ifc4x3Rc2,
    Ifc4x3Rc3,
    Ifc4x3Rc4,
    Ifc4x3,
    Ifc4x4,
}

/// An entity as one schema defines it, with what it inherits.
#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) name: &'static str,
    pub(crate) keyword: String,
    pub(crate) slots: Vec<Slot>,
    /// The entity itself, its parent, and so on.
    lineage: Vec<Entity>,
    /// False where the schema lacks the entity, and the nearest other schema lent its definition.
    pub(crate) is_native: bool,
    pub(crate) is_abstract: bool,
}

/// An attribute in its place.
#[derive(Debug)]
pub(crate) struct Slot {
    pub(crate) name: &'static str,
    /// The name of its type.
    pub(crate) kind: &'static str,
    pub(crate) is_optional: bool,
    pub(crate) is_derived: bool,
}

impl Version {
    const ALL: [(Self, &str); 10] = [
        (Self::Ifc2x3, "IFC2X3"),
        (Self::Ifc4, "IFC4"),
        (Self::Ifc4x1, "IFC4X1"),
        (Self::Ifc4x2, "IFC4X2"),
        (Self::Ifc4x3Rc1, "IFC4X3_RC1"),
        (Self::Ifc4x3Rc2, "IFC4X3_RC2"),
        (Self::Ifc4x3Rc3, "IFC4X3_RC3"),
        (Self::Ifc4x3Rc4, "IFC4X3_RC4"),
        (Self::Ifc4x3, "IFC4X3_ADD2"),
        (Self::Ifc4x4, "IFC4X4"),
    ];

    /// The schema that a header names. An addendum or a draft's suffix counts as its release.
    pub(crate) fn of_identifier(identifier: &str) -> Option<Self> {
        let identifier = identifier.trim().to_uppercase();
        let release = identifier.split('_').next()?;
        let known = |name: &str| Self::ALL.iter().find(|(_, known)| *known == name).map(|&(version, _)| version);
        known(&identifier).or(known(release)).or((release == "IFC4X3").then_some(Self::Ifc4x3))
    }

    pub(crate) fn identifier(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// Layouts are worked out on first use, since a file uses few of the thousand entities.
    pub(crate) fn layout(self, entity: Entity) -> Option<&'static Layout> {
        type Cache = LazyLock<Vec<OnceLock<Option<Box<Layout>>>>>;
        static LAYOUTS: [Cache; 10] = [const { Cache::new(|| ENTITIES.iter().map(|_| OnceLock::new()).collect()) }; 10];
        let index = usize::from(entity.0);
        LAYOUTS[self as usize].get(index)?.get_or_init(|| self.work_out(entity).map(Box::new)).as_deref()
    }

    /// The layout with this many attributes in the nearest schema, for files that stray from their header.
    pub(crate) fn layout_with(self, entity: Entity, count: usize) -> Option<&'static Layout> {
        let layouts = self.by_nearness().into_iter().filter_map(|version| version.layout(entity));
        layouts.into_iter().find(|layout| layout.slots.len() == count)
    }

    /// The value of an enumeration that a word names, in any letter case.
    pub(crate) fn choice(self, enumeration: &str, word: &str) -> Option<Choice> {
        self.row(TYPES, enumeration)?.2.split(' ').skip(1).find(|value| value.eq_ignore_ascii_case(word)).map(Choice)
    }

    fn by_nearness(self) -> [Self; 10] {
        let mut versions = Self::ALL.map(|(version, _)| version);
        // The draft comes last: files stray towards what has been released.
        versions
            .sort_by_key(|&other| (other != self && other == Self::Ifc4x4, (other as usize).abs_diff(self as usize)));
        versions
    }

    fn row(self, table: &'static [Row], name: &str) -> Option<&'static Row> {
        rows_of(table, name.as_bytes()).iter().find(|(_, versions, _)| versions >> self as usize & 1 == 1)
    }

    fn work_out(self, entity: Entity) -> Option<Layout> {
        let name = ENTITIES.get(usize::from(entity.0))?.0;
        let (lender, row) = self.by_nearness().into_iter().find_map(|near| Some((near, near.row(ENTITIES, name)?)))?;
        let parent = |row: &&Row| lender.row(ENTITIES, row.2.split(' ').next()?.trim_start_matches('!'));
        let rows: Vec<&Row> = std::iter::successors(Some(row), parent).collect();
        let mut slots: Vec<Slot> = Vec::new();
        for (name, kind) in rows.iter().rev().flat_map(|row| row.2.split(' ')).filter_map(|word| word.split_once(':')) {
            match slots.iter_mut().find(|slot| slot.name == name) {
                Some(inherited) => inherited.is_derived = kind == "*",
                None if kind == "*" => {}
                None => slots.push(Slot {
                    name,
                    kind: kind.trim_start_matches(['?', '[']),
                    is_optional: kind.starts_with('?'),
                    is_derived: false,
                }),
            }
        }
        Some(Layout {
            name: row.0,
            keyword: name.to_uppercase(),
            slots,
            lineage: rows.iter().map(|row| Entity::named(row.0.as_bytes())).collect(),
            is_native: lender == self,
            is_abstract: row.2.starts_with('!'),
        })
    }
}

impl Layout {
    pub(crate) fn is_a(&self, entity: Entity) -> bool {
        self.lineage.contains(&entity)
    }

    pub(crate) fn position(&self, attribute: &str) -> Option<usize> {
        self.slots.iter().position(|slot| slot.name == attribute)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(layout: Option<&Layout>) -> Vec<&str> {
        layout.unwrap().slots.iter().map(|slot| slot.name).collect()
    }

    #[test]
    fn each_schema_has_its_own_attributes() {
        let placement = entity!(IfcLinearPlacement);
        assert_eq!(
            names(Version::Ifc4x3.layout(placement)),
            ["PlacementRelTo", "RelativePlacement", "CartesianPosition"]
        );
        assert_eq!(
            names(Version::Ifc4x1.layout(placement)),
            ["PlacementRelTo", "Distance", "Orientation", "CartesianPosition"]
        );
        assert!(!Version::Ifc2x3.layout(placement).unwrap().is_native);
        assert_eq!(names(Version::Ifc4x3.layout_with(entity!(IfcReferent), 9))[8], "RestartDistance");
    }

    #[test]
    fn headers_name_their_schema_loosely() {
        let versions =
            ["IFC4x1", "IFC4X3", "IFC4X3_TC1", "ifc4x3_rc3", "IFC4X4_f8e8310e", "AP242"].map(Version::of_identifier);
        use Version::*;
        assert_eq!(versions, [Some(Ifc4x1), Some(Ifc4x3), Some(Ifc4x3), Some(Ifc4x3Rc3), Some(Ifc4x4), None]);
    }

    #[test]
    fn every_entity_is_found_by_its_keyword() {
        for (name, ..) in ENTITIES {
            let layout = Version::Ifc4x3.layout(Entity::named(name.to_uppercase().as_bytes())).unwrap();
            assert!(layout.name.eq_ignore_ascii_case(name) && layout.slots.len() <= crate::step::MOST_ATTRIBUTES);
        }
    }

    #[test]
    #[should_panic = "the entity has no such attribute"]
    fn a_wrong_attribute_is_refused() {
        Entity::checked("IfcRoad", &["Name", "Nome"]);
    }

    #[test]
    #[should_panic = "the enumeration has no such value"]
    fn a_wrong_choice_is_refused() {
        Choice::checked("IfcReferentTypeEnum", "MARKER");
    }
}
