//! Processes, their places and their results.

use achsband_alignment::Point;
use achsband_findings::{Finding, Findings, fixed, message, quoted};
use achsband_lrs::{CHORD_TOLERANCE, Datum};
use foldhash::HashMap;

use super::holes::Index;
use super::intervals::{self, TOLERANCE};
use super::system::System;
use super::{Draft, repeated};
use crate::Attribute::{self, E, H, N, PropertyMethod, PropertyName, ResultE, ResultH, ResultN};
use crate::catalogue::standard_property;
use crate::{Course, Hole, Home, Observation, Process, Record, Sheet};

pub(super) fn build(draft: &Draft, holes: (&[Hole], &Index), system: &System, findings: &mut Findings) -> Vec<Process> {
    let (mut processes, mut by_id) = (Vec::<Process>::new(), HashMap::<String, Option<usize>>::default());
    for record in draft.records(Sheet::Process) {
        let Some(id) = findings.keep(record.text(Attribute::Process).ok_or_else(|| record.missing(Attribute::Process)))
        else {
            continue;
        };
        if let Some(&Some(earlier)) = by_id.get(id) {
            findings.push(repeated(&record, &processes[earlier].record));
            continue;
        }
        let process = read(&record, holes, system, findings);
        by_id.insert(id.into(), process.is_ok().then_some(processes.len()));
        processes.extend(findings.keep(process));
    }
    // The rows of a process that has an error go with it, and are no news.
    let process_of = |record: &Record| {
        let id = record.text(Attribute::Process).ok_or_else(|| record.missing(Attribute::Process))?;
        let unknown = || record.blame(message!("ground-unknown-process", id = quoted(id)).error("dangling_reference"));
        by_id.get(id).copied().ok_or_else(unknown)
    };
    for row in draft.records(Sheet::Geometry).filter(|row| row.text(Attribute::Process).is_some()) {
        let vertex =
            row.check(findings).and_then(|()| system.check(&row, row.point([E, N, H])?.ok_or_else(|| row.missing(E))?));
        if let Some((Some(process), vertex)) =
            findings.keep(process_of(&row).and_then(|process| Ok((process, vertex?))))
        {
            add_vertex(&mut processes[process], vertex);
        }
    }
    for result in draft.sound(Sheet::Result, findings) {
        let added = process_of(&result)
            .and_then(|found| found.map_or(Ok(()), |at| add_result(&mut processes[at], result, system)));
        findings.keep(added);
    }
    processes.retain_mut(|process| {
        if process.place.is_empty() && process.observations.iter().all(|it| it.point.is_some()) {
            process.place.extend(process.observations.first().and_then(|first| first.point));
        }
        let help = message!("ground-give-process-place");
        let nowhere =
            || process.record.blame(message!("ground-process-without-place").error("missing_course").advise(help));
        findings.keep(process.place.first().ok_or_else(nowhere)).is_some()
    });
    processes
}

fn read(
    record: &Record,
    (holes, index): (&[Hole], &Index),
    system: &System,
    findings: &mut Findings,
) -> Result<Process, Finding> {
    record.check(findings)?;
    let hole = record.text(Attribute::Borehole).map(|_| index.of(record)).transpose()?;
    let place = match (record.point([E, N, H])?, hole.map(|hole| &holes[hole])) {
        (Some(point), _) => vec![system.check(record, point)?],
        (None, Some(hole)) if record.number(Attribute::From).is_some() => {
            let interval = intervals::read(record, findings)?;
            let (depth, length) =
                (interval.to.metres(), hole.record.number(Attribute::BoreholeLength).unwrap_or_default());
            if depth > length + TOLERANCE {
                let doubt = message!("ground-process-beyond-hole", depth = fixed(depth, 3), length = fixed(length, 3))
                    .warning("beyond_hole");
                findings.push(record.blame(doubt));
            }
            hole.stroke(interval.from, interval.to, CHORD_TOLERANCE).iter().map(|(_, pose)| pose.point()).collect()
        }
        (None, hole) => hole.map(|hole| hole.collar).into_iter().collect(),
    };
    Ok(Process { record: record.clone(), hole, course: Course::default(), place, observations: Vec::new() })
}

/// Rows in the sheet Geometry come before any other place.
fn add_vertex(process: &mut Process, vertex: Point) {
    if process.course.0.is_empty() {
        (process.course, process.place) = (Course([E, N, H].map(|axis| (axis, Vec::new())).into()), Vec::new());
    }
    process.course.0.iter_mut().zip(vertex.in_space()).for_each(|((_, column), value)| column.push(value));
    process.place.push(vertex);
}

fn add_result(process: &mut Process, mut result: Record, system: &System) -> Result<(), Finding> {
    let given = result.text(PropertyName).ok_or_else(|| result.missing(PropertyName))?;
    if given.chars().count() > 230 {
        return Err(result.invalid(PropertyName, message!("ground-which-name-too-long")));
    }
    if let Some((name, method)) = standard_property(given) {
        let method = method.filter(|_| result.text(PropertyMethod).is_none());
        result = result.with(PropertyName, Datum::Text(name.into()));
        if let Some(code) = method {
            result = result.with(PropertyMethod, Datum::Text(code.into()));
        }
    }
    let point = result.point([ResultE, ResultN, ResultH])?.map(|point| system.check(&result, point)).transpose()?;
    match process.observations.last_mut().filter(|last| can_join(&last.results, &result)) {
        Some(last) => last.results.push(result),
        None => process.observations.push(Observation { results: vec![result], point }),
    }
    Ok(())
}

fn can_join(results: &[Record], next: &Record) -> bool {
    const MOST: usize = 200;
    let mut shared = Sheet::Result.attributes().iter().filter(|attribute| attribute.home() != Home::Elsewhere);
    let is_namesake = |result: &Record| {
        result.text(PropertyName).zip(next.text(PropertyName)).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    results.len() < MOST
        && shared.all(|&attribute| results[0].get(attribute) == next.get(attribute))
        && results[0].properties().eq(next.properties())
        && !results.iter().any(is_namesake)
}
