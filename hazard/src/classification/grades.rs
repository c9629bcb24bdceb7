//! The scales of the three maps, each in rising order.

use std::cmp::Reverse;

use crate::words::Vocabulary;

/// RGB and transparency.
pub(super) type Colour = ([u8; 3], f64);

const GREY: Colour = ([130, 130, 130], 0.8);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Level {
    NotInDanger,
    Residual,
    Slight,
    Mean,
    Substantial,
}

impl Vocabulary for Level {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (
            Self::NotInDanger,
            "not_in_danger",
            "nichtgefaehrdet keinegefaehrdung keine nonexpose nonmenace pasdedanger aucundanger dangernul nul \
             nessunpericolo nonesposto nonminacciato nullo",
        ),
        (
            Self::Residual,
            "residual_hazard",
            "residual restgefaehrdung restgefahr residuel dangerresiduel residuo pericoloresiduo",
        ),
        (Self::Slight, "slight", "low gering geringegefaehrdung faible dangerfaible basso debole pericolobasso"),
        (Self::Mean, "mean", "medium mittel mittleregefaehrdung moyen dangermoyen medio pericolomedio"),
        (
            Self::Substantial,
            "substantial",
            "high erheblich erheblichegefaehrdung eleve dangereleve fort elevato alto pericoloelevato",
        ),
    ];
}

impl Level {
    pub(super) fn legend(self) -> (&'static str, Colour) {
        match self {
            Self::NotInDanger => ("not in danger", GREY),
            Self::Residual => ("residual hazard", ([255, 252, 200], 0.6)),
            Self::Slight => ("slight hazard", ([255, 248, 103], 0.5)),
            Self::Mean => ("mean hazard", ([85, 142, 213], 0.3)),
            Self::Substantial => ("substantial hazard", ([255, 93, 81], 0.1)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Intensity {
    NoImpact,
    Existing,
    Low,
    Mean,
    High,
}

impl Vocabulary for Intensity {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (
            Self::NoImpact,
            "no_impact",
            "keineeinwirkung keine aucuneatteinte aucuneffet aucunimpact nulle nessuneffetto nessunimpatto nulla",
        ),
        (
            Self::Existing,
            "existing_impact",
            "einwirkungvorhanden vorhanden atteinte atteinteexistante effetexistant impactexistant effettoesistente \
             impattoesistente",
        ),
        (Self::Low, "low", "schwach gering faible debole bassa"),
        (Self::Mean, "mean", "medium mittel moyen moyenne medio media"),
        (Self::High, "high", "stark fort forte elevee elevata alta"),
    ];
}

impl Intensity {
    pub(super) fn legend(self) -> (&'static str, Colour) {
        match self {
            Self::NoImpact => ("no impact", GREY),
            Self::Existing => ("existing impact", ([190, 160, 220], 0.6)),
            Self::Low => ("low intensity", ([200, 240, 160], 0.5)),
            Self::Mean => ("mean intensity", ([85, 200, 60], 0.3)),
            Self::High => ("high intensity", ([30, 115, 30], 0.1)),
        }
    }
}

/// A return period. The same intensity is worse where it comes more often.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Period {
    Extreme,
    Years(Reverse<u16>),
    /// As for a permanent landslide.
    Without,
}

/// A class of the runoff map's legend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(not(feature = "services"), allow(dead_code))]
pub(crate) enum Runoff {
    Glacier,
    WaterBody,
    Shallow,
    Middle,
    Deep,
}

impl Runoff {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Glacier => "gletscher",
            Self::WaterBody => "gewaesser",
            Self::Shallow => "0-10cm-100",
            Self::Middle => "10-25cm-100",
            Self::Deep => "25cm+-100",
        }
    }

    pub(crate) fn legend(self) -> (&'static str, Colour) {
        match self {
            Self::Glacier => ("glacier", ([222, 245, 255], 0.8)),
            Self::WaterBody => ("water body", ([0, 166, 255], 0.8)),
            Self::Shallow => ("flow depth up to 10 cm", ([255, 189, 255], 0.5)),
            Self::Middle => ("flow depth 10 to 25 cm", ([223, 115, 255], 0.3)),
            Self::Deep => ("flow depth 25 cm or more", ([132, 0, 168], 0.1)),
        }
    }
}
