//! Objects with geometry, on the map of a dataset.

use achsband_alignment::Point;
use achsband_findings::{Finding, Origin, fixed, message};
use achsband_formats::{Geometry, Projection, Table, is_no_data};
use achsband_lrs::{Frame, Wireframe};

use super::point_of;

const WGS84: u32 = 4326;

/// The rows of a table, each with its shape.
pub(crate) struct Objects<'t> {
    pub(crate) table: &'t Table,
    pub(crate) geometries: Vec<Option<Geometry>>,
    pub(crate) wireframes: Vec<Wireframe>,
}

impl<'t> Objects<'t> {
    /// GeoJSON's degrees are converted. Any other system than `epsg` is refused.
    pub(crate) fn of_features(table: &'t Table, epsg: Option<u32>) -> Result<Self, Finding> {
        let mut geometries: Vec<_> = (0..table.len()).map(|row| table.geometry(row).cloned()).collect();
        if let (Some(WGS84), Some(epsg)) = (table.epsg(), epsg) {
            let projection = Projection::new(epsg)?;
            for (row, geometry) in geometries.iter_mut().enumerate() {
                let converted = geometry.take().map(|geometry| projection.to_map(geometry)).transpose();
                *geometry = converted.map_err(|finding| finding.at(table.row_origin(row)))?;
            }
        } else {
            let vertices = geometries.iter().flatten().filter_map(|geometry| geometry.vertices().next());
            Self::check_system(table.origin(), (table.epsg(), vertices.map(point_of)), epsg)?;
        }
        // A GIS file in a system of feet has its coordinates in feet.
        let unit = table.epsg().map_or(1.0, achsband_georef::System::unit_of);
        for vertex in geometries.iter_mut().flatten().filter(|_| unit != 1.0).flat_map(Geometry::vertices_mut) {
            (vertex.e, vertex.n) = (vertex.e * unit, vertex.n * unit);
        }
        let wireframes = geometries.iter().map(|geometry| wireframe_of(geometry.as_ref())).collect();
        Ok(Self { table, geometries, wireframes })
    }

    /// A warning for each feature with a height such as -9999, which its wireframe takes as none.
    pub(crate) fn without_height(table: &Table) -> Vec<Finding> {
        let warning = |row| {
            let height = table.geometry(row)?.vertices().filter_map(|vertex| vertex.h).find(|&h| is_no_data(h))?;
            // The shortest digits of single precision show a grid's mark as -3.4028235e38.
            let height = format!("{:?}", height as f32);
            Some(message!("object-height-means-unknown", height).warning("no_heights").at(table.row_origin(row)))
        };
        (0..table.len()).filter_map(warning).collect()
    }

    /// A file that names no system is judged by its points, and only if none of them fits.
    pub(crate) fn check_system(
        origin: &Origin,
        (named, mut points): (Option<u32>, impl Iterator<Item = Point> + Clone),
        needed: Option<u32>,
    ) -> Result<(), Finding> {
        let Some(needed) = needed else { return Ok(()) };
        let frame = Frame::from_epsg(needed).filter(|frame| !points.clone().any(|point| frame.contains(point)));
        let cause = match (named, frame.zip(points.next())) {
            (Some(named), _) if named != needed => message!("file-in-system", named),
            (_, Some((frame, first @ Point { e, n, .. }))) => frame
                .diagnosis(first)
                .unwrap_or_else(|| message!("file-lies-outside", e = fixed(e, 0), n = fixed(n, 0), frame)),
            _ => return Ok(()),
        };
        Err(message!("axes-in-other-system", needed, cause)
            .error("wrong_system")
            .at(origin.clone())
            .advise(message!("transform-file-first")))
    }
}

/// Swiss data write the height 0 where they have none.
fn wireframe_of(geometry: Option<&Geometry>) -> Wireframe {
    let mut wireframe = Wireframe::new();
    let has_heights =
        geometry.is_some_and(|geometry| geometry.vertices().any(|vertex| vertex.h.is_some_and(|h| h != 0.0)));
    for path in geometry.iter().flat_map(|geometry| geometry.paths()) {
        let points = path
            .iter()
            .map(|vertex| Point { h: vertex.h.filter(|&h| has_heights && !is_no_data(h)), ..point_of(vertex) });
        wireframe.add_path(&points.collect::<Vec<_>>());
    }
    wireframe
}
