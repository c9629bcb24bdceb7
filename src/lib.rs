//! Linear referencing for Swiss roads: RBBS from INTERLIS to IFC 4.3 and back.
//!
//! - Do whatever a command does, on files or in memory: [`jobs`]. The rest of this list is what jobs are made of.
//! - Open a network or designs, from XTF, IFC or LandXML: [`open`], or a [`Reader`] for several files and warnings.
//! - Find the coordinates of a location: [`Network::locate`], or of a whole table: [`Dataset::locate`].
//! - Find the location of a point: [`lrs::Projector`], or of a table or a file of objects: [`Dataset::project`].
//! - Keep a network and its index for many calls: [`IndexedDataset`].
//! - Put events on the network, and take them back: [`Dataset::add_events`], [`Dataset::write_events`].
//! - Cut tables against each other: [`Dataset::overlay`].
//! - Follow a change: [`Dataset::update`], [`Dataset::splice`], [`Network::changes_to`], [`Dataset::relocate`].
//! - Give it heights: [`Dataset::lift`].
//! - List points along designs, or make an axis of one: [`Dataset::sample`], [`Dataset::into_axis`].
//! - Carry boreholes and ground models to IFC and back: [`geology`].
//! - Show, fit and set the place of any IFC model: [`georef`].
//! - Bring hazard maps into IFC and onto a road: [`hazard`].
//! - Draw it, or offer it over HTTP: [`draw`], [`service`].
//! - Write it all in another format: [`Writer`].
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

achsband_findings::catalogue!();

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod dataset;
#[cfg(feature = "draw")]
pub mod draw;
#[cfg(feature = "geology")]
pub mod geology;
pub mod georef;
#[cfg(feature = "hazard-files")]
pub mod hazard;
pub mod jobs;
mod layers;
mod reader;
mod running;
#[cfg(feature = "service")]
pub mod service;
mod tables;
mod writer;

/// Tables in memory: what a [`Source`] is made of, and what a [`Destination`] or a ground gives.
pub mod formats {
    pub use achsband_formats::{
        Cell, Column, ColumnType, ColumnValues, DataFrame, Field, Geometry, Layer, ReadOptions, Reading, ResultColumns,
        ResultFrame, Table, Vertex, fields,
    };
}

pub use achsband_alignment as alignment;
pub use achsband_alignment::Point;
pub use achsband_fileio::{Format, Input, Inputs, Outputs, Progress};
pub use achsband_findings::{Cause, Finding, Findings, FrontEnd, Message, Origin, Severity, Topic};
pub use achsband_formats::DecimalMark;
pub use achsband_ifc::{Body, Schema};
pub use achsband_lrs as lrs;
pub use achsband_lrs::{Location, Network, Reach, Selection, Settings};
pub use dataset::{Answer, Dataset, IndexedDataset, Steps};
pub use jiff::Timestamp;
pub use jiff::civil::Date;
pub use reader::{Lines, Reader, open};
pub use tables::{Destination, Options, Source, Tally};
pub use writer::{Target, Writer};
