//! A `CoordGeom` as a plan. Directions come from the points, since tools count angles in different ways.

use std::f64::consts::{FRAC_PI_2, TAU};

use achsband_alignment::{Cant, Direction, Plan, PlanElement, PlanShape, Point, Pose};
use achsband_findings::{Finding, Findings, fixed, message, quoted};

use super::node::Node;
use super::points::Points;
use super::{TOLERANCE, Traced, invalid, unsupported};

/// The sign of a curvature.
pub(super) const SIDES: &[(&str, f64)] = &[("ccw", 1.0), ("cw", -1.0)];

pub(super) struct Planner<'p> {
    pub(super) points: &'p Points,
    pub(super) unit: f64,
    pub(super) cant: Option<&'p Cant>,
}

/// What the elements so far lead to.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    pub(super) distance: f64,
    pub(super) end: Option<Pose>,
}

impl Planner<'_> {
    pub(super) fn read<'n>(&self, alignment: &'n Node, findings: &mut Findings) -> Result<Traced<'n, Plan>, Finding> {
        let (mut elements, mut places, mut progress) = (Vec::new(), Vec::new(), Progress::default());
        for part in alignment.all("CoordGeom").flat_map(|geometry| &geometry.children) {
            let read = match self.elements(part, progress, findings) {
                Ok(read) => read,
                Err(fault) => {
                    let Some(stand_in) = self.stand_in(part, progress) else {
                        findings.push(fault.advise(message!("landxml-line-ends-early")));
                        break;
                    };
                    findings.push(fault);
                    vec![stand_in]
                }
            };
            for element in read {
                let is_known = element.shape() != PlanShape::Unsupported;
                progress =
                    Progress { distance: progress.distance + element.length(), end: is_known.then(|| element.end()) };
                elements.push(element);
                places.push(part);
            }
        }
        if alignment.child("CoordGeom").is_none() {
            let finding = message!("landxml-no-geometry").error("missing_geometry");
            return Err(alignment.blame(finding.advise(message!("landxml-export-elements"))));
        }
        Ok((Plan::new(elements).map_err(invalid(alignment))?, places))
    }

    /// Holds the place of a broken element, so that later distances stay right.
    fn stand_in(&self, part: &Node, progress: Progress) -> Option<PlanElement> {
        let start = self.start(part, progress).ok().or(progress.end.map(|end| end.point()));
        let (start, length) = (start.unwrap_or(Point::new(0.0, 0.0)), self.length(part).ok()??);
        PlanElement::new(start, heading(progress), length, PlanShape::Unsupported).ok()
    }

    fn elements(&self, part: &Node, progress: Progress, findings: &mut Findings) -> Result<Vec<PlanElement>, Finding> {
        let element = match part.name.to_ascii_lowercase().as_str() {
            "line" => self.line(part, progress)?,
            "curve" => self.arc(part, progress)?,
            "spiral" => self.spiral(part, progress)?,
            "irregularline" => return edges(part, &self.vertices(part)?),
            "chain" => {
                let points = part.text.split_whitespace().map(|name| self.points.named(name, part, self.unit));
                return edges(part, &points.collect::<Result<Vec<_>, _>>()?);
            }
            _ => return Err(unsupported(part, &part.name)),
        };
        let miss = self.point(part, "End")?.map(|end| end.distance_to(element.end().point()));
        if let Some(miss) = miss.filter(|&miss| miss > TOLERANCE) {
            let doubt = message!("landxml-end-missed", distance = fixed(miss, 3)).warning("conflicting_values");
            findings.push(part.blame(doubt));
        }
        Ok(vec![element])
    }

    fn line(&self, part: &Node, progress: Progress) -> Result<PlanElement, Finding> {
        let (start, end) = (self.start(part, progress)?, self.point(part, "End")?.ok_or_else(|| part.lacks("End"))?);
        let length = self.length(part)?.unwrap_or(start.distance_to(end));
        aimed(part, (start, end), length, PlanShape::Line, progress)
    }

    fn arc(&self, part: &Node, progress: Progress) -> Result<PlanElement, Finding> {
        let (start, centre, end) = (self.start(part, progress)?, self.point(part, "Center")?, self.point(part, "End")?);
        let side = part.choice("rot", SIDES)?.ok_or_else(|| part.lacks("rot"))?;
        let stated = part.number("radius")?.map(|radius| radius.abs() * self.unit);
        let radius = stated.or(centre.map(|centre| centre.distance_to(start))).ok_or_else(|| part.lacks("radius"))?;
        let outwards = |point| Direction::between(centre?, point);
        let turn = match (outwards(start).zip(end.and_then(outwards)), end) {
            (Some((first, last)), _) => Some((side * first.turn_to(last)).rem_euclid(TAU)),
            (None, Some(end)) => Some(2.0 * (start.distance_to(end) / (2.0 * radius)).asin()),
            (None, None) => None,
        };
        let length = self.length(part)?.or(turn.map(|turn| turn * radius)).ok_or_else(|| part.lacks("length"))?;
        let shape = PlanShape::Arc(side / radius);
        match outwards(start) {
            Some(outwards) => {
                let direction = Direction::from_angle(outwards.angle() + side * FRAC_PI_2);
                PlanElement::new(start, direction, length, shape).map_err(invalid(part))
            }
            None => aimed(part, (start, end.ok_or_else(|| part.lacks("End"))?), length, shape, progress),
        }
    }

    /// The list may or may not repeat the Start and the End.
    fn vertices(&self, part: &Node) -> Result<Vec<Point>, Finding> {
        let mut points = Vec::from_iter(self.point(part, "Start")?);
        if let Some((list, width)) = part.child("PntList2D").zip(Some(2)).or(part.child("PntList3D").zip(Some(3))) {
            for row in list.coordinates(width)?.chunks(width) {
                match row {
                    [north, east, ..] if row.len() == width => {
                        points.push(Point::new(east * self.unit, north * self.unit))
                    }
                    _ => {
                        return Err(list.unexpected(message!(
                            "landxml-no-point-list",
                            text = quoted(&list.text),
                            width
                        )));
                    }
                }
            }
        }
        points.extend(self.point(part, "End")?);
        Ok(points)
    }

    pub(super) fn start(&self, part: &Node, progress: Progress) -> Result<Point, Finding> {
        self.point(part, "Start")?.or(progress.end.map(|end| end.point())).ok_or_else(|| part.lacks("Start"))
    }

    pub(super) fn point(&self, part: &Node, name: &str) -> Result<Option<Point>, Finding> {
        part.child(name).map(|point| self.points.of(point, self.unit)).transpose()
    }

    fn length(&self, part: &Node) -> Result<Option<f64>, Finding> {
        Ok(part.number("length")?.map(|length| length * self.unit))
    }
}

fn heading(progress: Progress) -> Direction {
    progress.end.map_or(Direction::from_angle(0.0), |end| end.direction())
}

/// An element that is turned about its start until its chord points to its end.
pub(super) fn aimed(
    part: &Node,
    (start, end): (Point, Point),
    length: f64,
    shape: PlanShape,
    progress: Progress,
) -> Result<PlanElement, Finding> {
    let onward = PlanElement::new(start, heading(progress), length, shape).map_err(invalid(part))?;
    let reached = onward.end().point();
    // The rounded ends of a very short element say less of its direction than the element before it does.
    let is_too_short = length < 1.0 && reached.distance_to(end) < 1e-4;
    match Direction::between(start, reached).zip(Direction::between(start, end)) {
        Some((chord, wanted)) if !is_too_short => {
            let direction = Direction::from_angle(heading(progress).angle() + chord.turn_to(wanted));
            PlanElement::new(start, direction, length, shape).map_err(invalid(part))
        }
        _ => Ok(onward),
    }
}

fn edges(part: &Node, points: &[Point]) -> Result<Vec<PlanElement>, Finding> {
    if points.len() < 2 {
        return Err(part.blame(message!("landxml-too-few-points").error("missing_attribute")));
    }
    let edge = |(&start, &end): (&Point, &Point)| {
        Some(PlanElement::new(start, Direction::between(start, end)?, start.distance_to(end), PlanShape::Line))
    };
    points.iter().zip(points.iter().skip(1)).filter_map(edge).collect::<Result<_, _>>().map_err(invalid(part))
}
