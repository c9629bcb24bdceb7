//! Several layers as one table.

use std::borrow::Cow;

use achsband_findings::{Finding, Origin, message, quoted};

use crate::field::folded;
use crate::fields::{ID, NAME};
use crate::read::check_size;
use crate::table::Kind;
use crate::{Column, ReadOptions, Table};

const OWN_HEADINGS: [&str; 3] = ["id", "name", "layer"];

/// Each layer may head its ids and names differently, so they are gathered under `id` and `name`.
pub(super) fn joined(origin: &Origin, layers: Vec<Table>, options: &ReadOptions) -> Result<Table, Finding> {
    let mut all = Table::new(origin.clone(), OWN_HEADINGS.map(Column::text));
    all.epsg = common_system(&layers, origin)?;
    for mut layer in layers {
        layer.bind_id_and_name(options)?;
        let sources = [layer.column(&ID), layer.column(&NAME)];
        let attributes = layer.headings().iter().enumerate().filter_map(|(column, heading)| {
            match OWN_HEADINGS.iter().position(|own| *own == folded(heading)) {
                Some(own) if sources.get(own) == Some(&Some(column)) => None,
                Some(_) => Some((column, format!("{heading}_2"))),
                None => Some((column, heading.clone())),
            }
        });
        let attributes: Vec<_> = attributes.collect();
        all.start_sheet(layer.origin().clone());
        for row in 0..layer.len() {
            let [id, name] = sources.map(|column| column.map_or("", |column| layer.untouched(row, column)));
            let own = OWN_HEADINGS.into_iter().zip([id, name, layer.origin().sheet().unwrap_or_default()]);
            let own = own.map(|(heading, text)| (heading, Cow::from(text), Kind::Text));
            let cells = attributes.iter().map(|(column, heading)| {
                (heading.as_str(), layer.untouched(row, *column).into(), layer.kind(row, *column))
            });
            let line = layer.row_origin(row).line().unwrap_or_default();
            all.push_feature(line, own.chain(cells), layer.geometry(row).cloned());
            check_size(all.cell_count(), origin)?;
        }
    }
    Ok(all)
}

fn common_system(layers: &[Table], origin: &Origin) -> Result<Option<u32>, Finding> {
    let mut filled = layers.iter().filter(|layer| !layer.is_empty());
    let Some(first) = filled.next() else { return Ok(None) };
    let Some(other) = filled.find(|layer| layer.epsg != first.epsg) else { return Ok(first.epsg) };
    let [first, other] = [first, other].map(|layer| {
        let name = quoted(layer.origin().sheet().unwrap_or_default());
        match layer.epsg {
            Some(epsg) => message!("gpkg-layer-in-system", layer = name, epsg),
            None => message!("gpkg-layer-without-system", layer = name),
        }
    });
    Err(message!("gpkg-mixed-systems", first, other)
        .error("mixed_crs")
        .at(origin.clone())
        .advise(message!("gpkg-pick-one-layer")))
}
