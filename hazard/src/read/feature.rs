//! A feature, whatever format it came in.

use achsband_findings::{Finding, Origin};
use achsband_formats::{Geometry, Table};

use crate::words::folded;

pub(crate) struct Feature {
    pub(crate) origin: Origin,
    /// The layer, class or feature type. GeoJSON has none.
    pub(crate) layer: String,
    pub(crate) id: Option<String>,
    /// Those that have a value, under folded names.
    pub(crate) attributes: Vec<(String, String)>,
    /// `None` if it is missing or broken, which the format's reader has reported.
    pub(crate) geometry: Option<Geometry>,
    pub(crate) epsg: Option<u32>,
}

impl Feature {
    pub(super) fn all_of(table: &Table, is_transfer: bool) -> Vec<Self> {
        let headings: Vec<String> = table.headings().iter().map(|heading| folded(heading)).collect();
        let feature = |row| {
            let cells = headings.iter().enumerate().map(|(column, heading)| (heading, table.text(row, column)));
            let filled = cells.filter(|(_, text)| !text.is_empty());
            let mut feature = Self {
                origin: table.row_origin(row),
                layer: String::new(),
                id: None,
                attributes: filled.map(|(heading, text)| (heading.clone(), text.to_owned())).collect(),
                geometry: table.geometry(row).cloned(),
                epsg: table.epsg(),
            };
            let layer = if is_transfer { feature.value("class") } else { feature.origin.sheet() };
            feature.layer = layer.unwrap_or_default().to_owned();
            feature.id = feature.value("tilitid id tid fid gmlid objectid").map(str::to_owned);
            feature
        };
        (0..table.len()).map(feature).collect()
    }

    /// The value under the first of these folded names that has one.
    pub(super) fn value(&self, names: &str) -> Option<&str> {
        let under = |name| self.attributes.iter().find(|(own, _)| own == name);
        names.split_whitespace().find_map(under).map(|(_, value)| value.as_str())
    }

    pub(super) fn place(&self, finding: Finding) -> Finding {
        let finding = finding.at(self.origin.clone());
        match &self.id {
            Some(id) => finding.on(format!("feature {id}")),
            None => finding,
        }
    }
}
