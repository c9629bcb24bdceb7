//! One walk through the file. Surfaces and cross sections, which may be gigabytes, are only counted.

use achsband_fileio::Input;
use achsband_fileio::xml::{Element, XmlReader};
use achsband_findings::{Finding, message, quoted};

use super::node::Node;
use super::points::Points;

/// What describes the file, and is no content.
const REMARKS: [&str; 5] = ["Application", "Feature", "FeatureDictionary", "Project", "Start"];
/// No schema has so many kinds of content. Further ones are counted together.
const MOST_KINDS: usize = 100;

#[derive(Default)]
pub(super) struct Scan {
    pub(super) version: String,
    pub(super) epsg: Option<u32>,
    pub(super) units: Option<Node>,
    pub(super) points: Points,
    /// Each with its CoordGeom, StaEquation, ProfAlign and Cant as children.
    pub(super) alignments: Vec<Node>,
    pub(super) left_behind: Vec<(String, usize)>,
}

impl Scan {
    pub(super) fn of(input: Input) -> Result<Self, Finding> {
        let (origin, mut reader, mut scan) = (input.origin().clone(), XmlReader::new(input)?, Self::default());
        match reader.enter()? {
            Some(root) if root.is("LandXML") => {
                scan.version = root.attribute("version").unwrap_or_default().trim().into()
            }
            root => {
                let message = match root {
                    Some(root) => message!("landxml-wrong-root", element = quoted(root.name())),
                    None => message!("landxml-no-root"),
                };
                return Err(message.error("invalid_xml").at(origin));
            }
        }
        while let Some(part) = reader.enter()? {
            let name = part.name().to_owned();
            if part.is("Units") {
                let units = reader.read()?;
                scan.units = scan.units.or(units.child("Metric").or(units.child("Imperial")).map(Node::of));
            } else if part.is("CoordinateSystem") {
                scan.epsg = scan.epsg.or(epsg_of(part));
                reader.skip()?;
            } else if part.is("CgPoints") {
                scan.points(&mut reader)?;
            } else if part.is("Alignments") {
                scan.alignments(&mut reader)?;
            } else {
                scan.pass_over(&name, &mut reader)?;
            }
        }
        Ok(scan)
    }

    fn points(&mut self, reader: &mut XmlReader) -> Result<(), Finding> {
        while let Some(child) = reader.enter()? {
            if child.is("CgPoints") {
                self.points(reader)?;
            } else if child.is("CgPoint") {
                self.points.add(reader.read()?);
                self.count("CgPoints", 1);
            } else {
                reader.skip()?;
            }
        }
        Ok(())
    }

    fn alignments(&mut self, reader: &mut XmlReader) -> Result<(), Finding> {
        while let Some(child) = reader.enter()? {
            let mut node = Node::of(child);
            if node.is("Alignment") {
                self.parts(&mut node, reader)?;
                self.alignments.push(node);
            } else {
                self.pass_over(&node.name, reader)?;
            }
        }
        Ok(())
    }

    fn parts(&mut self, alignment: &mut Node, reader: &mut XmlReader) -> Result<(), Finding> {
        while let Some(part) = reader.enter()? {
            let name = part.name().to_owned();
            if part.is("Profile") {
                self.parts(alignment, reader)?;
            } else if part.is("CoordGeom") || part.is("StaEquation") {
                alignment.children.push(Node::of(reader.read()?));
            } else if part.is("ProfAlign") || part.is("Cant") {
                // Only one of each kind will be read. Searching from the end finds an earlier one soonest.
                self.count(&name, usize::from(alignment.children.iter().rev().any(|child| child.is(&name))));
                alignment.children.push(Node::of(reader.read()?));
            } else if part.is("ProfSurf") || part.is("Superelevation") {
                self.count(&name, 1);
                reader.skip()?;
            } else {
                self.pass_over(&name, reader)?;
            }
        }
        Ok(())
    }

    fn pass_over(&mut self, name: &str, reader: &mut XmlReader) -> Result<(), Finding> {
        if REMARKS.iter().any(|remark| remark.eq_ignore_ascii_case(name)) {
            return reader.skip();
        }
        let mut things = 0;
        while let Some(thing) = reader.enter()? {
            things += usize::from(!thing.is("Feature"));
            reader.skip()?;
        }
        self.count(name, things);
        Ok(())
    }

    fn count(&mut self, name: &str, things: usize) {
        let is_known = self.left_behind.iter().any(|(kind, _)| kind == name);
        let name = if is_known || self.left_behind.len() < MOST_KINDS { name } else { "others" };
        match self.left_behind.iter_mut().find(|(kind, _)| kind == name) {
            Some((_, count)) => *count += things,
            None => self.left_behind.extend((things > 0).then(|| (name.to_owned(), things))),
        }
    }
}

/// From `epsgCode`, or from a name such as `EPSG:2056` or `CH1903+.LV95`.
fn epsg_of(system: Element<'_>) -> Option<u32> {
    let code = |text: &str| {
        let digits = text.trim_start_matches([':', ' ', '_', '-']).split(|c: char| !c.is_ascii_digit()).next()?;
        digits.parse().ok().filter(|&code: &u32| code > 0)
    };
    let names = ["epsgCode", "horizontalCoordinateSystemName", "name", "horizontalDatum", "desc"];
    let names = names.into_iter().filter_map(|name| system.attribute(name)).map(str::to_uppercase);
    let by_name = |name: String| {
        let swiss =
            [("LV95", 2056), ("CH1903+", 2056), ("LV03", 21781)].into_iter().find(|(word, _)| name.contains(word));
        name.split_once("EPSG").and_then(|(_, rest)| code(rest)).or(swiss.map(|(_, code)| code))
    };
    system.attribute("epsgCode").and_then(code).or_else(|| names.into_iter().find_map(by_name))
}
