use std::fmt;

use achsband_alignment::Point;
use achsband_findings::{Message, message};

/// A Swiss reference frame. The two differ by up to 1.5 m beyond their plain shift, so nothing converts between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Frame {
    /// CH1903+ / LV95, EPSG:2056.
    Lv95,
    /// CH1903 / LV03, EPSG:21781.
    Lv03,
}

impl Frame {
    const ALL: [Self; 2] = [Self::Lv95, Self::Lv03];

    /// The frame of an EPSG code.
    pub fn from_epsg(code: u32) -> Option<Self> {
        Self::ALL.into_iter().find(|frame| frame.epsg() == code)
    }

    /// The frame whose range holds a point.
    pub fn around(point: Point) -> Option<Self> {
        Self::ALL.into_iter().find(|frame| frame.contains(point))
    }

    /// The EPSG code.
    pub fn epsg(self) -> u32 {
        match self {
            Self::Lv95 => 2056,
            Self::Lv03 => 21781,
        }
    }

    /// Whether a point lies in the range that the federal base models allow.
    pub fn contains(self, point: Point) -> bool {
        let (east, north) = match self {
            Self::Lv95 => (2_000_000.0, 1_000_000.0),
            Self::Lv03 => (0.0, 0.0),
        };
        (460_000.0..=870_000.0).contains(&(point.e - east)) && (45_000.0..=310_000.0).contains(&(point.n - north))
    }

    /// What a point outside this frame's range looks like, if it is one of the usual mistakes.
    pub fn diagnose(self, point: Point) -> Option<String> {
        self.diagnosis(point).as_ref().map(Message::text)
    }

    /// What [`Frame::diagnose`] says, as advice for a finding.
    pub fn diagnosis(self, point: Point) -> Option<Message> {
        let swapped = Point::new(point.n, point.e);
        match (Self::around(point), Self::around(swapped)) {
            (Some(frame), _) if frame == self => None,
            (Some(frame), _) => Some(message!("looks-like-other-frame", found = frame, expected = self)),
            (_, Some(frame)) if frame == self => Some(message!("looks-swapped")),
            (_, Some(frame)) => Some(message!("looks-like-other-frame-swapped", found = frame, expected = self)),
            _ if point.e.abs() <= 180.0 && point.n.abs() <= 90.0 => {
                Some(message!("looks-like-degrees", expected = self))
            }
            _ => None,
        }
    }
}

impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lv95 => "LV95",
            Self::Lv03 => "LV03",
        })
    }
}
