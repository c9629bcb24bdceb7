//! What a table says about its lateral offsets besides their signed numbers. None of it is followed, so it is warned of.

use achsband_findings::{Finding, message, quoted};

use super::Table;
use crate::field::folded;
use crate::fields::{FROM_U, FROM_V, TO_V, U, V};

const LEFT: [&str; 6] = ["links", "linke", "gauche", "sinistra", "left", "lks"];
const LEFT_IN_SHORT: [&str; 5] = ["l", "li", "g", "s", "sx"];
const SIDE: [&str; 5] = ["seite", "strassenseite", "cote", "lato", "side"];
const STARTS_OF_OFFSET: [&str; 7] = ["querab", "seitl", "abstand", "ecart", "scostament", "offset", "lateral"];

fn says_left(text: &str) -> bool {
    text.split(|letter: char| !letter.is_alphabetic()).any(|word| LEFT.contains(&word.to_lowercase().as_str()))
}

impl Table {
    pub(super) fn unread_offset(&self) -> Option<Finding> {
        let offset = [V, FROM_V, TO_V].iter().find_map(|field| self.column(field));
        let at_header = |doubt: Finding| doubt.at(self.header_origin());
        match offset {
            Some(column) => self.left_in_heading(column).map(at_header).or_else(|| self.left_in_other_column(column)),
            None => self.heading_like_offset().map(at_header),
        }
    }

    fn left_in_heading(&self, offset: usize) -> Option<Finding> {
        let heading = &self.headings[offset];
        // `links -` and `- left` explain the sign as it is meant here.
        let explains_sign = heading.contains(['-', '−']) || folded(heading).contains("negati");
        let doubt = || message!("heading-says-left", heading = quoted(heading)).warning("unread_offset");
        (says_left(heading) && !explains_sign).then(|| doubt().advise(message!("make-left-negative")))
    }

    fn left_in_other_column(&self, offset: usize) -> Option<Finding> {
        let side = self.free_columns().find(|&column| SIDE.contains(&folded(&self.headings[column]).as_str()))?;
        let numbers = self.numbers(offset).ok()?;
        let is_left = |text: &str| says_left(text) || LEFT_IN_SHORT.contains(&folded(text).as_str());
        let is_put_right = |row| numbers.get(row).value().is_some_and(|offset| offset > 0.0);
        let row = (0..self.len()).find(|&row| is_left(self.text(row, side)) && is_put_right(row))?;
        let (side, heading) = (quoted(&self.headings[side]), quoted(&self.headings[offset]));
        let doubt = message!("side-says-left", side, heading).warning("unread_offset").at(self.row_origin(row));
        Some(doubt.advise(message!("make-left-negative")))
    }

    fn heading_like_offset(&self) -> Option<Finding> {
        self.column(&U).or(self.column(&FROM_U))?;
        let is_alike =
            |heading: &&String| STARTS_OF_OFFSET.iter().any(|start| folded(heading).starts_with(&folded(start)));
        let heading = self.free_columns().map(|column| &self.headings[column]).find(is_alike)?;
        let doubt = message!("heading-like-offset", heading = quoted(heading)).warning("unread_offset");
        Some(doubt.advise(message!("name-the-column", field = V.name())))
    }

    fn free_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.headings.len()).filter(|&column| self.field_in(column).is_none())
    }
}
