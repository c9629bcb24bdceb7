use achsband_formats::ReadOptions;
use achsband_formats::fields::{ID, NAME};

use crate::{as_csv, features};

#[test]
fn a_feature_without_geometry_is_named_and_a_broken_one_stays() {
    let feature =
        |id, geometry| format!(r#"{{"type":"Feature","id":{id},"properties":{{"nom":"n"}},"geometry":{geometry}}}"#);
    let all = [feature(1, "null"), feature(2, r#"{"type":"Point","coordinates":[7,47]}"#), feature(3, "{}")].join(",");
    let (table, findings) =
        features(format!(r#"{{"type":"FeatureCollection","features":[{all}]}}"#), &ReadOptions::new()).unwrap();
    assert_eq!(
        (as_csv(&table).as_str(), table.column(&ID), table.column(&NAME)),
        ("id,nom\n2,n\n3,n\n", Some(0), Some(1))
    );
    assert_eq!([findings[0].code(), findings[1].code()], ["no_geometry", "invalid_geometry"]);
}

#[test]
#[cfg(feature = "geopackage")]
fn the_layers_of_a_geopackage_are_joined() {
    use achsband_formats::{Geometry, Layer, Vertex};
    let tables = ["id,name,layer\nx,X,1\n", "TID,Bezeichnung\ny,Y\n"].map(crate::read);
    let layer =
        |name, table| Layer::of_table(name, table).with_geometry(|_| Some(Geometry::Point(Vertex::new(1.0, 2.0))));
    let bytes = crate::written("t.gpkg", Some(2056), &[layer("a", &tables[0]), layer("b", &tables[1])]).unwrap();
    let (all, _) = features(bytes.clone(), &ReadOptions::new()).unwrap();
    assert_eq!(as_csv(&all), "id,name,layer,fid,layer_2,TID,Bezeichnung\nx,X,a,1,1,,\ny,Y,b,1,,y,Y\n");
    assert_eq!((all.epsg(), all.row_origin(1).to_string().as_str()), (Some(2056), "in, sheet b, row 1"));
    assert_eq!(as_csv(&features(bytes, &ReadOptions::new().sheet("b")).unwrap().0), "fid,TID,Bezeichnung\n1,y,Y\n");
}
