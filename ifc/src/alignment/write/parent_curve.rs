//! The curve of which an element is a piece.

use std::f64::consts::TAU;

use achsband_alignment::Transition;

use crate::step::Ref;
use crate::write::Project;

/// Stands for an endless term, where IFC demands one that has no effect.
const NO_EFFECT: f64 = 1e12;

/// A stretch of a parent curve. A negative length runs against it.
pub(super) struct Piece {
    pub(super) parent: Ref,
    pub(super) start: f64,
    pub(super) length: f64,
}

/// A curvature that passes from one value to another.
#[derive(Clone, Copy)]
pub(super) struct Spiral {
    pub(super) transition: Transition,
    pub(super) from: f64,
    pub(super) to: f64,
    pub(super) length: f64,
    /// How far the centre of gravity moves sideways over a Viennese bend.
    pub(super) sway: f64,
}

/// Writes parent curves. All straights share one.
pub(super) struct ParentCurves {
    line: Ref,
    origin: Ref,
}

impl ParentCurves {
    pub(super) fn new(project: &mut Project<'_>) -> Self {
        let origin = add!(project, IfcCartesianPoint { Coordinates: [0.0; 2] });
        let east = add!(project, IfcDirection { DirectionRatios: [1.0, 0.0] });
        let line =
            add!(project, IfcLine { Pnt: origin, Dir: add!(project, IfcVector { Orientation: east, Magnitude: 1.0 }) });
        Self { line, origin }
    }

    pub(super) fn line(&self, length: f64) -> Piece {
        Piece { parent: self.line, start: 0.0, length }
    }

    /// From an angle at the centre, and over a turn that is positive to the left.
    pub(super) fn arc(&self, project: &mut Project<'_>, radius: f64, angle: f64, turn: f64) -> Piece {
        let parent = add!(project, IfcCircle { Position: self.position(project), Radius: radius });
        Piece { parent, start: radius * angle, length: radius * turn }
    }

    pub(super) fn polynomial(&self, project: &mut Project<'_>, y: &[f64], start: f64, length: f64) -> Piece {
        let position = self.position(project);
        let parent =
            add!(project, IfcPolynomialCurve { Position: position, CoefficientsX: [0.0, 1.0], CoefficientsY: y });
        Piece { parent, start, length }
    }

    /// One piece, or the two halves of a Helmert curve.
    pub(super) fn spiral(&self, project: &mut Project<'_>, spiral: Spiral) -> Vec<Piece> {
        let Spiral { from, to, length, sway, .. } = spiral;
        let (change, at) = (to - from, self.position(project));
        // The curvature has the summand (s / A)^n / |A| for each term A, with the sign of A.
        let term = |power: i32, coefficient: f64| {
            let per_metre = coefficient / length.powi(power);
            (per_metre != 0.0).then(|| per_metre.abs().powf(-1.0 / f64::from(power + 1)).copysign(per_metre))
        };
        let needed = |power, coefficient| term(power, coefficient).unwrap_or(NO_EFFECT);
        let parent = match spiral.transition {
            Transition::Bloss => add!(
                project,
                IfcThirdOrderPolynomialSpiral {
                    Position: at,
                    CubicTerm: needed(3, -2.0 * change),
                    QuadraticTerm: term(2, 3.0 * change),
                    ConstantTerm: term(0, from),
                }
            ),
            Transition::Cosine => add!(
                project,
                IfcCosineSpiral {
                    Position: at,
                    CosineTerm: needed(0, -change / 2.0),
                    ConstantTerm: term(0, from + change / 2.0)
                }
            ),
            Transition::Sine => add!(
                project,
                IfcSineSpiral {
                    Position: at,
                    SineTerm: needed(0, -change / TAU),
                    LinearTerm: term(1, change),
                    ConstantTerm: term(0, from)
                }
            ),
            Transition::Viennese => {
                let swing = sway / (length * length);
                add!(
                    project,
                    IfcSeventhOrderPolynomialSpiral {
                        Position: at,
                        SepticTerm: needed(7, -20.0 * change),
                        SexticTerm: term(6, 70.0 * change),
                        QuinticTerm: term(5, -84.0 * change + 840.0 * swing),
                        QuarticTerm: term(4, 35.0 * change - 2100.0 * swing),
                        CubicTerm: term(3, 1680.0 * swing),
                        QuadraticTerm: term(2, -420.0 * swing),
                        ConstantTerm: term(0, from),
                    }
                )
            }
            Transition::Helmert => {
                let halves = [(0.0, [from, 0.0, 2.0 * change]), (0.5, [from - change, 4.0 * change, -2.0 * change])];
                let half = |(start, [constant, linear, square]): (f64, [f64; 3])| Piece {
                    parent: add!(
                        project,
                        IfcSecondOrderPolynomialSpiral {
                            Position: at,
                            QuadraticTerm: needed(2, square),
                            LinearTerm: term(1, linear),
                            ConstantTerm: term(0, constant),
                        }
                    ),
                    start: start * length,
                    length: length / 2.0,
                };
                return halves.map(half).into();
            }
            _ => {
                // A clothoid has no constant term: its piece starts where it has the first curvature.
                let parent = add!(project, IfcClothoid { Position: at, ClothoidConstant: needed(1, change) });
                return vec![Piece { parent, start: if from == 0.0 { 0.0 } else { from * length / change }, length }];
            }
        };
        vec![Piece { parent, start: 0.0, length }]
    }

    fn position(&self, project: &mut Project<'_>) -> Ref {
        add!(project, IfcAxis2Placement2D { Location: self.origin })
    }
}
