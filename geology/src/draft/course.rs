//! The course of a hole from its rows: a survey, vertices, or offsets from the collar.

use achsband_alignment::{Curve, HoleDistance, Point, SurveyStation, WellPath};
use achsband_findings::{Finding, Findings};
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
            let message = format!("two directions are given at {} m; the hole kinks there", pair[0].0[0]);
            findings.push(pair[1].1.blame(Finding::warning("repeated_depth", message)));
        }
        let stations: Vec<SurveyStation> = rows.iter().map(|(values, _)| station(*values)).collect();
        let path = WellPath::from_survey(collar, &stations).map_err(|error| invalid(rows, &error))?;
        findings.extend(rows.last().and_then(|(_, last)| compare_end(collar, &path, last)));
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
    let message = format!("the survey ends {apart:.3} m from the coordinates beside it; its depths and angles count");
    let help = "check the collar, the units, and whether the angle counts from the vertical or from the horizontal";
    (apart > SURVEY_SLACK.0 + SURVEY_SLACK.1 * depth)
        .then(|| last.blame(Finding::warning("survey_mismatch", message).with_help(help)))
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
        (Some(inclination), ..) => angle::within(inclination, 0.0..=180.0).ok_or_else(|| {
            let help = "an angle from the horizontal is a dip: map it with --column dip=HEADING, and give --dip";
            row.invalid(Inclination, "which is not from 0 to 180").with_help(help)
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
    let azimuth =
        angle::within(azimuth, -360.0..=360.0).ok_or_else(|| row.invalid(Azimuth, "which is beyond 360 degrees"))?;
    Ok([md, azimuth, inclination, 0.0])
}

fn inclination_of(row: &Record, dip: f64, sign: Option<DipSign>) -> Result<f64, Finding> {
    let dip = angle::within(dip, -90.0..=90.0).ok_or_else(|| row.invalid(HoleDip, "which is not from −90 to 90"))?;
    match row.page.dialect.dip.or(sign) {
        Some(DipSign::DownPositive) => Ok(90.0 - dip),
        Some(DipSign::DownNegative) => Ok(90.0 + dip),
        None => {
            let help = "say --dip down-positive if a plumb hole has 90, or --dip down-negative if it has -90";
            let unknown = Finding::error("dip_sign_unknown", format!("the dip {dip} may point down or up"));
            Err(row.blame(unknown.with_help(help)))
        }
    }
}
