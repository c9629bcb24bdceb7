//! Finds the events of a model, and where their placements put them.

use achsband_alignment::{Curve, PlanDistance, Point};
use achsband_findings::{Finding, Findings, fixed, message};
use achsband_lrs::{Event, Location};
use foldhash::HashMap;
use rayon::prelude::*;
use uuid::Uuid;

use super::resolve::{End, PlacedEvent, Spot};
use super::{EVENT_SET, LOCATION_SET, OFFSET_NAMES, columns};
use crate::content::is_in_hole;
use crate::guid;
use crate::rbbs::{FILE_ROUNDING, SegmentLine, is_marker};
use crate::read::Context;
use crate::step::Instance;
use crate::write::Offsets;

/// The products that POSITION referents put on these segments, and those with `CHRBBS_Event`, each with its instance.
pub(crate) fn read_events<'f>(
    context: &Context<'f>,
    segments: &[Instance<'f>],
    findings: &mut Findings,
) -> Vec<(Instance<'f>, PlacedEvent)> {
    let products: Vec<Instance<'f>> = (context.file.all(entity!(IfcProduct)))
        .filter(|product| product.is_a(entity!(IfcElement)) || product.is_a(entity!(IfcAnnotation)))
        .filter(|&product| {
            locations_of(context, product).next().is_some()
                || matches!(context.property_set(product, EVENT_SET), Ok(Some(_)))
        })
        .collect();
    if products.is_empty() || segments.is_empty() {
        return Vec::new();
    }
    // A segment that cannot be read has been reported as such.
    let lines: Vec<SegmentLine<'f>> =
        segments.par_iter().filter_map(|&owner| SegmentLine::read(context, owner).ok()).collect();
    let curves =
        lines.iter().flat_map(|line| curves_of(line.owner).into_iter().map(move |curve| (curve.number(), line)));
    let reader =
        EventReader { context, by_curve: curves.collect(), by_id: lines.iter().map(|line| (line.id, line)).collect() };
    let read: Vec<_> =
        products.par_iter().map(|&product| reader.event(product).map(|event| (product, event))).collect();
    read.into_iter().filter_map(|event| findings.keep(event)).collect()
}

fn locations_of<'f>(context: &Context<'f>, product: Instance<'f>) -> impl Iterator<Item = Instance<'f>> {
    let is_position = |referent: &Instance<'f>| {
        field!(referent, IfcReferent.PredefinedType).is_ok_and(|kind| kind.is(choice!(IfcReferentTypeEnum::POSITION)))
    };
    let referents = context.relations.positioners.of(product).iter().copied();
    referents.filter(is_position).filter(|&referent| !is_in_hole(context, referent))
}

fn items_of(product: Instance<'_>) -> Result<Vec<Instance<'_>>, Finding> {
    let Some(shape) = field!(product, IfcProduct.Representation)?.optional_instance()? else { return Ok(Vec::new()) };
    let representations = field!(shape, IfcProductRepresentation.Representations)?.instances()?;
    let items =
        representations.into_iter().map(|representation| field!(representation, IfcRepresentation.Items)?.instances());
    Ok(items.collect::<Result<Vec<_>, _>>()?.concat())
}

fn curves_of(alignment: Instance<'_>) -> Vec<Instance<'_>> {
    let mut curves = items_of(alignment).unwrap_or_default();
    let bases = curves
        .iter()
        .filter_map(|curve| field!(curve, IfcGradientCurve.BaseCurve).and_then(|base| base.instance()).ok());
    curves.extend(bases.collect::<Vec<_>>());
    curves
}

struct EventReader<'c, 'f> {
    context: &'c Context<'f>,
    /// By the number of a curve that represents the segment.
    by_curve: HashMap<u64, &'c SegmentLine<'f>>,
    by_id: HashMap<Uuid, &'c SegmentLine<'f>>,
}

impl<'f> EventReader<'_, 'f> {
    fn event(&self, product: Instance<'f>) -> Result<PlacedEvent, Finding> {
        let set = self.context.property_set(product, EVENT_SET)?;
        let mut ends: Vec<End> =
            locations_of(self.context, product).map(|at| self.end(at)).collect::<Result<_, _>>()?;
        if ends.is_empty() && set.as_ref().is_some_and(|set| set.get("from_bp").is_none()) {
            // A tool that copies a product may leave its relations behind.
            ends.push(End { carried: None, referent: self.spot(product)?, product: None });
        }
        if let [
            End { referent: Spot { along: Some(first), .. }, .. },
            End { referent: Spot { along: Some(last), .. }, .. },
        ] = ends[..]
            && first.0 == last.0
            && first.1 > last.1
        {
            ends.reverse();
        }
        match &mut ends[..] {
            [only] => only.product = Some(self.spot(product)?),
            [first, last] if set.is_some() => self.follow_body(product, [first, last])?,
            [_, _] => {}
            _ => {
                let finding = message!("ifc-event-ends-miscounted", count = ends.len()).warning("not_carried");
                return Err(product.blame(finding));
            }
        }
        let nowhere = Location::new("", "", 0.0);
        let mut event = Event::new(nowhere.clone(), (ends.len() == 2).then_some(nowhere), product.origin());
        (event.global_id, event.name) = (product.global_id().ok(), product.name());
        event.ifc_class = Some(product.class().into()).filter(|_| product.entity() != entity!(IfcBuildingElementProxy));
        event.predefined_type = product.predefined_type();
        match &set {
            Some(set) => columns::read(set, &mut event)?,
            None => event.id = event.global_id.map(|id| String::from_utf8_lossy(&guid::compress(id)).into_owned()),
        }
        columns::read_remarks(product, &mut event);
        let stated = set.map_or_else(Vec::new, |set| columns::stated_places(&set, &event));
        Ok(PlacedEvent { event, ends, stated })
    }

    fn end(&self, referent: Instance<'f>) -> Result<End, Finding> {
        let marker = self.context.relations.positioners.of(referent).iter().copied().find(|&by| is_marker(by));
        let mut carried = None;
        if let Some((marker, set)) = marker.zip(self.context.property_set(referent, LOCATION_SET)?) {
            let [u, v, w] = OFFSET_NAMES.map(|name| set.number(name));
            let (marker, v, w) = (marker.global_id()?, v?.unwrap_or_default(), w?.unwrap_or_default());
            carried = u?.map(|u| (marker, [u, v, w]));
        }
        Ok(End { carried, referent: self.spot(referent)?, product: None })
    }

    fn spot(&self, product: Instance<'f>) -> Result<Spot, Finding> {
        let location = self.context.linear_location(product)?;
        let Some((line, location)) = location.and_then(|location| Some((self.line_of(product)?, location))) else {
            return Ok(Spot { point: self.context.origin_of(product)?, along: None });
        };
        let stated = location.stated.filter(|_| line.is_stale).map(|stated| line.alignment.transform().apply(stated));
        let point = stated.map_or_else(|| evaluate(line, location.distance, location.offsets, product), Ok)?;
        Ok(Spot { point, along: Some((line.id, location.distance)) })
    }

    fn line_of(&self, product: Instance<'f>) -> Option<&SegmentLine<'f>> {
        let placement = field!(product, IfcProduct.ObjectPlacement).ok()?.instance().ok()?;
        let relative = field!(placement, IfcLinearPlacement.RelativePlacement).ok()?.instance().ok()?;
        let expression = field!(relative, IfcPlacement.Location).ok()?.instance().ok()?;
        let curve = field!(expression, IfcPointByDistanceExpression.BasisCurve).ok()?.instance().ok()?;
        self.by_curve.get(&curve.number()).copied()
    }

    /// A line event of ours moves with its local placement, and with the first and last sections of a swept body.
    fn follow_body(&self, product: Instance<'f>, ends: [&mut End; 2]) -> Result<(), Finding> {
        let (to_map, mut sections) = (self.context.to_map(product)?, Vec::new());
        for solid in items_of(product)?.into_iter().filter(|item| item.is_a(entity!(IfcSectionedSolidHorizontal))) {
            let [curve, positions] = fields!(solid, IfcSectionedSolidHorizontal { Directrix, CrossSectionPositions })?;
            let line = self.by_curve.get(&curve.instance()?.number()).copied();
            sections.extend(positions.instances()?.into_iter().map(|position| (line, position)));
        }
        for (end, section) in ends.into_iter().zip([sections.first(), sections.last()]) {
            let Some((segment, _)) = end.referent.along else { continue };
            let Some(line) = self.by_id.get(&segment) else { continue };
            let mut spot = end.referent;
            if let Some(&(Some(line), position)) =
                section.filter(|(on, _)| on.is_some_and(|on| on.id == segment && !on.is_stale))
            {
                spot = self.section(line, position)?;
            }
            let point =
                line.alignment.transform().inverse().map_or(spot.point, |back| back.then(&to_map).apply(spot.point));
            end.product = Some(Spot { point, ..spot });
        }
        Ok(())
    }

    fn section(&self, line: &SegmentLine<'f>, position: Instance<'f>) -> Result<Spot, Finding> {
        let expression = field!(position, IfcPlacement.Location)?.instance()?;
        let [distance, lateral, vertical] =
            fields!(expression, IfcPointByDistanceExpression { DistanceAlong, OffsetLateral, OffsetVertical })?;
        let units = self.context.units;
        let (distance, lateral) = (PlanDistance::new(units.metres(distance)?), units.metres_or_zero(lateral)?);
        // On a vertex the edge before governs, whatever the rounding of the distance.
        let before = PlanDistance::new(distance.metres() - 1e-6);
        let beside = evaluate(line, before, Offsets { lateral, ..Offsets::default() }, position)?;
        let point = beside.with_height(beside.h.unwrap_or_default() + units.metres_or_zero(vertical)?);
        Ok(Spot { point, along: Some((line.id, distance)) })
    }
}

fn evaluate(
    line: &SegmentLine<'_>,
    distance: PlanDistance,
    offsets: Offsets,
    owner: Instance<'_>,
) -> Result<Point, Finding> {
    let (distance, length) = (distance.metres(), line.alignment.length().metres());
    let on_line = distance.max(0.0).min(length);
    let pose =
        line.alignment.at(PlanDistance::new(on_line)).ok().filter(|_| (on_line - distance).abs() <= FILE_ROUNDING);
    pose.map(|pose| offsets.apply(&pose)).ok_or_else(|| {
        let cause = message!("ifc-event-off-alignment", distance = fixed(distance, 3), length = fixed(length, 3));
        owner.blame(cause.error("off_axis"))
    })
}
