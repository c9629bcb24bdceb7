//! The course of a hole from its rows: a survey, vertices, or offsets from the collar.

use achsband_alignment::{Curve, HoleDistance, Point, SurveyStation, WellPath};
use achsband_findings::{Finding, Findings};
use achsband_lrs::{Calibrated, Calibration, Measure};
use nalgebra::Vector3;

use crate::Attribute::{Azimuth, E, H, HoleDip, Inclination, Md, N, Pitch, Roll, Yaw};
use crate::page::Page;
use crate::{Attribute, Course, DipSign, Record, Sheet};

/// How far the first vertex may be from the collar, in metres.
const AT_COLLAR: f64 = 0.01;

/// swissgeol gives vertices as metres east, north and down from the collar, under these headings.
pub(super) fn has_offsets(page: &Page) -> bool {
    page.sheet == Sheet::Geometry
        && [(E, "X_m"), (N, "Y_m"), (H, "Z_m")]
            .into_iter()
            .all(|(axis, heading)| page.heading(axis).trim().eq_ignore_ascii_case(heading))
}

pub(super) struct Route {
    pub(super) course: Course,
    /// Whether it says where the hole ends.
    pub(super) is_whole: bool,
    path: WellPath,
    /// Distances along the path, each with its measured depth.
    knots: Vec<(f64, f64)>,
}

impl Route {
    /// `None` if any row has an error, since a hole without one of its stations lies somewhere else.
    pub(super) fn of(collar: Point, rows: &[Record], dip: Option<DipSign>, findings: &mut Findings) -> Option<Self> {
        let has_vertices = rows.iter().any(|row| row.sheet() == Sheet::Geometry && row.number(E).is_some());
        let read = |row: &Record| {
            let values =
                row.check(findings).and_then(|()| if has_vertices { vertex(collar, row) } else { station(row, dip) });
            findings.keep(values)
        };
        let values: Vec<Option<[f64; 4]>> = rows.iter().map(read).collect();
        let mut values: Vec<([f64; 4], &Record)> =
            values.into_iter().zip(rows).map(|(values, row)| Some((values?, row))).collect::<Option<_>>()?;
        if values.iter().all(|([md, ..], _)| !md.is_nan()) {
            values.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
        }
        let route = if has_vertices {
            Self::through(collar, &values, findings)
        } else {
            Self::surveyed(collar, &values, findings)
        };
        findings.keep(route)
    }

    fn surveyed(collar: Point, rows: &[([f64; 4], &Record)], findings: &mut Findings) -> Result<Self, Finding> {
        let station =
            |[md, azimuth, inclination, _]: [f64; 4]| SurveyStation::new(HoleDistance::new(md), azimuth, inclination);
        for pair in
            rows.windows(2).filter(|pair| pair[0].0[0] == pair[1].0[0] && station(pair[0].0) != station(pair[1].0))
        {
            let message = format!("two directions are given at {} m; the hole kinks there", pair[0].0[0]);
            findings.push(pair[1].1.blame(Finding::warning("repeated_depth", message)));
        }
        let stations: Vec<SurveyStation> = rows.iter().map(|(values, _)| station(*values)).collect();
        let path = WellPath::from_survey(collar, &stations).map_err(|error| invalid(rows, &error))?;
        let (end, course) = (path.length().metres(), columns(rows, &[Some(Md), Some(Azimuth), Some(Inclination)]));
        Ok(Self { course, is_whole: false, path, knots: vec![(0.0, 0.0), (end, end)] })
    }

    fn through(collar: Point, rows: &[([f64; 4], &Record)], findings: &mut Findings) -> Result<Self, Finding> {
        let (mut before, mut knots) = (Vector3::from(collar.in_space()), vec![(0.0, 0.0)]);
        let (has_depths, mut vertices) = (rows.iter().any(|([md, ..], _)| !md.is_nan()), Vec::new());
        for (index, &([md, e, n, h], row)) in rows.iter().enumerate() {
            let ((along, depth), edge) = (knots[knots.len() - 1], (Vector3::new(e, n, h) - before).norm());
            if has_depths && md.is_nan() {
                return Err(row.missing(Md).with_help("give the depth of every vertex of a hole, or of none"));
            }
            if index == 0 && (!has_depths || md == 0.0) {
                let message = format!("the first vertex is {edge:.3} m from the collar");
                let help = "begin the course with the collar's own coordinates";
                (edge <= AT_COLLAR)
                    .then_some(())
                    .ok_or_else(|| row.blame(Finding::error("invalid_geometry", message).with_help(help)))?;
                continue;
            }
            // An arc between two vertices is a little longer than its chord, and never shorter.
            if has_depths && !(edge - 0.1..=1.12 * edge + 0.1).contains(&(md - depth)) {
                let message = format!(
                    "the depth grows by {:.3} m, but the vertex is {edge:.3} m from the one before",
                    md - depth
                );
                findings.push(row.blame(Finding::warning("depth_mismatch", message)));
            }
            knots.push((along + edge, if has_depths { md } else { along + edge }));
            vertices.push(Point::from([e, n, h]));
            before = Vector3::new(e, n, h);
        }
        let path = WellPath::from_vertices(collar, vertices).map_err(|error| invalid(rows, &error))?;
        let course = columns(rows, &[has_depths.then_some(Md), Some(E), Some(N), Some(H)]);
        Ok(Self { course, is_whole: knots.len() > 1, path, knots })
    }

    /// The depth of its last row.
    pub(super) fn end(&self) -> f64 {
        self.knots.last().map_or(0.0, |knot| knot.1)
    }

    /// The path with its depths, run straight on to a depth.
    pub(super) fn line(&self, depth: f64) -> Result<Calibrated<WellPath>, String> {
        let (end, further) = (self.path.length().metres(), (depth - self.end()).max(0.0));
        let knots = self.knots.iter().copied().chain([(end + further, self.end().max(depth))]);
        let calibration = Calibration::new(knots.map(|(along, depth)| (HoleDistance::new(along), Measure::new(depth))));
        let path =
            self.path.clone().extended_to(HoleDistance::new(end + further)).map_err(|error| error.to_string())?;
        calibration.and_then(|calibration| Calibrated::new(path, calibration)).map_err(|error| error.to_string())
    }
}

fn invalid(rows: &[([f64; 4], &Record)], error: &impl ToString) -> Finding {
    rows.iter()
        .take(1)
        .fold(Finding::error("invalid_geometry", error.to_string()), |finding, (_, row)| row.blame(finding))
}

fn columns(rows: &[([f64; 4], &Record)], attributes: &[Option<Attribute>]) -> Course {
    let column = |index: usize| rows.iter().map(|(values, _)| values[index]).collect();
    let named = attributes.iter().enumerate().filter(|_| !rows.is_empty());
    Course(named.filter_map(|(index, attribute)| Some(((*attribute)?, column(index)))).collect())
}

fn depth_of(row: &Record) -> Result<Option<f64>, Finding> {
    match row.number(Md) {
        Some(md) if md < 0.0 => Err(row.invalid(Md, "which is negative")),
        md => Ok(md),
    }
}

/// The depth, or NaN, and east, north and height.
fn vertex(collar: Point, row: &Record) -> Result<[f64; 4], Finding> {
    let ([e, n, h], [e0, n0, h0]) = ([row.require(E)?, row.require(N)?, row.require(H)?], collar.in_space());
    let md = depth_of(row)?.unwrap_or(f64::NAN);
    Ok(if has_offsets(&row.page) { [md, e0 + e, n0 + n, h0 - h] } else { [md, e, n, h] })
}

/// The depth, the azimuth and the inclination. The direction in a collar's row holds from the top.
fn station(row: &Record, sign: Option<DipSign>) -> Result<[f64; 4], Finding> {
    let md = depth_of(row)?.or((row.sheet() == Sheet::Borehole).then_some(0.0)).ok_or_else(|| row.missing(Md))?;
    let inclination = match (row.number(Inclination), row.number(HoleDip), row.number(Pitch)) {
        (Some(inclination), ..) if (0.0..=180.0).contains(&inclination) => inclination,
        (Some(_), ..) => {
            let help = "an angle from the horizontal is a dip: map it with --column dip=HEADING, and give --dip";
            return Err(row.invalid(Inclination, "which is not from 0 to 180").with_help(help));
        }
        (_, Some(dip), _) if dip.abs() > 90.0 => return Err(row.invalid(HoleDip, "which is not from −90 to 90")),
        (_, Some(dip), _) => match row.page.dialect.dip.or(sign) {
            Some(DipSign::DownPositive) => 90.0 - dip,
            Some(DipSign::DownNegative) => 90.0 + dip,
            None => {
                let help = "say --dip down-positive if a plumb hole has 90, or --dip down-negative if it has -90";
                return Err(row.blame(
                    Finding::error("dip_sign_unknown", format!("the dip {dip} may point down or up")).with_help(help),
                ));
            }
        },
        (.., Some(pitch)) => {
            // The probe's axis, in a frame that is turned by the yaw: ahead, to the left, and down.
            let ((ahead, down), (left, level)) =
                (pitch.to_radians().sin_cos(), row.require(Roll)?.to_radians().sin_cos());
            let azimuth = row.require(Yaw)? - left.atan2(ahead * level).to_degrees();
            return Ok([md, azimuth.rem_euclid(360.0), (down * level).acos().to_degrees(), 0.0]);
        }
        _ => return Err(row.missing(if row.page.has(HoleDip) { HoleDip } else { Inclination })),
    };
    let is_plumb = inclination == 0.0 || inclination == 180.0;
    match row.number(Azimuth).or(is_plumb.then_some(0.0)).ok_or_else(|| row.missing(Azimuth))? {
        azimuth if azimuth.abs() > 360.0 => Err(row.invalid(Azimuth, "which is beyond 360 degrees")),
        azimuth => Ok([md, azimuth, inclination, 0.0]),
    }
}
