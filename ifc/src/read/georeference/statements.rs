//! Gathers all that a model says about its place, for the one diagnosis that every command uses.

use achsband_alignment::Point;
use achsband_findings::Finding;
use achsband_georef::{Conversion, Georeferencing, MAP_SIZED, Stated};
use nalgebra::Isometry3;

use super::operation::Operation;
use crate::read::{Context, Units};
use crate::schema::Entity;
use crate::step::{Instance, Value};

/// A project's own coordinates may run along a road for tens of kilometres, but not for this far.
const FAR: f64 = 100_000.0;
/// How many shapes are looked at, to tell whether a model is drawn in map coordinates.
pub(crate) const SAMPLED: usize = 150;
/// Points are reached from the items that use them, since an earlier placement may have left its own behind.
pub(crate) const DRAWN_ITEMS: [Entity; 5] = [
    entity!(IfcPolyline),
    entity!(IfcPolyLoop),
    entity!(IfcCartesianPointList),
    entity!(IfcSweptAreaSolid),
    entity!(IfcCurveSegment),
];

/// Evenly spread ones of some things.
pub(crate) fn sample<T: Copy>(things: &[T], most: usize) -> impl Iterator<Item = T> {
    things.iter().copied().step_by(things.len().div_ceil(most).max(1))
}

impl Context<'_> {
    /// What the model says about its place. `items` are a sample of its [`DRAWN_ITEMS`].
    pub(crate) fn georeferencing<'i>(
        &self,
        items: impl Iterator<Item = Instance<'i>>,
    ) -> Result<Georeferencing, Finding> {
        let mut found = Georeferencing::new(self.file.origin().clone());
        let (sites, buildings) = (|| self.file.all(entity!(IfcSite)), || self.file.all(entity!(IfcBuilding)));
        let addresses = sites()
            .map(|it| field!(it, IfcSite.SiteAddress))
            .chain(buildings().map(|it| field!(it, IfcBuilding.BuildingAddress)));
        found.has_address = addresses.flatten().any(|address| address.optional().is_some());
        found.on_globe = sites().find_map(|site| Some(stated(on_globe(site)?, site)));
        let of_products =
            sites().chain(buildings()).filter_map(|product| Some(stated(self.frame_of(product).ok()?, product)));
        let placements: Vec<_> = self.file.all(entity!(IfcLocalPlacement)).collect();
        let of_others =
            sample(&placements, 8 * SAMPLED).filter_map(|it| Some(stated(self.frame_of_placement(it).ok()?, it)));
        let mut placed = of_products
            .filter(|it| is_map_sized(&it.value))
            .chain(of_others.filter(|it| origin_of(&it.value).e.hypot(origin_of(&it.value).n) > 5.0 * FAR));
        if let Some(Stated { value, origin }) = placed.next() {
            found.placed_at = Some(Stated { value: origin_of(&value), origin });
            found.placed_turn = -value.rotation.euler_angles().2.to_degrees();
        }
        found.world = self
            .world()?
            .map(|(frame, at)| stated((origin_of(&frame), -frame.rotation.euler_angles().2.to_degrees()), at));
        found.true_north = self.true_north()?.map(f64::to_degrees);
        found.conversions =
            self.operations()?.iter().map(|operation| stated(conversion(operation), operation.instance)).collect();
        (found.unit, found.drawn_at) =
            (self.units.length, drawn_at(self.units, items).filter(|_| found.placed_at.is_none()));
        (found.system, found.to_map) = (self.georeference.system.clone(), self.georeference.to_map);
        Ok(found)
    }
}

/// A point of the geometry, if a fifth of a sample lies in one cluster far from the origin.
fn drawn_at<'i>(units: Units, items: impl Iterator<Item = Instance<'i>>) -> Option<Stated<Point>> {
    let sampled = items.filter_map(|item| Some((first_point(units, item)?, item)));
    let sampled: Vec<(Point, Instance<'_>)> = sampled.filter(|(at, _)| at.e != 0.0 || at.n != 0.0).collect();
    let far: Vec<_> = sampled.iter().filter(|(at, _)| at.e.hypot(at.n) > FAR).collect();
    let is_cluster = |(first, _): &&&(Point, Instance<'_>)| {
        far.iter().all(|(other, _)| other.distance_to(*first) < first.e.hypot(first.n) / 4.0)
    };
    far.first()
        .filter(|_| 5 * far.len() >= sampled.len())
        .filter(is_cluster)
        .map(|(at, instance)| stated(*at, *instance))
}

fn first_point(units: Units, item: Instance<'_>) -> Option<Point> {
    let of_list =
        || field!(item, IfcCartesianPointList3D.CoordList).or_else(|_| field!(item, IfcCartesianPointList2D.CoordList));
    let of_line = || field!(item, IfcPolyline.Points).or_else(|_| field!(item, IfcPolyLoop.Polygon));
    let position = || field!(item, IfcSweptAreaSolid.Position).or_else(|_| field!(item, IfcCurveSegment.Placement));
    match (of_list(), of_line()) {
        (Ok(list), _) => units.coordinates(list.items().next()?).ok(),
        (_, Ok(line)) => units.point(line.items().next()?).ok(),
        _ => units.frame(position().ok()?.instance().ok()?).ok().map(|frame| origin_of(&frame)),
    }
}

fn stated<T>(value: T, instance: Instance<'_>) -> Stated<T> {
    Stated { value, origin: instance.origin() }
}

fn origin_of(frame: &Isometry3<f64>) -> Point {
    <[f64; 3]>::from(frame.translation.vector).into()
}

pub(crate) fn is_far(frame: &Isometry3<f64>) -> bool {
    frame.translation.vector.xy().norm() > FAR
}

pub(crate) fn is_map_sized(frame: &Isometry3<f64>) -> bool {
    frame.translation.vector.xy().norm() > MAP_SIZED
}

fn on_globe(site: Instance<'_>) -> Option<[f64; 2]> {
    let degrees = |value: Value<'_>| {
        let parts: Vec<f64> = value.optional()?.items().map(|part| part.real().ok()).collect::<Option<_>>()?;
        let size: f64 =
            parts.iter().zip([1.0, 60.0, 3600.0, 3.6e9]).map(|(part, per_degree)| part.abs() / per_degree).sum();
        Some(if parts.iter().any(|part| *part < 0.0) { -size } else { size })
    };
    let [longitude, latitude] = fields!(site, IfcSite { RefLongitude, RefLatitude }).ok()?;
    Some([degrees(longitude)?, degrees(latitude)?])
}

fn conversion(operation: &Operation<'_>) -> Conversion {
    let unit = || {
        field!(field!(operation.instance, IfcCoordinateOperation.TargetCRS)?.instance()?, IfcProjectedCRS.MapUnit)?
            .instance()
    };
    let mut conversion = Conversion::default();
    conversion.unit_name =
        unit().and_then(|unit| field!(unit, IfcConversionBasedUnit.Name)?.text()).ok().map(Into::into);
    (conversion.is_projected, conversion.map_unit) = (operation.is_projected, operation.unit());
    conversion.shift = operation.shift.map(|length| length * operation.unit());
    conversion.rotation = (-operation.x_axis[1]).atan2(operation.x_axis[0]).to_degrees();
    (conversion.scale, conversion.factors) = (operation.scale, operation.factors);
    conversion
}
