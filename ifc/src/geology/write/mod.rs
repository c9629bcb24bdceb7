//! The frame of a ground model: its project, site and collections, and what all its objects share.

mod bands;
mod features;
mod holes;
mod identity;
mod observations;
mod solids;
mod units;
mod values;

use std::collections::BTreeMap;
use std::io::{self, Write};

use achsband_alignment::Point;
use achsband_findings::Finding;
use achsband_geology::{Attribute, Collection, Ground, Record};
use achsband_lrs::{Design, Network};
use foldhash::{HashMap, HashSet};
use uuid::Uuid;
use values::Values;

use super::{MAPPING_VERSION, TRANSFER_SET, UNNAMED};
use crate::alignment::precision_of;
use crate::step::{Parameter, Ref};
use crate::write::{Outline, Project, Site};
use crate::{Header, Schema, guid};

/// A ground that is to be written. The same content and header give the same bytes.
#[derive(Clone, Copy, Debug)]
pub struct GroundContent<'a> {
    ground: &'a Ground,
    schema: Schema,
    network: Option<&'a Network>,
    designs: &'a [Design],
}

impl<'a> GroundContent<'a> {
    /// A ground, in a schema.
    pub fn new(ground: &'a Ground, schema: Schema) -> Self {
        Self { ground, schema, network: None, designs: &[] }
    }

    /// The lines that its bands were placed on. Those that have a band are written too.
    #[must_use]
    pub fn along(self, network: Option<&'a Network>, designs: &'a [Design]) -> Self {
        Self { network, designs, ..self }
    }

    /// Writes the file. An error that lies in the content, and not in the output, wraps a [`Finding`].
    pub fn write(&self, header: &Header, mut out: impl Write) -> io::Result<()> {
        let (ground, metadata) = (self.ground, self.ground.project());
        let system = ground.epsg().map(|code| format!("EPSG:{code}"));
        let site = match ground.survey_points().first() {
            Some(origin) => Site::at(origin.point, system),
            None => Site::around(ground.points(), system),
        };
        let name = metadata.text(Attribute::Name).unwrap_or(UNNAMED);
        // Projects without a name are told apart by their place.
        let place = ground.points().next().filter(|_| name == UNNAMED).map(|point| point.in_space());
        let outline = Outline {
            phase: metadata.text(Attribute::Phase),
            schema: self.schema,
            precision: precision_of(self.designs),
            ..Outline::new(guid::derive(Uuid::nil(), &format!("geology {name} {place:?}")), name, site)
        };
        let mut writer = GroundWriter::begin(Project::begin(&mut out, header, outline), ground);
        let holes: Vec<_> = ground.holes().iter().map(|hole| writer.hole(hole)).collect();
        writer.bands(self.network, self.designs).map_err(io::Error::other::<Finding>)?;
        writer.features();
        writer.observations(&holes);
        writer.finish()
    }
}

/// An object that has been written.
type Object = (Uuid, Ref);

struct GroundWriter<'g, 'o> {
    project: Project<'o>,
    ground: &'g Ground,
    values: Values<'g>,
    site: Object,
    /// The placement of the site.
    origin: Ref,
    ids: HashSet<Uuid>,
    solids: solids::Shared,
    styles: HashMap<[u8; 3], Ref>,
    /// The radius of each log's tubes.
    radii: HashMap<&'g str, f64>,
    /// What lies in the site.
    contained: Vec<Ref>,
    /// What cannot, and is only referenced in it.
    referenced: Vec<Ref>,
    /// The alignments and roads, which are parts of the project.
    lines: Vec<Ref>,
    /// The representations on each presentation layer.
    layers: BTreeMap<&'g str, Vec<Ref>>,
    classified: BTreeMap<&'g str, Vec<Ref>>,
}

impl<'g, 'o> GroundWriter<'g, 'o> {
    fn begin(mut project: Project<'o>, ground: &'g Ground) -> Self {
        let (site, origin) = project.add_site("Site");
        let (this, mut values) = ((project.id, project.this), Values::default());
        let version = project.property("MappingVersion", typed!(IfcInteger(MAPPING_VERSION)));
        project.define(this, TRANSFER_SET, &[version]);
        values.define(&mut project, this, &[ground.project()]);
        Self {
            project,
            ground,
            values,
            site,
            origin,
            ids: HashSet::default(),
            solids: solids::Shared::default(),
            styles: HashMap::default(),
            radii: holes::radii(ground),
            contained: Vec::new(),
            referenced: Vec::new(),
            lines: Vec::new(),
            layers: BTreeMap::new(),
            classified: BTreeMap::new(),
        }
    }

    /// An id that every delivery arrives at, and no other object has.
    fn id(&mut self, parent: Uuid, role: &str) -> Uuid {
        let mut id = guid::derive(parent, role);
        while !self.ids.insert(id) {
            id = guid::derive(id, &format!("repeat {}", self.ids.len()));
        }
        id
    }

    /// A place on the map in the site's coordinates.
    fn local(&self, point: Point) -> [f64; 3] {
        self.project.site.local(point).in_space()
    }

    fn style_of(&mut self, record: &Record) -> Ref {
        self.style(self.ground.colour_of(record))
    }

    fn style(&mut self, colour: [u8; 3]) -> Ref {
        *self.styles.entry(colour).or_insert_with(|| self.project.style(colour, 0.0))
    }

    /// A feature of any kind, with its properties.
    fn stratum(&mut self, id: Uuid, record: &'g Record, placement: Ref, representations: &[Ref]) -> Object {
        let [name, description, kind] =
            [Attribute::Classifier, Attribute::Description, Attribute::ObjectType].map(|it| record.text(it));
        let (entity, predefined) = match (self.project.schema, record.is_water()) {
            (Schema::Ifc4, _) => {
                (entity!(IfcGeographicElement), kind.map(|_| choice!(IfcGeographicElementTypeEnum::USERDEFINED)))
            }
            (Schema::Ifc4x3, true) => {
                (entity!(IfcGeotechnicalStratum), Some(choice!(IfcGeotechnicalStratumTypeEnum::WATER)))
            }
            (Schema::Ifc4x3, false) => {
                (entity!(IfcGeotechnicalStratum), Some(choice!(IfcGeotechnicalStratumTypeEnum::SOLID)))
            }
            (Schema::Ifc4x4, true) => (entity!(IfcWaterStratum), None),
            (Schema::Ifc4x4, false) => (entity!(IfcSolidStratum), None),
        };
        let shape = self.project.shape(representations);
        let this =
            self.product(entity, Product { id, name, description, kind, predefined, placement, shape: Some(shape) });
        self.values.define(&mut self.project, this, &[record]);
        if let Some(classifier) = name {
            self.classified.entry(classifier).or_default().push(this.1);
        }
        this
    }

    /// A product of an entity that depends on the schema.
    fn product(&mut self, entity: crate::schema::Entity, product: Product<'_>) -> Object {
        let Product { id, name, description, kind, predefined, placement, shape } = product;
        let values: [(&str, &dyn Parameter); 7] = [
            ("GlobalId", &id),
            ("Name", &name),
            ("Description", &description),
            ("ObjectType", &kind),
            ("ObjectPlacement", &placement),
            ("Representation", &shape),
            ("PredefinedType", &predefined),
        ];
        (id, self.project.add(entity, &values[..if predefined.is_some() { 7 } else { 6 }]))
    }

    /// In IFC4 a collection is a group, and its members lie in the site themselves.
    fn collection(&mut self, collection: &'g Collection, placement: Option<Ref>, members: &[Ref]) {
        let (record, name) = (&collection.record, collection.name());
        let (id, kind) =
            (self.id(self.project.id, &format!("collection {name}")), record.text(Attribute::CollectionType));
        let this = match placement {
            Some(placement) => {
                let entity = if collection.is_section() { entity!(IfcGeoslice) } else { entity!(IfcGeomodel) };
                let this = self.product(entity, Product { name: Some(name), kind, ..Product::at(id, placement) });
                self.project.aggregate(this, members);
                self.contained.push(this.1);
                this
            }
            None => {
                let group = add!(self.project, IfcSystem { GlobalId: id, Name: name, ObjectType: kind });
                if !members.is_empty() {
                    let id = guid::derive(id, "groups");
                    add!(
                        self.project,
                        IfcRelAssignsToGroup { GlobalId: id, RelatedObjects: members, RelatingGroup: group }
                    );
                }
                self.contained.extend(members);
                (id, group)
            }
        };
        self.values.define(&mut self.project, this, &[record]);
    }

    fn finish(self) -> io::Result<()> {
        let Self { mut project, site, contained, referenced, lines, layers, classified, .. } = self;
        for (name, representations) in layers {
            add!(
                project,
                IfcPresentationLayerAssignment {
                    Name: name.chars().take(255).collect::<String>(),
                    AssignedItems: representations
                }
            );
        }
        let system = (!classified.is_empty()).then(|| add!(project, IfcClassification { Name: "GEOL_BIM classifier" }));
        for (name, features) in classified {
            let reference = add!(
                project,
                IfcClassificationReference { Identification: name, Name: name, ReferencedSource: system }
            );
            let id = guid::derive(project.id, &format!("classifies {name}"));
            add!(
                project,
                IfcRelAssociatesClassification {
                    GlobalId: id,
                    RelatedObjects: features,
                    RelatingClassification: reference
                }
            );
        }
        let (id, earth) =
            (guid::derive(project.id, "GEOLOGY"), choice!(IfcExternalSpatialElementTypeEnum::EXTERNAL_EARTH));
        let space = add!(project, IfcExternalSpatialElement { GlobalId: id, Name: "GEOLOGY", PredefinedType: earth });
        if !contained.is_empty() {
            project.contain(site, &contained);
        }
        project.reference(site, &referenced);
        project.reference((id, space), &contained);
        project.finish(&[&[site.1, space], &lines[..]].concat())
    }
}

/// The attributes that every product has.
#[derive(Clone, Copy)]
struct Product<'a> {
    id: Uuid,
    name: Option<&'a str>,
    description: Option<&'a str>,
    kind: Option<&'a str>,
    predefined: Option<crate::schema::Choice>,
    placement: Ref,
    shape: Option<Ref>,
}

impl Product<'_> {
    fn at(id: Uuid, placement: Ref) -> Self {
        Self { id, name: None, description: None, kind: None, predefined: None, placement, shape: None }
    }
}
