//! A map of classified polygons, such as the zones of one hazard.

use crate::Picture;
use crate::canvas::{Canvas, MARGIN, filled, stroke};
use crate::frame::MapFrame;
use crate::legend::Legend;
use crate::text::{INK, Style};

const WIDTH: f64 = 860.0;
const HATCH: &str = r##"<pattern id="unknown" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M1 0V7" stroke="#8a94a0"/></pattern>"##;

/// Rings of east and north. What lies within an odd number of them is inside.
pub type Rings = Vec<Vec<[f64; 2]>>;

/// What a map of zones shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ZoneMap {
    /// Its title.
    pub title: String,
    /// The line below that.
    pub subtitle: String,
    /// The area that it is about.
    pub outline: Rings,
    /// Each class with its name, its colour and its polygons. Later ones lie on top.
    pub classes: Vec<(String, [u8; 3], Vec<Rings>)>,
    /// Where nothing is known. It is hatched.
    pub unknown: Rings,
    /// Lines under the legend.
    pub notes: Vec<String>,
}

impl ZoneMap {
    /// An outline with nothing in it.
    pub fn new(title: impl Into<String>, outline: Rings) -> Self {
        Self {
            title: title.into(),
            subtitle: String::new(),
            outline,
            classes: Vec::new(),
            unknown: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Draws it.
    pub fn draw(&self) -> Picture {
        let (mut canvas, mut y) = (Canvas::new(WIDTH, &self.title, &self.subtitle), Canvas::TOP);
        let hatched = format!(r#"fill="url(#unknown)" stroke="{INK}" stroke-width="0.5""#);
        canvas.raw(HATCH);
        if let Some(frame) = MapFrame::around(self.outline.iter().flatten().copied(), WIDTH) {
            frame.begin(&mut canvas);
            let mut area = |rings: &Rings, look: &str| {
                canvas.area(rings.iter().map(|ring| ring.iter().map(|&at| frame.place(at))), look)
            };
            area(&self.unknown, &hatched);
            for (_, colour, polygons) in &self.classes {
                // The edges of many small cells would blacken the map.
                let look = if polygons.len() > 300 {
                    format!(r#"fill="{}""#, crate::canvas::hex(*colour))
                } else {
                    filled(*colour)
                };
                polygons.iter().for_each(|polygon| area(polygon, &look));
            }
            area(&self.outline, &stroke(INK, 1.6));
            y = frame.end(&mut canvas);
        }
        let entries = self.classes.iter().map(|(name, colour, _)| (name.clone(), filled(*colour)));
        let entries = entries.chain((!self.unknown.is_empty()).then(|| ("no data".into(), hatched)));
        y = Legend::of_areas("Level", entries).draw(&mut canvas, y) + 4.0;
        for note in &self.notes {
            canvas.text([MARGIN, y], &Style::BOLD.fit(note, WIDTH - 2.0 * MARGIN), Style::BOLD);
            y += 20.0;
        }
        canvas.finish(y + 8.0)
    }
}
