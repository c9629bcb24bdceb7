//! The placing that fits control points best.

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, Origin, quoted};
use nalgebra::{Complex, Normed};

use crate::Placing;

/// With fewer, what is left after a blunder could not check itself.
const FEWEST_FOR_A_BLUNDER: usize = 4;
/// Of two heights that disagree, either may be the wrong one.
const FEWEST_HEIGHTS_FOR_A_BLUNDER: usize = 3;
/// Each is left out in turn, which takes the square of their number.
const MOST_FOR_A_BLUNDER: usize = 2000;

/// A point that is known in the project and on the map.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ControlPoint {
    /// Its name.
    pub name: String,
    /// Its x, y and z.
    pub local: Point,
    /// Its east, north and height.
    pub map: Point,
    /// Its further columns, each with its heading.
    pub details: Vec<(String, String)>,
    /// Where it was read.
    pub origin: Origin,
    /// Whether only its two heights count. Its place in plan is then 0, 0 and means nothing.
    pub is_benchmark: bool,
}

impl ControlPoint {
    /// A point without further columns. It counts for the height only if it has both heights.
    pub fn new(name: impl Into<String>, local: Point, map: Point, origin: Origin) -> Self {
        Self { name: name.into(), local, map, details: Vec::new(), origin, is_benchmark: false }
    }

    /// A point of which only the heights are known: `z` in the project, and `h` on the map.
    pub fn benchmark(name: impl Into<String>, z: f64, h: f64, origin: Origin) -> Self {
        Self { is_benchmark: true, ..Self::new(name, [0.0, 0.0, z].into(), [0.0, 0.0, h].into(), origin) }
    }

    fn blame(&self, finding: Finding) -> Finding {
        finding.at(self.origin.clone()).on(quoted(&self.name))
    }
}

/// Whether a fit may stretch the project.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scaling {
    /// The scale is 1.
    Fixed,
    /// The scale in plan is fitted too.
    Free,
}

/// The map's value less the fitted one, in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Residual {
    /// To the east. It is 0 for a benchmark.
    pub de: f64,
    /// To the north. It is 0 for a benchmark.
    pub dn: f64,
    /// Upwards, if the point has heights.
    pub dh: Option<f64>,
    /// Whether the point was left out of the fit.
    pub is_outlier: bool,
}

impl Residual {
    fn size(&self) -> f64 {
        self.de.hypot(self.dn).max(self.dh.unwrap_or_default().abs())
    }
}

/// A least-squares fit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// What was fitted.
    pub placing: Placing,
    /// One for each point.
    pub residuals: Vec<Residual>,
}

impl Fit {
    /// Fits the points. One blunder is named in a warning and left out. If any other residual is over `tolerance`,
    /// in plan or in height, the fit comes with an error in `findings`, and is only good for looking at.
    pub fn of(points: &[ControlPoint], scaling: Scaling, tolerance: f64, findings: &mut Findings) -> Option<Self> {
        let in_plan: Vec<ControlPoint> = points.iter().filter(|point| !point.is_benchmark).cloned().collect();
        let whole = findings.keep(check_spread(&in_plan, tolerance).map(|()| Self::without(points, None, scaling)))?;
        let at_file = |finding: Finding| finding.at(Origin::file(points[0].origin.file_name()));
        let fit =
            if whole.fits(tolerance) { Some(whole.clone()) } else { Self::without_blunder(points, scaling, tolerance) };
        let Some(fit) = fit else {
            findings.push(at_file(whole.refusal(points, scaling, tolerance)));
            return Some(whole);
        };
        for (point, residual) in points.iter().zip(&fit.residuals).filter(|(_, residual)| residual.is_outlier) {
            let message = format!("it is {:.3} m from where the others put it, and is left out", residual.size());
            findings.push(point.blame(Finding::warning("blunder", message).with_help("check its coordinates")));
        }
        let doubts = [
            (in_plan.len() == 2, Finding::warning("unchecked_fit", "two points give a result, and nothing checks it")),
            (
                fit.residuals.iter().all(|it| it.dh.is_none()),
                Finding::warning("no_heights", "no point has both heights; the shift in height is 0"),
            ),
            (
                !(0.9..=1.1).contains(&fit.placing.scale()),
                Finding::error("implausible_scale", format!("the scale is {:.6}", fit.placing.scale()))
                    .with_help("give x, y and z in metres"),
            ),
        ];
        findings.extend(doubts.into_iter().filter(|(applies, _)| *applies).map(|(_, doubt)| at_file(doubt)));
        Some(fit)
    }

    /// The root mean square of the residuals in space, without a blunder's.
    pub fn rms(&self) -> f64 {
        let used = self.residuals.iter().filter(|residual| !residual.is_outlier);
        let squares = used.clone().map(|it| it.de.powi(2) + it.dn.powi(2) + it.dh.unwrap_or_default().powi(2));
        (squares.sum::<f64>() / used.count() as f64).sqrt()
    }

    fn fits(&self, tolerance: f64) -> bool {
        self.residuals.iter().all(|residual| residual.is_outlier || residual.size() <= tolerance)
    }

    /// As complex numbers about their centres, the map is the project times one factor: its turn and its scale.
    fn without(points: &[ControlPoint], outlier: Option<usize>, scaling: Scaling) -> Self {
        let used = || points.iter().enumerate().filter(|(index, _)| Some(*index) != outlier).map(|(_, point)| point);
        let pairs = || {
            used()
                .filter(|point| !point.is_benchmark)
                .map(|point| [point.local, point.map].map(|at| Complex::new(at.e, at.n)))
        };
        let [local, map] =
            [0, 1].map(|side| pairs().map(|pair| pair[side]).sum::<Complex<f64>>() / pairs().count() as f64);
        let product: Complex<f64> = pairs().map(|[from, to]| (to - map) * (from - local).conj()).sum();
        let spread: f64 = pairs().map(|[from, _]| (from - local).norm_squared()).sum();
        let (turn, scale) =
            (product.im.atan2(product.re), if scaling == Scaling::Free { product.norm() / spread } else { 1.0 });
        let origin = map - local * Complex::new(turn.cos(), turn.sin()) * scale;
        let lifts: Vec<f64> = used().filter_map(|point| Some(point.map.h? - point.local.h?)).collect();
        let placing = Placing::new(
            [origin.re, origin.im, lifts.iter().sum::<f64>() / lifts.len().max(1) as f64],
            -turn.to_degrees(),
            scale,
        );
        let residual = |(index, point): (usize, &ControlPoint)| {
            let fitted = placing.apply(point.local);
            let dh = point.map.h.zip(fitted.h).map(|(given, fitted)| given - fitted);
            let (de, dn) =
                if point.is_benchmark { (0.0, 0.0) } else { (point.map.e - fitted.e, point.map.n - fitted.n) };
            Residual { de, dn, dh, is_outlier: Some(index) == outlier }
        };
        Self { placing, residuals: points.iter().enumerate().map(residual).collect() }
    }

    fn without_blunder(points: &[ControlPoint], scaling: Scaling, tolerance: f64) -> Option<Self> {
        (FEWEST_FOR_A_BLUNDER..=MOST_FOR_A_BLUNDER).contains(&points.len()).then_some(())?;
        let trials = (0..points.len()).map(|outlier| Self::without(points, Some(outlier), scaling));
        // Points on one line fit their mirror image too, so a mirror is looked for first.
        trials
            .filter(|trial| trial.fits(tolerance) && trial.outvotes_its_outlier(points, tolerance))
            .min_by(|a, b| a.rms().total_cmp(&b.rms()))
            .filter(|_| !is_mirrored(points, tolerance))
    }

    /// Whether enough points speak against the one that is left out, in plan or else in height.
    fn outvotes_its_outlier(&self, points: &[ControlPoint], tolerance: f64) -> bool {
        if self.residuals.iter().any(|it| it.is_outlier && it.de.hypot(it.dn) > tolerance) {
            points.iter().filter(|point| !point.is_benchmark).count() >= FEWEST_FOR_A_BLUNDER
        } else {
            self.residuals.iter().filter(|it| it.dh.is_some()).count() >= FEWEST_HEIGHTS_FOR_A_BLUNDER
        }
    }

    fn refusal(&self, points: &[ControlPoint], scaling: Scaling, tolerance: f64) -> Finding {
        if is_mirrored(points, tolerance) {
            let help = "swap e and n, or x and y: here x and e point to the right of y and n";
            return Finding::error("mirrored_points", "the points fit only as their mirror image").with_help(help);
        }
        let free = Self::without(points, None, Scaling::Free);
        let help = match scaling == Scaling::Fixed && free.fits(tolerance) {
            true => format!("they fit with the scale {:.7}: check the unit, or say --scale free", free.placing.scale()),
            false => "check that both sets of coordinates are of the same points".into(),
        };
        let message = format!("the points do not fit within {tolerance} m; at best their RMS is {:.3} m", self.rms());
        Finding::error("points_do_not_fit", message).with_help(help)
    }
}

fn is_mirrored(points: &[ControlPoint], tolerance: f64) -> bool {
    let swap = |point: &ControlPoint| ControlPoint {
        local: Point { e: point.local.n, n: point.local.e, ..point.local },
        ..point.clone()
    };
    let fit = Fit::without(&points.iter().map(swap).collect::<Vec<_>>(), None, Scaling::Free);
    fit.fits(tolerance) && !Fit::without(points, None, Scaling::Free).fits(tolerance)
}

/// Two points may share their place in plan, as a reference point and a height mark do, but then in both systems.
fn check_spread(points: &[ControlPoint], tolerance: f64) -> Result<(), Finding> {
    let [first, others @ ..] = points else {
        return Err(Finding::error("too_few_points", "there is no control point with a place in plan"));
    };
    if others.is_empty() {
        return Err(first.blame(Finding::error(
            "too_few_points",
            "one point gives no direction; two are needed, and four to find a blunder",
        )));
    }
    let apart = |a: &ControlPoint, b: &ControlPoint| [a.local.distance_to(b.local), a.map.distance_to(b.map)];
    let coincide = |a: &ControlPoint, b: &ControlPoint, side: &str| {
        b.blame(Finding::error("coincident_points", format!("it coincides with {} {side}", quoted(&a.name))))
    };
    if others.iter().all(|other| apart(first, other)[0] <= tolerance) {
        return Err(coincide(first, &others[0], "in plan, so nothing gives a direction"));
    }
    for (index, a) in points.iter().enumerate().take(MOST_FOR_A_BLUNDER) {
        for b in &points[index + 1..points.len().min(MOST_FOR_A_BLUNDER)] {
            match apart(a, b) {
                [0.0, on_map] if on_map > 2.0 * tolerance => {
                    return Err(coincide(a, b, "in the project, and not on the map"));
                }
                [in_project, 0.0] if in_project > 2.0 * tolerance => {
                    return Err(coincide(a, b, "on the map, and not in the project"));
                }
                _ => {}
            }
        }
    }
    Ok(())
}
