//! Observations and survey points.

use achsband_alignment::Point;
use achsband_geology::{Attribute, Process, Property, Record};

use super::solids::{Vector, thinned};
use super::values::define_course;
use super::{GroundWriter, Object, Product, identity};
use crate::geology::{OBSERVATION, RESULT_SET, RESULT_SUFFIXES, SURVEY_POINT};
use crate::schema::Version;
use crate::step::Ref;
use crate::{Schema, guid};

impl<'g> GroundWriter<'g, '_> {
    pub(super) fn observations(&mut self, holes: &[Object]) {
        for point in self.ground.survey_points() {
            let (id, name) =
                (self.id(self.project.id, &format!("point {:?}", point.point)), point.record.text(Attribute::Name));
            let product = Product { name, ..self.mark(id, &[point.point]) };
            let this = self.annotation(SURVEY_POINT, product);
            self.values.define(&mut self.project, this, &[&point.record]);
        }
        let mut of_holes = vec![Vec::new(); holes.len()];
        for (process, role) in self.ground.processes().iter().zip(identity::of_processes(self.ground.processes())) {
            let id = self.id(self.project.id, &role);
            let written = if self.project.schema == Schema::Ifc4x4 {
                vec![self.in_draft(id, process)]
            } else {
                self.annotations(id, process)
            };
            define_course(&mut self.project, written[0], &process.course);
            if let Some(hole) = process.hole {
                of_holes[hole].extend(written.iter().map(|it| it.1));
            }
        }
        for (&(id, hole), observations) in
            holes.iter().zip(of_holes).filter(|(_, observations)| !observations.is_empty())
        {
            let id = guid::derive(id, "observations");
            add!(
                self.project,
                IfcRelAssignsToProduct { GlobalId: id, RelatedObjects: observations, RelatingProduct: hole }
            );
        }
    }

    /// One for each set of results, or one for a process without any.
    fn annotations(&mut self, id: uuid::Uuid, process: &'g Process) -> Vec<Object> {
        let sets = process.observations.iter().map(|it| (&it.results[..], it.point));
        let sets = sets.chain(process.observations.is_empty().then_some((&[][..], None)));
        let write = |(index, (results, point)): (usize, (&'g [Record], Option<Point>))| {
            let place = if point.is_some() { point.as_slice() } else { &process.place };
            let product = described(self.mark(guid::nth(id, index), place), process);
            let this = self.annotation(OBSERVATION, product);
            self.define_results(this, process, results);
            this
        };
        sets.enumerate().map(write).collect()
    }

    /// The process is the whole, and each result a part.
    fn in_draft(&mut self, id: uuid::Uuid, process: &'g Process) -> Object {
        let word = process.record.text(Attribute::ObservationType).filter(|word| word.len() <= 255);
        let known = word.and_then(|word| Version::Ifc4x4.choice("IfcGeoScienceObservationTypeEnum", word));
        let (own, unset) = (
            choice!(IfcGeoScienceObservationTypeEnum::USERDEFINED),
            choice!(IfcGeoScienceObservationTypeEnum::NOTDEFINED),
        );
        let predefined = known.unwrap_or(if word.is_some() { own } else { unset });
        let typed =
            |product| Product { predefined: Some(predefined), kind: word.filter(|_| predefined == own), ..product };
        let product = typed(described(self.mark(id, &process.place), process));
        let whole = self.product(entity!(IfcGeoScienceObservation), product);
        self.define_results(whole, process, &[]);
        let results = process.observations.iter().flat_map(|it| it.results.iter().map(|result| (result, it.point)));
        let part = |(index, (result, point)): (usize, (&'g Record, Option<Point>))| {
            let (id, name) = (guid::nth(id, index), result.text(Attribute::PropertyName));
            let placed = match point {
                Some(point) => self.mark(id, &[point]),
                None => Product::at(id, self.project.local_placement(Some(product.placement))),
            };
            let this = self.product(entity!(IfcGeoScienceObservation), typed(Product { name, ..placed }));
            self.define_results(this, process, std::slice::from_ref(result));
            this.1
        };
        let parts: Vec<Ref> = results.enumerate().map(part).collect();
        self.project.aggregate(whole, &parts);
        self.referenced.push(whole.1);
        whole
    }

    fn define_results(&mut self, this: Object, process: &'g Process, results: &'g [Record]) {
        let records: Vec<&Record> = [&process.record].into_iter().chain(results.first()).collect();
        self.values.define(&mut self.project, this, &records);
        let mut properties = Vec::new();
        for result in results {
            let [name, unit] =
                [Attribute::PropertyName, Attribute::PropertyUnit].map(|it| result.text(it).unwrap_or_default());
            let value = self
                .values
                .property(&mut self.project, Property::new(name, unit, result.get(Attribute::PropertyValue)));
            properties.push(value.unwrap_or_else(|| self.project.property(name, None::<f64>)));
            for (attribute, suffix) in [Attribute::ResultId, Attribute::PropertyMethod].into_iter().zip(RESULT_SUFFIXES)
            {
                properties.extend(
                    result.text(attribute).map(|text| self.project.text_property(&format!("{name}{suffix}"), text)),
                );
            }
        }
        if !properties.is_empty() {
            self.project.define(this, RESULT_SET, &properties);
        }
    }

    /// A product at the first of some points, that shows the point or the line through them.
    fn mark(&mut self, id: uuid::Uuid, place: &[Point]) -> Product<'g> {
        let line = thinned(place.iter().map(|&point| self.local(point).into()).collect());
        let start: Vector = line.first().copied().unwrap_or_default();
        let (kind, item) = match line.len() {
            2.. => ("Curve3D", self.project.polyline(line.iter().map(|vertex| (vertex - start).into()))),
            _ => ("Point", add!(self.project, IfcCartesianPoint { Coordinates: [0.0; 3] })),
        };
        let context = self.project.model_context;
        let shape = self.project.representation(context, "Annotation", kind, &[item]);
        Product {
            shape: Some(self.project.shape(&[shape])),
            ..Product::at(id, self.project.placement_at(self.origin, start.into()))
        }
    }

    fn annotation(&mut self, kind: &str, product: Product<'_>) -> Object {
        let predefined = (self.project.schema != Schema::Ifc4).then_some(choice!(IfcAnnotationTypeEnum::USERDEFINED));
        let this = self.product(entity!(IfcAnnotation), Product { kind: Some(kind), predefined, ..product });
        self.contained.push(this.1);
        this
    }
}

fn described<'g>(product: Product<'g>, process: &'g Process) -> Product<'g> {
    let name = [Attribute::MethodName, Attribute::Process].into_iter().find_map(|it| process.record.text(it));
    Product {
        name: name.filter(|name| name.len() <= 255),
        description: process.record.text(Attribute::Description),
        ..product
    }
}
