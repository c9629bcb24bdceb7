//! All that is known of the ground.

use achsband_alignment::Point;
use achsband_formats::{Hull, Mesh};
use foldhash::HashMap;

use crate::{Attribute, Band, Course, Hole, Record, colour};

/// Checked objects in one system of coordinates. A [`Draft`](crate::Draft) makes it.
#[derive(Clone, Debug)]
pub struct Ground {
    pub(crate) project: Record,
    pub(crate) epsg: Option<u32>,
    pub(crate) survey_points: Vec<SurveyPoint>,
    pub(crate) collections: Vec<Collection>,
    pub(crate) holes: Vec<Hole>,
    pub(crate) bands: Vec<Band>,
    pub(crate) features: Vec<Feature>,
    pub(crate) voxels: Vec<Voxel>,
    pub(crate) processes: Vec<Process>,
    /// The rows of intervals and bands that have no place, each with the code of the reason.
    pub(crate) refused: Vec<(Record, &'static str)>,
    /// The first colour that a row of each classifier names.
    pub(crate) colours: HashMap<String, [u8; 3]>,
    /// That of its inputs. Long work on the ground stops when it is cancelled.
    pub(crate) progress: achsband_fileio::Progress,
}

/// A surveyed point.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SurveyPoint {
    /// Its row.
    pub record: Record,
    /// Its place.
    pub point: Point,
}

/// A geological model. Features and voxels name theirs in [`Attribute::Collection`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Collection {
    /// Its row.
    pub record: Record,
}

impl Collection {
    /// Its name.
    pub fn name(&self) -> &str {
        self.record.text(Attribute::Name).unwrap_or_default()
    }

    /// Whether it is a cross-section, where units are surfaces and structures lines.
    pub fn is_section(&self) -> bool {
        self.record.text(Attribute::CollectionType).is_some_and(|kind| kind.starts_with("CrossSection"))
    }
}

/// A body, a surface or lines.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Feature {
    /// Its row.
    pub record: Record,
    /// Its shape. The triangles of a body face outwards.
    pub mesh: Mesh,
    /// What it encloses, if it is closed.
    pub hull: Option<Hull>,
}

/// A block along the axes of the map.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Voxel {
    /// Its row.
    pub record: Record,
}

impl Voxel {
    /// The east, north and height of its centre.
    pub fn centre(&self) -> [f64; 3] {
        [Attribute::X, Attribute::Y, Attribute::Z].map(|axis| self.record.number(axis).unwrap_or_default())
    }

    /// Its edges in the same order.
    pub fn size(&self) -> [f64; 3] {
        [Attribute::Dx, Attribute::Dy, Attribute::Dz].map(|axis| self.record.number(axis).unwrap_or_default())
    }
}

/// A test or a survey.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Process {
    /// Its row.
    pub record: Record,
    /// The index of its hole.
    pub hole: Option<usize>,
    /// Its rows in the sheet Geometry.
    pub course: Course,
    /// Its point, or the vertices of its line.
    pub place: Vec<Point>,
    /// What it found.
    pub observations: Vec<Observation>,
}

/// Results of different names that agree in their times, quality and place.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Observation {
    /// One row or more.
    pub results: Vec<Record>,
    /// Their own place, if they have one.
    pub point: Option<Point>,
}

impl Ground {
    /// The project's metadata.
    pub fn project(&self) -> &Record {
        &self.project
    }

    /// The EPSG code of the coordinates, if it is known.
    pub fn epsg(&self) -> Option<u32> {
        self.epsg
    }

    /// The surveyed points. The first is the project's origin.
    pub fn survey_points(&self) -> &[SurveyPoint] {
        &self.survey_points
    }

    /// The geological models.
    pub fn collections(&self) -> &[Collection] {
        &self.collections
    }

    /// The boreholes.
    pub fn holes(&self) -> &[Hole] {
        &self.holes
    }

    /// The intervals along tunnels.
    pub fn bands(&self) -> &[Band] {
        &self.bands
    }

    /// The bodies, surfaces and lines.
    pub fn features(&self) -> &[Feature] {
        &self.features
    }

    /// The voxels.
    pub fn voxels(&self) -> &[Voxel] {
        &self.voxels
    }

    /// The tests and surveys.
    pub fn processes(&self) -> &[Process] {
        &self.processes
    }

    /// Whether it has no object at all.
    pub fn is_empty(&self) -> bool {
        self.bands.is_empty() && self.refused.is_empty() && self.points().next().is_none()
    }

    /// A point of each object.
    pub fn points(&self) -> impl Iterator<Item = Point> {
        let corners = self.features.iter().filter_map(|feature| feature.mesh.vertices().first().copied());
        let others = self.processes.iter().filter_map(|process| process.place.first().copied());
        let ends = self.bands.iter().filter_map(|band| Some(band.place.as_ref()?.ends[0].point));
        let collars = self.holes.iter().map(|hole| hole.collar).chain(self.survey_points.iter().map(|at| at.point));
        collars.chain(corners.chain(self.voxels.iter().map(Voxel::centre)).map(Point::from)).chain(others).chain(ends)
    }

    /// The colour of a feature of any kind: its own, else its classifier's, else one that follows from that name.
    pub fn colour_of(&self, record: &Record) -> [u8; 3] {
        let classifier = record.text(Attribute::Classifier);
        let named =
            record.text(Attribute::Colour).and_then(colour::parse).or_else(|| self.colours.get(classifier?).copied());
        named.unwrap_or_else(|| colour::of_name(classifier.or(record.text(Attribute::ObjectType))))
    }
}
