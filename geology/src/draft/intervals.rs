//! The depths of an interval, and the gaps and overlaps of a log.

use achsband_findings::{Finding, Findings, quoted};
use achsband_lrs::Measure;

use crate::{Attribute, Interval, Record, Sheet};

/// Depths that differ by less are the same.
pub(super) const TOLERANCE: f64 = 0.001;

pub(super) fn read(record: &Record, findings: &mut Findings) -> Result<Interval, Finding> {
    use Attribute::{BoreholeDiameter, From, To};
    record.check(findings)?;
    check_attitude(record)?;
    let from = record.require(From)?;
    let may_be_point = !record.page.has(To) || record.is_unit() == Some(false) || record.sheet() == Sheet::Process;
    let to = record.number(To).or(may_be_point.then_some(from)).ok_or_else(|| record.missing(To))?;
    if from.min(to) < 0.0 {
        return Err(record.invalid(if from < 0.0 { From } else { To }, "which is above the collar"));
    }
    if record.number(BoreholeDiameter).is_some_and(|diameter| diameter <= 0.0 || diameter > 20.0) {
        let help = "it is in metres; for millimetres, add [mm] to the heading";
        return Err(record.invalid(BoreholeDiameter, "which is no diameter of a hole").with_help(help));
    }
    let mut status = "ok";
    if to < from {
        let message = format!("it ends at {to} m, before it begins; it is taken the other way round");
        findings.push(record.blame(Finding::warning("reversed", message)));
        status = "reversed";
    }
    Ok(Interval { record: record.clone(), from: Measure::new(from.min(to)), to: Measure::new(from.max(to)), status })
}

pub(super) fn check_attitude(record: &Record) -> Result<(), Finding> {
    use Attribute::{Dip, DipDirection};
    match (record.number(Dip), record.number(DipDirection)) {
        (Some(dip), Some(_)) if !(0.0..=90.0).contains(&dip) => Err(record.invalid(Dip, "which is not from 0 to 90")),
        (Some(_), Some(direction)) if direction.abs() > 360.0 => {
            Err(record.invalid(DipDirection, "which is beyond 360 degrees"))
        }
        _ => Ok(()),
    }
}

/// Looks for gaps and overlaps among the units of each log of one hole or axis. Each comes with its two ends in
/// metres, and its status, which a fault replaces if it is `ok`.
pub(crate) fn check_log<'a>(
    rows: impl Iterator<Item = (&'a Record, [f64; 2], &'a mut &'static str)>,
    findings: &mut Findings,
) {
    let units = rows
        .filter(|(record, [from, to], _)| from < to && record.is_unit() != Some(false) && record.attitude().is_none());
    let mut units: Vec<_> = units.map(|(record, ends, status)| (record.log(), ends, record, status)).collect();
    units.sort_by(|a, b| a.0.cmp(b.0).then(a.1[0].total_cmp(&b.1[0])));
    let mut reached: Option<(&str, f64, &Record)> = None;
    for (log, [from, to], record, status) in units {
        let Some((_, end, before)) = reached.filter(|(its, ..)| *its == log) else {
            reached = Some((log, to, record));
            continue;
        };
        if (from - end).abs() > TOLERANCE {
            let place = format!("row {} in the log {}", before.origin().line().unwrap_or_default(), quoted(log));
            let fault = match from > end {
                true => Finding::warning("gap", format!("{:.3} m are not logged between it and {place}", from - end)),
                false => Finding::warning("overlap", format!("it shares {:.3} m with {place}", end.min(to) - from)),
            };
            *status = if *status == "ok" { fault.code() } else { status };
            findings.push(record.blame(fault));
        }
        reached = if to > end { Some((log, to, record)) } else { reached };
    }
}
