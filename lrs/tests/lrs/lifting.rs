use achsband_findings::Findings;
use achsband_lrs::{Location, Network, Reach};

use crate::sketch::{STRAIGHT, axis, network, point};

fn heights<const N: usize>(network: &Network, us: [f64; N]) -> [f64; N] {
    us.map(|u| network.locate(&Location::new("CH:A=", "0", u)).unwrap().point().h.unwrap())
}

#[test]
fn heights_are_linear_between_points_and_level_beyond() {
    let covers =
        [(20.0, 3.0, 400.0), (120.0, -3.0, 410.0), (200.0, 80.0, 999.0)].map(|(e, n, h)| point(e, n).with_height(h));
    let lifted = network(axis("A", &[STRAIGHT], 1.0))
        .lifted_onto_points(&covers, Reach::default(), &mut Findings::new())
        .unwrap();
    assert_eq!(heights(&lifted, [0.0, 20.0, 70.0, 120.0, 300.0]), [400.0, 400.0, 405.0, 410.0, 410.0]);
    assert_eq!(lifted.sector("CH:A=", "1").unwrap().sector().marker().h, Some(408.0));
}

#[test]
fn an_axis_follows_the_terrain_between_its_vertices() {
    let hill = |east: f64| 500.0 + 10.0 * (east / 40.0).sin();
    let terrain = |at: achsband_alignment::Point| Some(hill(at.e - 2_600_000.0));
    let lifted = network(axis("A", &[STRAIGHT], 1.1)).lifted_onto_terrain(terrain, 0.5, &mut Findings::new()).unwrap();
    for east in (0..300).map(f64::from) {
        assert!((heights(&lifted, [1.1 * east])[0] - hill(east)).abs() < 0.021);
    }
    assert!(lifted.segments().all(|segment| segment.line().curve().vertices().len() < 120));
}
