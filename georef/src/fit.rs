//! The placing that fits control points best.

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, Message, Origin, fixed, message, quoted};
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
            let doubt = message!("fit-blunder", distance = fixed(residual.size(), 3)).warning("blunder");
            findings.push(point.blame(doubt.advise(message!("fit-check-point"))));
        }
        if in_plan.len() == 2 {
            findings.push(at_file(message!("fit-unchecked").warning("unchecked_fit")));
        }
        if fit.residuals.iter().all(|it| it.dh.is_none()) {
            findings.push(at_file(message!("fit-no-heights").warning("no_heights")));
        }
        if !(0.9..=1.1).contains(&fit.placing.scale()) {
            let fault =
                message!("fit-implausible-scale", scale = fixed(fit.placing.scale(), 6)).error("implausible_scale");
            findings.push(at_file(fault.advise(message!("fit-give-metres"))));
        }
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

    /// The least-squares fit of all points but `outlier`.
    ///
    /// Each place in plan is taken as a complex number, counted from the centre of its set. The map is then the project
    /// times one factor, whose angle is the turn and whose size is the scale. The best factor is the sum of each map
    /// value times the conjugate of its project value, over the sum of the squared project values. The heights are
    /// fitted apart from that, by their mean difference.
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

    /// Leaves out each point in turn, and takes the best of the fits in which all the others are within the tolerance.
    fn without_blunder(points: &[ControlPoint], scaling: Scaling, tolerance: f64) -> Option<Self> {
        if !(FEWEST_FOR_A_BLUNDER..=MOST_FOR_A_BLUNDER).contains(&points.len()) {
            return None;
        }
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
            return message!("fit-mirrored").error("mirrored_points").advise(message!("fit-swap-axes"));
        }
        let free = Self::without(points, None, Scaling::Free);
        let help = match scaling == Scaling::Fixed && free.fits(tolerance) {
            true => message!("fit-needs-scale", scale = fixed(free.placing.scale(), 7)),
            false => message!("fit-check-same-points"),
        };
        message!("fit-refused", tolerance, rms = fixed(self.rms(), 3)).error("points_do_not_fit").advise(help)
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
        return Err(message!("fit-no-point").error("too_few_points"));
    };
    if others.is_empty() {
        return Err(first.blame(message!("fit-one-point").error("too_few_points")));
    }
    let apart = |a: &ControlPoint, b: &ControlPoint| [a.local.distance_to(b.local), a.map.distance_to(b.map)];
    let coincident = |point: &ControlPoint, message: Message| Err(point.blame(message.error("coincident_points")));
    if others.iter().all(|other| apart(first, other)[0] <= tolerance) {
        return coincident(&others[0], message!("fit-coincides-in-plan", point = quoted(&first.name)));
    }
    for (index, a) in points.iter().enumerate().take(MOST_FOR_A_BLUNDER) {
        for b in &points[index + 1..points.len().min(MOST_FOR_A_BLUNDER)] {
            match apart(a, b) {
                [0.0, on_map] if on_map > 2.0 * tolerance => {
                    return coincident(b, message!("fit-coincides-in-project", point = quoted(&a.name)));
                }
                [in_project, 0.0] if in_project > 2.0 * tolerance => {
                    return coincident(b, message!("fit-coincides-on-map", point = quoted(&a.name)));
                }
                _ => {}
            }
        }
    }
    Ok(())
}
