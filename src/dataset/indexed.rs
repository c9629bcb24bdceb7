//! A dataset that keeps its indexes.

use std::fmt;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use achsband_findings::{Finding, Findings};
use achsband_lrs::{Designs, Projector, Reach};
use self_cell::self_cell;

use super::project::Target;
use crate::{Dataset, Destination, Options, Source, Tally};

type Chords<'d> = Result<Designs<'d>, Finding>;
type Index<'d> = Result<Projector<'d>, Finding>;

// Each index borrows what it indexes, so the cells keep the two together.
self_cell! {
    struct WithChords {
        owner: Dataset,
        #[covariant]
        dependent: Chords,
    }
}

self_cell! {
    struct WithIndex {
        owner: Arc<WithChords>,
        #[covariant]
        dependent: Index,
    }
}

/// A [`Dataset`] for many calls. It is indexed once, and its clones share that index, also between threads.
///
/// ```
/// use achsband::{IndexedDataset, Point, Reach};
///
/// let roads = IndexedDataset::from(achsband::open("samples/junction.xtf")?);
/// let sign = roads.locate_one(&"CH:N99+ 20+250 v=3.75".parse()?)?;
///
/// let shared = roads.clone();
/// let back = std::thread::spawn(move || shared.project_one(Point::new(sign.e, sign.n), Reach::default()));
/// assert_eq!(back.join().expect("it does not panic")?.bp, "20");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct IndexedDataset {
    lines: Arc<WithChords>,
    /// It is made by the first call that projects, since locating needs none.
    index: Arc<OnceLock<WithIndex>>,
}

impl IndexedDataset {
    /// As [`Dataset::locate`].
    pub fn locate(
        &self,
        source: impl Into<Source>,
        destination: Destination<'_>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Tally, Finding> {
        self.locate_with(self.chords()?, &source.into(), destination, options, findings)
    }

    /// As [`Dataset::project`].
    pub fn project(
        &self,
        source: impl Into<Source>,
        destination: Destination<'_>,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Tally, Finding> {
        self.target(options.reach)?.project(&source.into(), destination, options, findings)
    }

    pub(super) fn target(&self, reach: Reach) -> Result<Target<'_>, Finding> {
        let projector = self.index().as_ref().map_err(Finding::clone)?.with_reach(reach);
        let designs = self.network.is_none().then(|| self.chords()).transpose()?;
        Ok(Target { projector, designs, epsg: self.epsg() })
    }

    fn chords(&self) -> Result<&Designs<'_>, Finding> {
        self.lines.borrow_dependent().as_ref().map_err(Finding::clone)
    }

    pub(crate) fn index(&self) -> &Index<'_> {
        let make = || {
            WithIndex::new(self.lines.clone(), |lines| {
                let (dataset, chords) =
                    (lines.borrow_owner(), lines.borrow_dependent().as_ref().map_err(Finding::clone));
                let designs = dataset.network.is_none().then_some(chords).transpose()?;
                Ok(Target::new(dataset, designs, Reach::default())?.projector)
            })
        };
        self.index.get_or_init(make).borrow_dependent()
    }
}

impl From<Dataset> for IndexedDataset {
    fn from(dataset: Dataset) -> Self {
        let lines = WithChords::new(dataset, |dataset| Designs::new(dataset.designs()));
        Self { lines: Arc::new(lines), index: Arc::default() }
    }
}

impl Deref for IndexedDataset {
    type Target = Dataset;

    fn deref(&self) -> &Dataset {
        self.lines.borrow_owner()
    }
}

impl fmt::Debug for IndexedDataset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IndexedDataset").field(&**self).finish()
    }
}
