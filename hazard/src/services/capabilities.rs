//! What a service says it offers.

use achsband_fileio::xml::XmlReader;
use achsband_findings::{Finding, Message, message, quoted};

use super::client::{Client, as_xml, start_of, unexpected};
use super::url::Service;

pub(super) struct Capabilities {
    /// The names of a WFS's feature types, or of a WMS's layers.
    pub(super) layers: Vec<String>,
    /// The most pixels on either side of an image.
    pub(super) most_pixels: Option<usize>,
}

impl Capabilities {
    pub(super) fn fetch(client: &mut Client, service: &Service) -> Result<Self, Finding> {
        client.progress.begin(format!("asking what the {} offers", service.kind), None);
        let url = service.request("GetCapabilities", &[]);
        let body = client.get(service, &url, &format!("{}-capabilities.xml", service.kind.to_lowercase()))?;
        let start = start_of(service, &body);
        let mut reader = XmlReader::new(as_xml(service, &url, body)?)?;
        if !reader.enter()?.is_some_and(|root| root.is(&format!("{}_Capabilities", service.kind))) {
            return Err(unexpected(&url, message!("service-answer-not-capabilities", service = service.kind, start)));
        }
        let root = reader.read()?;
        let layers = root.descendants().filter(|part| part.is("FeatureType") || part.is("Layer"));
        let limits = root.descendants().filter(|part| part.is("MaxWidth") || part.is("MaxHeight"));
        Ok(Self {
            layers: layers.filter_map(|layer| Some(layer.child("Name")?.text().trim().to_owned())).collect(),
            most_pixels: limits.filter_map(|limit| limit.text().trim().parse().ok()).filter(|&most| most > 0).min(),
        })
    }

    /// The server's own name for a layer, which may have a prefix.
    pub(super) fn require(&self, wanted: &str, service: &Service) -> Result<&str, Finding> {
        let found = self.layers.iter().find(|name| without_prefix(name).eq_ignore_ascii_case(wanted));
        found.map(String::as_str).ok_or_else(|| {
            not_offered(service, message!("service-lacks-layer", service = service.kind, layer = quoted(wanted)))
        })
    }
}

pub(super) fn without_prefix(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

pub(super) fn not_offered(service: &Service, message: Message) -> Finding {
    message.error("layer_not_offered").at(service.origin()).advise(message!("service-check-url-or-layers"))
}
