//! Parsing on a thread of its own, while the caller works on what has been parsed.

use std::sync::mpsc;
use std::thread;

use achsband_findings::{Finding, message};

use super::element::Tree;
use super::{Element, XmlReader};

/// Small enough to stay in the cache on its way to the other thread.
const BATCH_BYTES: usize = 128 * 1024;
const BATCHES_AHEAD: usize = 4;

/// Some children of one element.
pub(super) struct Children {
    pub(super) tree: Tree,
    /// The number of nodes before a child that broke off.
    pub(super) whole: usize,
    pub(super) has_more: Result<bool, Finding>,
}

impl Children {
    /// Gives whether more follow.
    fn give(&self, take: impl FnMut(Element<'_>) -> Result<(), Finding>) -> Result<bool, Finding> {
        self.tree.roots_before(self.whole).try_for_each(take)?;
        self.has_more.clone()
    }
}

impl XmlReader {
    /// Gives each further child of the current element to `take`, whole and in order, and steps out of it.
    /// After an error the reader stands anywhere.
    pub fn for_each_child(&mut self, mut take: impl FnMut(Element<'_>) -> Result<(), Finding>) -> Result<(), Finding> {
        // A small element is not worth a thread.
        if !self.read_children(self.new_tree(), BATCH_BYTES).give(&mut take)? {
            return Ok(());
        }
        if !crate::HAS_THREADS {
            while self.read_children(self.new_tree(), BATCH_BYTES).give(&mut take)? {}
            return Ok(());
        }
        thread::scope(|scope| {
            let ((sender, parsed), (recycler, spent)) = (mpsc::sync_channel(BATCHES_AHEAD), mpsc::channel());
            let parse = move || {
                let mut has_more = true;
                while has_more {
                    let children =
                        self.read_children(spent.try_recv().unwrap_or_else(|_| self.new_tree()), BATCH_BYTES);
                    has_more = (children.has_more == Ok(true)) & sender.send(children).is_ok();
                }
            };
            let refused = |error| message!("cannot-start-thread", error).error("input_unreadable");
            thread::Builder::new().spawn_scoped(scope, parse).map_err(refused)?;
            parsed
                .into_iter()
                .try_for_each(|children| children.give(&mut take).map(|_| _ = recycler.send(children.tree)))
        })
    }
}
