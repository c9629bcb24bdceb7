//! OBJ, STL and GOCAD.

use achsband_fileio::Input;
use achsband_formats::Mesh;

use crate::{LV95, area, damage, faults, names, near, normals, read, try_read};

const CORNERS: &str = "v 0 0 0\nv 3 0 0\nv 0 2 0\n";
const TSURF: &str = "GOCAD TSurf 1\nHEADER {\nname: Top of rock\n*solid*color: 1 0 0.2 1\n}\nZPOSITIVE Depth\n\
    PROPERTY_CLASS_HEADER Z {\nname: z\n}\nVRTX 30 0 0 5\nPVRTX 7 3 0 5 -99999\nTRGL 30 7 2\nATOM 2 0\nVRTX 0 0 2 5\nEND\n\
    GOCAD PLine 1\nHEADER {name:trace}\nILINE\nVRTX 1 0 0 1\nVRTX 2 1 0 1\nVRTX 3 1 1 1\nSEG 1 2\nSEG 2 3\nEND\n";

fn binary_stl(count: u32, east: f32) -> Vec<u8> {
    let values = [0.0, 0.0, 1.0, east, 0.0, 0.0, east + 3.0, 0.0, 0.0, east, 2.0, 0.0].map(f32::to_le_bytes);
    [format!("{:80}", "solid, but binary").as_bytes(), &count.to_le_bytes(), values.as_flattened(), &[0, 0]].concat()
}

#[test]
fn obj_has_a_mesh_for_each_object_or_group() {
    let text = format!(
        "{CORNERS}o A\ng A_mesh\nf 1/1/1 2//1 \\\n 3 # c\no B\ng x\nf -3 -2 4\nv 0 2 0\ng y\nl 1 2 3\ng x\nf 3 2 1"
    );
    let meshes = read(text.as_str());
    assert_eq!(names(&meshes), ["A", "x", "y"]);
    assert_eq!((area(&meshes[0]), area(&meshes[1]), meshes[1].vertices().len()), (3.0, 6.0, 3));
    assert_eq!((meshes[2].lines(), meshes[0].origin().line()), (&[vec![0, 1, 2]][..], Some(5)));
    damage(text.as_bytes());
}

#[test]
fn faults_name_their_line() {
    let text = format!("{CORNERS}f 1 2 3\nf 1 2 4\nf 0 1 2\nf 1 2 2\ncurv 0 1\n");
    assert_eq!(faults(text), ["5:mesh_bad_index", "6:mesh_bad_index", "7:mesh_degenerate", "8:mesh_unsupported"]);
    assert_eq!(faults(format!("{CORNERS}v 1,5 0 0")), ["4:mesh_invalid_number"]);
    assert_eq!(faults(format!("{CORNERS}v 3 2 0\nf 1 2 3 4")), ["5:mesh_tangled_polygon"]);
    assert_eq!(faults(CORNERS), ["0:no_mesh"]);
    assert_eq!(faults(TSURF.replace("TRGL 30", "TRGL 31")), ["12:mesh_bad_index"]);
}

#[test]
fn a_concave_polygon_keeps_its_area_and_its_side_from_any_start() {
    let outline =
        [(0, 0), (2, 0), (5, 0), (5, 3), (4, 3), (4, 1), (3, 1), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)];
    for start in 0..outline.len() {
        let corners = outline.iter().cycle().skip(start).take(outline.len());
        let text: String = corners.map(|&(x, z)| format!("v {} {} {z}\n", LV95[0] + f64::from(x), LV95[1])).collect();
        let mesh = &read(text + "f 1 2 3 4 5 6 7 8 9 10 11 12 13")[0];
        near(area(mesh), 11.0, 1e-8);
        assert!(mesh.triangles().len() == 11 && normals(mesh).all(|normal| normal[1] < 0.0));
    }
}

#[test]
fn written_obj_reads_back_to_the_bit() {
    let [e, n, h] = LV95;
    let meshes = read(format!("o Moräne 1\nv {e} {n} {h}\nv {} 1e-7 0\nv 0 1 0\nf 1 2 3\no B\nl 3 1", e / 3.0));
    let mut out = Vec::new();
    Mesh::write_obj(&meshes.iter().collect::<Vec<_>>(), &mut out).unwrap();
    assert!(out.starts_with("o Moräne 1\nv 2723456.789 1217654.321 437.253\n".as_bytes()));
    let parts = |mesh: &Mesh| {
        (mesh.name().to_owned(), mesh.vertices().to_vec(), mesh.triangles().to_vec(), mesh.lines().to_vec())
    };
    assert!(read(out).iter().map(parts).eq(meshes.iter().map(parts)));
}

#[test]
fn tsurf_takes_ids_in_any_order_without_tface() {
    let utf16: Vec<u8> = format!("\u{feff}{TSURF}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for meshes in [read(TSURF), read(TSURF.replace('\n', "\r")), read(utf16)] {
        assert_eq!((names(&meshes), meshes[0].colour()), (vec!["Top of rock", "trace"], Some([255, 0, 51])));
        assert_eq!(meshes[0].vertices(), [[0.0, 0.0, -5.0], [3.0, 0.0, -5.0], [0.0, 2.0, -5.0]]);
        assert_eq!((meshes[1].lines(), meshes[1].vertices()[0][2]), (&[vec![0, 1, 2]][..], 1.0));
    }
    damage(TSURF.as_bytes());
}

#[test]
fn ascii_stl_keeps_every_digit() {
    let facet =
        "facet normal 0 0 0\nouter loop\nvertex 2723456.789 0 0\nvertex 0 1 0\nvertex 0 0 1\nendloop\nendfacet\n";
    let text = format!("solid a b\n{facet}endsolid\nSOLID\n{facet}ENDSOLIDname");
    let meshes = read(text.as_str());
    assert_eq!((names(&meshes), meshes[1].vertices()[0][0]), (vec!["a b", ""], LV95[0]));
    assert_eq!(faults(format!("solid\n{facet}")), ["8:mesh_missing_end"]);
    damage(text.as_bytes());
}

#[test]
fn binary_stl_is_checked_for_precision_and_length() {
    assert_eq!([0, 1].map(|count| area(&read(binary_stl(count, 10.0))[0])), [3.0; 2]);
    let (_, findings) = try_read(binary_stl(1, 2_723_456.0)).unwrap();
    assert!(findings[0].code() == "stl_precision" && findings[0].message().contains("0.25"));
    assert_eq!(faults(binary_stl(u32::MAX, 10.0)), ["0:damaged_file"]);
    damage(&binary_stl(1, 10.0));
}

#[test]
fn a_table_is_no_mesh() {
    for text in ["v w u\n1 2 3\n", "0\n1\n2\n", "solid,liquid\n1,2\n", "id\tkind\nv\t1\nw\t2\n"] {
        assert!(!Mesh::is_mesh(&Input::from_bytes("in", text, Mesh::FORMATS).unwrap()), "{text}");
    }
}
