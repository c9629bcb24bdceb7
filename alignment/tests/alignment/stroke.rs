use achsband_alignment::{PlanDistance, PlanShape, Profile, ProfileElement, ProfileShape, Transition};

use crate::{at, eastwards};

#[test]
fn chords_stay_within_the_tolerance_and_stops_become_vertices() {
    let crest = ProfileElement::new(PlanDistance::new(0.0), 200.0, 400.0, (0.1, -0.1), ProfileShape::Arc).unwrap();
    let design = eastwards(200.0, PlanShape::Spiral(Transition::Bloss, 0.0, 0.02));
    let design = design.with_profile(Profile::new(vec![crest]).unwrap());
    let vertices = design.stroke(0.001, &[PlanDistance::new(7.5)]).unwrap();
    assert!(vertices.iter().any(|(distance, _)| distance.metres() == 7.5));
    assert_eq!([vertices[0].0, vertices[vertices.len() - 1].0], [0.0, 200.0].map(PlanDistance::new));
    for pair in vertices.windows(2) {
        let ((from, a), (to, b)) = (pair[0], pair[1]);
        let middle = at(&design, (from.metres() + to.metres()) / 2.0).point();
        assert!((middle.e - (a.e + b.e) / 2.0).hypot(middle.n - (a.n + b.n) / 2.0) <= 0.001);
        assert!((middle.h.unwrap() - (a.h.unwrap() + b.h.unwrap()) / 2.0).abs() <= 0.001);
    }
}

#[test]
fn a_straight_needs_only_its_ends() {
    let stops = [-5.0, 0.001, 99.999, 120.0].map(PlanDistance::new);
    assert_eq!(eastwards(100.0, PlanShape::Line).stroke(0.001, &stops).unwrap().len(), 2);
}
