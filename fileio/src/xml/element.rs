use std::ops::Range;

use achsband_findings::Origin;

/// Elements with their descendants, flat and in document order. Its memory serves the next ones again.
#[derive(Debug)]
pub(super) struct Tree {
    pub(super) file: Origin,
    strings: String,
    nodes: Vec<Node>,
    attributes: Vec<(Range<usize>, Range<usize>)>,
}

#[derive(Debug)]
struct Node {
    name: Range<usize>,
    text: Range<usize>,
    attributes: Range<usize>,
    /// The index after its last descendant.
    end: usize,
    line: u64,
}

impl Tree {
    pub(super) fn new(file: Origin) -> Self {
        Self { file, strings: String::new(), nodes: Vec::new(), attributes: Vec::new() }
    }

    pub(super) fn clear(&mut self) {
        self.strings.clear();
        self.nodes.clear();
        self.attributes.clear();
    }

    pub(super) fn root(&self) -> Element<'_> {
        Element { tree: self, index: 0 }
    }

    /// The elements that were read one after the other, up to the node of an index.
    pub(super) fn roots_before(&self, end: usize) -> impl Iterator<Item = Element<'_>> {
        let within = move |index: usize| (index < end).then_some(Element { tree: self, index });
        std::iter::successors(within(0), move |root| within(root.node().end))
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.strings.len() + self.nodes.len() * size_of::<Node>()
    }

    /// Adds an element and gives its index. Attributes and text go to the one that was added last.
    pub(super) fn open(&mut self, name: &str, line: u64) -> usize {
        let (name, index, attributes) = (self.store(name), self.nodes.len(), self.attributes.len());
        self.nodes.push(Node {
            text: name.end..name.end,
            name,
            attributes: attributes..attributes,
            end: index + 1,
            line,
        });
        index
    }

    pub(super) fn add_attribute(&mut self, name: &str, value: &str) {
        let (name, value) = (self.store(name), self.store(value));
        if let Some(node) = self.nodes.last_mut() {
            (node.attributes.end, node.text) = (node.attributes.end + 1, value.end..value.end);
            self.attributes.push((name, value));
        }
    }

    /// Text counts only before an element's first child.
    pub(super) fn takes_text(&self, index: usize) -> bool {
        index + 1 == self.nodes.len()
    }

    pub(super) fn add_text(&mut self, text: &str) {
        let end = self.store(text).end;
        if let Some(node) = self.nodes.last_mut() {
            node.text.end = end;
        }
    }

    pub(super) fn close(&mut self, index: usize) {
        self.nodes[index].end = self.nodes.len();
    }

    fn store(&mut self, text: &str) -> Range<usize> {
        self.strings.push_str(text);
        self.strings.len() - text.len()..self.strings.len()
    }
}

/// An element that has been read.
#[derive(Clone, Copy, Debug)]
pub struct Element<'t> {
    tree: &'t Tree,
    index: usize,
}

impl<'t> Element<'t> {
    /// The name without its prefix.
    pub fn name(self) -> &'t str {
        &self.tree.strings[self.node().name.clone()]
    }

    /// Whether it has this name, in any letter case.
    pub fn is(self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
    }

    /// The text, with its blanks. Of an element with children, what stands before the first, trimmed.
    pub fn text(self) -> &'t str {
        let text = &self.tree.strings[self.node().text.clone()];
        if self.node().end > self.index + 1 { text.trim() } else { text }
    }

    /// The attribute of a name, without its prefix and in any letter case.
    pub fn attribute(self, name: &str) -> Option<&'t str> {
        let (strings, mut attributes) =
            (&self.tree.strings, self.tree.attributes[self.node().attributes.clone()].iter());
        attributes
            .find(|(key, _)| strings[key.clone()].eq_ignore_ascii_case(name))
            .map(|(_, value)| &strings[value.clone()])
    }

    /// The children in order.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |index: usize| (index < self.node().end).then_some(Self { index, ..self });
        std::iter::successors(within(self.index + 1), move |child| within(child.node().end))
    }

    /// The first child of a name, in any letter case.
    pub fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.is(name))
    }

    /// The element itself and everything in it, in document order.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index..self.node().end).map(move |index| Self { index, ..self })
    }

    /// The file, and the line on which the start tag ends.
    pub fn origin(self) -> Origin {
        self.tree.file.at_line(self.node().line)
    }

    fn node(self) -> &'t Node {
        &self.tree.nodes[self.index]
    }
}
