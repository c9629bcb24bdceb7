//! The curve of which an element is a piece.

use achsband_alignment::{PlanElement, ProfileElement};

use crate::step::Ref;
use crate::write::Project;

/// A stretch of a parent curve. A negative length runs against it.
pub(super) struct Piece {
    pub(super) parent: Ref,
    pub(super) start: f64,
    pub(super) length: f64,
}

/// Writes parent curves. All straights share one.
pub(super) struct ParentCurves {
    line: Ref,
}

impl ParentCurves {
    pub(super) fn new(project: &mut Project<'_>) -> Self {
        let east = add!(project, IfcDirection { DirectionRatios: [1.0, 0.0] });
        let line = add!(
            project,
            IfcLine {
                Pnt: add!(project, IfcCartesianPoint { Coordinates: [0.0; 2] }),
                Dir: add!(project, IfcVector { Orientation: east, Magnitude: 1.0 }),
            }
        );
        Self { line }
    }

    pub(super) fn of_plan(&self, element: &PlanElement) -> Piece {
        Piece { parent: self.line, start: 0.0, length: element.length() }
    }

    pub(super) fn of_profile(&self, element: &ProfileElement) -> Piece {
        Piece { parent: self.line, start: 0.0, length: element.length() * element.gradients().0.hypot(1.0) }
    }
}
