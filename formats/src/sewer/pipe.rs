//! A pipe's invert, from its course and its two ends.

use achsband_findings::{Findings, message, quoted};

use super::SewerShape;
use super::parts::{Parts, Spot, about, shape, size_in_metres};
use crate::read::xtf::Record;
use crate::{Geometry, Vertex};

pub(super) fn of(record: &Record, parts: &Parts, findings: &mut Findings) -> (Option<Geometry>, SewerShape) {
    let [from, to] = ["vonHaltungspunktRef", "nachHaltungspunktRef"].map(|role| end(record, role, parts, findings));
    let course = ["Verlauf3D", "Verlauf"].into_iter().find_map(|name| match shape(record, name)? {
        Geometry::Line(line) => Some(line.clone()),
        _ => None,
    });
    let line = course.or_else(|| Some(vec![from.place?, to.place?])).map(|mut line| {
        let levels = if runs_backwards(&line, from, to) { [to.level, from.level] } else { [from.level, to.level] };
        fill_heights(&mut line, levels);
        Geometry::Line(line)
    });
    (line, SewerShape::Pipe { diameter: size_in_metres(record, "Lichte_Hoehe", findings) })
}

fn end(record: &Record, role: &str, parts: &Parts, findings: &mut Findings) -> Spot {
    let Some(id) = record.text(&[role]) else { return Spot::default() };
    parts.pipe_ends.get(id).copied().unwrap_or_else(|| {
        findings.push(about(
            record,
            message!("sewer-no-pipe-end", role, id = quoted(id))
                .warning("dangling_reference")
                .advise(message!("sewer-export-both-ends")),
        ));
        Spot::default()
    })
}

/// A course may have been drawn against the flow.
fn runs_backwards(line: &[Vertex], from: Spot, to: Spot) -> bool {
    let gap = |vertex: Option<&Vertex>, end: Spot| vertex.zip(end.place).map_or(0.0, |(a, b)| plan_distance(a, &b));
    gap(line.first(), to) + gap(line.last(), from) < gap(line.first(), from) + gap(line.last(), to)
}

fn fill_heights(line: &mut [Vertex], [start, end]: [Option<f64>; 2]) {
    let length: f64 = line.iter().zip(line.iter().skip(1)).map(|(a, b)| plan_distance(a, b)).sum();
    let (last, mut along, mut previous) = (line.len().saturating_sub(1), 0.0, None);
    for (index, vertex) in line.iter_mut().enumerate() {
        along += previous.replace(*vertex).map_or(0.0, |previous| plan_distance(&previous, vertex));
        let level = match index {
            0 => start,
            _ if index == last => end,
            _ => start.zip(end).map(|(start, end)| start + (end - start) * along / length),
        };
        vertex.h = vertex.h.filter(|&own| own != 0.0).or(level.filter(|level| level.is_finite()));
    }
}

fn plan_distance(a: &Vertex, b: &Vertex) -> f64 {
    (b.e - a.e).hypot(b.n - a.n)
}
