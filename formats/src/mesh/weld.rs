//! One index for each position.

use std::collections::hash_map::Entry;

use achsband_findings::{Finding, message};
use foldhash::HashMap;

use super::faults::{invalid_coordinate, too_large};
use super::vector::Vector;

#[derive(Default)]
pub(super) struct Welder {
    vertices: Vec<Vector>,
    ids: HashMap<[u64; 3], u32>,
}

impl Welder {
    pub(super) fn id(&mut self, vertex: Vector) -> Result<u32, Finding> {
        if let Some(value) = vertex.iter().find(|value| !value.is_finite()) {
            return Err(invalid_coordinate(&value.to_string()));
        }
        // Adding 0 makes 0 of -0.
        let vertex = vertex.map(|value| value + 0.0);
        match self.ids.entry(vertex.map(f64::to_bits)) {
            Entry::Occupied(known) => Ok(*known.get()),
            Entry::Vacant(slot) => {
                let id =
                    u32::try_from(self.vertices.len()).map_err(|_| too_large(message!("mesh-too-many-vertices")))?;
                self.vertices.push(vertex);
                Ok(*slot.insert(id))
            }
        }
    }

    pub(super) fn vertices(&self) -> &[Vector] {
        &self.vertices
    }

    pub(super) fn into_vertices(self) -> Vec<Vector> {
        self.vertices
    }
}
