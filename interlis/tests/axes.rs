//! One straight axis: 300 m east and 400 m north, so 500 m on the map, which the field calls 550 m.
#![allow(clippy::unwrap_used)]

use achsband_alignment::Point;
use achsband_fileio::{Format, Input};
use achsband_findings::Findings;
use achsband_interlis::{Transfer, read_axes, write_axes};
use achsband_lrs::{Draft, Frame, Location, Network};

/// `@` stands for the topic, and `ID` for all but the last digit of a UUID.
const TEMPLATE: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<TRANSFER xmlns="http://www.interlis.ch/INTERLIS2.3"><HEADERSECTION SENDER="test" VERSION="2.3"/>
<DATASECTION><@ BID="b">
<@.Axis TID="ID-1"><Owner>BE</Owner><DatabaseId OID="ID-5"/><AxisName>A&amp;B</AxisName>
<AxisPositionCode>equal</AxisPositionCode><AxisType><Ref><Reference REF="ID-6"/></Ref></AxisType>
<Status><Ref><Reference REF="ID-7"/></Ref></Status></@.Axis>
<@.AxisSegment TID="ID-2"><Sequence>1</Sequence><SegmentName>S</SegmentName><Geometry><@.AxisSegmentGeometry>
<Geometry><POLYLINE><COORD><C1>2600000</C1><C2>1200000</C2><C3>500</C3></COORD>
<COORD><C1>2600300</C1><C2>1200400</C2><C3>510</C3></COORD></POLYLINE></Geometry>
<LinDist><@.Measure><Measure>0</Measure></@.Measure><@.Measure><Measure>550</Measure></@.Measure></LinDist>
</@.AxisSegmentGeometry></Geometry><rAxisContainer REF="ID-1"/></@.AxisSegment>
<@.Sector TID="ID-3"><Sequence>0</Sequence><SectorName>0</SectorName><SectorLength>550</SectorLength><Km>0</Km>
<MarkerGeometry><COORD><C1>2600000</C1><C2>1200000</C2><C3>500</C3></COORD></MarkerGeometry>
<rAxisSegmentLR REF="ID-2"/></@.Sector>
<@.Sector TID="ID-4"><Sequence>550</Sequence><SectorName>5</SectorName><SectorLength>0</SectorLength><Km>0.55</Km>
<MarkerGeometry><COORD><C1>2600300</C1><C2>1200400</C2><C3>510</C3></COORD></MarkerGeometry>
<rAxisSegmentLR REF="ID-2"/></@.Sector>
</@></DATASECTION></TRANSFER>
"#;

fn transfer() -> String {
    TEMPLATE.replace('@', "Axis_LV95_V1_1.Axis").replace("ID-", "00000000-0000-4000-8000-00000000000")
}

/// The transfer with the first occurrence of a text replaced.
fn changed(old: &str, new: &str) -> String {
    assert!(transfer().contains(old), "{old}");
    transfer().replacen(old, new, 1)
}

fn input(text: impl Into<Vec<u8>>) -> Input {
    Input::from_bytes("axis.xtf", text, &[Format::Xtf]).unwrap()
}

fn read(text: impl Into<Vec<u8>>) -> (Option<Network>, Findings) {
    let (mut draft, mut findings) = (Draft::new(), Findings::new());
    let outcome = read_axes(input(text), &mut draft, &mut findings);
    let network = findings.keep(outcome).and_then(|()| draft.finish(&mut findings));
    (network, findings)
}

#[test]
fn a_location_is_found_by_the_measures_of_the_transfer() {
    let (network, findings) = read(transfer());
    assert!(findings.is_empty(), "{findings}");
    let network = network.unwrap();
    // A fifth of the way is 60 m east and 80 m north, and 5 m to the right adds 4 m east and 3 m south.
    let found = network.locate(&Location::new("BE:A&B=", "0", 110.0).with_offsets(5.0, 0.0)).unwrap().point();
    assert!(found.distance_to(Point::new(2_600_064.0, 1_200_077.0)) < 1e-6, "{found:?}");
    assert!((found.h.unwrap() - 502.0).abs() < 1e-9, "{found:?}");
    assert_eq!(network.frame(), Frame::Lv95);
}

#[test]
fn what_is_written_has_the_models_spelling_and_is_read_as_the_same_network() {
    let (network, mut written) = (read(transfer()).0.unwrap(), Vec::new());
    write_axes(&network, &mut written).unwrap();
    let written = String::from_utf8(written).unwrap();
    for part in ["<AxisName>A&amp;B</AxisName>", "<C1>2600300.000</C1><C2>1200400.000</C2>", "<Km>0.550</Km>"] {
        assert!(written.contains(part), "{part} is not in {written}");
    }
    assert_eq!(read(written).0.unwrap().changes_to(&network).unwrap(), []);
}

#[test]
fn the_objects_come_in_order_with_their_lines() {
    let mut objects = Vec::new();
    let outcome = Transfer::open(input(transfer())).unwrap().for_each(|object| {
        objects.push(format!("{} at {}", object.class(), object.origin().line().unwrap()));
        Ok(())
    });
    outcome.unwrap();
    assert_eq!(objects, ["Axis at 4", "AxisSegment at 7", "Sector at 12", "Sector at 15"]);
}

#[test]
fn a_fault_is_named_with_its_code() {
    let cases = [
        (changed("<C1>2600300", "<C1>east"), "invalid_value", "C1: `east` is not a number"),
        (changed("<C2>1200400</C2>", ""), "invalid_value", "a COORD lacks C1 or C2"),
        (changed("<C3>510</C3>", ""), "invalid_value", "only some vertices have C3"),
        (changed("<Km>0</Km>", "<Km>0</Km><Km>1</Km>"), "invalid_value", "Km is given twice"),
        (changed("<Km>0</Km>", "<Km>far</Km>"), "invalid_value", "Km: `far` is not a number"),
        (changed("</POLYLINE>", "<ARC/></POLYLINE>"), "unsupported_geometry", "and this is `ARC`"),
        (changed(".Sector TID", r#".Sector OPERATION="UPDATE" TID"#), "incremental_transfer", "no whole network"),
        (transfer().replace("Axis_LV95_V1_1", "Other"), "no_network", "the transfer holds only `Other.Axis`"),
    ];
    for (text, code, words) in cases {
        let (network, findings) = read(text);
        let is_named = findings.iter().any(|finding| finding.code() == code && finding.message().ends_with(words));
        assert!(is_named && network.is_none(), "{words}: {findings}");
    }
}

#[test]
fn an_unknown_attribute_is_left_out_with_a_warning() {
    let (network, findings) = read(changed("<Km>0</Km>", "<Km>0</Km><Colour>red</Colour>"));
    assert_eq!(findings.iter().map(|finding| finding.code()).collect::<Vec<_>>(), ["not_carried"]);
    assert!(network.is_some() && !findings.has_errors());
}

#[test]
fn a_transfer_that_is_cut_short_is_an_error() {
    let whole = transfer();
    for end in whole.find("<DATASECTION>").unwrap()..whole.trim_end().len() {
        let (network, findings) = read(&whole[..end]);
        assert!(network.is_none() && findings.has_errors(), "{}", &whole[..end]);
    }
}
