use achsband_alignment::Curve;
use achsband_fileio::Format;
use achsband_findings::{Finding, Findings};
use achsband_lrs::{Network, Selection};

/// What one or more files hold.
#[derive(Clone, Debug)]
pub struct Dataset {
    pub(crate) format: Option<Format>,
    pub(crate) schema: Option<&'static str>,
    pub(crate) network: Network,
}

impl Dataset {
    /// The format of the first file.
    pub fn format(&self) -> Option<Format> {
        self.format
    }

    /// The schema of the first IFC file.
    pub fn schema(&self) -> Option<&'static str> {
        self.schema
    }

    /// The EPSG code of the coordinates.
    pub fn epsg(&self) -> Option<u32> {
        Some(self.network.frame().epsg())
    }

    /// The road network. It is an error if there is none.
    pub fn network(&self) -> Result<&Network, Finding> {
        Ok(&self.network)
    }

    /// The length of all lines in plan, in metres.
    pub fn length(&self) -> f64 {
        self.network.segments().map(|segment| segment.line().curve().length().metres()).sum()
    }

    /// The selected part.
    pub fn select(self, selection: &Selection) -> Result<Self, Findings> {
        Ok(Self { network: self.network.split(selection)?.0, ..self })
    }
}

impl From<Network> for Dataset {
    fn from(network: Network) -> Self {
        Self { format: None, schema: None, network }
    }
}
