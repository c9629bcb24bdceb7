mod axis;
mod sector;
mod segment;
mod selection;

use std::sync::OnceLock;

pub use axis::Axis;
use foldhash::HashMap;
pub use sector::{CalPoint, Sector};
pub use segment::Segment;
pub use selection::Selection;
use uuid::Uuid;

use crate::names::Names;
use crate::{Frame, LocateError, Record, SectorRef};

/// Checked axes in one frame, in the order of their keys. Two networks are equal if their objects are.
#[derive(Clone, Debug)]
pub struct Network {
    frame: Frame,
    axes: Vec<Axis>,
    /// Built on first use, since a conversion needs none.
    index: OnceLock<Index>,
}

#[derive(Clone, Debug)]
struct Index {
    axes: Names<usize>,
    /// For each axis: segment and sector.
    sectors: Vec<Names<(usize, usize)>>,
    /// Axis, segment and sector.
    sector_ids: HashMap<Uuid, (usize, usize, usize)>,
}

impl Network {
    pub(crate) fn new(frame: Frame, mut axes: Vec<Axis>) -> Self {
        axes.sort_by(|a, b| a.key().cmp(b.key()));
        Self { frame, axes, index: OnceLock::new() }
    }

    /// The frame of all coordinates.
    pub fn frame(&self) -> Frame {
        self.frame
    }

    /// The axes.
    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    /// The segments of all axes.
    pub fn segments(&self) -> impl Iterator<Item = &Segment> {
        self.axes.iter().flat_map(Axis::segments)
    }

    /// Every object with all its values, each after its parent.
    pub fn records(&self) -> impl Iterator<Item = Record> {
        self.axes.iter().flat_map(Axis::records)
    }

    /// The axis of a key such as `CH:N12+`. Letter case counts only where two axes differ in nothing else.
    pub fn axis(&self, key: &str) -> Result<&Axis, LocateError> {
        self.axis_number(key).map(|number| &self.axes[number])
    }

    /// The sector that starts at a reference point of an axis.
    pub fn sector(&self, key: &str, bp: &str) -> Result<SectorRef<'_>, LocateError> {
        let axis = self.axis_number(key)?;
        let unknown = || LocateError::UnknownBp { axis: self.axes[axis].key().to_string(), bp: bp.into() };
        let (segment, sector) = self.index().sectors[axis].get(bp).ok_or_else(unknown)?;
        Ok(SectorRef::new(&self.axes[axis], segment, sector))
    }

    /// The sector of an id, as MISTRA refers to it.
    pub fn sector_by_id(&self, id: Uuid) -> Result<SectorRef<'_>, LocateError> {
        let &(axis, segment, sector) = self.index().sector_ids.get(&id).ok_or(LocateError::UnknownSectorId(id))?;
        Ok(SectorRef::new(&self.axes[axis], segment, sector))
    }

    /// The existing name that is nearest in spelling to the unknown axis or reference point of an error, if one is near.
    pub fn nearest_spelling(&self, error: &LocateError) -> Option<&str> {
        match error {
            LocateError::UnknownAxis(key) => self.index().axes.nearest(key),
            LocateError::UnknownBp { axis, bp } => self.index().sectors[self.axis_number(axis).ok()?].nearest(bp),
            _ => None,
        }
    }

    fn axis_number(&self, key: &str) -> Result<usize, LocateError> {
        self.index().axes.get(key).ok_or_else(|| LocateError::UnknownAxis(key.into()))
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| {
            let axes = || self.axes.iter().enumerate();
            let by_name = |axis: &Axis| axis.numbered_sectors().map(|(at, sector)| (sector.name(), at)).collect();
            let by_id = axes().flat_map(|(number, axis)| {
                axis.numbered_sectors().map(move |((segment, at), sector)| (sector.id(), (number, segment, at)))
            });
            Index {
                axes: axes().map(|(number, axis)| (axis.key().as_str(), number)).collect(),
                sectors: self.axes.iter().map(by_name).collect(),
                sector_ids: by_id.collect(),
            }
        })
    }
}

impl PartialEq for Network {
    fn eq(&self, other: &Self) -> bool {
        self.frame == other.frame && self.records().eq(other.records())
    }
}
