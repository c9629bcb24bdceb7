//! What is written without IFC: workbooks, the table of intervals, and the IDS.

mod columns;
mod holes;
mod ids;
mod intervals;
mod losses;
mod template;
mod workbook;

pub(crate) use columns::Columns;
pub use ids::write_ids;
pub use template::Template;
pub(crate) use workbook::NOTE_SHEETS;
