//! Errors and warnings about input, each with a stable code and the place it concerns.
//!
//! A reader that cannot go on returns a [`Finding`] as its error. Every other fault goes into a
//! [`Findings`] list, so that one run reports them all.
//!
//! ```
//! use achsband_findings::{Finding, Findings, Origin};
//!
//! let mut findings = Findings::new();
//! findings.push(Finding::warning("marker_off_axis", "3.000 m off").at(Origin::file("axes.xtf").at_line(7)));
//! assert!(!findings.has_errors());
//! assert_eq!(findings.to_string(), "axes.xtf:7: warning[marker_off_axis]: 3.000 m off\n");
//! ```

mod digest;
mod finding;
mod list;
mod origin;

pub use digest::{Cause, Topic};
pub use finding::{Finding, Severity, quoted};
pub use list::Findings;
pub use origin::Origin;
