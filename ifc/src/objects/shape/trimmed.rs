//! The part of a curve between two points or parameters.

use achsband_findings::{Finding, message};

use super::Reader;
use super::values::{direction, is_false};
use crate::objects::geometry::{Path, Position, SAME_POINT};
use crate::step::Value;

#[derive(Clone, Copy)]
pub(super) enum Trim {
    Point(Position),
    /// As the file has it.
    Parameter(f64),
}

impl<'f> Reader<'_, 'f> {
    pub(super) fn trimmed(&self) -> Result<Path, Finding> {
        let [basis, first, second, agrees, master] =
            fields!(self.instance, IfcTrimmedCurve { BasisCurve, Trim1, Trim2, SenseAgreement, MasterRepresentation })?;
        let prefers_parameter = master.is(choice!(IfcTrimmingPreference::PARAMETER));
        let trim = |choices: Value<'f>| {
            let chosen = choices.items().min_by_key(|choice| choice.untyped().starts_with(b"#") == prefers_parameter);
            match chosen.ok_or_else(|| choices.unexpected(message!("step-expected-point-or-parameter")))? {
                point if point.untyped().starts_with(b"#") => self.point(point).map(Trim::Point),
                parameter => parameter.real().map(Trim::Parameter),
            }
        };
        self.enter(basis.instance()?)?.between([trim(first)?, trim(second)?], !is_false(agrees))
    }

    /// This curve from one limit to the other. The sense says which way round a closed one is taken.
    pub(super) fn between(&self, limits: [Trim; 2], is_forward: bool) -> Result<Path, Finding> {
        if self.is_a(entity!(IfcConic)) {
            return self.conic(limits, is_forward);
        }
        if self.is_a(entity!(IfcLine)) {
            return self.line(limits);
        }
        if self.is_a(entity!(IfcSurfaceCurve)) {
            return self
                .enter(field!(self.instance, IfcSurfaceCurve.Curve3D)?.instance()?)?
                .between(limits, is_forward);
        }
        let mut whole = self.curve()?;
        let [_, edges] = whole.range();
        // A parameter past the last edge of a polyline can only be meant as a length.
        if self.is_a(entity!(IfcPolyline))
            && limits.iter().any(|limit| matches!(limit, Trim::Parameter(at) if *at > edges + 1e-6))
        {
            let [_, length] = whole.clone().by_length().range();
            whole = whole.by_length().spanning(length / self.shapes.context.units.length);
        }
        let [from, to] = limits.map(|limit| match limit {
            Trim::Parameter(parameter) => parameter,
            Trim::Point(point) => whole.parameter_of(point),
        });
        let (low, high) = if is_forward { (from, to) } else { (to, from) };
        let is_round = matches!(limits, [Trim::Point(start), Trim::Point(end)] if (start - end).norm() < SAME_POINT);
        if !whole.is_closed() || low < high && !is_round {
            return Ok(whole.between(from, to));
        }
        let [start, end] = whole.range();
        let mut path = whole.between(low, end);
        path.append(whole.between(start, high));
        Ok(if is_forward { path } else { path.reversed() })
    }

    fn line(&self, limits: [Trim; 2]) -> Result<Path, Finding> {
        let [origin, vector] = fields!(self.instance, IfcLine { Pnt, Dir })?;
        let [along, magnitude] = fields!(vector.instance()?, IfcVector { Orientation, Magnitude })?;
        let (origin, step) = (self.point(origin)?, direction(along)? * self.metres(magnitude)?);
        let ends @ [start, end] = limits.map(|limit| match limit {
            Trim::Parameter(parameter) => origin + step * parameter,
            Trim::Point(point) => point,
        });
        Ok(Path::through(&ends).spanning(if step.norm() > 0.0 { (end - start).norm() / step.norm() } else { 1.0 }))
    }
}
