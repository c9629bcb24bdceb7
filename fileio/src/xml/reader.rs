use std::io::{self, BufRead, Read};

use achsband_findings::{Finding, Message, message, quoted};
use quick_xml::errors::Error;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::ahead::Children;
use super::element::{Element, Tree};
use super::leaf::plain_leaf;
use super::lines::LineCounter;
use crate::Input;

/// Real transfers nest about a dozen deep.
const MOST_DEPTH: usize = 128;

/// Walks through an XML file, holding no more of it than the element that was last asked for.
pub struct XmlReader {
    reader: Reader<LineCounter<Box<dyn Read + Send>>>,
    buffer: Vec<u8>,
    tree: Tree,
    depth: usize,
    /// Whether the last tag was like `<a/>`, whose end is still to be given.
    is_in_empty: bool,
}

enum Step {
    Opened(usize),
    Closed,
    Ended,
}

impl XmlReader {
    /// Stands before the root element.
    pub fn new(input: Input) -> Result<Self, Finding> {
        let tree = Tree::new(input.origin().clone());
        let reader = Reader::from_reader(LineCounter::new(input.into_text()?));
        Ok(Self { reader, buffer: Vec::new(), tree, depth: 0, is_in_empty: false })
    }

    /// Steps into the next child of the current element, and gives its start tag alone.
    /// When there is none, it steps out of the current element and gives `None`.
    pub fn enter(&mut self) -> Result<Option<Element<'_>>, Finding> {
        self.tree.clear();
        Ok(matches!(self.step(None)?, Step::Opened(_)).then(|| self.tree.root()))
    }

    /// Reads the rest of the element that was just entered, and steps out of it.
    pub fn read(&mut self) -> Result<Element<'_>, Finding> {
        if !self.tree.takes_text(0) {
            return Err(self.at_this_line(message!("xml-no-element-entered").error("invalid_xml")));
        }
        self.read_rest(0).map(|()| self.tree.root())
    }

    /// Reads the next children of the current element into a tree, until that has some size.
    pub(super) fn read_children(&mut self, mut tree: Tree, bytes: usize) -> Children {
        tree.clear();
        std::mem::swap(&mut self.tree, &mut tree);
        let (mut whole, mut has_more) = (0, Ok(true));
        while has_more == Ok(true) && self.tree.bytes() < bytes {
            has_more = self.step(None).and_then(|step| match step {
                Step::Opened(index) => self.read_rest(index).map(|()| true),
                Step::Closed | Step::Ended => Ok(false),
            });
            whole = if has_more.is_ok() { self.tree.len() } else { whole };
        }
        std::mem::swap(&mut self.tree, &mut tree);
        Children { tree, whole, has_more }
    }

    pub(super) fn new_tree(&self) -> Tree {
        Tree::new(self.tree.file.clone())
    }

    fn read_rest(&mut self, element: usize) -> Result<(), Finding> {
        let mut open = vec![element];
        while let Some(&innermost) = open.last() {
            self.take_leaves();
            match self.step(Some(innermost))? {
                Step::Opened(index) => open.push(index),
                Step::Closed | Step::Ended => {
                    self.tree.close(innermost);
                    open.pop();
                }
            }
        }
        Ok(())
    }

    /// Passes over the rest of the current element, and steps out of it.
    pub fn skip(&mut self) -> Result<(), Finding> {
        let inside = self.depth.max(1);
        while self.depth >= inside {
            self.enter()?;
        }
        Ok(())
    }

    /// Takes plain elements past the parser, which stands after a tag. That reads a network a third faster.
    fn take_leaves(&mut self) {
        let source = self.reader.get_mut();
        while !self.is_in_empty && self.depth < MOST_DEPTH {
            let line = source.line();
            let Some((name, text, end)) = plain_leaf(source.at_hand()) else { return };
            let blanks = &source.at_hand()[..end - 2 * name.len() - text.len() - "<></>".len()];
            self.tree.open(name, line + blanks.iter().filter(|&&byte| byte == b'\n').count() as u64);
            self.tree.add_text(text);
            source.consume(end);
        }
    }

    fn step(&mut self, innermost: Option<usize>) -> Result<Step, Finding> {
        let takes_text = innermost.is_some_and(|index| self.tree.takes_text(index));
        self.next_tag(takes_text).map_err(|finding| self.at_this_line(finding))
    }

    fn next_tag(&mut self, takes_text: bool) -> Result<Step, Finding> {
        if std::mem::take(&mut self.is_in_empty) {
            self.depth -= 1;
            return Ok(Step::Closed);
        }
        loop {
            self.buffer.clear();
            let event = self.reader.read_event_into(&mut self.buffer).map_err(describe)?;
            self.is_in_empty = matches!(event, Event::Empty(_)) && self.depth < MOST_DEPTH;
            match event {
                Event::Start(_) | Event::Empty(_) if self.depth == MOST_DEPTH => {
                    return Err(message!("xml-nests-too-deep", most_depth = MOST_DEPTH).error("too_deep"));
                }
                Event::Start(tag) | Event::Empty(tag) => {
                    self.depth += 1;
                    return open(&mut self.tree, &tag, self.reader.get_mut().line())
                        .map(Step::Opened)
                        .map_err(describe);
                }
                Event::End(_) => {
                    self.depth = self.depth.saturating_sub(1);
                    return Ok(Step::Closed);
                }
                Event::Text(text) if takes_text => self.tree.add_text(&text.xml10_content()),
                Event::CData(text) if takes_text => self.tree.add_text(&text.xml10_content()),
                Event::GeneralRef(reference) => {
                    let character = resolve(&reference)?;
                    if takes_text {
                        self.tree.add_text(character.encode_utf8(&mut [0; 4]));
                    }
                }
                Event::Eof if self.depth > 0 => return Err(cut_short()),
                Event::Eof => return Ok(Step::Ended),
                _ => {}
            }
        }
    }

    fn at_this_line(&mut self, finding: Finding) -> Finding {
        finding.at(self.tree.file.at_line(self.reader.get_mut().line()))
    }
}

fn open(tree: &mut Tree, tag: &BytesStart<'_>, line: u64) -> Result<usize, Error> {
    let index = tree.open(tag.local_name().as_ref(), line);
    if !tag.attributes_raw().is_empty() {
        // The check for repeated attributes takes time with the square of their number.
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute?;
            if attribute.key.as_namespace_binding().is_none() {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
                tree.add_attribute(attribute.key.local_name().as_ref(), &value);
            }
        }
    }
    Ok(index)
}

fn resolve(reference: &BytesRef<'_>) -> Result<char, Finding> {
    let named = || resolve_xml_entity(reference)?.chars().next();
    reference
        .resolve_char_ref()
        .map_err(describe)?
        .or_else(named)
        .ok_or_else(|| message!("xml-entity-not-expanded", entity = quoted(reference)).error("invalid_xml"))
}

fn describe(error: Error) -> Finding {
    match error {
        Error::Io(error) if error.kind() == io::ErrorKind::UnexpectedEof => cut_short(),
        Error::Io(error) => message!("cannot-read-file", error).error("input_unreadable"),
        Error::Syntax(error) if format!("{error:?}").starts_with("Unclosed") => cut_short(),
        Error::Encoding(_) => {
            message!("xml-is-not-utf-8").error("invalid_encoding").advise(message!("save-xml-as-utf-8"))
        }
        other => Message::verbatim(other.to_string().chars().take(300).collect::<String>()).error("invalid_xml"),
    }
}

fn cut_short() -> Finding {
    message!("xml-ends-early").error("truncated_file").advise(message!("export-or-copy-again"))
}
