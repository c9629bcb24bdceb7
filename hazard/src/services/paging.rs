//! One feature type, read to its last page.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use achsband_findings::{Finding, Findings, Message, Origin, message};
use geo::Rect;

use super::client::{Client, as_xml};
use super::url::Service;
use crate::read::Feature;
use crate::read::gml::{self, Page};

const LV95: &str = "urn:ogc:def:crs:EPSG::2056";
const PAGE_SIZE: &str = "1000";
const MOST_PAGES: usize = 2000;
const PAST_ANY_END: usize = 100_000_000;

pub(super) struct Query<'a> {
    pub(super) service: &'a Service,
    pub(super) type_name: &'a str,
    pub(super) extent: Rect,
    /// For the names of the kept answers.
    pub(super) title: &'static str,
}

impl Query<'_> {
    /// Only an empty page without a link ends the list: a server may shorten any page, and cap its counts too.
    pub(super) fn all_features(&self, client: &mut Client, findings: &mut Findings) -> Result<Vec<Feature>, Finding> {
        client.progress.begin(format!("fetching {}", self.type_name.escape_debug()), None);
        let (mut features, mut seen) = (Vec::new(), HashSet::new());
        let (mut start, mut received, mut matched, mut is_known_to_page) = (0, 0, None, false);
        for _ in 0..MOST_PAGES {
            let page = self.page(client, start, findings)?;
            let (count, known) = (page.features.len(), features.len());
            let linked = page.next.as_deref().and_then(start_in).filter(|&linked| linked > start);
            (received, matched) = (received + count, matched.max(page.matched));
            if count == 0 && linked.is_none() {
                return match matched.filter(|&matched| matched > received) {
                    Some(matched) => {
                        Err(self.incomplete(start, message!("service-features-missing", received, matched)))
                    }
                    None => Ok(features),
                };
            }
            features.extend(page.features.into_iter().filter(|feature| seen.insert(fingerprint(feature))));
            client.progress.advance((features.len() - known) as u64);
            // Pages overlap where a server filters after it has counted, so a repeated page alone proves nothing.
            if count > 0 && features.len() == known && !is_known_to_page {
                is_known_to_page = self.page(client, PAST_ANY_END, &mut Findings::new())?.features.is_empty();
                if !is_known_to_page {
                    let fault = self.paging_ignored(start, count);
                    if page.next.is_some() || matched != Some(count) {
                        return Err(fault);
                    }
                    findings.push(fault.into_warning());
                    return Ok(features);
                }
            }
            start = linked.unwrap_or(start.saturating_add(count));
        }
        Err(self.incomplete(start, message!("service-pages-endless", most_pages = MOST_PAGES)))
    }

    fn page(&self, client: &mut Client, start: usize, findings: &mut Findings) -> Result<Page, Finding> {
        let url = self.url(start);
        gml::read(
            as_xml(self.service, &url, client.get(self.service, &url, &format!("{}.gml", self.title))?)?,
            findings,
        )
    }

    /// A link to the next page is not followed as it is, since behind a proxy it often names the wrong host.
    fn url(&self, start: usize) -> String {
        let (min, max) = (self.extent.min(), self.extent.max());
        let bbox = format!("{},{},{},{},{LV95}", min.x, min.y, max.x, max.y);
        let selection = [("TYPENAMES", self.type_name), ("SRSNAME", LV95), ("BBOX", &bbox)];
        let start = start.to_string();
        let parameters = [selection.as_slice(), &[("COUNT", PAGE_SIZE), ("STARTINDEX", &start)]].concat();
        self.service.request("GetFeature", &parameters)
    }

    fn incomplete(&self, start: usize, cause: Message) -> Finding {
        gml::incomplete(cause).at(Origin::file(self.url(start)))
    }

    fn paging_ignored(&self, start: usize, count: usize) -> Finding {
        message!("service-paging-ignored", count)
            .error("paging_ignored")
            .at(Origin::file(self.url(start)))
            .advise(message!("service-download-map"))
    }
}

fn start_in(link: &str) -> Option<usize> {
    let mut pairs = link.split(['?', '&']).filter_map(|pair| pair.split_once('='));
    pairs.find(|(key, _)| key.eq_ignore_ascii_case("STARTINDEX"))?.1.parse().ok()
}

/// By content, since an identifier may be missing, shared between cantons, or new on each page.
fn fingerprint(feature: &Feature) -> u64 {
    let mut hasher = DefaultHasher::new();
    feature.attributes.hash(&mut hasher);
    for vertex in feature.geometry.iter().flat_map(|geometry| geometry.vertices()) {
        (vertex.e.to_bits(), vertex.n.to_bits()).hash(&mut hasher);
    }
    hasher.finish()
}
