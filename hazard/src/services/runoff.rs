//! Surface runoff from the images of a WMS.

use std::ops::Range;

use achsband_findings::{Finding, Findings, Message, Origin, message};
use geo::{Coord, Rect};

use super::capabilities::Capabilities;
use super::client::{Client, unexpected};
use super::image;
use super::url::Service;
use crate::classification::{Class, HEAVY_RAIN, Runoff};
use crate::{Classification, Layer, Zone, vectorise};

const LAYER: &str = "ch.bafu.gefaehrdungskarte-oberflaechenabfluss";
/// A cell holds its class's place in this list, counted from 1.
const LEGEND: [Runoff; 5] = [Runoff::Shallow, Runoff::Middle, Runoff::Deep, Runoff::WaterBody, Runoff::Glacier];
const TILE_SIDE: usize = 2000;
const MOST_CELLS: f64 = 100e6;
const MOST_TILES: usize = 2000;
const HALF_OPAQUE: u8 = 128;
/// The squared distance in RGB beyond which a colour is not the legend's. White is 1189 from a glacier.
const OFF_THE_LEGEND: u32 = 900;

/// Cells of 1 m between whole metres.
pub(super) struct Grid {
    north_west: Coord,
    width: usize,
    height: usize,
}

impl Grid {
    pub(super) fn covering(extent: Rect) -> Result<Self, Finding> {
        let north_west = Coord { x: extent.min().x.floor(), y: extent.max().y.ceil() };
        // MapServer cannot draw an image that is one pixel wide.
        let width = (extent.max().x.ceil() - north_west.x).max(2.0);
        let height = (north_west.y - extent.min().y.floor()).max(2.0);
        if width * height > MOST_CELLS {
            return Err(too_large(message!("runoff-too-many-cells", width, height, most = MOST_CELLS / 1e6)));
        }
        Ok(Self { north_west, width: width as usize, height: height as usize })
    }

    fn url(&self, service: &Service, layer: &str, columns: &Range<usize>, rows: &Range<usize>) -> String {
        let [west, east] = [columns.start, columns.end].map(|column| self.north_west.x + column as f64);
        let [north, south] = [rows.start, rows.end].map(|row| self.north_west.y - row as f64);
        let bbox = format!("{west},{south},{east},{north}");
        let [width, height] = [columns, rows].map(|range| range.len().to_string());
        let place = [("CRS", "EPSG:2056"), ("BBOX", &bbox), ("WIDTH", &width), ("HEIGHT", &height)];
        let image = [("LAYERS", layer), ("STYLES", ""), ("FORMAT", "image/png"), ("TRANSPARENT", "TRUE")];
        service.request("GetMap", &[image, place].concat())
    }
}

/// The tiles are joined before they are vectorised, so that their borders leave no trace.
pub(super) fn fetch(
    client: &mut Client,
    service: &Service,
    offered: &Capabilities,
    grid: &Grid,
    findings: &mut Findings,
) -> Result<(), Finding> {
    let layer = offered.require(LAYER, service)?;
    let side = offered.most_pixels.map_or(TILE_SIDE, |most| most.min(TILE_SIDE));
    let tiles = grid.width.div_ceil(side) * grid.height.div_ceil(side);
    if tiles > MOST_TILES {
        return Err(too_large(message!("runoff-too-many-tiles", count = tiles)).at(service.origin()));
    }
    client.progress.begin("fetching surface runoff", Some(tiles as u64));
    let mut cells = vec![0; grid.width * grid.height];
    for rows in even_parts(grid.height, side) {
        for columns in even_parts(grid.width, side) {
            let url = grid.url(service, layer, &columns, &rows);
            let (width, height) = (columns.len(), rows.len());
            let pixels = image::pixels(&client.get(service, &url, "runoff.png")?, width, height)
                .map_err(|cause| unexpected(&url, message!("runoff-not-png", width, height, cause)))?;
            let tile = classified(&pixels, &url, findings);
            for (row, tile_row) in cells.chunks_mut(grid.width).skip(rows.start).zip(tile.chunks(columns.len())) {
                row.iter_mut().skip(columns.start).zip(tile_row).for_each(|(cell, class)| *cell = *class);
            }
            client.progress.advance(1);
        }
    }
    client.gathered.note_asked(Layer::Runoff, HEAVY_RAIN);
    let zones = vectorise(&cells, grid.width, grid.north_west, 1.0).into_iter().filter_map(|(value, polygon)| {
        let classification = Classification(Class::Runoff(*LEGEND.get(usize::from(value).checked_sub(1)?)?));
        Some(Zone { classification, polygon, source: service.url.clone(), id: None })
    });
    client.gathered.zones.extend(zones);
    Ok(())
}

fn even_parts(length: usize, most: usize) -> impl Iterator<Item = Range<usize>> {
    let count = length.div_ceil(most);
    (0..count).map(move |part| part * length / count..(part + 1) * length / count)
}

/// Edges are antialiased, so a pixel that is at least half opaque takes the nearest colour of the legend.
fn classified(pixels: &[[u8; 4]], url: &str, findings: &mut Findings) -> Vec<u8> {
    let colours = LEGEND.map(|class| class.legend().1.0);
    let (mut opaque, mut foreign) = (0, 0);
    let class_of = |&[red, green, blue, alpha]: &[u8; 4]| {
        if alpha < HALF_OPAQUE {
            return 0;
        }
        let distance = |colour: &[u8; 3]| -> u32 {
            colour.iter().zip([red, green, blue]).map(|(one, other)| u32::from(one.abs_diff(other)).pow(2)).sum()
        };
        let (distance, class) = colours.iter().map(distance).zip(1..).min().unwrap_or_default();
        opaque += 1;
        foreign += usize::from(distance > OFF_THE_LEGEND);
        class
    };
    let classes = pixels.iter().map(class_of).collect();
    if foreign > opaque / 2 {
        let finding = message!("runoff-foreign-colours", count = foreign, total = opaque)
            .warning("unexpected_colours")
            .at(Origin::file(url));
        findings.push(finding.advise(message!("runoff-look-at-image")));
    }
    classes
}

fn too_large(cause: Message) -> Finding {
    message!("runoff-area-too-large", cause).error("area_too_large").advise(message!("runoff-ask-for-less"))
}
