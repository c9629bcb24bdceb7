//! What there is to show.

use achsband_findings::{Finding, Message, message, quoted};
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

/// The only one of some things. If there are several, the error lists them.
pub(crate) fn only<T>(
    all: &[T],
    name: impl Fn(&T) -> &str,
    if_none: Message,
    if_several: Message,
) -> Result<&T, Finding> {
    const MOST_NAMES: usize = 20;
    match all {
        [one] => Ok(one),
        [] => Err(if_none.error("nothing_to_draw")),
        _ => {
            let names = all.iter().take(MOST_NAMES).map(|one| quoted(name(one))).collect::<Vec<_>>().join(", ");
            let help = if all.len() > MOST_NAMES {
                message!("draw-choices-and-more", names)
            } else {
                message!("draw-choices", names)
            };
            Err(if_several.error("wrong_call").advise(help))
        }
    }
}
