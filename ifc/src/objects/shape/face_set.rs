//! Triangulated and polygonal face sets.

use achsband_findings::Finding;

use super::Reader;
use super::values::indexed;
use crate::objects::geometry::Mesh;
use crate::step::Value;

impl<'f> Reader<'_, 'f> {
    pub(super) fn face_set(&self) -> Result<Mesh, Finding> {
        let set = self.instance;
        let points = self.point_list(field!(set, IfcTessellatedFaceSet.Coordinates)?.instance()?)?;
        let is_polygonal = self.is_a(entity!(IfcPolygonalFaceSet));
        let [faces, lookup] = if is_polygonal {
            fields!(set, IfcPolygonalFaceSet { Faces, PnIndex })?
        } else {
            fields!(set, IfcTriangulatedFaceSet { CoordIndex, PnIndex })?
        };
        // Before its second addendum, IFC4 had a list of lists of the normals' indices in this place.
        let lookup = lookup.optional().filter(|list| list.items().next().is_some_and(|first| first.real().is_ok()));
        let points =
            lookup.map_or(Ok(points.clone()), |list| list.items().map(|index| indexed(&points, index)).collect())?;
        let mut flags = field!(set, IfcTriangulatedIrregularNetwork.Flags).into_iter().flat_map(Value::items);
        let (mut mesh, mut numbers) = (Mesh::default(), vec![None; points.len()]);
        let places: Vec<usize> = (0..points.len()).collect();
        // Only points that a face uses become vertices: several sets may share one list.
        let mut add_ring = |mesh: &mut Mesh, ring: Value<'f>| {
            let mut corners = Vec::new();
            for index in ring.items() {
                let place = indexed(&places, index)?;
                let known = numbers.get_mut(place).zip(points.get(place));
                corners.extend(
                    known.map(|(number, &point)| *number.get_or_insert_with(|| mesh.add_vertices([point]).start)),
                );
            }
            mesh.add_ring(&corners);
            Ok::<_, Finding>(())
        };
        for face in faces.items() {
            let first = mesh.edges.len();
            if is_polygonal {
                let face = face.instance()?;
                add_ring(&mut mesh, field!(face, IfcIndexedPolygonalFace.CoordIndex)?)?;
                if face.is_a(entity!(IfcIndexedPolygonalFaceWithVoids)) {
                    let holes = field!(face, IfcIndexedPolygonalFaceWithVoids.InnerCoordIndices)?;
                    holes.items().try_for_each(|hole| add_ring(&mut mesh, hole))?;
                }
            } else if flags.next().map_or(Ok(0.0), Value::real)? >= 0.0 {
                // A negative flag marks a triangle of a terrain as a void or a hole.
                add_ring(&mut mesh, face)?;
            }
            mesh.end_face(first);
        }
        self.spend(mesh.vertices.len())?;
        Ok(mesh)
    }
}
