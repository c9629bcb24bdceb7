//! The depths of an interval, and the gaps and overlaps of a log.

use achsband_findings::{Finding, Findings, quoted};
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
        return Err(record.invalid(if from < 0.0 { From } else { To }, "which is above the collar"));
    }
    if record.number(BoreholeDiameter).is_some_and(|diameter| diameter <= 0.0 || diameter > 20.0) {
        let help = "it is in metres; for millimetres, add [mm] to the heading";
        return Err(record.invalid(BoreholeDiameter, "which is no diameter of a hole").with_help(help));
    }
    let mut status = check_attitude(record, findings)?;
    if to < from {
        let message = format!("it ends at {to} m, before it begins; it is taken the other way round");
        findings.push(record.blame(Finding::warning("reversed", message)));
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
            return Err(record.invalid(Dip, "which is not from 0 to 90"));
        }
        (Some(_), Some(direction)) if angle::within(direction, -360.0..=360.0).is_none() => {
            return Err(record.invalid(DipDirection, "which is beyond 360 degrees"));
        }
        // A unit is drawn between its two ends, whatever its beds do.
        _ if record.is_unit() == Some(true) => return Ok("ok"),
        (Some(dip), None) if dip != 0.0 => without_direction(record, dip),
        (None, Some(direction)) => {
            let message =
                format!("it has the dip direction {direction} and no dip; it is drawn square to its hole or axis");
            Finding::warning("incomplete_attitude", message).with_help("name the column with --column dip=HEADING")
        }
        _ => return Ok("ok"),
    };
    findings.push(record.blame(doubt));
    Ok("incomplete_attitude")
}

/// An azimuth may be the dip direction or the strike, which lie 90° apart, so it is not taken unasked.
fn without_direction(record: &Record, dip: f64) -> Finding {
    const MAY_BE_DIRECTION: &[&str] = &["azimuth", "azimut", "azi", "az", "azm", "direction", "richtung", "direzione"];
    let message = format!("it has the dip {dip} and no dip direction; it is drawn square to its hole or axis");
    let help = match record.own_text(MAY_BE_DIRECTION) {
        Some((heading, _)) => {
            format!(
                "if `{heading}` is the dip direction, and not the strike, give --column \"dip_direction={heading}\""
            )
        }
        None => "fill in `dipDirection`, or name its column with --column dip_direction=HEADING".to_owned(),
    };
    Finding::warning("incomplete_attitude", message).with_help(help)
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
