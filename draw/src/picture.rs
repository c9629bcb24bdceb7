//! A finished drawing.

use achsband_findings::{Finding, Message, message};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{FontdbResolver, Options, Resolvers, Tree, fontdb};

/// At two pixels to each of the SVG's, a page width prints at over 300 dpi.
const DENSITY: f32 = 2.0;
const MOST_PIXELS: f32 = 1.5e8;

/// A drawing, as SVG whose text is text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture(String);

impl Picture {
    pub(crate) fn new(svg: String) -> Self {
        Self(svg)
    }

    /// The SVG.
    pub fn svg(&self) -> &str {
        &self.0
    }

    /// A PNG, set in a font that the program carries.
    pub fn png(&self) -> Result<Vec<u8>, Finding> {
        let failed = |cause: Message| {
            message!("draw-no-png", cause).error("too_large_for_format").advise(message!("draw-write-svg"))
        };
        let fonts = FontdbResolver::new(|| {
            let mut fonts = fontdb::Database::new();
            [notosans::REGULAR_TTF, notosans::BOLD_TTF].into_iter().for_each(|font| fonts.load_font_data(font.into()));
            fonts
        });
        let resolvers = Resolvers { font: &fonts, ..Resolvers::default() };
        let tree = Tree::from_str(&self.0, &Options::default(), &resolvers)
            .map_err(|error| failed(Message::verbatim(error)))?;
        let [width, height] = [tree.size().width(), tree.size().height()].map(|side| side * DENSITY);
        let pixels = (width * height <= MOST_PIXELS).then(|| Pixmap::new(width as u32, height as u32)).flatten();
        let mut pixels = pixels.ok_or_else(|| failed(message!("draw-too-many-pixels")))?;
        resvg::render(&tree, Transform::from_scale(DENSITY, DENSITY), &mut pixels.as_mut());
        pixels.encode_png().map_err(|error| failed(Message::verbatim(error)))
    }
}
