use std::fmt;

use achsband_findings::{Finding, Findings, Message, Origin, message, quoted};
use uuid::Uuid;

use super::indexer::Entry;
use super::scan::{Items, leading_keyword};
use super::{Parameter, Ref, StepFile, Value};
use crate::guid;
use crate::schema::{Entity, Layout};

/// No entity of any schema has more.
pub(crate) const MOST_ATTRIBUTES: usize = 32;

/// The values of some attributes of an instance, which must be of the entity:
/// `let [name, axis] = fields!(instance, IfcAlignment { Name, Axis })?`.
///
/// An attribute that the file's schema lacks is unset.
macro_rules! fields {
    ($instance:expr, $entity:ident { $($attribute:ident),+ $(,)? }) => {
        $instance.fields(entity!($entity: $($attribute),+), [$(stringify!($attribute)),+])
    };
}

/// The value of one attribute: `field!(instance, IfcRoot.Name)?`.
macro_rules! field {
    ($instance:expr, $entity:ident.$attribute:ident) => {
        fields!($instance, $entity { $attribute }).map(|[value]| value)
    };
}

/// The statement of an instance with some attributes changed: `edited!(site, IfcSite { RefElevation: 0.0 })?`.
macro_rules! edited {
    ($instance:expr, $entity:ident { $($attribute:ident: $value:expr),+ $(,)? }) => {
        $instance.edited(entity!($entity: $($attribute),+), &[$((stringify!($attribute), &$value)),+])
    };
}

/// One `#n=ENTITY(…)` of a file, not yet parsed.
#[derive(Clone, Copy)]
pub(crate) struct Instance<'f> {
    pub(super) file: &'f StepFile,
    entry: &'f Entry,
}

impl<'f> Instance<'f> {
    pub(super) fn new(file: &'f StepFile, entry: &'f Entry) -> Self {
        Self { file, entry }
    }

    pub(crate) fn number(self) -> u64 {
        self.entry.number
    }

    /// Where it stands among the file's bytes.
    pub(crate) fn offset(self) -> usize {
        self.entry.offset()
    }

    pub(crate) fn entity(self) -> Entity {
        self.entry.entity
    }

    pub(crate) fn is_a(self, entity: Entity) -> bool {
        self.entity() == entity || self.layout().is_some_and(|layout| layout.is_a(entity))
    }

    /// The entity's name, as the schema spells it if it knows it.
    pub(crate) fn class(self) -> &'f str {
        let as_written = || str::from_utf8(leading_keyword(self.text())).unwrap_or_default();
        self.layout().map_or_else(as_written, |layout| layout.name)
    }

    pub(crate) fn origin(self) -> Origin {
        self.file.place(self.entry.offset())
    }

    /// The Name of a rooted object, unless it is blank.
    pub(crate) fn name(self) -> Option<String> {
        let name = field!(self, IfcRoot.Name).ok()?.optional()?.text().ok()?;
        (!name.trim().is_empty()).then(|| name.into_owned())
    }

    /// The PredefinedType of an object, or its ObjectType where that stands for it.
    pub(crate) fn predefined_type(self) -> Option<String> {
        let [word, own] = self.fields(entity!(IfcObject), ["PredefinedType", "ObjectType"]).ok()?;
        let word = word.word().filter(|word| !["USERDEFINED", "NOTDEFINED"].contains(word));
        word.map(str::to_owned).or_else(|| Some(own.text().ok()?.into_owned()))
    }

    pub(crate) fn global_id(self) -> Result<Uuid, Finding> {
        let value = field!(self, IfcRoot.GlobalId)?;
        guid::expand(&value.text()?).ok_or_else(|| value.unexpected(message!("step-expected-global-id")))
    }

    /// The finding, with this instance as its place and object.
    pub(crate) fn blame(self, finding: Finding) -> Finding {
        let name = self.is_a(entity!(IfcRoot)).then(|| self.raw_name()).flatten();
        finding.at(self.origin()).on(name.map_or_else(|| self.to_string(), |name| format!("{self} {}", quoted(&name))))
    }

    /// The name, read without any step that could fail with a finding of its own.
    fn raw_name(self) -> Option<String> {
        let raw = Items::of(self.text())?.nth(self.layout()?.position("Name")?)?.ok()?;
        Some(super::text::decode(raw.strip_prefix(b"'")?.strip_suffix(b"'")?).into_owned())
    }

    /// Use it through `fields!`, which checks the names.
    pub(crate) fn fields<const N: usize>(
        self,
        entity: Entity,
        names: [&'static str; N],
    ) -> Result<[Value<'f>; N], Finding> {
        let Some(layout) = self.layout().filter(|layout| layout.is_a(entity)) else {
            let needed = self.file.version().layout(entity).map_or("", |layout| layout.name);
            return Err(self.blame(message!("step-other-entity-needed", entity = needed).error("unexpected_entity")));
        };
        let mut raw: [&[u8]; MOST_ATTRIBUTES] = [b"$"; MOST_ATTRIBUTES];
        let count = self.split(|index, item| _ = raw.get_mut(index).map(|slot| *slot = item))?;
        let stray = (count != layout.slots.len()).then(|| self.file.version().layout_with(self.entity(), count));
        let layout = stray.flatten().unwrap_or(layout);
        Ok(names.map(|name| Value::new(self, Some(name), layout.position(name).map_or(b"$", |position| raw[position]))))
    }

    /// The reference by which a new instance names it.
    pub(crate) fn to_ref(self) -> Ref {
        Ref(self.number())
    }

    /// Its statement with other values for some attributes, and the rest as they are spelled. Use it through `edited!`.
    pub(crate) fn edited(self, entity: Entity, values: &[(&str, &dyn Parameter)]) -> Result<Vec<u8>, Finding> {
        self.fields(entity, [])?;
        let slots = self.layout().map_or(&[][..], |layout| &layout.slots);
        let mut text = [format!("#{}=", self.number()).as_bytes(), leading_keyword(self.text())].concat();
        self.split(|index, item| {
            text.push(if index == 0 { b'(' } else { b',' });
            match slots.get(index).and_then(|slot| values.iter().find(|(name, _)| *name == slot.name)) {
                Some((_, value)) => value.write(&mut text),
                None => text.extend_from_slice(item),
            }
        })?;
        super::parameter::check_finite(&text, self.class()).map_err(|refusal| self.blame(refusal))?;
        Ok([&text, &b");"[..]].concat())
    }

    /// Parses the whole instance: its syntax, its references, and whether it is of the header's schema.
    pub(crate) fn check(self, findings: &mut Findings) {
        let slots = self.layout().map_or(&[][..], |layout| &layout.slots);
        let mut fault = Ok(());
        let count = self.split(|index, item| {
            let value = Value::new(self, slots.get(index).map(|slot| slot.name), item);
            fault = fault.clone().and_then(|()| value.check());
        });
        let schema = self.file.version().identifier();
        let stray = match findings.keep(count.and_then(|count| fault.map(|()| count))) {
            _ if !self.layout().is_some_and(|layout| layout.is_native) => message!("step-entity-not-in-schema", schema),
            Some(count) if count != slots.len() => {
                message!("step-attributes-miscounted", count, schema, expected = slots.len())
            }
            _ => return,
        };
        findings.push(self.blame(stray.warning("not_in_schema")));
    }

    /// Gives each attribute's text to `take`, and counts them.
    fn split(self, mut take: impl FnMut(usize, &'f [u8])) -> Result<usize, Finding> {
        let broken = |cause: Message| self.blame(cause.error("invalid_step"));
        let mut items = Items::of(self.text()).ok_or_else(|| broken(message!("step-no-attributes")))?;
        let mut count = 0;
        for item in &mut items {
            take(count, item.map_err(|fault| broken(fault.to_message()))?);
            count += 1;
        }
        if items.rest().trim_ascii_start().starts_with(b";") {
            Ok(count)
        } else {
            Err(broken(message!("step-no-semicolon")))
        }
    }

    fn layout(self) -> Option<&'static Layout> {
        self.file.version().layout(self.entity())
    }

    fn text(self) -> &'f [u8] {
        self.file.text_from(self.entry.offset())
    }
}

impl PartialEq for Instance<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.number() == other.number()
    }
}

impl fmt::Display for Instance<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.80} #{}", self.class(), self.number())
    }
}
