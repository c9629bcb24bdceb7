//! Which class of the hazard model a layer holds.

use super::{Feature, assessment, classify};
use crate::words::folded;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Theme {
    Area,
    Intensity,
    Assessment,
    /// Indicative areas, or a class that repeats what the others hold.
    NotRead,
}

/// Parts of layers' names. The first that fits counts.
const NAMES: [(Theme, &str); 4] = [
    (
        Theme::NotRead,
        "hinweis indicat prozessquelle bysource parsource perfonte synoptichazard synoptischesgefahren \
         dangersynoptique dangerssynoptique pericolosinottic",
    ),
    (
        Theme::Assessment,
        "assessmentarea erhebungsgebiet zonedereleve perimetredereleve areadirilevamento zonadirilevamento",
    ),
    (Theme::Intensity, "intensit"),
    (
        Theme::Area,
        "hazardarea gefahrengebiet zonededanger zonesdedanger secteurdedanger secteursdedanger zonadipericolo \
         zonedipericolo areadipericolo areedipericolo",
    ),
];

impl Theme {
    pub(crate) fn named_by(layer: &str) -> Option<Self> {
        let layer = folded(layer);
        NAMES.iter().find(|(_, parts)| parts.split_whitespace().any(|part| layer.contains(part))).map(|named| named.0)
    }

    /// By the name of its layer, or else by its attributes.
    pub(super) fn of(feature: &Feature) -> Option<Self> {
        Self::named_by(&feature.layer)
            .or_else(|| feature.value(classify::LEVEL).map(|_| Self::Area))
            .or_else(|| feature.value(classify::INTENSITY).map(|_| Self::Intensity))
            .or_else(|| assessment::has_states(feature).then_some(Self::Assessment))
    }
}
