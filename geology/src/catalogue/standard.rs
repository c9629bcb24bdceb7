//! The standard properties of the report's annex B.
//!
//! Its table has slipped by a row in two places. Here `TREG_PHI` is an angle of friction, and `TRET_CU` and `TRIT_CU`
//! are shear strengths, as AGS defines them. Its `WCO_MC` is `RWCO_MC`.

use achsband_formats::folded;

/// A property's name, its other names, and the AGS headings that stand for it and are also the code of their method.
#[rustfmt::skip]
const STANDARD: &[(&str, &[&str], &[&str])] = &[
    ("EffectiveCohesion", &["Effektive Kohäsion"], &["TREG_COH"]),
    ("InternalFrictionAngle", &["Effektiver Winkel der inneren Reibung"], &["SCPP_CPHI", "PMTG_AF", "TREG_PHI"]),
    ("UniaxialCompressiveStrength", &["Einaxiale Druckfestigkeit"], &["RUCS_UCS"]),
    ("HydraulicPermeability", &["Hydraulische Permeabilität"], &[]),
    ("UndrainedShearStrength", &["Undrainierte Scherfestigkeit"], &[
        "LFCN_FCPK", "LFCN_FCRM", "LPEN_PPEN", "LVAN_VNPK", "LVAN_VNRM", "PMTG_CU", "SCPP_CSU", "TRET_CU", "TRIT_CU",
    ]),
    ("MoistureContent", &["Wassergehalt"], &["RWCO_MC", "WCO_MC"]),
    ("ElasticityModule1", &["Zusammendrückungsmodul, Erstbelastung", "Zusammendrückungsmodul Erstbelastung"], &[
        "CTRD_SECE", "CTRD_TANE", "PLTG_EMOD", "RUCS_ESEC", "RUCS_ETAN",
    ]),
    ("ElasticityModule2", &["Zusammendrückungsmodul, Wiederbelastung", "Zusammendrückungsmodul Wiederbelastung"], &[]),
];

/// The standard name of a property, and the code of its method if the given name tells that too.
pub(crate) fn standard_property(name: &str) -> Option<(&'static str, Option<&'static str>)> {
    static BY_NAME: std::sync::LazyLock<Vec<(String, &str, Option<&str>)>> = std::sync::LazyLock::new(|| {
        let spellings = STANDARD.iter().flat_map(|&(standard, names, codes)| {
            let named = names.iter().copied().chain([standard]).map(move |name| (folded(name), standard, None));
            named.chain(codes.iter().map(move |&code| (folded(code), standard, Some(code))))
        });
        spellings.collect()
    });
    let name = folded(name);
    BY_NAME.iter().find(|(spelling, ..)| *spelling == name).map(|&(_, standard, method)| (standard, method))
}
