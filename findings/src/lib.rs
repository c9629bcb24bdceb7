//! Errors and warnings about input, each with a stable code and the place it concerns.
//!
//! A reader that cannot go on returns a [`Finding`] as its error. Every other fault goes into a
//! [`Findings`] list, so that one run reports them all.
//!
//! What a finding says is a [`Message`]: the id of a sentence in a Fluent catalogue, and named arguments. It is put into
//! words only when it is shown, with options spelled for the [`FrontEnd`] that the user has called.
//!
//! ```
//! use achsband_findings::{Finding, Findings, Origin};
//!
//! let mut findings = Findings::new();
//! findings.push(Finding::warning("marker_off_axis", "3.000 m off").at(Origin::file("axes.xtf").at_line(7)));
//! assert!(!findings.has_errors());
//! assert_eq!(findings.to_string(), "axes.xtf:7: warning[marker_off_axis]: 3.000 m off\n");
//! ```

mod catalogue;
mod digest;
mod finding;
mod front_end;
mod list;
mod message;
mod origin;

pub use catalogue::Catalogue;
pub use digest::{Cause, Topic};
pub use finding::{Finding, Severity, quoted};
pub use front_end::FrontEnd;
pub use list::Findings;
pub use message::{Message, ToArgument, fixed};
pub use origin::Origin;
