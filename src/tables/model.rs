//! The objects of an IFC model, as rows with shapes.

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings, message};
use achsband_formats::fields::{ID, IFC_CLASS, NAME};
use achsband_formats::{Cell, Column, ReadOptions, Table};
use achsband_ifc::{Model, Object};
use achsband_lrs::{Frame, Wireframe};

use super::{Objects, Options};

/// A row for each object, with its id, name, class and properties, and its shape on the map of `epsg`.
pub(crate) fn read_model(
    input: Input,
    epsg: Option<u32>,
    options: &Options,
    findings: &mut Findings,
) -> Result<(Table, Vec<Wireframe>), Finding> {
    let (origin, model) = (input.origin().clone(), Model::open(input)?);
    let (objects, named) = (model.read_objects(&options.classes, findings)?, model.epsg());
    let places = objects.iter().filter_map(|object| object.wireframe().vertices().first().copied());
    match (Objects::check_system(&origin, (named, places), epsg), named, epsg) {
        (Err(refusal), None, Some(epsg)) => {
            let unplaced = message!("model-has-no-system", cause = refusal.cause()).error("not_georeferenced");
            return Err(unplaced.at(origin).advise(message!("give-model-its-place", epsg)));
        }
        (Ok(()), None, Some(epsg)) if !objects.is_empty() => {
            let system = Frame::from_epsg(epsg).map_or(format!("EPSG:{epsg}"), |frame| frame.to_string());
            let message = message!("model-system-assumed", system);
            findings.push(message.warning("frame_from_values").at(origin.clone()));
        }
        (checked, ..) => checked?,
    }
    let fields = [ID, NAME, IFC_CLASS];
    let mut table = Table::new(origin, fields.map(|field| Column::text(field.name())));
    for object in &objects {
        let own = [("id", object.id().into()), ("name", object.name().into()), ("ifc_class", object.class().into())];
        let properties = object.properties().iter().map(|(heading, datum)| (&**heading, Cell::from(datum)));
        table.push_row(object.origin().line(), own.into_iter().chain(properties), None);
    }
    table.find_fields(&fields, &ReadOptions::new())?;
    Ok((table, objects.into_iter().map(Object::into_wireframe).collect()))
}
