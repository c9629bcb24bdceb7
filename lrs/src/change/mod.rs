//! A network that changes: what differs, how a delivery is taken in, and where events go.

mod diff;
mod pair;
mod relocate;
mod shifts;
mod splice;
mod update;

pub use diff::{AxisChange, Change, Detail};
pub use relocate::{Fate, Relocated, Relocator, Rule};
pub use splice::Splice;

use achsband_findings::{Finding, Findings, message};

use crate::{Axis, Draft, Frame, Network, Record};

impl Network {
    /// The axis that stands for one of another network: that of its id, else that of its key.
    fn counterpart(&self, other: &Axis) -> Option<&Axis> {
        let by_key = self.axis(other.key().as_str()).ok().filter(|axis| axis.key() == other.key());
        by_key
            .filter(|axis| axis.id() == other.id())
            .or_else(|| self.axes().iter().find(|axis| axis.id() == other.id()))
            .or(by_key)
    }

    /// A network of records that have mostly been checked before. Only errors are reported again.
    pub(crate) fn rebuilt(
        frame: Frame,
        records: impl IntoIterator<Item = Record>,
        findings: &mut Findings,
    ) -> Option<Self> {
        let (mut draft, mut again) = (Draft::new(), Findings::new());
        for record in records {
            again.keep(draft.set_frame(frame, record.origin()));
            draft.add(record, &mut again);
        }
        let network = draft.finish(&mut again);
        findings.extend(again.into_iter().filter(Finding::is_error));
        network
    }

    fn check_frame(&self, other: &Self) -> Result<(), Finding> {
        if self.frame() != other.frame() {
            let cause = message!("networks-in-two-frames", frame = self.frame(), other_frame = other.frame());
            return Err(cause.error("mixed_frames"));
        }
        Ok(())
    }
}
