//! The alignments of LandXML 1.0 to 1.2.
//!
//! `scan` walks the file and keeps what belongs to alignments. They are built afterwards, because the units and the
//! points that they refer to may come later in the file.

mod cant;
mod design;
mod node;
mod plan;
mod points;
mod profile;
mod scan;
mod spiral;
mod units;

use achsband_alignment::GeometryError;
use achsband_fileio::Input;
use achsband_findings::{Finding, Findings, message};
use achsband_lrs::Design;

use node::Node;
use scan::Scan;
use units::Units;

/// Files round their points and lengths, and miss by up to this.
const TOLERANCE: f64 = 0.002;

/// What a LandXML file says of alignments.
#[derive(Clone, Debug)]
pub struct LandXml {
    designs: Vec<Design>,
    epsg: Option<u32>,
    version: String,
    profile_names: Vec<String>,
    left_behind: Vec<(String, usize)>,
}

impl LandXml {
    /// Reads a file. An alignment that cannot be read is an error among the findings.
    pub fn read(input: Input, findings: &mut Findings) -> Result<Self, Finding> {
        Self::read_with_profile(input, None, findings)
    }

    /// As [`LandXml::read`]. An alignment that has a profile of this name takes that one in place of its first.
    pub fn read_with_profile(
        input: Input,
        profile_name: Option<&str>,
        findings: &mut Findings,
    ) -> Result<Self, Finding> {
        let origin = input.origin().clone();
        let Scan { version, epsg, units, points, alignments, left_behind } = Scan::of(input)?;
        let units = units.as_ref().map(Units::of).transpose()?.unwrap_or_else(|| {
            findings.push(message!("landxml-no-units").warning("missing_unit").at(origin));
            Units::METRIC
        });
        let read = |(alignment, number)| design::read(alignment, number, units, &points, profile_name, findings);
        let designs = alignments.iter().zip(1..).filter_map(read).collect();
        let profile_names = alignments.iter().flat_map(design::profile_names).collect();
        Ok(Self { designs, epsg, version, profile_names, left_behind })
    }

    /// The alignments in the order of the file, in metres on the map.
    pub fn into_designs(self) -> Vec<Design> {
        self.designs
    }

    /// The EPSG code of the system that the file names, if it names one.
    pub fn epsg(&self) -> Option<u32> {
        self.epsg
    }

    /// The version that the file states, such as `1.2`. It is empty if there is none.
    pub fn version(&self) -> &str {
        &self.version
    }

    /// The names of the profiles of all alignments, whether they were read or not.
    pub fn profile_names(&self) -> &[String] {
        &self.profile_names
    }

    /// The elements that were not read, each with the number of things in them: `("Surfaces", 2)`.
    /// A further profile counts as a `ProfAlign`.
    pub fn left_behind(&self) -> &[(String, usize)] {
        &self.left_behind
    }
}

/// A layout, and the node of each of its elements.
type Traced<'n, T> = (T, Vec<&'n Node>);

fn invalid(node: &Node) -> impl Fn(GeometryError) -> Finding {
    move |error| node.blame(error.to_message().error("invalid_geometry"))
}

fn unsupported(node: &Node, kind: &str) -> Finding {
    let finding = message!("landxml-unsupported-curve", kind = format!("{kind:.80}")).error("unsupported_geometry");
    node.blame(finding.advise(message!("landxml-export-usual-curves")))
}
