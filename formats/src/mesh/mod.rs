//! Triangle meshes and 3D lines.
//!
//! The readers are our own. STL crates hold f32, which resolves 0.25 m at LV95, and those for OBJ and DXF give no line
//! for a face, which a finding needs.

mod builder;
mod dxf;
mod faults;
mod gocad;
mod hull;
mod lines;
mod nesting;
mod obj;
mod polygon;
mod sniff;
mod stl;
mod vector;
mod weld;
mod write;

use achsband_fileio::{Format, Input};
use achsband_findings::{Finding, Findings, Origin, quoted};

use builder::Builder;
pub use hull::Hull;
use lines::Lines;
use sniff::MeshFormat;
use weld::Welder;

/// Triangles and lines on shared vertices, with z up.
///
/// ```
/// use achsband_fileio::Input;
/// use achsband_findings::Findings;
/// use achsband_formats::Mesh;
///
/// let text = "o wedge\nv 0 0 0\nv 3 0 0\nv 0 2 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
/// let meshes = Mesh::read_all(Input::from_bytes("rock.obj", text, Mesh::FORMATS)?, &mut Findings::new())?;
/// assert_eq!((meshes[0].name(), meshes[0].volume()), ("wedge", Some(1.0)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Mesh {
    name: String,
    origin: Origin,
    colour: Option<[u8; 3]>,
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[u32; 3]>,
    lines: Vec<Vec<u32>>,
}

impl Mesh {
    /// The formats that [`Mesh::read_all`] takes.
    pub const FORMATS: &[Format] = &[Format::Text, Format::Binary];

    /// Whether the content is DXF, OBJ, STL or GOCAD.
    pub fn is_mesh(input: &Input) -> bool {
        MeshFormat::of(input).is_some()
    }

    /// One mesh for each DXF layer, OBJ object or group, STL solid or GOCAD object that has a face or a line.
    ///
    /// A face with a bad index is left out, with an error in `findings`. A file without any mesh fails.
    pub fn read_all(input: Input, findings: &mut Findings) -> Result<Vec<Self>, Finding> {
        let origin = input.origin().clone();
        let format = MeshFormat::of(&input).ok_or_else(|| faults::no_mesh_format(&input))?;
        let mut builder = Builder::new(origin, findings);
        match format {
            MeshFormat::Dxf => dxf::read_text(Lines::new(input)?, &mut builder),
            MeshFormat::BinaryDxf => dxf::read_binary(input, &mut builder),
            MeshFormat::Gocad => gocad::read(Lines::new(input)?, &mut builder),
            MeshFormat::Obj => obj::read(Lines::new(input)?, &mut builder),
            MeshFormat::Stl => stl::read_text(Lines::new(input)?, &mut builder),
            MeshFormat::BinaryStl => stl::read_binary(input, &mut builder),
        }?;
        builder.finish()
    }

    /// Welds identical vertices. Fails if a coordinate is not finite, or if an index, counted from 0, has no vertex.
    pub fn new(
        name: impl Into<String>,
        origin: Origin,
        vertices: Vec<[f64; 3]>,
        mut triangles: Vec<[u32; 3]>,
        mut lines: Vec<Vec<u32>>,
    ) -> Result<Self, Finding> {
        let (name, mut welder) = (name.into(), Welder::default());
        let ids: Result<Vec<u32>, Finding> = vertices.into_iter().map(|vertex| welder.id(vertex)).collect();
        let ids = ids.map_err(|finding| finding.at(origin.clone()))?;
        for index in triangles.iter_mut().flatten().chain(lines.iter_mut().flatten()) {
            *index = *ids
                .get(*index as usize)
                .ok_or_else(|| faults::bad_index(origin.clone(), &index.to_string(), ids.len()).on(quoted(&name)))?;
        }
        Ok(Self { name, origin, colour: None, vertices: welder.into_vertices(), triangles, lines })
    }

    /// All parts as one, welded, with the name and origin of the first, and the first colour. `None` without parts.
    pub fn merge(mut parts: Vec<Self>) -> Option<Self> {
        if parts.len() == 1 {
            return parts.pop();
        }
        let colour = parts.iter().find_map(|part| part.colour);
        let mut parts = parts.into_iter();
        let mut whole = parts.next()?;
        for part in parts {
            let offset = u32::try_from(whole.vertices.len()).ok()?;
            whole.vertices.extend(part.vertices);
            u32::try_from(whole.vertices.len()).ok()?;
            whole.triangles.extend(part.triangles.iter().map(|triangle| triangle.map(|index| index + offset)));
            whole.lines.extend(part.lines.iter().map(|line| line.iter().map(|index| index + offset).collect()));
        }
        let welded = Self::new(whole.name, whole.origin, whole.vertices, whole.triangles, whole.lines).ok()?;
        Some(Self { colour, ..welded })
    }

    /// The same under another name.
    #[must_use]
    pub fn renamed(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The layer, object, group or solid. It may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file, and the line on which the mesh begins.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// Red, green and blue, where the file has them.
    pub fn colour(&self) -> Option<[u8; 3]> {
        self.colour
    }

    /// East, north and height. No two are the same.
    pub fn vertices(&self) -> &[[f64; 3]] {
        &self.vertices
    }

    /// Indices into the vertices.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// Polylines as indices into the vertices. A closed one ends with its first.
    pub fn lines(&self) -> &[Vec<u32>] {
        &self.lines
    }
}
