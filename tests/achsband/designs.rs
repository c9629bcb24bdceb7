//! Designs with every kind of curve, through IFC and into RBBS.

use achsband::alignment::{
    Alignment, Cant, CantElement, Curve, Direction, Equation, Plan, PlanDistance, PlanElement, PlanShape, Profile,
    ProfileElement, ProfileShape, Station, Stationing, Transform, Transition,
};
use achsband::lrs::{Design, NewAxis};
use achsband::{Dataset, Findings, Location, Origin, Point, Reader, Settings, Writer};

const TRANSITIONS: [Transition; 5] =
    [Transition::Linear, Transition::Bloss, Transition::Cosine, Transition::Sine, Transition::Helmert];

fn at(metres: f64) -> PlanDistance {
    PlanDistance::new(metres)
}

/// 900 m, in elements of 100 m.
fn railway(scale: f64) -> Design {
    let curvatures = [0.0, 0.002, -0.001, 0.003, 0.001, 0.002];
    let spirals =
        TRANSITIONS.iter().zip(curvatures.windows(2)).map(|(&kind, ends)| PlanShape::Spiral(kind, ends[0], ends[1]));
    let viennese = PlanShape::Viennese { from: 0.002, to: 0.0, gravity_height: 1.8, bank_change: -0.1 / 1.5 };
    let (mut start, mut direction, mut plan) = (Point::new(10.0, 20.0), Direction::from_angle(2.9), Vec::new());
    for shape in spirals.chain([PlanShape::Arc(0.002), viennese, PlanShape::Cubic(0.0, -0.002), PlanShape::Line]) {
        plan.push(PlanElement::new(start, direction, 100.0, shape).unwrap());
        (start, direction) = plan.last().map(|last| (last.end().point(), last.end().direction())).unwrap();
    }
    let (mut profile, gradients) = (Vec::<ProfileElement>::new(), [0.01, 0.01, -0.02, 0.015, 0.0, -0.01, -0.01]);
    let shapes = [
        ProfileShape::Constant,
        ProfileShape::Parabola,
        ProfileShape::Arc,
        ProfileShape::Clothoid(0.0),
        ProfileShape::Arc,
        ProfileShape::Constant,
    ];
    for (index, shape) in shapes.into_iter().enumerate() {
        let height = profile.last().map_or(400.0, ProfileElement::end_height);
        profile.push(
            ProfileElement::new(
                at(150.0 * index as f64),
                150.0,
                height,
                (gradients[index], gradients[index + 1]),
                shape,
            )
            .unwrap(),
        );
    }
    let cants = [0.0, 0.1, 0.02, 0.15, 0.05, 0.1, 0.1, 0.0];
    let kinds = TRANSITIONS.map(Some).into_iter().chain([None, Some(Transition::Viennese)]).enumerate();
    let cant = kinds.map(|(index, kind)| {
        CantElement::new(at(100.0 * index as f64), 100.0, (0.0, 0.0), (cants[index], cants[index + 1]), kind).unwrap()
    });
    let to_map =
        Transform::new(Point::new(2_600_000.0, 1_200_000.0).with_height(3.0), Direction::from_angle(0.4), [scale; 3]);
    let alignment = Alignment::new(Plan::new(plan).unwrap()).with_profile(Profile::new(profile).unwrap());
    let alignment = alignment.with_cant(Cant::new(cant.collect(), 1.5).unwrap()).with_transform(to_map.unwrap());
    let equations =
        vec![Equation::rising(at(0.0), Station::new(-50.0)), Equation::falling(at(333.0), Station::new(2000.0))];
    Design::new("Rail", alignment, Origin::file("made")).with_stationing(Stationing::new(equations).unwrap())
}

fn written(design: &Design) -> tempfile::NamedTempFile {
    let file = tempfile::Builder::new().suffix(".ifc").tempfile().unwrap();
    Writer::new().write(&Dataset::from(vec![design.clone()]), &file).unwrap();
    file
}

fn assert_same(design: &Design, back: &Design) {
    assert_eq!(back.stationing(), design.stationing());
    for distance in (0..=900).step_by(7).map(|metres| at(f64::from(metres))) {
        let [was, is] = [design, back].map(|design| design.alignment().at(distance).unwrap());
        assert!(
            was.point().distance_to(is.point()) < 1e-7 && (was.point().h.unwrap() - is.point().h.unwrap()).abs() < 1e-7,
            "{was:?} {is:?}"
        );
        assert!(
            was.cant().is_some() == is.cant().is_some()
                && (was.cant().unwrap_or(0.0) - is.cant().unwrap_or(0.0)).abs() < 1e-9
        );
    }
}

#[test]
fn every_curve_comes_back_from_ifc_and_agrees_with_its_geometry() {
    for design in [railway(1.0), railway(0.9996)] {
        let mut findings = Findings::new();
        let back = Reader::new().thorough(true).read(&[written(&design)], &mut findings).unwrap();
        assert_same(&design, &back.designs()[0]);
        assert_eq!(
            findings.iter().map(|finding| finding.code()).collect::<Vec<_>>(),
            ["layout_too_short", "frame_from_values"]
        );
    }
}

#[test]
fn an_axis_lies_within_two_millimetres_of_its_design() {
    let design = railway(1.0);
    let heading = |metres: f64| design.alignment().at(at(metres)).unwrap().direction();
    for v in [0.0, -7.5] {
        let (dataset, mut findings) = (achsband::open(written(&design)).unwrap(), Findings::new());
        let new = NewAxis::new("CH:R+".parse().unwrap()).bp_every(250.0).offset(v);
        let dataset = dataset.into_axis(&new, Settings::new(), &mut findings).unwrap();
        let network = dataset.network().unwrap();
        let names: Vec<_> =
            network.segments().flat_map(|segment| segment.sectors()).map(|sector| sector.name()).collect();
        assert_eq!(names, ["0", "2.5", "5", "7.5", "9"]);
        for distance in (0..900).map(f64::from) {
            let measure = distance + v * heading(0.0).turn_to(heading(distance));
            let found = network.locate(&Location::new("CH:R+", "0", measure)).unwrap().point();
            let true_place = design.alignment().at(at(distance)).unwrap().offset(v, 0.0);
            assert!(
                found.distance_to(true_place) < 0.002 && (found.h.unwrap() - true_place.h.unwrap()).abs() < 0.002,
                "{distance}"
            );
        }
    }
}
