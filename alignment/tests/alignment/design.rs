//! Cant, stations, flaws, and the nearest point.

use std::f64::consts::{FRAC_PI_2, PI};

use achsband_alignment::{
    Alignment, Cant, CantElement, Curve, Direction, Equation, FlawKind, GeometryError, Plan, PlanDistance, PlanElement,
    PlanShape, Point, Station, StationMatch, Stationing, Transition,
};
use approx::assert_abs_diff_eq;

fn at(metres: f64) -> PlanDistance {
    PlanDistance::new(metres)
}

fn chain(shapes: &[(f64, PlanShape)]) -> Alignment {
    let (mut start, mut direction, mut elements) = (Point::new(0.0, 0.0), Direction::from_angle(0.0), Vec::new());
    for &(length, shape) in shapes {
        let element = PlanElement::new(start, direction, length, shape).unwrap();
        (start, direction) = (element.end().point(), element.end().direction());
        elements.push(element);
    }
    Alignment::new(Plan::new(elements).unwrap())
}

#[test]
fn each_cant_transition_has_its_value_at_a_quarter() {
    let shares = [
        (None, 0.0),
        (Some(Transition::Linear), 0.25),
        (Some(Transition::Bloss), 5.0 / 32.0),
        (Some(Transition::Cosine), (2.0 - 2_f64.sqrt()) / 4.0),
        (Some(Transition::Sine), 0.25 - 0.5 / PI),
        (Some(Transition::Helmert), 0.125),
        (Some(Transition::Viennese), 289.0 / 4096.0),
    ];
    for (transition, share) in shares {
        let element = CantElement::new(at(10.0), 80.0, (0.02, 0.0), (0.0, 0.1), transition).unwrap();
        let cant = Cant::new(vec![element], 1.5).unwrap();
        assert_abs_diff_eq!(cant.at(at(30.0)).unwrap(), -0.02 + 0.12 * share, epsilon = 1e-15);
        assert_eq!(cant.at(at(9.9)), None);
    }
}

#[test]
fn a_station_is_unique_skipped_or_repeated() {
    let rising = |distance, station| Equation::rising(at(distance), Station::new(station));
    let known = vec![rising(200.0, 220.0), rising(10.0, -10.0), rising(50.0, 30.0), rising(100.0, 150.0)];
    let stations = Stationing::new(known).unwrap();
    let find = |station| stations.find(Station::new(station), at(300.0));
    assert_eq!(stations.equations().len(), 3);
    assert_eq!(find(-20.0), StationMatch::Unique(at(0.0)));
    assert_eq!(find(100.0), StationMatch::Skipped(at(100.0)));
    assert_eq!([find(80.0), find(150.0)], [StationMatch::Unique(at(100.0)), StationMatch::Unique(at(100.0))]);
    assert_eq!(find(230.0), StationMatch::Repeated(vec![at(180.0), at(210.0)]));
    assert_eq!(find(321.0), StationMatch::Outside);
}

#[test]
fn stations_may_fall() {
    let stations = Stationing::new(vec![Equation::falling(at(0.0), Station::new(500.0))]).unwrap();
    assert_eq!(stations.station_at(at(120.0)), Station::new(380.0));
    assert_eq!(stations.find(Station::new(380.0), at(300.0)), StationMatch::Unique(at(120.0)));
}

#[test]
fn a_point_inside_a_hairpin_has_a_foot_on_each_leg() {
    let hairpin = chain(&[(100.0, PlanShape::Line), (10.0 * PI, PlanShape::Arc(0.1)), (100.0, PlanShape::Line)]);
    let feet = hairpin.feet(Point::new(40.0, 12.0)).unwrap();
    let found: Vec<f64> = feet.iter().flat_map(|foot| [foot.distance().metres(), foot.separation()]).collect();
    assert_abs_diff_eq!(&found[..], &[160.0 + 10.0 * PI, 8.0, 40.0, 12.0][..], epsilon = 1e-9);
    let apex = hairpin.feet(Point::new(130.0, 10.0)).unwrap();
    assert_abs_diff_eq!(apex[0].distance().metres(), 100.0 + 10.0 * FRAC_PI_2, epsilon = 1e-9);
}

#[test]
fn the_nearest_point_undoes_an_offset_on_every_curve() {
    let spirals = [Transition::Linear, Transition::Bloss, Transition::Cosine, Transition::Sine, Transition::Helmert];
    let shapes = spirals
        .map(|transition| PlanShape::Spiral(transition, 0.0, 0.01))
        .into_iter()
        .chain([PlanShape::Cubic(0.0, -0.01)]);
    for (line, right) in shapes.flat_map(|shape| [-30.0, 0.0, 30.0].map(|right| (chain(&[(100.0, shape)]), right))) {
        let foot = line.feet(line.at(at(71.3)).unwrap().offset(right, 0.0)).unwrap()[0];
        assert_abs_diff_eq!(foot.distance().metres(), 71.3, epsilon = 1e-9);
    }
}

#[test]
fn an_unsupported_curve_is_a_hole_and_no_straight() {
    let line = chain(&[(10.0, PlanShape::Line), (20.0, PlanShape::Unsupported), (5.0, PlanShape::Line)]);
    assert_eq!(line.at(at(15.0)), Err(GeometryError::Unsupported(2)));
    assert_eq!(line.at(at(32.0)).unwrap().point(), Point::new(32.0, 0.0));
    assert_eq!(line.stroke_known(0.001).unwrap().len(), 2);
}

#[test]
fn a_gap_and_a_kink_are_found_at_their_element() {
    let element =
        |e, angle, shape| PlanElement::new(Point::new(e, 0.0), Direction::from_angle(angle), 10.0, shape).unwrap();
    let elements = vec![
        element(0.0, 0.0, PlanShape::Line),
        element(10.5, 0.0, PlanShape::Line),
        element(20.5, 0.25, PlanShape::Arc(0.1)),
    ];
    let flaws: Vec<_> =
        Alignment::new(Plan::new(elements).unwrap()).flaws().iter().map(|flaw| (flaw.element, flaw.kind)).collect();
    assert_eq!(flaws, [(1, FlawKind::Gap(0.5)), (2, FlawKind::Kink(0.25))]);
}
