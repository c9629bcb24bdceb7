//! Linear referencing for Swiss roads: RBBS from INTERLIS to IFC 4.3 and back.
//!
//! - Open a network, from XTF or IFC: [`open`], or a [`Reader`] for several files, options and warnings.
//! - Find the coordinates of a location: [`Network::locate`].
//! - Write it in another format: [`Writer`].
//!
//! ```
//! let dataset = achsband::open("samples/junction.xtf")?;
//! let place = dataset.network()?.locate(&"CH:N99+ 20+250 v=3.75".parse()?)?;
//! println!("{:?}", place.point());
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("junction.ifc");
//! achsband::Writer::new().write(&dataset, &path)?;
//! assert_eq!(achsband::open(&path)?.network()?, dataset.network()?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod dataset;
mod reader;
mod writer;

pub use achsband_alignment as alignment;
pub use achsband_alignment::Point;
pub use achsband_fileio::{Format, Input, Progress};
pub use achsband_findings::{Finding, Findings, Origin, Severity};
pub use achsband_lrs as lrs;
pub use achsband_lrs::{Location, Network, Selection, Settings};
pub use dataset::Dataset;
pub use jiff::Timestamp;
pub use reader::{Reader, open};
pub use writer::{Target, Writer};
