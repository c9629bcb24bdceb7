//! What changed between two networks.

use std::fmt;

use achsband_findings::{Finding, quoted};
use foldhash::{HashMap, HashSet};
use uuid::Uuid;

use super::shifts::moved_stretches;
use crate::{Attribute, Axis, Class, Location, Network, Record, Sector, Segment};

/// What became of an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// Only the new network has it.
    Added,
    /// Only the old one has it.
    Removed,
    /// Both have it, and they differ.
    Changed,
}

/// An axis that is not the same in both networks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AxisChange {
    /// Its key: the new one, if it has been renamed.
    pub axis: String,
    /// What became of it.
    pub change: Change,
    /// What differs in a changed axis.
    pub details: Vec<Detail>,
}

/// One difference within an axis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[expect(clippy::large_enum_variant, reason = "a list of changes is short")]
pub enum Detail {
    /// An object was added or removed, with all that belongs to it.
    Object {
        /// Its class.
        class: Class,
        /// Its name, or that of its sector.
        name: String,
        /// Which of the two.
        change: Change,
    },
    /// A value differs.
    Value {
        /// The class of the object.
        class: Class,
        /// Its name, or that of its sector.
        name: String,
        /// The attribute, or `id`.
        attribute: &'static str,
        /// The old value, if there was one.
        old: Option<String>,
        /// The new value, if there is one.
        new: Option<String>,
    },
    /// A stretch has moved.
    Moved {
        /// Its ends in the old network, unless it is only an extension.
        old: Option<[Location; 2]>,
        /// Its ends in the new network, unless it has only been cut off.
        new: Option<[Location; 2]>,
        /// The largest distance between the two lines in plan, in metres.
        shift: f64,
        /// The largest difference in height.
        lift: f64,
    },
}

impl Network {
    /// The axes that differ, by their keys. Objects are paired by their ids, else by their names.
    /// It is empty exactly if the networks are equal.
    pub fn changes_to(&self, new: &Self) -> Result<Vec<AxisChange>, Finding> {
        self.check_frame(new)?;
        let change = |pair: [Option<&Axis>; 2]| {
            let (axis, change, details) = match pair {
                [Some(old), Some(new)] => {
                    (new, Change::Changed, Some(details(old, new)).filter(|found| !found.is_empty())?)
                }
                [Some(old), None] => (old, Change::Removed, Vec::new()),
                [None, new] => (new?, Change::Added, Vec::new()),
            };
            Some(AxisChange { axis: axis.key().to_string(), change, details })
        };
        let axes = paired(self.axes().iter(), new.axes().iter(), |axis| (axis.id(), axis.key().to_string()));
        let mut changes: Vec<AxisChange> = axes.into_iter().filter_map(change).collect();
        changes.sort_by(|a, b| a.axis.cmp(&b.axis));
        Ok(changes)
    }
}

/// Each old thing with the new one of its id, else of its name. Then the new ones that are left.
fn paired<T: Copy>(
    old: impl Iterator<Item = T>,
    new: impl Iterator<Item = T>,
    identify: impl Fn(T) -> (Uuid, String),
) -> Vec<[Option<T>; 2]> {
    let (old, new): (Vec<T>, Vec<T>) = (old.collect(), new.collect());
    let old_ids: HashSet<Uuid> = old.iter().map(|&thing| identify(thing).0).collect();
    let (mut by_id, mut by_name) = (HashMap::default(), HashMap::default());
    for (index, (id, name)) in new.iter().map(|&thing| identify(thing)).enumerate() {
        by_id.insert(id, index);
        by_name.extend((!old_ids.contains(&id)).then_some((name, index)));
    }
    let mut left: Vec<Option<T>> = new.into_iter().map(Some).collect();
    let mut partner = |(id, name)| left[*by_id.get(&id).or_else(|| by_name.get(&name))?].take();
    let mut pairs: Vec<[Option<T>; 2]> = old.into_iter().map(|thing| [Some(thing), partner(identify(thing))]).collect();
    pairs.extend(left.into_iter().flatten().map(|thing| [None, Some(thing)]));
    pairs
}

fn details(old: &Axis, new: &Axis) -> Vec<Detail> {
    let mut found = Vec::new();
    compare([Some(old.record()), Some(new.record())], new.key().as_str(), &mut found);
    let segments =
        paired(old.segments().iter(), new.segments().iter(), |segment| (segment.id(), segment.name().into()));
    for pair in &segments {
        let name = pair[1].or(pair[0]).map_or("", Segment::name);
        compare(pair.map(|segment| segment.map(Segment::record)), name, &mut found);
        if let [Some(before), Some(after)] = *pair {
            found.extend(of_line([(old, before), (new, after)]));
        }
    }
    let sectors = |axis| {
        Axis::segments(axis).iter().flat_map(|segment| segment.sectors().iter().map(move |sector| (segment, sector)))
    };
    for pair in paired(sectors(old), sectors(new), |(_, sector)| (sector.id(), sector.name().into())) {
        of_sector(pair.map(|found| found.map(|(_, sector)| sector)), &mut found);
        if let [Some((before, _)), Some((after, sector))] = pair
            && !segments
                .iter()
                .any(|pair| pair.map(|segment| segment.map(Segment::id)) == [Some(before.id()), Some(after.id())])
        {
            let [old, new] = [before, after].map(|segment| Some(segment.name().into()));
            found.push(Detail::Value {
                class: Class::Sector,
                name: sector.name().into(),
                attribute: "segment",
                old,
                new,
            });
        }
    }
    found
}

fn of_line(both: [(&Axis, &Segment); 2]) -> Vec<Detail> {
    let [old, new] = both.map(|(_, segment)| segment.line());
    let moved = if old.curve() == new.curve() { Vec::new() } else { moved_stretches(both) };
    if !moved.is_empty() || old == new {
        return moved;
    }
    // The line is where it was, and only its vertices or their measures are others.
    let attribute = if old.curve() == new.curve() { Attribute::LinDist } else { Attribute::SegmentGeometry };
    let mut pairs = old.calibration().measures().iter().zip(new.calibration().measures()).enumerate();
    let differing = pairs.find(|(_, (old, new))| old != new).filter(|_| attribute == Attribute::LinDist);
    let [old, new] = match differing {
        Some((vertex, (old, new))) => {
            [old, new].map(|measure| Some(format!("{:.3} at vertex {}", measure.metres(), vertex + 1)))
        }
        None => [old, new].map(|line| Some(format!("{} vertices", line.curve().vertices().len()))),
    };
    vec![Detail::Value {
        class: Class::AxisSegment,
        name: both[1].1.name().into(),
        attribute: attribute.name(),
        old,
        new,
    }]
}

fn of_sector(pair: [Option<&Sector>; 2], found: &mut Vec<Detail>) {
    let name = pair[1].or(pair[0]).map_or("", Sector::name);
    compare(pair.map(|sector| sector.map(Sector::record)), name, found);
    let [Some(old), Some(new)] = pair else { return };
    compare([old.materialization(), new.materialization()], name, found);
    compare([old.plate(), new.plate()], name, found);
    for pair in
        paired(old.cal_points().iter(), new.cal_points().iter(), |point| (point.record().id(), point.u().to_string()))
    {
        compare(pair.map(|point| point.map(|point| point.record())), name, found);
    }
}

fn compare(pair: [Option<&Record>; 2], name: &str, found: &mut Vec<Detail>) {
    match pair {
        [Some(old), Some(new)] => {
            let (class, ids) = (old.class(), ("id", [old, new].map(|record| Some(record.id().to_string()))));
            let differing = class.attributes().filter(|&attribute| old.get(attribute) != new.get(attribute));
            let values = differing.map(|attribute| {
                (attribute.name(), [old, new].map(|record| record.get(attribute).map(ToString::to_string)))
            });
            let values = std::iter::once(ids).filter(|_| old.id() != new.id()).chain(values);
            found.extend(values.map(|(attribute, [old, new])| Detail::Value {
                class,
                name: name.into(),
                attribute,
                old,
                new,
            }));
        }
        [Some(old), None] => {
            found.push(Detail::Object { class: old.class(), name: name.into(), change: Change::Removed })
        }
        [None, new] => {
            found.extend(new.map(|new| Detail::Object { class: new.class(), name: name.into(), change: Change::Added }))
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Changed => "changed",
        })
    }
}

impl fmt::Display for Detail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let span = |[from, to]: &[Location; 2]| format!("{}+{:.3} to {}+{:.3}", from.bp(), from.u(), to.bp(), to.u());
        match self {
            Self::Object { class, name, change } => write!(f, "{class} {} {change}", quoted(name)),
            Self::Value { class, name, attribute, old, new } => {
                let [old, new] = [old, new].map(|value| value.as_deref().map_or("none".into(), quoted));
                write!(f, "{class} {}: {attribute} was {old}, is {new}", quoted(name))
            }
            Self::Moved { old, new, shift, lift } => {
                match (old, new) {
                    (Some(old), Some(new)) => write!(f, "{} is now {}, and has moved", span(old), span(new))?,
                    (Some(old), None) => write!(f, "{} is gone, and lay off the new line", span(old))?,
                    (None, new) => {
                        write!(f, "{} is new, and lies off the old line", new.as_ref().map(span).unwrap_or_default())?
                    }
                }
                write!(f, " by up to {shift:.3} m in plan and {lift:.3} m in height")
            }
        }
    }
}
