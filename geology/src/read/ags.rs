//! AGS4 as sheets: LOCA, HORN, GEOL and HDIA are holes, and every other group with a depth is observations.

use achsband_findings::{Findings, Message, Origin, message, quoted};
use achsband_formats::{Ags, AgsGroup, Cell};

use crate::Attribute::{self, *};
use crate::page::Dialect;
use crate::{DipSign, Rows, Sheet, no_data};

/// They describe the file, and not the ground.
const ABOUT_THE_FILE: [&str; 6] = ["ABBR", "DICT", "FILE", "TRAN", "TYPE", "UNIT"];

pub(super) fn rows_of(ags: &Ags, origin: &Origin, findings: &mut Findings) -> Vec<Rows> {
    let (mut tests, mut results) =
        (Rows::new(Sheet::Process, origin.clone()), Rows::new(Sheet::Result, origin.clone()));
    let mut sheets = Vec::new();
    for group in ags.groups().iter().filter(|group| !ABOUT_THE_FILE.contains(&group.name())) {
        let group = Group { ags, group, origin };
        match group.group.name() {
            "PROJ" => sheets.push(group.mapped(Sheet::Project, &[("PROJ_NAME", Name)], group.all_rows())),
            "LOCA" => sheets.push(group.mapped(Sheet::Borehole, LOCA, group.all_rows())),
            "HORN" => sheets.push(group.survey(findings)),
            "GEOL" => {
                let rows = group.rows_with(&["GEOL_TOP", "GEOL_BASE"], findings);
                sheets.push(group.mapped(Sheet::Interval, GEOL, rows));
            }
            "HDIA" => sheets.push(group.drilling(group.rows_with(&["HDIA_DPTH"], findings))),
            _ => group.report_without_depth(&group.observations(&mut tests, &mut results), findings),
        }
    }
    sheets.extend([tests, results]);
    sheets
}

#[rustfmt::skip]
const LOCA: &[(&str, Attribute)] = &[
    ("LOCA_ID", Borehole), ("LOCA_NATE", E), ("LOCA_NATN", N), ("LOCA_GL", H), ("LOCA_FDEP", BoreholeLength),
    ("LOCA_TYPE", BoreholeType), ("LOCA_ENDD", DateOfDrilling), ("LOCA_PURP", Purpose), ("LOCA_REM", Description),
];
const GEOL: &[(&str, Attribute)] =
    &[("LOCA_ID", Borehole), ("GEOL_TOP", From), ("GEOL_BASE", To), ("GEOL_DESC", Description)];

const HORN: &[(&str, Attribute)] = &[("LOCA_ID", Borehole), ("HORN_ORNT", Azimuth), ("HORN_INCL", HoleDip)];

struct Group<'a> {
    ags: &'a Ags,
    group: &'a AgsGroup,
    origin: &'a Origin,
}

impl<'a> Group<'a> {
    /// Some exports write `Null` for nothing.
    fn text(&self, row: usize, column: usize) -> Option<&'a str> {
        Some(self.group.table().text(row, column)).filter(|text| !text.is_empty() && !text.eq_ignore_ascii_case("null"))
    }

    fn under(&self, row: usize, heading: &str) -> Option<&'a str> {
        self.text(row, self.group.column(heading)?)
    }

    fn all_rows(&self) -> Vec<usize> {
        (0..self.group.table().len()).collect()
    }

    /// The rows that fill all these headings of depths. The others are reported.
    fn rows_with(&self, depths: &[&str], findings: &mut Findings) -> Vec<usize> {
        let has_depths = |&row: &usize| depths.iter().all(|heading| self.under(row, heading).is_some());
        let (whole, others): (Vec<usize>, Vec<usize>) = self.all_rows().into_iter().partition(has_depths);
        self.report_without_depth(&others, findings);
        whole
    }

    /// Rows that hold values are a loss, and are counted apart from those that only name their hole.
    fn report_without_depth(&self, rows: &[usize], findings: &mut Findings) {
        let (table, name, hole) = (self.group.table(), quoted(self.group.name()), self.group.column("LOCA_ID"));
        let has_values = |&row: &usize| {
            (0..table.headings().len()).any(|column| Some(column) != hole && self.text(row, column).is_some())
        };
        let (lost, blank): (Vec<usize>, Vec<usize>) = rows.iter().copied().partition(has_values);
        let message = match hole {
            Some(_) => {
                message!("ground-ags-rows-unplaced", group = name, count = lost.len())
            }
            None => message!("ground-ags-group-without-hole", group = name, count = lost.len()),
        };
        self.warn_at_first(&lost, message, findings);
        self.warn_at_first(&blank, message!("ground-ags-rows-blank", group = name, count = blank.len()), findings);
    }

    fn warn_at_first(&self, rows: &[usize], message: Message, findings: &mut Findings) {
        if let Some(&first) = rows.first() {
            findings.push(message.warning("not_carried").at(self.group.table().row_origin(first)));
        }
    }

    fn line(&self, row: usize) -> Option<u64> {
        self.group.table().row_origin(row).line()
    }

    /// A number where the heading's type is one.
    fn cell(&self, row: usize, column: usize) -> Cell<'a> {
        let kind = self.group.data_type(column);
        let is_numeric =
            ["DP", "SF", "SCI"].iter().any(|ending| kind.ends_with(ending)) || ["U", "MC", "XN"].contains(&kind);
        let number = self
            .text(row, column)
            .filter(|_| is_numeric)
            .and_then(|text| text.parse().ok().filter(|number: &f64| number.is_finite()));
        number.map_or_else(|| self.text(row, column).into(), Cell::Number)
    }

    /// A length in metres. What is none stays text, for the checks to name.
    fn metres(&self, row: usize, column: usize) -> Cell<'a> {
        self.converted(row, column, &[("m", 1.0), ("", 1.0), ("mm", 1000.0), ("cm", 100.0), ("ft", 1.0 / 0.3048)])
    }

    fn degrees(&self, row: usize, heading: &str) -> Cell<'a> {
        let units =
            [("deg", 1.0), ("degrees", 1.0), ("°", 1.0), ("", 1.0), ("gon", 1.0 / 0.9), ("rad", 1_f64.to_radians())];
        self.group.column(heading).map_or(Cell::Empty, |column| self.converted(row, column, &units))
    }

    /// `units` has how many of each make one of ours.
    fn converted(&self, row: usize, column: usize, units: &[(&str, f64)]) -> Cell<'a> {
        match (
            self.text(row, column),
            units.iter().find(|(unit, _)| unit.eq_ignore_ascii_case(self.group.unit(column))),
        ) {
            (Some(text), Some((_, each))) => {
                // A mark for a missing value has no unit.
                let convert = |number: f64| if no_data::is_mark(number) { number } else { number / each };
                text.parse().map(convert).map_or(Cell::Text(text), Cell::Number)
            }
            (Some(_), None) => Cell::Text("in an unknown unit"),
            (None, _) => Cell::Empty,
        }
    }

    fn meaning(&self, row: usize, heading: &str) -> Option<&'a str> {
        let code = self.under(row, heading)?;
        Some(self.ags.abbreviation(heading, code).filter(|words| (1..=255).contains(&words.len())).unwrap_or(code))
    }

    /// The headings that `taken` leaves, with their units.
    fn others(&self, taken: &[usize]) -> Vec<(usize, String)> {
        let headings = self.group.table().headings().iter().enumerate().filter(|(column, _)| !taken.contains(column));
        let with_unit = |(column, heading): (usize, &String)| match self.group.unit(column) {
            unit if unit.is_empty() || ["DT", "T"].contains(&self.group.data_type(column)) => (column, heading.clone()),
            unit => (column, format!("{heading} [{unit}]")),
        };
        headings.map(with_unit).collect()
    }

    fn mapped(&self, sheet: Sheet, mapping: &'static [(&str, Attribute)], taken: Vec<usize>) -> Rows {
        let known: Vec<_> = mapping
            .iter()
            .filter_map(|&(heading, attribute)| Some((self.group.column(heading)?, heading, attribute)))
            .collect();
        let others = self.others(&known.iter().map(|(column, ..)| *column).collect::<Vec<_>>());
        let mut rows = Rows::new(sheet, self.origin.clone());
        rows.dialect.headings = mapping;
        for row in taken {
            let value = |&(column, heading, attribute): &(usize, &str, Attribute)| match attribute {
                BoreholeType => (attribute.heading(), self.meaning(row, heading).into()),
                _ if attribute.content().is_number() => (attribute.heading(), self.metres(row, column)),
                _ => (attribute.heading(), self.text(row, column).into()),
            };
            let classifier =
                ["GEOL_GEOL", "GEOL_FORM", "GEOL_LEG"].iter().find_map(|heading| self.meaning(row, heading));
            let typed = [(Classifier.heading(), classifier.into()), (ObjectType.heading(), "GeologicUnit".into())];
            let own = others.iter().map(|(column, heading)| (heading.as_str(), self.cell(row, *column)));
            rows.push(
                self.line(row),
                known.iter().map(value).chain(typed.into_iter().filter(|_| sheet == Sheet::Interval)).chain(own),
            );
        }
        rows
    }

    /// Each row is a straight stretch, whose inclination counts down from the horizontal.
    fn survey(&self, findings: &mut Findings) -> Rows {
        let mut rows = Rows::new(Sheet::Geometry, self.origin.clone());
        rows.dialect = Dialect { headings: HORN, dip: Some(DipSign::DownPositive) };
        let (mut without_dip, mut without_depth) = (Vec::new(), Vec::new());
        for row in self.all_rows() {
            if ["HORN_TOP", "HORN_BASE"].iter().all(|end| self.under(row, end).is_none()) {
                without_depth.push(row);
                continue;
            }
            let [azimuth, dip] = ["HORN_ORNT", "HORN_INCL"].map(|heading| self.degrees(row, heading));
            if dip == Cell::Empty {
                without_dip.push(row);
                continue;
            }
            let ends =
                ["HORN_TOP", "HORN_BASE"].iter().filter_map(|end| Some(self.metres(row, self.group.column(end)?)));
            for depth in ends.filter(|depth| *depth != Cell::Empty) {
                let cells =
                    [(Borehole, self.under(row, "LOCA_ID").into()), (Md, depth), (Azimuth, azimuth), (HoleDip, dip)];
                rows.push(self.line(row), cells.map(|(attribute, cell)| (attribute.heading(), cell)));
            }
        }
        self.report_without_depth(&without_depth, findings);
        let count = without_dip.len();
        self.warn_at_first(&without_dip, message!("ground-ags-no-inclination", count), findings);
        rows
    }

    /// A row gives the depth down to which its diameter holds.
    fn drilling(&self, mut order: Vec<usize>) -> Rows {
        let mut rows = Rows::new(Sheet::Drilling, self.origin.clone());
        let length = |row, heading| self.group.column(heading).map_or(Cell::Empty, |column| self.metres(row, column));
        let depth = |row| if let Cell::Number(depth) = length(row, "HDIA_DPTH") { depth } else { 0.0 };
        order.sort_by(|&a, &b| {
            self.under(a, "LOCA_ID").cmp(&self.under(b, "LOCA_ID")).then(depth(a).total_cmp(&depth(b)))
        });
        let others = self.others(
            &["LOCA_ID", "HDIA_DPTH", "HDIA_DIAM"].iter().filter_map(|it| self.group.column(it)).collect::<Vec<_>>(),
        );
        for (place, &row) in order.iter().enumerate() {
            let hole = self.under(row, "LOCA_ID");
            let above =
                place.checked_sub(1).map(|above| order[above]).filter(|&above| self.under(above, "LOCA_ID") == hole);
            let diameter =
                Some(length(row, "HDIA_DIAM")).filter(|diameter| *diameter != Cell::Number(0.0)).unwrap_or(Cell::Empty);
            let cells = [
                (Borehole, hole.into()),
                (From, above.map_or(0.0, depth).into()),
                (To, length(row, "HDIA_DPTH")),
                (BoreholeDiameter, diameter),
            ];
            let own = others.iter().map(|(column, heading)| (heading.as_str(), self.cell(row, *column)));
            rows.push(
                self.line(row),
                cells.map(|(attribute, cell)| (attribute.heading(), cell)).into_iter().chain(own),
            );
        }
        rows
    }

    /// Each row is a process, and each of its other cells a result. Gives the rows that have no place.
    fn observations(&self, tests: &mut Rows, results: &mut Rows) -> Vec<usize> {
        let (name, headings) = (self.group.name(), self.group.table().headings());
        let own = |endings: &[&str]| {
            endings.iter().filter_map(|ending| self.group.column(&format!("{name}_{ending}"))).collect::<Vec<_>>()
        };
        let of_parent = ["SPEC_DPTH", "SAMP_TOP"].into_iter().filter_map(|heading| self.group.column(heading));
        let is_key =
            |column: &usize| ["_TOP", "_DPTH", "_DIS"].iter().any(|ending| headings[*column].ends_with(ending));
        // The keys of the parent group come first, and hold its depth.
        let tops: Vec<usize> = own(&["TOP", "DPTH", "TDEP", "FROM"])
            .into_iter()
            .chain(of_parent)
            .chain((0..headings.len()).filter(is_key))
            .collect();
        let tops: Vec<usize> =
            tops.into_iter().filter(|&column| ["m", "ft"].contains(&self.group.unit(column))).collect();
        let bases: Vec<usize> = own(&["BASE", "BOT", "BDEP"])
            .into_iter()
            .filter(|&column| ["m", "ft"].contains(&self.group.unit(column)))
            .collect();
        let kind = match name {
            "SAMP" | "DETL" | "CORE" | "FRAC" | "DISC" | "WETH" | "WSTG" | "WSTD" | "HDPH" | "CDIA" | "BKFL"
            | "CHIS" | "DREM" => "BOREHOLELOG",
            _ if self.group.column("SAMP_TOP").is_some() => "LABTESTRESULT",
            _ if name.starts_with('I')
                || ["DPR", "DCP", "SCP", "PMT", "PLT", "MON"].iter().any(|start| name.starts_with(start)) =>
            {
                "INSITUTESTRESULT"
            }
            _ => "LOCALINFORMATION",
        };
        let (mut left, file) = (Vec::new(), super::stem(self.origin));
        for row in 0..self.group.table().len() {
            let first = |columns: &[usize]| {
                columns.iter().copied().find(|&column| matches!(self.metres(row, column), Cell::Number(0.0..)))
            };
            let (Some(hole), Some(top)) = (self.under(row, "LOCA_ID"), first(&tops)) else {
                left.push(row);
                continue;
            };
            let (id, base) = (format!("{file}:{name}:{}", row + 1), first(&bases));
            let cells = [
                (Process, id.as_str().into()),
                (MethodName, name.into()),
                (ObservationType, kind.into()),
                (Borehole, hole.into()),
                (From, self.metres(row, top)),
                (To, base.map_or(Cell::Empty, |base| self.metres(row, base))),
            ];
            tests.push(self.line(row), cells.map(|(attribute, cell)| (attribute.heading(), cell)));
            let placing = [Some(top), base, self.group.column("LOCA_ID")];
            for column in (0..headings.len())
                .filter(|&column| !placing.contains(&Some(column)) && self.text(row, column).is_some())
            {
                let value = self.cell(row, column);
                let unit = Some(self.group.unit(column))
                    .filter(|unit| !unit.is_empty() && !["DT", "T"].contains(&self.group.data_type(column)));
                let heading =
                    Some(headings[column].as_str()).filter(|heading| !heading.is_empty()).unwrap_or("unnamed");
                let cells = [
                    (Process, id.as_str().into()),
                    (PropertyName, heading.into()),
                    (PropertyValue, value),
                    (PropertyUnit, unit.into()),
                ];
                results.push(self.line(row), cells.map(|(attribute, cell)| (attribute.heading(), cell)));
            }
        }
        left
    }
}
