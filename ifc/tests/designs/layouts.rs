use std::f64::consts::PI;

use achsband_alignment::{PlanDistance, Station, StationMatch};
use achsband_findings::Findings;

use crate::{File, assert_at, assert_near, at, integrate};

#[test]
fn feet_and_degrees_are_scaled_once() {
    let file = File::with_units("IFC4X3_ADD2", 0.3048, PI / 180.0);
    let plan = file.horizontal(&[("1000.,0.", "90.,1000.,1000.,500.,$,.CIRCULARARC.")]);
    let profile = file.layout("VERTICAL", &["0.,500.,100.,0.02,0.02,$,.CONSTANTGRADIENT."]);
    file.alignment("A", "$", None, &[plan, profile]);
    assert_at(&file.design(&[]), 152.4, &[304.8 * 0.5_f64.cos(), 304.8 * 0.5_f64.sin(), 33.528]);
}

#[test]
fn directions_in_another_unit_than_declared_are_found_out() {
    let file = File::with_units("IFC4X3_ADD2", 1.0, PI / 200.0);
    let north = "1.5707963267948966,0.,0.,50.,$,.LINE.";
    file.alignment("A", "$", None, &[file.horizontal(&[("0.,0.", north), ("0.,50.", north)])]);
    assert_at(&file.design(&["wrong_angle_unit"]), 100.0, &[0.0, 100.0]);
}

#[test]
fn a_cubic_is_measured_along_its_arc() {
    let file = File::new();
    file.alignment("A", "$", None, &[file.horizontal(&[("0.,0.", "0.,0.,300.,100.,$,.CUBIC.")])]);
    let end = at(&file.design(&[]), 100.0).point();
    assert_near(end.n, end.e.powi(3) / 180_000.0);
    let stretch = |index: i32| ((f64::from(index) + 0.5) * end.e / 1e4).powi(2) / 60_000.0;
    assert_near((0..10_000).map(|index| stretch(index).hypot(1.0) * end.e / 1e4).sum(), 100.0);
}

#[test]
fn a_viennese_bend_swings_out_by_its_cant() {
    let file = File::new();
    let plan = file.horizontal(&[("0.,0.", "0.,0.,500.,100.,1.8,.VIENNESEBEND.")]);
    file.alignment("A", "$", None, &[plan, file.layout("CANT", &["0.,100.,0.,0.,0.,0.15,.VIENNESEBEND."])]);
    let heading = |s: f64| {
        let t = s / 100.0;
        0.2 * t.powi(5) * (7.0 - 14.0 * t + 10.0 * t * t - 2.5 * t.powi(3)) - 0.18 * 1.4 * (t * (1.0 - t)).powi(3)
    };
    let design = file.design(&[]);
    assert_at(&design, 100.0, &integrate(100.0, heading));
    assert_near(at(&design, 50.0).cant().unwrap(), 0.075);
}

#[test]
fn a_vertical_clothoid_is_curved_at_the_end_that_reaches_the_next_height() {
    for slope in [|s: f64| 0.1 * (s / 60.0).powi(2), |s: f64| 0.1 * (1.0 - (1.0 - s / 60.0).powi(2))] {
        let ([run, rise], gradient, file) = (integrate(60.0, slope), 0.1_f64.tan(), File::new());
        let clothoid = format!("0.,{run},0.,0.,{gradient},$,.CLOTHOID.");
        let after = format!("{run},{},{rise},{gradient},{gradient},$,.CONSTANTGRADIENT.", 100.0 - run);
        file.alignment("A", "$", None, &[file.straight(), file.layout("VERTICAL", &[clothoid, after])]);
        let [run, rise] = integrate(30.0, slope);
        assert_at(&file.design(&[]), run, &[run, 0.0, rise]);
    }
}

#[test]
fn the_offset_may_sit_in_the_site_and_the_map_conversion_may_be_left_out() {
    let file = File::new();
    let site = file.local_placement("$", "1000.,2000.,30.", "0.,1.,0.");
    let profile = file.layout("VERTICAL", &["0.,100.,5.,0.,0.,$,.CONSTANTGRADIENT."]);
    file.alignment("A", &file.local_placement(&site, "10.,0.,0.", "1.,0.,0."), None, &[file.straight(), profile]);
    let system = file.add("IFCPROJECTEDCRS('EPSG:2056',$,$,$,$,$,$)");
    file.add(format!("IFCMAPCONVERSION($,{system},2600000.,1200000.,400.,$,$,$)"));
    assert_at(&file.design(&[]), 40.0, &[2_601_000.0, 1_202_050.0, 435.0]);
    assert_at(&file.model().read_designs_local(&mut Findings::new()).unwrap()[0], 40.0, &[1000.0, 2050.0, 35.0]);
    assert_eq!(file.model().epsg(), Some(2056));
}

#[test]
fn children_share_the_plan_of_their_parent_and_a_group_is_no_design() {
    let file = File::new();
    let parent = file.alignment("plan", &file.local_placement("$", "0.,7.,0.", "1.,0.,0."), None, &[file.straight()]);
    let child = |name, height| {
        let profile = file.layout("VERTICAL", &[format!("0.,100.,{height}.,0.,0.,$,.CONSTANTGRADIENT.")]);
        file.alignment(name, "$", None, &[profile])
    };
    file.object("IFCRELAGGREGATES", &format!("$,$,{parent},({},{})", child("low", 1), child("high", 2)));
    file.alignment("group", "$", None, &[parent]);
    let (designs, findings) = file.read();
    assert_eq!(designs.iter().map(|design| design.name()).collect::<Vec<_>>(), ["plan", "low", "high"], "{findings}");
    assert_at(&designs[2], 10.0, &[10.0, 7.0, 2.0]);
}

#[test]
fn stations_skip_repeat_and_fall() {
    let file = File::new();
    let curve = file.straight_curve();
    let referent = |placement: String, kind: &str, values: &[(&str, &str)]| {
        let referent = file.object("IFCREFERENT", &format!("'R',$,$,{placement},$,.{kind}."));
        let value = |(name, value): &(&str, &str)| file.add(format!("IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)"));
        let values: Vec<_> = values.iter().map(value).collect();
        let set = file.object("IFCPROPERTYSET", &format!("'Pset_Stationing',$,({})", values.join(",")));
        file.object("IFCRELDEFINESBYPROPERTIES", &format!("$,$,({referent}),{set}"));
        referent
    };
    let along = |distance| file.linear_placement(&curve, distance, "$,$,$", "$,$", None);
    let nested = [
        file.straight(),
        referent(along(0.0), "STATION", &[("Station", "-10.")]),
        referent(along(20.0), "REFERENCEMARKER", &[("IncomingStation", "10."), ("Station", "500.")]),
        referent(file.local_placement("$", "30.,4.,0.", "1.,0.,0."), "REFERENCEMARKER", &[("Station", "3.")]),
        referent(along(50.0), "STATION", &[("Station", "520.")]),
        referent(along(80.0), "STATION", &[("Station", "900."), ("HasIncreasingStation", "IFCBOOLEAN(.F.)")]),
    ];
    file.alignment("A", "$", Some(&curve), &nested);
    let design = file.design(&["station_mismatch"]);
    let find = |station| design.stationing().find(Station::new(station), PlanDistance::new(100.0));
    assert_eq!(find(0.0), StationMatch::Unique(PlanDistance::new(10.0)));
    assert_eq!(find(100.0), StationMatch::Skipped(PlanDistance::new(20.0)));
    assert_eq!(find(525.0), StationMatch::Repeated([45.0, 55.0].map(PlanDistance::new).to_vec()));
    assert_eq!(find(890.0), StationMatch::Unique(PlanDistance::new(90.0)));
    assert_eq!(design.markers().iter().map(|(distance, _)| distance.metres()).collect::<Vec<_>>(), [20.0, 30.0]);
}

#[test]
fn a_closing_segment_with_a_stale_start_is_left_out() {
    for (start, expected) in [(0.0, "overlap_at_joint"), (30.0, "overlap_at_joint"), (500.0, "gap_at_joint")] {
        let file = File::new();
        let segments = [
            "0.,50.,500.,0.02,0.02,$,.CONSTANTGRADIENT.",
            "50.,50.,501.,0.02,0.02,$,.CONSTANTGRADIENT.",
            &format!("{start:?},0.,500.,0.,0.,$,.CONSTANTGRADIENT."),
        ];
        file.alignment("A", "$", None, &[file.straight(), file.layout("VERTICAL", &segments)]);
        assert_at(&file.design(&[expected]), 100.0, &[100.0, 0.0, 502.0]);
    }
}

#[test]
fn a_vertical_layout_is_chosen_by_its_name_or_its_childs() {
    let file = File::new();
    let level = |height: f64| file.layout("VERTICAL", &[format!("0.,100.,{height:?},0.,0.,$,.CONSTANTGRADIENT.")]);
    let (first, second) = (level(1.0), level(2.0));
    let parent = file.alignment("A", "$", None, &[file.straight(), first, second.clone()]);
    let child = file.alignment("Ditch", "$", None, &[level(3.0)]);
    file.object("IFCRELAGGREGATES", &format!("$,$,{parent},({child})"));
    for (name, height, warnings) in [(None, 1.0, 1), (Some(second.as_str()), 2.0, 0), (Some("ditch"), 3.0, 0)] {
        let mut findings = achsband_findings::Findings::new();
        let designs = file.model().with_profile(name).read_designs(&mut findings).unwrap();
        assert_at(&designs[0], 0.0, &[0.0, 0.0, height]);
        assert_eq!(findings.len(), warnings, "{findings}");
    }
}
