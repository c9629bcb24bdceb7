//! The elements of any model, as far as locating them needs: a wireframe on the map, and their properties.

mod body;
mod geometry;
mod links;
mod properties;
mod selection;
mod shape;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use achsband_findings::{Finding, Findings, Origin, message};
use achsband_lrs::{Datum, Wireframe};
use rayon::prelude::*;

use crate::Model;
use crate::step::Instance;
use body::Bodies;
use selection::Selection;

/// About 5 GB of wireframes. Mapped items let a small file ask for any number.
const MOST_VERTICES: usize = 50_000_000;

/// An element of a model.
#[derive(Clone, Debug)]
pub struct Object {
    id: String,
    name: Option<String>,
    class: String,
    origin: Origin,
    wireframe: Wireframe,
    properties: Vec<(Arc<str>, Datum)>,
}

impl Object {
    /// Its GlobalId, as the file has it.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Its name, unless that is blank.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Its entity, such as `IfcWall`.
    pub fn class(&self) -> &str {
        &self.class
    }

    /// Where the file defines it.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// Its vertices and edges on the map, with heights. It is empty only if its placement cannot be evaluated.
    pub fn wireframe(&self) -> &Wireframe {
        &self.wireframe
    }

    /// The same, for a caller that needs nothing else of it any more.
    pub fn into_wireframe(self) -> Wireframe {
        self.wireframe
    }

    /// Its own and its type's properties and quantities, each headed `Set.Property`.
    pub fn properties(&self) -> &[(Arc<str>, Datum)] {
        &self.properties
    }
}

impl Model {
    /// The elements, annotations, spaces and zones that have geometry, in the order of the file. With `classes`, the
    /// products of those entities and their subtypes instead.
    ///
    /// An object whose shape cannot be evaluated is warned of, and stands at its placement. A cycle of shapes or
    /// placements is an error among the findings.
    pub fn read_objects(&self, classes: &[String], findings: &mut Findings) -> Result<Vec<Object>, Finding> {
        let context = self.context(findings)?;
        let selection = Selection::new(classes, context.file.version())?;
        let mut products: Vec<_> =
            context.file.all(entity!(IfcProduct)).filter(|&product| selection.takes(product)).collect();
        products.sort_by_cached_key(|product| product.origin().line());
        let (bodies, vertices) = (Bodies::new(&context, findings), AtomicUsize::new(0));
        let shape = |&product| {
            let mut found = Findings::new();
            let wireframe = bodies.wireframe(product, &selection, &mut found);
            if wireframe.is_none() && !classes.is_empty() {
                found.push(product.blame(message!("ifc-object-without-geometry").warning("not_carried")));
            }
            let count = wireframe.as_ref().map_or(0, |wireframe| wireframe.vertices().len());
            let fits = vertices.fetch_add(count, Ordering::Relaxed) + count <= MOST_VERTICES;
            fits.then(|| (wireframe.map(|wireframe| (product, wireframe)), found))
        };
        let (shaped, found): (Vec<_>, Vec<_>) =
            products.par_iter().map(shape).collect::<Option<_>>().ok_or_else(|| {
                message!("ifc-too-many-vertices", most = MOST_VERTICES)
                    .error("model_too_large")
                    .at(context.file.origin().clone())
                    .advise(message!("ifc-take-fewer-classes"))
            })?;
        findings.extend(found.into_iter().flatten());
        let (products, wireframes): (Vec<_>, Vec<_>) = shaped.into_iter().flatten().unzip();
        let columns = properties::of_all(&context, &products, findings);
        let object = |((product, wireframe), properties): ((Instance<'_>, _), _)| {
            let id = field!(product, IfcRoot.GlobalId).and_then(|id| id.text()).map_err(Finding::into_warning);
            let id = findings.keep(id).map_or_else(|| format!("#{}", product.number()), String::from);
            Object {
                id,
                name: product.name(),
                class: product.class().into(),
                origin: product.origin(),
                wireframe,
                properties,
            }
        };
        Ok(products.into_iter().zip(wireframes).zip(columns).map(object).collect())
    }
}
