use std::io::{self, Write};

use achsband_findings::Finding;

use super::parameter::check_finite;
use super::{Parameter, Ref};
use crate::schema::{Entity, Version};

const FLUSH_BYTES: usize = 256 * 1024;

/// Writes an instance and gives its [`Ref`]: `add!(writer, IfcVector { Orientation: east, Magnitude: 1.0 })`.
///
/// Attributes come by name, in any order, and those left out are unset. A wrong name fails the build, and a mandatory
/// attribute that is left out fails any test that gets there.
macro_rules! add {
    ($writer:expr, $entity:ident { $($attribute:ident: $value:expr),* $(,)? }) => {{
        let values: &[(&str, &dyn $crate::step::Parameter)] = &[$((stringify!($attribute), &$value)),*];
        $writer.add(entity!($entity: $($attribute),*), values)
    }};
}

/// A value with its type's name: `typed!(IfcLengthMeasure(2.0))`.
macro_rules! typed {
    ($name:ident($value:expr)) => {
        $crate::step::Typed(type_name!($name), $value)
    };
}

/// Writes instances as they come. The first failure is kept for [`StepWriter::finish`], so mappings need not pass it on.
pub(crate) struct StepWriter<'o> {
    out: &'o mut dyn Write,
    version: Version,
    text: Vec<u8>,
    count: u64,
    outcome: io::Result<()>,
}

impl<'o> StepWriter<'o> {
    /// Writes the header from its entities: each a keyword and its attributes.
    pub(crate) fn begin(out: &'o mut dyn Write, version: Version, header: &[(&str, &[&dyn Parameter])]) -> Self {
        let mut text = b"ISO-10303-21;\nHEADER;\n".to_vec();
        for (keyword, attributes) in
            header.iter().chain(&[("FILE_SCHEMA", &[&[version.identifier()] as &dyn Parameter][..])])
        {
            text.extend_from_slice(keyword.as_bytes());
            attributes.write(&mut text);
            text.extend_from_slice(b";\n");
        }
        text.extend_from_slice(b"ENDSEC;\nDATA;\n");
        Self { out, version, text, count: 0, outcome: Ok(()) }
    }

    /// Writes further instances for a file whose last has this number.
    pub(crate) fn after(out: &'o mut dyn Write, version: Version, count: u64) -> Self {
        Self { out, version, text: Vec::new(), count, outcome: Ok(()) }
    }

    pub(crate) fn version(&self) -> Version {
        self.version
    }

    /// Use it through `add!`, which checks the names.
    pub(crate) fn add(&mut self, entity: Entity, values: &[(&str, &dyn Parameter)]) -> Ref {
        self.count += 1;
        let Some(layout) = self.version.layout(entity).filter(|layout| layout.is_native && !layout.is_abstract) else {
            self.outcome = Err(io::Error::other("the schema has no such entity"));
            return Ref(self.count);
        };
        debug_assert!(values.iter().all(|(name, _)| layout.position(name).is_some()), "{} lacks one", layout.name);
        let start = self.text.len();
        Ref(self.count).write(&mut self.text);
        self.text.push(b'=');
        self.text.extend_from_slice(layout.keyword.as_bytes());
        for (index, slot) in layout.slots.iter().enumerate() {
            self.text.push(if index == 0 { b'(' } else { b',' });
            let value = values.iter().find(|(name, _)| *name == slot.name);
            debug_assert!(
                value.is_some() || slot.is_optional || slot.is_derived,
                "{} needs {}",
                layout.name,
                slot.name
            );
            match value {
                Some((_, value)) => value.write(&mut self.text),
                None => self.text.push(if slot.is_derived { b'*' } else { b'$' }),
            }
        }
        self.text.extend_from_slice(b");\n");
        if let Err(refusal) = check_finite(&self.text[start..], layout.name) {
            self.refuse(refusal);
        }
        if self.text.len() >= FLUSH_BYTES {
            self.flush();
        }
        Ref(self.count)
    }

    /// Makes the file fail for a fault of its content. Nothing further reaches the output.
    pub(crate) fn refuse(&mut self, fault: Finding) {
        if self.outcome.is_ok() {
            self.outcome = Err(io::Error::other(fault));
        }
    }

    /// The next so many numbers, which this writer then skips.
    pub(crate) fn set_aside(&mut self, count: u64) -> std::ops::Range<u64> {
        self.count += count;
        self.count - count + 1..self.count + 1
    }

    /// Writes instances that were spelled elsewhere, with numbers that were set aside.
    pub(crate) fn join(&mut self, text: &[u8]) {
        self.flush();
        if self.outcome.is_ok() {
            self.outcome = self.out.write_all(text);
        }
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.text.extend_from_slice(b"ENDSEC;\nEND-ISO-10303-21;\n");
        self.pause()
    }

    /// Writes out what there is, without ending the file.
    pub(crate) fn pause(mut self) -> io::Result<()> {
        self.flush();
        self.outcome.and_then(|()| self.out.flush())
    }

    fn flush(&mut self) {
        if self.outcome.is_ok() {
            self.outcome = self.out.write_all(&self.text);
        }
        self.text.clear();
    }
}
