//! The course of a hole from its rows: a survey, vertices, or offsets from the collar.

use achsband_alignment::{Curve, GeometryError, HoleDistance, Point, SurveyStation, WellPath};
use achsband_findings::{Finding, Findings, Message, fixed, message};
use achsband_lrs::{Calibrated, Calibration, Measure};
use nalgebra::Vector3;

use crate::Attribute::{Azimuth, E, H, HoleDip, Inclination, Md, N, Pitch, Roll, Yaw};
use crate::page::Page;
use crate::{Attribute, Course, DipSign, Record, Sheet, angle};

/// How far the first vertex may be from the collar, in metres.
const AT_COLLAR: f64 = 0.01;

/// How far a survey may end from the coordinates beside it: so many metres, and this share of its depth. Methods of
/// desurveying differ by less.
const SURVEY_SLACK: (f64, f64) = (0.2, 0.01);
const OF_SURVEY: [Attribute; 7] = [Md, Azimuth, Inclination, HoleDip, Yaw, Pitch, Roll];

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
        let has_vertices = rows.iter().any(|row| row.sheet() == Sheet::Geometry && row.number(E).is_some())
            && (!is_survey(rows) || are_vertices_on_map(collar, rows));
        let read = |row: &Record| {
            let values = if has_vertices {
                row.check(findings).and_then(|()| vertex(collar, row))
            } else {
                row.check_only(&OF_SURVEY, findings).and_then(|()| station(row, dip))
            };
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
            let doubt = message!("course-two-directions", depth = pair[0].0[0]).warning("repeated_depth");
            findings.push(pair[1].1.blame(doubt));
        }
        let stations: Vec<SurveyStation> = rows.iter().map(|(values, _)| station(*values)).collect();
        let path = WellPath::from_survey(collar, &stations).map_err(|error| invalid(rows, &error))?;
        findings.extend(rows.last().and_then(|(_, last)| compare_end(collar, &path, last)));
        let (end, course) = (path.length().metres(), columns(rows, &[Some(Md), Some(Azimuth), Some(Inclination)]));
        Ok(Self { course, is_whole: false, path, knots: vec![(0.0, 0.0), (end, end)] })
    }

    /// The route along straight lines through the vertices. A row holds a depth or NaN, and east, north and height.
    ///
    /// The measured depths need not equal the lengths of those lines, so each vertex gives a knot that pairs the two. A
    /// first vertex at depth 0 is the collar itself, and adds nothing.
    fn through(collar: Point, rows: &[([f64; 4], &Record)], findings: &mut Findings) -> Result<Self, Finding> {
        let (mut before, mut knots) = (Vector3::from(collar.in_space()), vec![(0.0, 0.0)]);
        let (has_depths, mut vertices) = (rows.iter().any(|([md, ..], _)| !md.is_nan()), Vec::new());
        for (index, &([md, e, n, h], row)) in rows.iter().enumerate() {
            let ((along, depth), edge) = (knots[knots.len() - 1], (Vector3::new(e, n, h) - before).norm());
            if has_depths && md.is_nan() {
                return Err(row.missing(Md).advise(message!("course-all-depths-or-none")));
            }
            if index == 0 && (!has_depths || md == 0.0) {
                if edge <= AT_COLLAR {
                    continue;
                }
                let fault = message!("course-starts-off-collar", distance = fixed(edge, 3)).error("invalid_geometry");
                return Err(row.blame(fault.advise(message!("course-begin-at-collar"))));
            }
            // An arc between two vertices is a little longer than its chord, and never shorter.
            if has_depths && !(edge - 0.1..=1.12 * edge + 0.1).contains(&(md - depth)) {
                let doubt = message!("course-depth-mismatch", growth = fixed(md - depth, 3), distance = fixed(edge, 3))
                    .warning("depth_mismatch");
                findings.push(row.blame(doubt));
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
    pub(super) fn line(&self, depth: f64) -> Result<Calibrated<WellPath>, Message> {
        let (end, further) = (self.path.length().metres(), (depth - self.end()).max(0.0));
        let knots = self.knots.iter().copied().chain([(end + further, self.end().max(depth))]);
        let calibration = Calibration::new(knots.map(|(along, depth)| (HoleDistance::new(along), Measure::new(depth))));
        let path =
            self.path.clone().extended_to(HoleDistance::new(end + further)).map_err(|error| error.to_message())?;
        calibration.and_then(|calibration| Calibrated::new(path, calibration)).map_err(|error| error.to_message())
    }
}

/// Whether the rows have depths and directions. A single row that lacks one is then a fault of that survey.
fn is_survey(rows: &[Record]) -> bool {
    let has_direction = |row: &Record| [Inclination, HoleDip, Pitch].into_iter().any(|it| row.number(it).is_some());
    rows.iter().any(|row| row.number(Md).is_some() && has_direction(row))
}

/// Whether the coordinates beside a survey are whole and begin at the collar. If not, they were computed from it.
fn are_vertices_on_map(collar: Point, rows: &[Record]) -> bool {
    let vertices: Option<Vec<[f64; 4]>> = rows.iter().map(|row| vertex(collar, row).ok()).collect();
    let shallowest = vertices.into_iter().flatten().min_by(|a, b| a[0].total_cmp(&b[0]));
    shallowest.is_some_and(|[md, e, n, h]| {
        let reach = if md > 0.0 { md + 0.1 } else { AT_COLLAR };
        (Vector3::new(e, n, h) - Vector3::from(collar.in_space())).norm() <= reach
    })
}

/// A warning if the last station's coordinates fit the survey neither as offsets from the collar nor on the map.
fn compare_end(collar: Point, path: &WellPath, last: &Record) -> Option<Finding> {
    let (e, n) = last.number(E).zip(last.number(N)).filter(|_| last.sheet() == Sheet::Geometry)?;
    let (end, depth) = (path.at(path.length()).ok()?.point(), path.length().metres());
    let apart = (end.e - e).hypot(end.n - n).min((end.e - collar.e - e).hypot(end.n - collar.n - n));
    let is_too_far = apart > SURVEY_SLACK.0 + SURVEY_SLACK.1 * depth;
    is_too_far.then(|| {
        let doubt = message!("course-survey-mismatch", distance = fixed(apart, 3)).warning("survey_mismatch");
        last.blame(doubt.advise(message!("course-check-survey")))
    })
}

fn invalid(rows: &[([f64; 4], &Record)], error: &GeometryError) -> Finding {
    let fault = error.to_message().error("invalid_geometry");
    match rows.first() {
        Some((_, row)) => row.blame(fault),
        None => fault,
    }
}

fn columns(rows: &[([f64; 4], &Record)], attributes: &[Option<Attribute>]) -> Course {
    let column = |index: usize| rows.iter().map(|(values, _)| values[index]).collect();
    let named = attributes.iter().enumerate().filter(|_| !rows.is_empty());
    Course(named.filter_map(|(index, attribute)| Some(((*attribute)?, column(index)))).collect())
}

fn depth_of(row: &Record) -> Result<Option<f64>, Finding> {
    match row.number(Md) {
        Some(md) if md < 0.0 => Err(row.invalid(Md, message!("ground-which-negative"))),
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
        (Some(inclination), ..) => angle::within(inclination, 0.0..=180.0).ok_or_else(|| {
            row.invalid(Inclination, message!("ground-which-not-0-to-180")).advise(message!("course-map-as-dip"))
        })?,
        (_, Some(dip), _) => inclination_of(row, dip, sign)?,
        (.., Some(pitch)) => {
            // The probe's axis, in a frame that is turned by the yaw: ahead, to the left, and down.
            let ((ahead, down), (left, level)) =
                (pitch.to_radians().sin_cos(), row.require(Roll)?.to_radians().sin_cos());
            let azimuth = row.require(Yaw)? - left.atan2(ahead * level).to_degrees();
            return Ok([md, azimuth.rem_euclid(360.0), (down * level).acos().to_degrees(), 0.0]);
        }
        _ => return Err(row.missing(if row.page.has(HoleDip) { HoleDip } else { Inclination })),
    };
    let azimuth = match row.number(Azimuth) {
        Some(azimuth) => azimuth,
        None if inclination.min(180.0 - inclination) <= angle::ROUNDING => 0.0,
        None => return Err(row.missing(Azimuth)),
    };
    let azimuth = angle::within(azimuth, -360.0..=360.0)
        .ok_or_else(|| row.invalid(Azimuth, message!("ground-which-beyond-360")))?;
    Ok([md, azimuth, inclination, 0.0])
}

fn inclination_of(row: &Record, dip: f64, sign: Option<DipSign>) -> Result<f64, Finding> {
    let dip =
        angle::within(dip, -90.0..=90.0).ok_or_else(|| row.invalid(HoleDip, message!("ground-which-not-within-90")))?;
    match row.page.dialect.dip.or(sign) {
        Some(DipSign::DownPositive) => Ok(90.0 - dip),
        Some(DipSign::DownNegative) => Ok(90.0 + dip),
        None => {
            let unknown = message!("course-dip-sign-unknown", dip).error("dip_sign_unknown");
            Err(row.blame(unknown.advise(message!("course-say-dip-sign"))))
        }
    }
}
