//! The depths of an interval, and the gaps and overlaps of a log.

use achsband_findings::{Finding, Findings, fixed, message, quoted};
use achsband_lrs::{Datum, Measure};

use crate::{Attribute, Interval, Record, Sheet, angle};

/// Depths that differ by less are the same.
pub(super) const TOLERANCE: f64 = 0.001;

pub(super) fn read(record: &Record, findings: &mut Findings) -> Result<Interval, Finding> {
    use Attribute::{BoreholeDiameter, From, To};
    record.check(findings)?;
    let from = record.require(From)?;
    // With its end filled in, it reads back from a sheet that it shares with layers.
    let record = &match record.number(To) {
        Some(_) => record.clone(),
        None if may_have_one_depth(record) => record.clone().with(To, Datum::Real(from)),
        None => return Err(record.missing(To)),
    };
    let to = record.require(To)?;
    if from.min(to) < 0.0 {
        return Err(record.invalid(if from < 0.0 { From } else { To }, message!("ground-which-above-collar")));
    }
    if record.number(BoreholeDiameter).is_some_and(|diameter| diameter <= 0.0 || diameter > 20.0) {
        let help = message!("interval-diameter-in-metres");
        return Err(record.invalid(BoreholeDiameter, message!("ground-which-no-diameter")).advise(help));
    }
    let mut status = check_attitude(record, findings)?;
    if to < from {
        findings.push(record.blame(message!("interval-reversed", depth = to).warning("reversed")));
        status = "reversed";
    }
    Ok(Interval { record: record.clone(), from: Measure::new(from.min(to)), to: Measure::new(from.max(to)), status })
}

fn may_have_one_depth(record: &Record) -> bool {
    if !record.page.has(Attribute::To) || record.sheet() == Sheet::Process {
        return true;
    }
    let looks_like_structure =
        || record.number(Attribute::Dip).is_some() || record.page.is_in_log_of_points(record.row);
    record.is_unit().map_or_else(looks_like_structure, |is_unit| !is_unit)
}

/// Gives the row's status: `ok`, or the code of the warning that it has only one of its two angles.
pub(super) fn check_attitude(record: &Record, findings: &mut Findings) -> Result<&'static str, Finding> {
    use Attribute::{Dip, DipDirection};
    let doubt = match (record.number(Dip), record.number(DipDirection)) {
        (Some(dip), Some(_)) if angle::within(dip, 0.0..=90.0).is_none() => {
            return Err(record.invalid(Dip, message!("ground-which-not-0-to-90")));
        }
        (Some(_), Some(direction)) if angle::within(direction, -360.0..=360.0).is_none() => {
            return Err(record.invalid(DipDirection, message!("ground-which-beyond-360")));
        }
        // A unit is drawn between its two ends, whatever its beds do.
        _ if record.is_unit() == Some(true) => return Ok("ok"),
        (Some(dip), None) if dip != 0.0 => without_direction(record, dip),
        (None, Some(direction)) => message!("interval-without-dip", direction)
            .warning("incomplete_attitude")
            .advise(message!("interval-name-dip-column")),
        _ => return Ok("ok"),
    };
    findings.push(record.blame(doubt));
    Ok("incomplete_attitude")
}

/// An azimuth may be the dip direction or the strike, which lie 90° apart, so it is not taken unasked.
fn without_direction(record: &Record, dip: f64) -> Finding {
    const MAY_BE_DIRECTION: &[&str] = &["azimuth", "azimut", "azi", "az", "azm", "direction", "richtung", "direzione"];
    let help = match record.own_text(MAY_BE_DIRECTION) {
        Some((heading, _)) => message!("interval-map-azimuth", heading),
        None => message!("interval-fill-dip-direction"),
    };
    message!("interval-without-dip-direction", dip).warning("incomplete_attitude").advise(help)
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
    // The log, the deepest end in it so far, and the unit that has that end. Each unit is compared with this one, and
    // not with the unit before it, which may lie wholly inside a longer one.
    let mut reached: Option<(&str, f64, &Record)> = None;
    for (log, [from, to], record, status) in units {
        let Some((_, end, before)) = reached.filter(|(its, ..)| *its == log) else {
            reached = Some((log, to, record));
            continue;
        };
        if (from - end).abs() > TOLERANCE {
            let (row, log) = (before.origin().line().unwrap_or_default(), quoted(log));
            let fault = match from > end {
                true => message!("interval-gap", length = fixed(from - end, 3), row, log).warning("gap"),
                false => {
                    message!("interval-overlap", length = fixed(end.min(to) - from, 3), row, log).warning("overlap")
                }
            };
            if *status == "ok" {
                *status = fault.code();
            }
            findings.push(record.blame(fault));
        }
        reached = if to > end { Some((log, to, record)) } else { reached };
    }
}
