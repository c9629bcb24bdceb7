//! A feature's geometry as valid polygons in LV95.

use std::ops::RangeInclusive;

use achsband_findings::{Finding, Findings, Message, fixed, message};
use achsband_formats::{Geometry, Projection, Vertex};
use geo::bool_ops::FillRule;
use geo::orient::Direction;
use geo::{Area, BooleanOps, Coord, LineString, MultiPolygon, Orient, Polygon, Validation};

use super::Feature;

pub(super) const WGS84: u32 = 4326;
const LV95: u32 = 2056;
/// Switzerland and Liechtenstein with a wide margin.
const EASTINGS: RangeInclusive<f64> = 2_400_000.0..=2_900_000.0;
const NORTHINGS: RangeInclusive<f64> = 1_000_000.0..=1_400_000.0;

pub(crate) fn is_in_lv95(e: f64, n: f64) -> bool {
    EASTINGS.contains(&e) && NORTHINGS.contains(&n)
}

/// Fails for a wrong coordinate system, which the other features will share.
pub(super) fn of(feature: &Feature, findings: &mut Findings) -> Result<Vec<Polygon>, Finding> {
    let Some(geometry) = feature.geometry.clone() else { return Ok(Vec::new()) };
    let (mut polygons, mut faults) = (Vec::new(), Vec::new());
    collect(&in_lv95(geometry, feature.epsg).map_err(|fault| feature.place(fault))?, &mut polygons, &mut faults);
    findings.extend(faults.into_iter().map(|fault| feature.place(fault)));
    Ok(polygons)
}

fn in_lv95(geometry: Geometry, epsg: Option<u32>) -> Result<Geometry, Finding> {
    let geometry = match epsg {
        None | Some(LV95) => geometry,
        Some(WGS84) => Projection::new(LV95)?.to_map(geometry)?,
        Some(other) => {
            let fault = message!("hazard-wrong-system", epsg = other).error("unsupported_crs");
            return Err(fault.advise(message!("hazard-save-in-lv95")));
        }
    };
    let outside = geometry.vertices().find(|vertex| !is_in_lv95(vertex.e, vertex.n)).copied();
    let Some(Vertex { e, n, .. }) = outside else { return Ok(geometry) };
    let finding = if is_in_lv95(e + 2e6, n + 1e6) {
        message!("hazard-in-lv03", east = fixed(e, 3), north = fixed(n, 3)).error("unsupported_crs")
    } else {
        message!("hazard-outside-lv95", east = fixed(e, 3), north = fixed(n, 3)).error("outside_crs")
    };
    Err(finding.advise(message!("hazard-save-in-lv95")))
}

fn collect(geometry: &Geometry, polygons: &mut Vec<Polygon>, faults: &mut Vec<Finding>) {
    match geometry {
        Geometry::Polygon(rings) => polygons.extend(valid(rings, faults)),
        Geometry::MultiPolygon(parts) => polygons.extend(parts.iter().flat_map(|rings| valid(rings, faults))),
        Geometry::Collection(parts) => parts.iter().for_each(|part| collect(part, polygons, faults)),
        _ => faults.push(
            message!("hazard-not-a-polygon").error("unsupported_geometry").advise(message!("hazard-draw-polygon")),
        ),
    }
}

fn valid(rings: &[Vec<Vertex>], faults: &mut Vec<Finding>) -> Vec<Polygon> {
    let mut rings = rings.iter().map(|ring| {
        let mut corners: Vec<_> = ring.iter().map(|vertex| Coord { x: vertex.e, y: vertex.n }).collect();
        corners.dedup();
        LineString(corners)
    });
    let outer = rings.next().unwrap_or_else(|| LineString(Vec::new()));
    let polygon = Polygon::new(outer, rings.filter(|ring| !ring.0.is_empty()).collect());
    let cause = match polygon.check_validation() {
        Ok(()) if polygon.unsigned_area() > 0.0 => return vec![polygon.orient(Direction::Default)],
        Ok(()) => message!("hazard-polygon-without-area"),
        Err(cause) => Message::verbatim(cause),
    };
    let fault = match polygon.exterior().0.first() {
        Some(at) => message!("hazard-polygon-invalid-at", east = fixed(at.x, 3), north = fixed(at.y, 3), cause),
        None => message!("hazard-polygon-invalid", cause),
    };
    let parts = repaired(&polygon);
    if parts.0.is_empty() || !parts.iter().all(Validation::is_valid) {
        let finding = message!("hazard-polygon-beyond-repair", fault).error("invalid_polygon");
        faults.push(finding.advise(message!("hazard-correct-in-gis")));
        return Vec::new();
    }
    let doubt =
        message!("hazard-polygon-repaired", fault, area = fixed(parts.unsigned_area(), 1)).warning("polygon_repaired");
    faults.push(doubt.advise(message!("hazard-check-in-gis")));
    parts.orient(Direction::Default).0
}

/// All that the outer ring encloses, less the holes. By the even-odd rule, a loop would cut a gap into the hazard.
fn repaired(polygon: &Polygon) -> MultiPolygon {
    let nothing = MultiPolygon::new(Vec::new());
    let filled =
        |ring: &LineString| Polygon::new(ring.clone(), Vec::new()).union_with_fill_rule(&nothing, FillRule::NonZero);
    let outer = filled(polygon.exterior());
    let holes = polygon.interiors().iter().flat_map(filled);
    // A "hole" that lies wholly outside is a further part, as exports from shapefiles have them.
    let (inside, outside): (Vec<_>, Vec<_>) = holes.partition(|hole| !outer.intersection(hole).0.is_empty());
    outer
        .difference_with_fill_rule(&MultiPolygon(inside), FillRule::NonZero)
        .union_with_fill_rule(&MultiPolygon(outside), FillRule::NonZero)
}
