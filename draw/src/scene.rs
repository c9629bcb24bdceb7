//! What there is to show.

use achsband_findings::{Finding, quoted};
use achsband_geology::{Ground, Hole};
use achsband_lrs::{Axis, Design, Event, Network};

/// A network with its events, designs and the ground. Any of them may be lacking.
#[derive(Clone, Debug, Default)]
pub struct Scene<'a> {
    pub(crate) network: Option<&'a Network>,
    pub(crate) events: &'a [Event],
    pub(crate) designs: &'a [Design],
    pub(crate) ground: Option<&'a Ground>,
    pub(crate) epsg: Option<u32>,
    pub(crate) colour_by: Vec<String>,
}

impl<'a> Scene<'a> {
    /// Nothing yet, in a system.
    pub fn new(epsg: Option<u32>) -> Self {
        Self { epsg, ..Self::default() }
    }

    /// A network, and the events on it.
    #[must_use]
    pub fn network(self, network: &'a Network, events: &'a [Event]) -> Self {
        Self { network: Some(network), events, ..self }
    }

    /// Designed alignments.
    #[must_use]
    pub fn designs(self, designs: &'a [Design]) -> Self {
        Self { designs, ..self }
    }

    /// The holes of a ground.
    #[must_use]
    pub fn ground(self, ground: &'a Ground) -> Self {
        Self { ground: Some(ground), epsg: self.epsg.or(ground.epsg()), ..self }
    }

    /// Colours the events of each table that has this column by it.
    #[must_use]
    pub fn colour_by(mut self, heading: impl Into<String>) -> Self {
        self.colour_by.push(heading.into());
        self
    }

    pub(crate) fn axes(&self) -> &'a [Axis] {
        self.network.map_or(&[], Network::axes)
    }

    pub(crate) fn holes(&self) -> &'a [Hole] {
        self.ground.map_or(&[], Ground::holes)
    }

    pub(crate) fn system(&self) -> String {
        match self.epsg {
            Some(code) => {
                achsband_lrs::Frame::from_epsg(code).map_or(format!("EPSG:{code}"), |frame| frame.to_string())
            }
            None => "no named system".into(),
        }
    }
}

/// The only one of some things. Otherwise the error lists them, and names the flag that chooses.
pub(crate) fn only<'t, T>(
    all: &'t [T],
    name: impl Fn(&T) -> &str,
    (what, flag): (&str, &str),
) -> Result<&'t T, Finding> {
    let names: Vec<String> = all.iter().take(20).map(|one| quoted(name(one))).collect();
    match all {
        [one] => Ok(one),
        [] => Err(Finding::error("nothing_to_draw", format!("the files have no {what}"))),
        _ => {
            let help = format!("there are {}{}", names.join(", "), if all.len() > 20 { " and more" } else { "" });
            Err(Finding::error("wrong_call", format!("the drawing is of one {what}; choose it with {flag}"))
                .with_help(help))
        }
    }
}
