//! Numbers such as -9999, which databases write where they have no value.

use achsband_findings::{Findings, message, quoted};

use crate::page::Page;
use crate::{Attribute, Content, Mesh, Record, Sheet};

/// No place, length or angle of the ground has one of these values.
const MARKS: [f64; 9] = [-9999.0, -9999.9, -9999.99, -9999.999, -32767.0, -32768.0, -99999.0, -999_999.0, -9_999_999.0];
/// A deep voxel or vertex may have one of these heights, but no collar.
const SMALL_MARKS: [f64; 4] = [-999.0, -999.25, -999.9, -999.99];
/// The limits of single precision, which grids use as marks, lie beyond this.
const HUGE: f64 = 1e30;

/// Whether a number is a mark wherever it stands.
pub(crate) fn is_mark(number: f64) -> bool {
    is_among(number, &MARKS) || (-1e39..=-HUGE).contains(&number)
}

fn is_among(number: f64, marks: &[f64]) -> bool {
    marks.iter().any(|mark| (number - mark).abs() < 1e-6)
}

/// Whether a number, as the file has it, stands for a missing value of an attribute.
pub(crate) fn is_mark_for(sheet: Sheet, attribute: Attribute, number: f64) -> bool {
    use Attribute::{BoreholeLength, E, From, H, Md, N, ReferenceElevation, ResultH, To, Z};
    let is_any_negative = || is_mark(number) || is_among(number, &SMALL_MARKS);
    match (sheet, attribute) {
        (Sheet::Borehole | Sheet::SurveyPoint, H | ReferenceElevation | BoreholeLength) => {
            is_any_negative() || is_among(number.abs(), &[9999.0, 9999.9, 9999.99, 99999.0, 999_999.0])
        }
        (Sheet::Borehole, E | N) | (_, H | Z | ResultH) => is_mark(number),
        (_, From | To | Md) => is_any_negative(),
        _ => attribute.content() == Content::Angle && (is_any_negative() || is_among(number, &[999.0, 9999.0])),
    }
}

/// Warns once for each column that holds marks, at the first of its rows.
pub(crate) fn report(page: &Page, findings: &mut Findings) {
    let describe = |column: usize, row: usize| {
        (quoted(&page.table.headings()[column]), quoted(page.table.text(row, column)), page.table.row_origin(row))
    };
    for marked in page.marks.chunk_by(|a, b| a.0 == b.0) {
        let ((attribute, row), count) = (marked[0], marked.len());
        let Some(column) = page.columns[attribute as usize] else { continue };
        let (heading, (_, mark, origin)) = (quoted(page.heading(attribute)), describe(column, row));
        findings.push(message!("ground-mark-taken-as-empty", heading, mark, count).warning("no_data_mark").at(origin));
    }
    // What a column of the user's own means is not known, so its values are named and stay as they are.
    for column in page.own_columns().chain(page.columns[Attribute::PropertyValue as usize]) {
        let mut rows = (0..page.table.len()).filter(|&row| is_spelled_mark(page.table.text(row, column)));
        let Some(row) = rows.next() else { continue };
        let ((heading, mark, origin), count) = (describe(column, row), 1 + rows.count());
        let doubt = message!("ground-mark-kept", heading, mark, count).warning("no_data_mark");
        findings.push(doubt.at(origin).advise(message!("ground-empty-marked-cells")));
    }
}

fn is_spelled_mark(text: &str) -> bool {
    let number = || text.replace(',', ".").replace(['\'', '’'], "").parse::<f64>();
    (text.starts_with("-9") || text.starts_with("-3"))
        && number().is_ok_and(|number| is_mark(number) || is_among(number, &SMALL_MARKS))
}

/// A surface that was made from a grid may have the grid's marks as heights.
pub(crate) fn report_in_mesh(record: &Record, mesh: &Mesh, findings: &mut Findings) {
    let mut marks = mesh.vertices().iter().map(|vertex| vertex[2]).filter(|&height| is_mark(height));
    let Some(mark) = marks.next() else { return };
    let count = 1 + marks.count();
    let help = message!("ground-cut-marked-vertices");
    findings.push(record.blame(message!("ground-mark-in-mesh", mark, count).warning("no_data_mark").advise(help)));
}
