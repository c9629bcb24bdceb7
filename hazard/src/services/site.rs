//! Values at one place, by GetFeatureInfo.

use achsband_findings::{Finding, Findings, Origin, message, quoted};
use geo::Coord;

use super::capabilities::Capabilities;
use super::client::{Client, start_of, unexpected};
use super::url::Service;
use crate::Layer;
use crate::words::{folded, is_among};

/// The image that is queried has 101 pixels of 1 m a side, so that the middle one has the place at its centre.
const HALF_SIDE: f64 = 50.5;
const PIXEL: [(&str, &str); 4] = [("WIDTH", "101"), ("HEIGHT", "101"), ("I", "50"), ("J", "50")];

pub(super) struct SiteValue {
    pub(super) layer: Layer,
    wms_layer: &'static str,
    property: &'static str,
    /// The folded names of the attributes that may hold it.
    attributes: &'static str,
}

pub(super) const VALUES: [SiteValue; 3] = [
    SiteValue {
        layer: Layer::Earthquake,
        wms_layer: "ch.bafu.gefahren-gefaehrdungszonen",
        property: "EarthquakeZone",
        attributes: "zone erdbebenzone",
    },
    SiteValue {
        layer: Layer::Subsoil,
        wms_layer: "ch.bafu.gefahren-baugrundklassen",
        property: "SubsoilClass",
        attributes: "bgk baugrundklasse",
    },
    SiteValue {
        layer: Layer::Hail,
        wms_layer: "ch.meteoschweiz.hagelgefaehrdung-korngroesse_50_jahre",
        property: "HailSize50Years",
        attributes: "value0 korngroesse",
    },
];

impl SiteValue {
    pub(super) fn fetch(
        &self,
        client: &mut Client,
        service: &Service,
        offered: &Capabilities,
        Coord { x, y }: Coord,
        findings: &mut Findings,
    ) -> Result<(), Finding> {
        client.progress.begin(format!("fetching {}", self.layer), None);
        let layer = offered.require(self.wms_layer, service)?;
        let bbox = format!("{},{},{},{}", x - HALF_SIDE, y - HALF_SIDE, x + HALF_SIDE, y + HALF_SIDE);
        let map = [("LAYERS", layer), ("STYLES", ""), ("CRS", "EPSG:2056"), ("BBOX", &bbox)];
        let query =
            [("FORMAT", "image/png"), ("QUERY_LAYERS", layer), ("INFO_FORMAT", "text/plain"), ("FEATURE_COUNT", "1")];
        let url = service.request("GetFeatureInfo", &[map, PIXEL, query].concat());
        let body = client.get(service, &url, &format!("{}.txt", self.layer))?;
        let text = service.secrets.hidden_in_text(&String::from_utf8_lossy(&body));
        if !text.trim_start().starts_with("GetFeatureInfo results") {
            return Err(unexpected(
                &url,
                message!("service-answer-not-feature-info", start = start_of(service, &body)),
            ));
        }
        client.gathered.note_asked(self.layer, self.property);
        let (value, warning) = self.value_among(&attributes_in(&text, layer));
        findings.extend(warning.map(|warning| warning.at(Origin::file(url))));
        client.gathered.site_values.extend(value.map(|value| (self.property.to_owned(), value)));
        Ok(())
    }

    fn value_among(&self, attributes: &[(&str, &str)]) -> (Option<String>, Option<Finding>) {
        if let Some((_, value)) = attributes.iter().find(|(name, _)| is_among(&folded(name), self.attributes)) {
            return (Some((*value).to_owned()), None);
        }
        if attributes.is_empty() {
            let doubt = message!("hazard-no-site-value", map = self.layer).warning("no_site_value");
            return (None, Some(doubt.advise(message!("hazard-ask-canton"))));
        }
        let all = attributes.iter().map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join("; ");
        let doubt = message!("hazard-site-attribute-unknown", property = self.property, attributes = quoted(&all))
            .warning("unknown_site_attribute");
        (Some(all), Some(doubt.advise(message!("hazard-read-value-yourself"))))
    }
}

/// Lines such as `bgk = 'C'`, which geo.admin.ch writes as `<layer>.bgk.name = 'C'`.
fn attributes_in<'a>(text: &'a str, layer: &str) -> Vec<(&'a str, &'a str)> {
    let attribute = |line: &'a str| {
        let (name, value) = line.trim().split_once(" = ")?;
        let name = name.strip_prefix(layer).map_or(name, |rest| rest.trim_end_matches(".name").trim_start_matches('.'));
        Some((name, value.trim_matches('\'').trim())).filter(|(_, value)| !value.is_empty())
    };
    text.lines().filter_map(attribute).collect()
}
