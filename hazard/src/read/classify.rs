//! From a feature's attributes to its classification.

use std::cmp::Reverse;

use achsband_fileio::decimal;
use achsband_findings::{Finding, message, quoted};

use super::fallback::main_process_in;
use super::{Fallback, Feature, Theme};
use crate::classification::{Class, Period, Subprocess};
use crate::words::{Vocabulary, folded, is_among, words_of};
use crate::{Classification, Process};

pub(super) const LEVEL: &str =
    "hazardlevel gefahrenstufe degrededanger degredanger niveaudedanger gradodipericolo gradopericolo";
pub(super) const INTENSITY: &str = "intensityclass intensitaetsklasse intensitaetsstufe classedintensite classedintensites \
    classeintensite classediintensita classeintensita intensity intensitaet intensite intensita";
const PROCESS: &str =
    "mainprocess hauptprozess processusprincipal processoprincipale process prozess processus processo";
const SUBPROCESS: &str = "subprocsynopticintensity teilprozesssynoptischeintensitaet subprocintensitybysource \
    subprocess teilprozess sousprocessus processuspartiel sottoprocesso processoparziale";
const PERIOD: &str = "returnperiodinyears returnperiod jaehrlichkeit wiederkehrperiode periodederetour tempsderetour \
    periododiritorno tempodiritorno jaehrlichkeitinjahren wiederkehrperiodeinjahren periodederetourenannees \
    tempsderetourenannees recurrenceenannees periododiritornoinanni tempodiritornoinanni";
const EXTREME: &str = "extremescenario extremszenario extremereignis scenarioextreme scenarioestremo";

/// The feature's own process counts first, then that of its layer, then the fallback.
pub(super) fn classification_of(feature: &Feature, fallback: &Fallback) -> Result<Classification, Finding> {
    let class = if Theme::of(feature) == Some(Theme::Intensity) {
        let intensity = grade(feature, INTENSITY, "intensity_class")?;
        let own = feature.value(SUBPROCESS).or_else(|| feature.value(PROCESS));
        let own = own.map(|text| Subprocess::from_value(text).ok_or_else(|| unknown_process::<Subprocess>(text)));
        let process =
            own.transpose()?.or_else(|| Subprocess::named_in(&feature.layer)).or_else(|| fallback.subprocess());
        Class::Intensity(process.ok_or_else(missing_process)?, intensity, period(feature, fallback)?)
    } else {
        let level = grade(feature, LEVEL, "hazard_level")?;
        let own =
            feature.value(PROCESS).map(|text| Process::from_word(text).ok_or_else(|| unknown_process::<Process>(text)));
        let process = own.transpose()?.or_else(|| main_process_in(&feature.layer)).or_else(|| fallback.process());
        Class::Area(process.ok_or_else(missing_process)?, level)
    };
    Ok(Classification(class))
}

fn grade<T: Vocabulary>(feature: &Feature, names: &str, usual_name: &str) -> Result<T, Finding> {
    let help = || message!("hazard-set-level", attribute = usual_name, levels = T::listed());
    let text =
        feature.value(names).ok_or_else(|| message!("hazard-level-missing").error("missing_level").advise(help()))?;
    T::from_word(text)
        .ok_or_else(|| message!("hazard-level-unknown", level = quoted(text)).error("unknown_level").advise(help()))
}

fn period(feature: &Feature, fallback: &Fallback) -> Result<Period, Finding> {
    let unknown = |text| {
        message!("hazard-period-unknown", value = quoted(text))
            .error("unknown_return_period")
            .advise(message!("hazard-give-period"))
    };
    if let Some(text) = feature.value(PERIOD) {
        return years(text).ok_or_else(|| unknown(text));
    }
    match feature.value(EXTREME).map(|text| (text, folded(text))) {
        Some((_, word)) if is_among(&word, "true t 1 yes ja wahr oui vrai si vero") => return Ok(Period::Extreme),
        Some((text, word)) if !is_among(&word, "false f 0 no nein falsch non faux falso") => return Err(unknown(text)),
        _ => {}
    }
    let mut names = [feature.layer.as_str()].into_iter().chain(fallback.names.iter().copied());
    Ok(names.find_map(period_in).unwrap_or(Period::Without))
}

/// A name such as `..._jaehrlichkeit_30_100_jahre` has its longest period before the unit.
fn period_in(name: &str) -> Option<Period> {
    let words: Vec<String> = words_of(name).into_iter().map(folded).collect();
    let before_unit = words.windows(2).rev().find(|pair| is_among(&pair[1], "jahre years ans anni"));
    let is_extreme = words.iter().any(|word| word.contains("extrem") || word.contains("estrem"));
    before_unit.and_then(|pair| years(&pair[0])).or(is_extreme.then_some(Period::Extreme))
}

fn years(text: &str) -> Option<Period> {
    let years = decimal::parse(text).filter(|years| years.fract() == 0.0 && (1.0..=10_000.0).contains(years))?;
    Some(Period::Years(Reverse(years as u16)))
}

fn unknown_process<T: Vocabulary>(text: &str) -> Finding {
    message!("hazard-feature-process-unknown", process = quoted(text))
        .error("unknown_process")
        .advise(message!("hazard-use-process", processes = T::listed()))
}

pub(super) fn missing_process() -> Finding {
    message!("hazard-process-missing")
        .error("missing_process")
        .advise(message!("hazard-name-process", processes = Process::listed()))
}
