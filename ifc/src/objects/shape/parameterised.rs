//! Profiles that are given by their measures, centred on their bounding box. Steel sections have no fillets or slopes.

use std::f64::consts::FRAC_PI_2;

use achsband_findings::Finding;

use super::Reader;
use crate::objects::geometry::{Outline, Vector};

type Corners = Vec<[f64; 2]>;

impl Reader<'_, '_> {
    pub(super) fn parameterised(&self) -> Result<Vec<Outline>, Finding> {
        let profile = self.instance;
        if self.is_a(entity!(IfcRectangleHollowProfileDef)) {
            let [x, y, wall, outer] =
                fields!(profile, IfcRectangleHollowProfileDef { XDim, YDim, WallThickness, OuterFilletRadius })?;
            let ([x, y, wall], radius) = (self.lengths([x, y, wall])?, self.metres_or(outer, 0.0)?);
            Ok(vec![self.rectangle([x, y], radius)?, self.rectangle([x - 2.0 * wall, y - 2.0 * wall], radius - wall)?])
        } else if self.is_a(entity!(IfcRoundedRectangleProfileDef)) {
            let [x, y, radius] =
                self.lengths(fields!(profile, IfcRoundedRectangleProfileDef { XDim, YDim, RoundingRadius })?)?;
            Ok(vec![self.rectangle([x, y], radius)?])
        } else if self.is_a(entity!(IfcRectangleProfileDef)) {
            Ok(vec![self.rectangle(self.lengths(fields!(profile, IfcRectangleProfileDef { XDim, YDim })?)?, 0.0)?])
        } else if self.is_a(entity!(IfcCircleHollowProfileDef)) {
            let [radius, wall] =
                self.lengths(fields!(profile, IfcCircleHollowProfileDef { Radius, WallThickness })?)?;
            Ok(vec![self.ellipse([radius; 2])?, self.ellipse([radius - wall; 2])?])
        } else if self.is_a(entity!(IfcCircleProfileDef)) {
            Ok(vec![self.ellipse([self.metres(field!(profile, IfcCircleProfileDef.Radius)?)?; 2])?])
        } else if self.is_a(entity!(IfcEllipseProfileDef)) {
            Ok(vec![self.ellipse(self.lengths(fields!(profile, IfcEllipseProfileDef { SemiAxis1, SemiAxis2 })?)?)?])
        } else {
            Ok(vec![Outline::of_corners(self.angular()?)])
        }
    }

    pub(super) fn rectangle(&self, size: [f64; 2], radius: f64) -> Result<Outline, Finding> {
        let [x, y] = size.map(|side| side / 2.0);
        if radius <= 0.0 {
            return Ok(Outline::of_corners([[x, y], [-x, y], [-x, -y], [x, -y]]));
        }
        let (x, y, mut points) = (x - radius, y - radius, Vec::new());
        for (quarter, [x, y]) in (0..).zip([[x, y], [-x, y], [-x, -y], [x, -y]]) {
            let corner = self.arc([radius; 2], f64::from(quarter) * FRAC_PI_2, FRAC_PI_2)?;
            points.extend(corner.points().map(|point| point + Vector::new(x, y, 0.0)));
        }
        Ok(Outline::closed(points))
    }

    fn angular(&self) -> Result<Corners, Finding> {
        let profile = self.instance;
        Ok(match profile {
            _ if self.is_a(entity!(IfcAsymmetricIShapeProfileDef)) => self.asymmetric_i()?,
            _ if self.is_a(entity!(IfcIShapeProfileDef)) => {
                let [width, depth, web, flange] = self.lengths(fields!(
                    profile,
                    IfcIShapeProfileDef { OverallWidth, OverallDepth, WebThickness, FlangeThickness }
                )?)?;
                i_shape(depth, web, [width, flange], [width, flange])
            }
            _ if self.is_a(entity!(IfcTShapeProfileDef)) => {
                let [depth, width, web, flange] = self.lengths(fields!(
                    profile,
                    IfcTShapeProfileDef { Depth, FlangeWidth, WebThickness, FlangeThickness }
                )?)?;
                i_shape(depth, web, [web, 0.0], [width, flange])
            }
            _ if self.is_a(entity!(IfcLShapeProfileDef)) => {
                let [depth, width, leg] = fields!(profile, IfcLShapeProfileDef { Depth, Width, Thickness })?;
                let [depth, leg] = self.lengths([depth, leg])?;
                let (x, y) = (self.metres_or(width, depth)? / 2.0, depth / 2.0);
                vec![[-x, -y], [x, -y], [x, leg - y], [leg - x, leg - y], [leg - x, y], [-x, y]]
            }
            _ if self.is_a(entity!(IfcUShapeProfileDef)) => {
                let [depth, width, web, flange] = self.lengths(fields!(
                    profile,
                    IfcUShapeProfileDef { Depth, FlangeWidth, WebThickness, FlangeThickness }
                )?)?;
                let (x, y) = (width / 2.0, depth / 2.0);
                mirrored(&[[-x, -y], [x, -y], [x, flange - y], [web - x, flange - y]], [1.0, -1.0])
            }
            _ if self.is_a(entity!(IfcCShapeProfileDef)) => {
                let [depth, width, wall, girth] =
                    self.lengths(fields!(profile, IfcCShapeProfileDef { Depth, Width, WallThickness, Girth })?)?;
                let (x, y) = (width / 2.0, depth / 2.0);
                let half = [
                    [-x, -y],
                    [x, -y],
                    [x, girth - y],
                    [x - wall, girth - y],
                    [x - wall, wall - y],
                    [wall - x, wall - y],
                ];
                mirrored(&half, [1.0, -1.0])
            }
            _ if self.is_a(entity!(IfcZShapeProfileDef)) => {
                let [depth, width, web, flange] = self.lengths(fields!(
                    profile,
                    IfcZShapeProfileDef { Depth, FlangeWidth, WebThickness, FlangeThickness }
                )?)?;
                let (x, y) = (web / 2.0, depth / 2.0);
                let half = [[-x, -y], [width - x, -y], [width - x, flange - y], [x, flange - y]];
                half.into_iter().chain(half.map(|[x, y]| [-x, -y])).collect()
            }
            _ if self.is_a(entity!(IfcTrapeziumProfileDef)) => {
                let [bottom, top, height, shift] =
                    self.lengths(fields!(profile, IfcTrapeziumProfileDef { BottomXDim, TopXDim, YDim, TopXOffset })?)?;
                let (x, y) = (shift.min(0.0).midpoint(bottom.max(shift + top)), height / 2.0);
                vec![[-x, -y], [bottom - x, -y], [shift + top - x, y], [shift - x, y]]
            }
            _ if self.is_a(entity!(IfcCraneRailAShapeProfileDef)) => {
                let [depth, web, base, foot, head, crown] = self.lengths(fields!(
                    profile,
                    IfcCraneRailAShapeProfileDef {
                        OverallHeight,
                        WebThickness,
                        BaseWidth2,
                        BaseDepth1,
                        HeadWidth,
                        HeadDepth2
                    }
                )?)?;
                i_shape(depth, web, [base, foot], [head, crown])
            }
            _ if self.is_a(entity!(IfcCraneRailFShapeProfileDef)) => {
                let [depth, web, foot, head, crown] = self.lengths(fields!(
                    profile,
                    IfcCraneRailFShapeProfileDef { OverallHeight, WebThickness, BaseDepth1, HeadWidth, HeadDepth2 }
                )?)?;
                i_shape(depth, web, [head, foot], [head, crown])
            }
            _ => return Err(self.unsupported()),
        })
    }

    /// IFC2X3 names the bottom flange as that of a plain I.
    fn asymmetric_i(&self) -> Result<Corners, Finding> {
        let [depth, web, top, top_flange] = fields!(
            self.instance,
            IfcAsymmetricIShapeProfileDef { OverallDepth, WebThickness, TopFlangeWidth, TopFlangeThickness }
        )?;
        let bottom @ [_, flange] = self.lengths(if self.is_a(entity!(IfcIShapeProfileDef)) {
            fields!(self.instance, IfcIShapeProfileDef { OverallWidth, FlangeThickness })?
        } else {
            fields!(self.instance, IfcAsymmetricIShapeProfileDef { BottomFlangeWidth, BottomFlangeThickness })?
        })?;
        let [depth, web, top] = self.lengths([depth, web, top])?;
        Ok(i_shape(depth, web, bottom, [top, self.metres_or(top_flange, flange)?]))
    }
}

/// Each flange is a width and a thickness.
fn i_shape(depth: f64, web: f64, [bottom, lower]: [f64; 2], [top, upper]: [f64; 2]) -> Corners {
    let [y, web, bottom, top] = [depth, web, bottom, top].map(|whole| whole / 2.0);
    mirrored(
        &[[bottom, -y], [bottom, lower - y], [web, lower - y], [web, y - upper], [top, y - upper], [top, y]],
        [-1.0, 1.0],
    )
}

fn mirrored(half: &[[f64; 2]], [along_x, along_y]: [f64; 2]) -> Corners {
    half.iter().copied().chain(half.iter().rev().map(|[x, y]| [x * along_x, y * along_y])).collect()
}
