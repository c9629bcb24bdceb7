use achsband_formats::ReadOptions;
use achsband_geology::{DipSign, Draft};

use crate::{COLLAR, codes, read};

#[test]
fn a_mark_for_a_missing_height_is_no_height() {
    for mark in ["-9999", "-9999.0", "-999.25", "-32768", "9999", "-3.4028235e38"] {
        let (ground, findings) = read(Draft::new(), &[&COLLAR.replace(",500", &format!(",{mark}"))]);
        assert_eq!((codes(&findings), ground.holes()[0].collar.h), (vec!["no_data_mark", "no_heights"], Some(0.0)));
    }
    let in_feet = "borehole,e,n,h,referenceElevation [ft]\nW,2600000,1200000,500,-9999\n";
    assert_eq!(read(Draft::new(), &[in_feet]).0.holes()[0].collar.h, Some(500.0));
}

#[test]
fn marks_are_named_wherever_they_stand() {
    let voxels = "x,y,z,dx,dy,dz\n2600000,1200000,-999,1,1,1\n2600000,1200000,-9999,1,1,1\n";
    let (ground, findings) = read(Draft::new(), &[voxels]);
    assert_eq!((codes(&findings), ground.voxels().len()), (vec!["no_data_mark", "missing_attribute"], 1));
    let water = "borehole,e,n,h,Wasserspiegel [m]\nW,2600000,1200000,500,-9999\n";
    let mesh = "v 2600000 1200000 -9999\nv 2600001 1200000 0\nv 2600000 1200001 0\nf 1 2 3\n";
    for text in [water, mesh] {
        assert_eq!(codes(&read(Draft::new(), &[text]).1), ["no_data_mark"]);
    }
}

#[test]
fn a_dip_needs_its_direction() {
    let log = "borehole,from,dip,azimuth\nW,7,30,90\n";
    let (_, findings) = read(Draft::new(), &[COLLAR, log]);
    assert_eq!(codes(&findings), ["incomplete_attitude"]);
    assert!(findings[0].help().unwrap().contains("dip_direction=azimuth"));

    let mapped = Draft::new().options(ReadOptions::new().column("dip_direction", "azimuth"));
    let [east, north, _] = read(mapped, &[COLLAR, log]).0.holes()[0].intervals[0].record.attitude().unwrap();
    assert!((east - 0.5).abs() < 1e-12 && north.abs() < 1e-12);

    let (ground, findings) = read(Draft::new(), &[COLLAR, "borehole,from,dip\nW,7,0\n"]);
    assert_eq!((codes(&findings), ground.holes()[0].intervals[0].record.attitude()), (vec![], Some([0.0, 0.0, 1.0])));
}

#[test]
fn a_structure_may_lack_its_end_and_a_layer_may_not() {
    let log = "borehole,from,to,log,dip,dipDirection\nW,0,5,rock,,\nW,5,,rock,,\nW,2,,rock,60,154\nW,3,,joints,,\n";
    let (ground, findings) = read(Draft::new(), &[COLLAR, log]);
    assert_eq!(findings.to_string(), "table.csv:3: error[missing_attribute]: `W`: `to` is empty\n");
    let ends: Vec<f64> = ground.holes()[0].intervals.iter().map(|interval| interval.to.metres()).collect();
    assert_eq!(ends, [5.0, 2.0, 3.0]);
}

#[test]
fn settings_without_a_use_are_named() {
    let mapped = Draft::new().options(ReadOptions::new().column("colour", "h"));
    for draft in [Draft::new().dip(DipSign::DownNegative), Draft::new().voxel_size([1.0; 3]), mapped] {
        assert_eq!(codes(&read(draft, &[COLLAR]).1), ["unused_setting"]);
    }
}

#[test]
fn gaps_and_overlaps_are_measured_against_the_deepest_unit_so_far() {
    let (_, findings) = read(Draft::new(), &[COLLAR, "borehole,from,to\nW,0,10\nW,2,3\nW,10,12\nW,14.5,20\n"]);
    assert_eq!(codes(&findings), ["overlap", "gap"]);
    assert!(findings[0].message().starts_with("it shares 1.000 m with row 2 "), "{findings}");
    assert!(findings[1].message().starts_with("2.500 m are not logged between it and row 4 "), "{findings}");
}

/// A plane that dips 30° to the east has a normal that leans 30° to the east.
#[test]
fn the_normal_of_a_plane_leans_the_way_that_it_dips() {
    let (ground, _) = read(Draft::new(), &[COLLAR, "borehole,from,to,dip,dipDirection\nW,5,5,30,90\n"]);
    let normal = ground.holes()[0].intervals[0].record.attitude().unwrap();
    assert!(normal.iter().zip([0.5, 0.0, 0.75_f64.sqrt()]).all(|(found, expected)| (found - expected).abs() < 1e-12));
}
