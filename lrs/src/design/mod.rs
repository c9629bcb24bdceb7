//! An alignment as a project delivers it.

mod axis;
mod locating;
mod profiles;
mod shifted;

pub use axis::{NewAxis, level_beyond_profile};
pub use locating::{DesignPlace, Designs};
pub use profiles::ProfileNames;
pub use shifted::CHORD_TOLERANCE;
pub(crate) use shifted::Shifted;

use achsband_alignment::{Alignment, Flaw, FlawKind, PlanDistance, Stationing};
use achsband_findings::{Finding, Origin, quoted};
use uuid::Uuid;

/// A designed alignment with its name and stations, and the reference points that its file marks on it.
#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    name: String,
    id: Uuid,
    origin: Origin,
    alignment: Alignment,
    stationing: Stationing,
    markers: Vec<(PlanDistance, String)>,
}

impl Design {
    /// A design whose stations count from 0. Its id follows from its name and its start.
    pub fn new(name: impl Into<String>, alignment: Alignment, origin: Origin) -> Self {
        let name = name.into();
        let start = alignment.plan().elements().first().map(|first| alignment.transform().apply(first.start().point()));
        let place = start.map(|start| format!("{:.3} {:.3}", start.e, start.n)).unwrap_or_default();
        let id = Uuid::new_v5(&Uuid::NAMESPACE_OID, format!("{name} {place}").as_bytes());
        Self { name, id, origin, alignment, stationing: Stationing::default(), markers: Vec::new() }
    }

    /// Gives it the id that its file has for it.
    #[must_use]
    pub fn with_id(self, id: Uuid) -> Self {
        Self { id, ..self }
    }

    /// Gives it stations.
    #[must_use]
    pub fn with_stationing(self, stationing: Stationing) -> Self {
        Self { stationing, ..self }
    }

    /// Gives it named reference points, in any order.
    #[must_use]
    pub fn with_markers(self, mut markers: Vec<(PlanDistance, String)>) -> Self {
        markers.sort_by(|a, b| a.0.metres().total_cmp(&b.0.metres()));
        Self { markers, ..self }
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The id.
    pub fn id(&self) -> Uuid {
        self.id
    }

    /// Where it was read.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// The geometry.
    pub fn alignment(&self) -> &Alignment {
        &self.alignment
    }

    /// The stations.
    pub fn stationing(&self) -> &Stationing {
        &self.stationing
    }

    /// The reference points in order.
    pub fn markers(&self) -> &[(PlanDistance, String)] {
        &self.markers
    }

    /// Whether the two agree in all but where they were read.
    pub fn is_same_as(&self, other: &Self) -> bool {
        *self == Self { origin: self.origin.clone(), ..other.clone() }
    }

    /// The finding, with this design as its object and, unless it has a place, as its place.
    pub fn blame(&self, finding: Finding) -> Finding {
        let finding = finding.on(format!("alignment {}", quoted(&self.name)));
        if finding.origin().is_some() { finding } else { finding.at(self.origin.clone()) }
    }

    /// A flaw as a warning. The reader, which knows where the segment stands, adds the place.
    pub fn describe(flaw: &Flaw) -> Finding {
        flaw.to_message().warning(match flaw.kind {
            FlawKind::Kink(_) => "kink_at_joint",
            FlawKind::Overlap(_) => "overlap_at_joint",
            FlawKind::Short(_) => "layout_too_short",
            _ => "gap_at_joint",
        })
    }
}
