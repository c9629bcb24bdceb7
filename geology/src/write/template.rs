//! Workbooks to fill in. Each is a small example, written as any other ground is.

use std::path::Path;

use achsband_fileio::Input;
use achsband_findings::{Finding, Findings, Origin};
use achsband_formats::{Cell, Mesh};
use jiff::Timestamp;

use crate::{Draft, Ground, Rows, Sheet};

/// A transfer schema of GEOL_BIM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Template {
    /// Holes with their logs.
    Boreholes,
    /// Bodies and surfaces.
    Features,
    /// A block model.
    Voxels,
    /// Tests with their results.
    Observations,
}

const PROJECT: &str = "name,purpose,phase,version,deliveringParty,dateKnowledge,crs
Example,Preliminary study,SIA 31,1,Your office,2026-03-04,EPSG:2056";

const BOREHOLES: &[(Sheet, &str)] = &[
    (Sheet::SurveyPoint, "name,e,n,h\nOrigin,2723400,1217600,400"),
    (
        Sheet::Borehole,
        "borehole,e,n,h,depth,boreholeType,inclinationType,dateOfDrilling
SB-1,2723450,1217650,437.2,40,Bohrung,abgelenkt,2025-05-17
SB-2,2723490,1217640,438.5,18,Bohrung,vertikal,2025-06-02",
    ),
    (Sheet::Geometry, "borehole,md,azimuth,inclination\nSB-1,0,60,0\nSB-1,40,60,25"),
    (
        Sheet::Interval,
        "id,borehole,from,to,classifier,baseType,objectType,dip,dipDirection,colour,EffectiveCohesion [kPa],EffectiveCohesion_ObservationMethod
F1,SB-1,0,12.5,Moräne,Unit,LithologicUnit,,,#D9B46C,12.5,TREG_COH
F2,SB-1,12.5,40,Kalkstein,Unit,LithologicUnit,,,#7FA6C9,,
F3,SB-1,27.3,27.3,Kluft,Structure,Joint,65,140,,,
F4,SB-2,0,9,Moräne,Unit,LithologicUnit,,,,,
F5,SB-2,9,18,Kalkstein,Unit,LithologicUnit,,,,,",
    ),
    (Sheet::Drilling, "borehole,from,to,diameter,drillingMethod,completionType\nSB-1,0,40,0.146,Rotationskernbohrung,Filterrohr"),
];

const VOXELS: &[(Sheet, &str)] = &[(
    Sheet::Voxel,
    "voxel,x,y,z,dx,dy,dz,classifier,baseType,objectType,MoistureContent [%]
V1,2723455,1217655,436,10,10,2,Kies,Unit,LithologicUnit,8.5
V2,2723465,1217655,436,10,10,2,Kies,Unit,LithologicUnit,9.1
V3,2723455,1217655,434,10,10,2,Ton,Unit,LithologicUnit,27",
)];

const OBSERVATIONS: &[(Sheet, &str)] = &[
    (
        Sheet::Process,
        "process,analyticalMethodName,observationType\nP1,Flügelversuch,INSITUTESTRESULT\nP2,Refraktionsseismik,GEOPHYSICALSURVEYRESULT",
    ),
    (Sheet::Geometry, "process,e,n,h\nP1,2723450,1217650,433\nP2,2723420,1217620,437\nP2,2723500,1217660,439"),
    (
        Sheet::Result,
        "id,process,property,value,unit,phenomenonTime
O1,P1,UndrainedShearStrength,48.5,kPa,2025-05-18
O2,P2,Wave velocity,1850,m/s,2025-05-20",
    ),
];

impl Template {
    /// Writes the workbook, and for features the example's meshes beside it.
    pub fn write(self, path: &Path, time: Timestamp) -> Result<(), Finding> {
        self.example()?.write_workbook(path, time)
    }

    /// The ground that the workbook shows.
    pub fn example(self) -> Result<Ground, Finding> {
        let (mut draft, mut findings) = (Draft::new(), Findings::new());
        let tables = match self {
            Self::Boreholes => BOREHOLES,
            Self::Voxels => VOXELS,
            Self::Observations => OBSERVATIONS,
            Self::Features => draft
                .add_rows(features()?)
                .map(|()| &[(Sheet::Collection, "name,collectionType\nGround model,3DModel")][..])?,
        };
        for (sheet, text) in tables.iter().chain(&[(Sheet::Project, PROJECT)]) {
            draft.add_table(*sheet, Input::from_bytes(sheet.name(), *text, Draft::FORMATS)?, &mut findings)?;
        }
        Ok(draft.finish(&mut findings))
    }
}

/// A wedge of rock, and a fault beside it.
fn features() -> Result<Rows, Finding> {
    let corners =
        [[0.0, 0.0, 0.0], [60.0, 0.0, 0.0], [0.0, 40.0, 0.0], [0.0, 0.0, 25.0], [70.0, 0.0, 25.0], [70.0, 40.0, 25.0]];
    let corners = corners.map(|[e, n, h]| [2_723_400.0 + e, 1_217_600.0 + n, 410.0 + h]);
    let mut rows = Rows::new(Sheet::Feature, Origin::file("example"));
    for (values, triangles) in [
        (
            ["F1", "Kalkstein", "Unit", "LithologicUnit", "Ground model"],
            vec![[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]],
        ),
        (["F2", "Bruch", "Structure", "NormalFault", "Ground model"], vec![[1, 4, 5]]),
    ] {
        let cells = ["geologicFeatureID", "classifier", "baseType", "objectType", "collection"]
            .into_iter()
            .zip(values.map(Cell::Text));
        let used = triangles.iter().flat_map(|triangle: &[usize; 3]| triangle.map(|corner| corners[corner])).collect();
        let faces = (0..triangles.len() as u32).map(|face| [0, 1, 2].map(|corner| 3 * face + corner)).collect();
        rows.push_feature(cells, Mesh::new("", Origin::file("example"), used, faces, Vec::new())?);
    }
    Ok(rows)
}
