//! The colours of entities and layers.

use super::record::Record;

#[derive(Clone, Copy)]
pub(super) enum Colour {
    ByLayer,
    ByBlock,
    Own(Option<[u8; 3]>),
}

impl Colour {
    pub(super) fn of(record: &Record) -> Self {
        if record.number(420).is_some() {
            let [.., red, green, blue] = record.integer(420).to_be_bytes();
            return Self::Own(Some([red, green, blue]));
        }
        // A layer that is switched off has a negative number.
        match record.number(62).map(|index| u8::try_from(index.abs() as u64)) {
            Some(Ok(0)) => Self::ByBlock,
            Some(Ok(index)) => Self::Own(of_index(index)),
            _ => Self::ByLayer,
        }
    }
}

/// AutoCAD's palette. Its default, 7, is black or white as the background needs, and so no colour.
fn of_index(index: u8) -> Option<[u8; 3]> {
    const PURE: [[u8; 3]; 6] = [[255, 0, 0], [255, 255, 0], [0, 255, 0], [0, 255, 255], [0, 0, 255], [255, 0, 255]];
    match index {
        1..=6 => PURE.get(usize::from(index - 1)).copied(),
        0 | 7 => None,
        8 => Some([128; 3]),
        9 => Some([192; 3]),
        250.. => [51, 91, 132, 173, 214, 255].get(usize::from(index - 250)).map(|&grey| [grey; 3]),
        // 24 hues, each in five shades, full and pale.
        _ => {
            let sixths = f64::from(index / 10 - 1) / 4.0;
            let value = [255.0, 204.0, 153.0, 127.0, 76.0].get(usize::from(index % 10 / 2))?;
            let saturation = if index % 2 == 1 { 0.5 } else { 1.0 };
            Some([5.0, 3.0, 1.0].map(|offset: f64| {
                let place = (offset + sixths) % 6.0;
                (value * (1.0 - saturation * place.min(4.0 - place).clamp(0.0, 1.0))) as u8
            }))
        }
    }
}
