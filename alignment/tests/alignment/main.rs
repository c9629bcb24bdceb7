//! Geometry against closed forms and series.
#![allow(clippy::unwrap_used)]

mod design;
mod offset;
mod plan;
mod polyline;
mod profile;
mod stroke;
mod well_path;

use achsband_alignment::{Alignment, Curve, Direction, Plan, PlanDistance, PlanElement, PlanShape, Point, Pose};

/// One element from the origin, heading east.
fn eastwards(length: f64, shape: PlanShape) -> Alignment {
    let element = PlanElement::new(Point::new(0.0, 0.0), Direction::from_angle(0.0), length, shape).unwrap();
    Alignment::new(Plan::new(vec![element]).unwrap())
}

fn at(curve: &impl Curve<Along = PlanDistance>, distance: f64) -> Pose {
    curve.at(PlanDistance::new(distance)).unwrap()
}
