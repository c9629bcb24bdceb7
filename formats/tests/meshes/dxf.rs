//! DXF, written here with blanks in place of line breaks.

use std::f64::consts::PI;

use crate::{area, damage, faults, names, near, normals, read, try_read};

const FACE: &str = "0 3DFACE 10 1 20 0 30 0 11 4 21 0 31 0 12 1 22 2 32 0 13 1 23 2 33 0";
const POLYFACE: &str = "0 POLYLINE 8 Rock 70 64 0 VERTEX 70 192 10 0 0 VERTEX 70 192 10 3 0 VERTEX 70 192 10 3 20 2 \
    0 VERTEX 70 192 20 2 0 VERTEX 70 128 71 -1 72 2 73 -3 74 4 0 SEQEND";

fn drawing(blocks: &str, entities: &str) -> String {
    let layers = "0 SECTION 2 TABLES 0 LAYER 2 ROCK 62 -30 0 ENDSEC";
    let text = format!("{layers} 0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    text.split_whitespace().collect::<Vec<_>>().join("\n")
}

fn binary(text: &str, code_bytes: usize) -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    for pair in text.lines().collect::<Vec<_>>().chunks(2) {
        let code: u16 = pair[0].parse().unwrap();
        bytes.extend(&code.to_le_bytes()[..code_bytes]);
        match code {
            10..=59 => bytes.extend(pair[1].parse::<f64>().unwrap().to_le_bytes()),
            60..=79 => bytes.extend(pair[1].parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(pair[1].bytes().chain([0])),
        }
    }
    bytes
}

#[test]
fn negative_indices_of_a_polyface_only_hide_edges() {
    let text = drawing("", &format!("{POLYFACE} {FACE} 8 Mor\\U+00E4ne 62 1 {FACE} 8 rock"));
    for bytes in [binary(&text, 1), binary(&text, 2), text.into_bytes()] {
        let meshes = read(bytes.clone());
        assert_eq!((names(&meshes), area(&meshes[0]), area(&meshes[1])), (vec!["Rock", "Moräne"], 9.0, 3.0));
        assert_eq!((meshes[0].colour(), meshes[1].colour()), (Some([255, 127, 0]), Some([255, 0, 0])));
        damage(&bytes);
    }
}

#[test]
fn a_mesh_and_a_grid() {
    let mesh = "0 MESH 92 64 71 2 91 0 92 3 10 0 20 0 30 1 10 3 20 0 30 1 10 0 20 2 30 1 93 4 90 3 90 0 90 1 90 2 94 1 90 0 90 1 95 0 90 0";
    let ring = |z| [(0, 0), (3, 0), (0, 4)].map(|(x, y)| format!("0 VERTEX 70 64 10 {x} 20 {y} 30 {z} ")).concat();
    let text = drawing("", &format!("{mesh} 0 POLYLINE 8 tube 70 48 71 2 72 3 {} {} 0 SEQEND", ring(0), ring(2)));
    assert_eq!(read(text.as_str()).iter().map(area).collect::<Vec<_>>(), [3.0, 24.0]);
    damage(text.as_bytes());
}

#[test]
fn lines_lie_in_their_own_plane_and_follow_their_arcs() {
    let spatial = "0 POLYLINE 70 9 0 VERTEX 10 1 30 5 0 VERTEX 20 1 30 6 0 SEQEND 0 LINE 10 1 30 5 11 7";
    let half_circle = "0 LWPOLYLINE 8 arc 38 4 10 10 20 0 42 1 10 -10 20 0 210 0 220 0 230 -1";
    let meshes = read(drawing("", &format!("{spatial} {half_circle}")));
    assert_eq!(meshes[0].lines(), [vec![0, 1, 0], vec![0, 2]]);
    let arc = meshes[1].vertices();
    assert!(arc[0] == [-10.0, 0.0, -4.0] && arc.iter().all(|[x, y, _]| *y >= 0.0 && (x.hypot(*y) - 10.0).abs() < 1e-9));
    assert!(10.0 * (1.0 - (PI / 2.0 / (arc.len() - 1) as f64).cos()) <= 0.001);
}

#[test]
fn blocks_are_scaled_turned_and_repeated() {
    let blocks = format!("0 BLOCK 2 Outer 0 INSERT 2 inner 41 -1 0 ENDBLK 0 BLOCK 2 Inner 10 1 {FACE} 0 ENDBLK");
    let text = drawing(&blocks, "0 INSERT 8 Rock 2 OUTER 10 100 20 200 30 5 41 2 42 3 50 90 70 2 44 50");
    let mesh = &read(text.as_str())[0];
    near(area(mesh), 2.0 * 3.0 * 6.0, 0.0);
    assert!(mesh.name() == "Rock" && normals(mesh).all(|normal| normal[2] > 0.0));
    for corner in [[100.0, 200.0, 5.0], [100.0, 194.0, 5.0], [94.0, 200.0, 5.0], [100.0, 250.0, 5.0]] {
        assert!(mesh.vertices().contains(&corner), "{corner:?}");
    }
    damage(text.as_bytes());
}

#[test]
fn blocks_do_not_unfold_without_end() {
    let code =
        |block: &str, insert| try_read(drawing(&format!("0 BLOCK 2 A {block} 0 ENDBLK"), insert)).unwrap_err().code();
    assert_eq!(code("0 INSERT 2 A 0 INSERT 2 A", "0 INSERT 2 A"), "mesh_too_large");
    assert_eq!(code(FACE, "0 INSERT 2 A 70 30000 71 30000"), "mesh_too_large");
    assert_eq!(code("0 INSERT 2 B", "0 INSERT 2 A 70 3000 71 3000"), "mesh_too_large");
}

#[test]
fn what_is_not_read_is_reported() {
    let (_, findings) = try_read(drawing("", &format!("{FACE} 0 3DSOLID 0 TEXT 0 TEXT"))).unwrap();
    assert_eq!(findings[0].message(), "not read are 1 `3DSOLID`, 2 `TEXT`");
    assert_eq!(faults(drawing("", &format!("{} {FACE}", POLYFACE.replace("74 4", "74 5")))), ["56:mesh_bad_index"]);
    assert_eq!(faults(drawing("", &format!("0 INSERT 2 A {FACE}"))), ["24:dxf_unknown_block"]);
    assert_eq!(faults(drawing("", FACE).replace("\n0\nENDSEC\n0\nEOF", "")), ["24:damaged_file"]);
}
