//! Which system the coordinates are in.

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, fixed, message, quoted};
use achsband_formats::folded;
use achsband_lrs::Frame;

use super::Draft;
use crate::page::Page;
use crate::{Attribute, Record, Sheet};

/// What a project says of coordinates whose system is not to be told from their values.
pub(super) const UNKNOWN: &str = "unknown";

pub(super) struct System {
    pub(super) epsg: Option<u32>,
}

impl System {
    /// The one that is named, else the Swiss frame that most objects lie in.
    pub(super) fn of(draft: &Draft, points: impl Iterator<Item = Point>, findings: &mut Findings) -> Self {
        let (mut named, mut may_tell) = (draft.epsg, !draft.has_foreign_input);
        for project in draft.records(Sheet::Project) {
            match project.text(Attribute::Crs).map(|name| (name, code_of(name))) {
                Some((UNKNOWN, _)) => may_tell = false,
                Some((_, None)) => {
                    findings.push(project.invalid(Attribute::Crs, message!("ground-which-no-epsg-code")))
                }
                Some((name, Some(code))) if *named.get_or_insert(code) != code => {
                    let fault = message!("ground-mixed-systems", system = quoted(name), epsg = named.unwrap_or(code))
                        .error("mixed_frames");
                    findings.push(fault.at(project.origin()));
                }
                _ => {}
            }
        }
        if let Some(code) = named.filter(|&code| achsband_georef::System::unit_of(code) != 1.0) {
            findings.push(
                message!("ground-system-not-metres", epsg = code)
                    .warning("missing_unit")
                    .advise(message!("ground-put-unit-in-headings")),
            );
        }
        if named.is_some() {
            return Self { epsg: named };
        }
        let (frames, swapped): (Vec<Option<Frame>>, Vec<Option<Frame>>) =
            points.map(|at| (Frame::around(at), Frame::around(Point::new(at.n, at.e)))).unzip();
        let count = |frame| frames.iter().filter(|&&its| its == Some(frame)).count();
        let most = [Frame::Lv95, Frame::Lv03]
            .into_iter()
            .find(|&frame| may_tell && count(frame) > 0 && 2 * count(frame) >= frames.len());
        let doubt = match most {
            Some(Frame::Lv03) => Some(message!("ground-lv03-by-values").warning("frame_from_values")),
            None if !frames.is_empty() => Some(message!("ground-system-unknown").warning("not_georeferenced")),
            _ => None,
        };
        let help = match most.is_none() && swapped.iter().all(Option::is_some) {
            true => message!("ground-axes-look-swapped"),
            false => message!("ground-name-system"),
        };
        findings.extend(doubt.map(|doubt| doubt.advise(help)));
        Self { epsg: most.map(Frame::epsg) }
    }

    /// A point of an object must lie in a Swiss frame, if that is the system.
    pub(super) fn check(&self, record: &Record, point: Point) -> Result<Point, Finding> {
        let Some(frame) = self.epsg.and_then(Frame::from_epsg).filter(|frame| !frame.contains(point)) else {
            return Ok(point);
        };
        let outside = message!("ground-outside-frame", east = fixed(point.e, 3), north = fixed(point.n, 3), frame)
            .error("outside_frame");
        Err(record.blame(match frame.diagnosis(point) {
            Some(mistake) => outside.advise(mistake),
            None => outside,
        }))
    }
}

/// The places in plan that the rows of all pages give.
pub(super) fn points_of(draft: &Draft) -> impl Iterator<Item = Point> {
    use Attribute::{E, N, ResultE, ResultN, X, Y};
    // The coordinates beside a survey may be offsets from the collar.
    let is_survey = |page: &Page| page.sheet == Sheet::Geometry && page.has_numbers(Attribute::Azimuth);
    let pages = draft.pages.iter().filter(move |page| !super::course::has_offsets(page) && !is_survey(page));
    let pairs = pages.flat_map(|page| {
        [(E, N), (X, Y), (ResultE, ResultN)]
            .map(|(e, n)| page.numbers[e as usize].iter().zip(&page.numbers[n as usize]))
    });
    pairs.flatten().filter(|(e, n)| e.is_finite() && n.is_finite()).map(|(&e, &n)| Point::new(e, n))
}

fn code_of(name: &str) -> Option<u32> {
    let name = folded(name);
    let swiss = [("lv95", Frame::Lv95), ("lv03", Frame::Lv03)].into_iter().find(|(word, _)| name.contains(word));
    name.trim_start_matches("epsg").parse().ok().or(swiss.map(|(_, frame)| frame.epsg()))
}
