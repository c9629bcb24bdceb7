//! The report: one HTML file with its style, its script and its data.

use achsband_alignment::Point;
use achsband_findings::Findings;
use achsband_geology::{Attribute, Hole};
use achsband_lrs::{Axis, Measure, Segment};
use serde_json::{Value, json};

use crate::Scene;
use crate::canvas::hex;
use crate::lanes::Lane;
use crate::text::escaped;

/// In the order of their imports.
const MODULES: [&str; 6] = [
    include_str!("network.js"),
    include_str!("surface.js"),
    include_str!("map.js"),
    include_str!("band.js"),
    include_str!("space.js"),
    include_str!("app.js"),
];
const MOST_FINDINGS: usize = 500;

impl Scene<'_> {
    /// The report, which works offline and loads nothing.
    pub fn page(&self, title: &str, findings: &Findings) -> String {
        let finding = |it: &achsband_findings::Finding| {
            let place = [it.origin().map(ToString::to_string), it.object().map(Into::into)]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>();
            json!({ "severity": it.severity().to_string(), "code": it.code(), "message": it.message(), "place": place.join(", ") })
        };
        let data = json!({
            "system": self.system(),
            "axes": self.axes().iter().map(axis).collect::<Vec<_>>(),
            "designs": self.design_lines().iter().map(|(name, line)| json!({ "name": name, "line": steps(line.iter().copied()) })).collect::<Vec<_>>(),
            "lanes": self.lanes().iter().map(|lane| self.lane(lane)).collect::<Vec<_>>(),
            "holes": self.holes().iter().map(|hole| self.hole(hole)).collect::<Vec<_>>(),
            "findings": findings.iter().take(MOST_FINDINGS).map(finding).collect::<Vec<_>>(),
        });
        // The modules become one script, since a page from a disk may import nothing.
        let lines = MODULES.iter().flat_map(|module| module.lines()).filter(|line| !line.starts_with("import "));
        let script: String = lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect();
        let parts = [
            escaped(title),
            include_str!("page.css").into(),
            escaped(title),
            data.to_string().replace('<', "\\u003c"),
            script,
            String::new(),
        ];
        include_str!("page.html").split("{{}}").zip(&parts).flat_map(|(fixed, part)| [fixed, part]).collect()
    }

    fn lane(&self, lane: &Lane<'_>) -> Value {
        let event = |item: &crate::lanes::Item<'_>| {
            let (from, to) = (item.stretch.from(), item.stretch.to());
            let own = [
                ("location", Some(from.location().to_string())),
                ("to", item.event.to.as_ref().map(|_| to.location().to_string())),
            ];
            let columns = item.event.columns.iter().map(|(heading, value)| (&**heading, Some(value.to_string())));
            let details: Vec<_> = own
                .into_iter()
                .chain(columns)
                .filter(|(_, text)| text.as_ref().is_some_and(|text| !text.is_empty()))
                .collect();
            let [run, v, w] = [[from.run(), to.run()], [from.v(), to.v()], [from.w(), to.w()]]
                .map(|ends| ends.map(achsband_lrs::to_millimetre));
            let axis = self.axes().iter().position(|axis| std::ptr::eq(axis, from.sector().axis()));
            json!({ "axis": axis, "run": run, "v": v, "w": w, "kind": item.class, "label": lane.caption(item).unwrap_or_default(), "details": details })
        };
        let kinds: Vec<_> = lane.classes.iter().map(|(name, colour)| [name.clone(), hex(*colour)]).collect();
        json!({ "name": lane.name, "kinds": kinds, "events": lane.items.iter().map(event).collect::<Vec<_>>() })
    }

    fn hole(&self, hole: &Hole) -> Value {
        let line = |from, to| steps(hole.stroke(from, to, 0.05).into_iter().map(|(_, pose)| pose.point()));
        let interval = |it: &achsband_geology::Interval| {
            let name = it.record.text(Attribute::Classifier).unwrap_or(it.record.log());
            let (depths, colour) = (
                format!("{:.2} to {:.2} m", it.from.metres(), it.to.metres()),
                self.ground.map(|ground| hex(ground.colour_of(&it.record))),
            );
            json!({ "depths": depths, "name": name, "colour": colour, "line": line(it.from, it.to) })
        };
        json!({ "name": hole.name(), "line": line(Measure::default(), hole.end()), "intervals": hole.intervals.iter().map(interval).collect::<Vec<_>>() })
    }
}

fn axis(axis: &Axis) -> Value {
    let segment = |segment: &Segment| {
        let sectors =
            segment.sectors().iter().map(|sector| json!([sector.name(), sector.start().metres(), sector.length()]));
        json!({
            "line": steps(segment.line().curve().vertices()),
            "measures": differences(segment.line().calibration().measures().iter().map(|measure| measure.metres())),
            "hasHeights": segment.line().curve().has_heights(),
            "sectors": sectors.collect::<Vec<_>>(),
        })
    };
    json!({ "key": axis.key().as_str(), "segments": axis.segments().iter().map(segment).collect::<Vec<_>>() })
}

/// East, north and height, each as [`differences`].
fn steps(line: impl Iterator<Item = Point>) -> [Vec<i64>; 3] {
    let line: Vec<[f64; 3]> = line.map(Point::in_space).collect();
    [0, 1, 2].map(|axis| differences(line.iter().map(|vertex| vertex[axis])))
}

/// Whole millimetres from each value to the next. A network is on that grid, so nothing is lost.
fn differences(metres: impl Iterator<Item = f64>) -> Vec<i64> {
    let millimetres = metres.map(|metres| (metres * 1e3).round() as i64);
    millimetres.scan(0, |before, value| Some(value.saturating_sub(std::mem::replace(before, value)))).collect()
}
