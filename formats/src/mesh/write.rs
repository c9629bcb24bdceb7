//! Meshes as OBJ.

use std::io::{self, BufWriter, Write};

use super::Mesh;

impl Mesh {
    /// Writes each mesh as an object, with the shortest digits that read back the same. OBJ holds no colour.
    ///
    /// Meshes of one name read back as one.
    pub fn write_obj(meshes: &[&Self], out: &mut dyn Write) -> io::Result<()> {
        let (mut out, mut first) = (BufWriter::new(out), 1_u64);
        for mesh in meshes {
            // A line break would end the name, and a closing backslash would join it to the next line.
            let name = mesh.name.replace(char::is_control, " ");
            let quote = if name.trim_end().ends_with('\\') { "\"" } else { "" };
            writeln!(out, "o {quote}{name}{quote}")?;
            for [x, y, z] in &mesh.vertices {
                writeln!(out, "v {x} {y} {z}")?;
            }
            for triangle in &mesh.triangles {
                let [a, b, c] = triangle.map(|index| first + u64::from(index));
                writeln!(out, "f {a} {b} {c}")?;
            }
            for line in &mesh.lines {
                out.write_all(b"l")?;
                line.iter().try_for_each(|&index| write!(out, " {}", first + u64::from(index)))?;
                writeln!(out)?;
            }
            first += mesh.vertices.len() as u64;
        }
        out.flush()
    }
}
