use achsband_findings::Finding;

use super::node::Node;

const FOOT: f64 = 0.3048;

const LENGTHS: &[(&str, f64)] = &[
    ("meter", 1.0),
    ("metre", 1.0),
    ("millimeter", 0.001),
    ("centimeter", 0.01),
    ("kilometer", 1000.0),
    ("foot", FOOT),
    ("feet", FOOT),
    ("USSurveyFoot", 1200.0 / 3937.0),
    ("inch", FOOT / 12.0),
    ("mile", FOOT * 5280.0),
    ("miles", FOOT * 5280.0),
];

/// The file's units, in metres. Angles are not read, since tools count them in different ways.
#[derive(Clone, Copy)]
pub(super) struct Units {
    pub(super) length: f64,
    pub(super) height: f64,
    pub(super) cant: f64,
}

impl Units {
    pub(super) const METRIC: Self = Self { length: 1.0, height: 1.0, cant: 0.001 };

    /// From a `Metric` or an `Imperial`.
    pub(super) fn of(system: &Node) -> Result<Self, Finding> {
        let length = system.choice("linearUnit", LENGTHS)?.ok_or_else(|| system.lacks("linearUnit"))?;
        // Heights have no word for the survey foot, so their `feet` are those of the lengths.
        let height = system.choice("elevationUnit", LENGTHS)?.filter(|height| (height / length - 1.0).abs() > 1e-3);
        let cant = if system.is("Imperial") { FOOT / 12.0 } else { Self::METRIC.cant };
        Ok(Self { length, height: height.unwrap_or(length), cant })
    }
}
