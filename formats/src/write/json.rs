//! Rows as JSON objects.

use std::io::{self, Write};

use super::records::{Records, Value};
use super::{Layer, Names};

pub(super) fn write(layer: &Layer, out: &mut dyn Write) -> io::Result<()> {
    let (headings, records) = (Names::default().of_columns(layer), Records::of(layer));
    let mut text = b"[".to_vec();
    for row in 0..layer.len {
        text.extend((row > 0).then_some(b','));
        push_object(&mut text, headings.iter().zip(&records.values(row)?))?;
        out.write_all(&std::mem::take(&mut text))?;
    }
    text.push(b']');
    out.write_all(&text)
}

pub(super) fn push_object<'a>(
    out: &mut Vec<u8>,
    members: impl Iterator<Item = (&'a String, &'a Value)>,
) -> io::Result<()> {
    out.push(b'{');
    for (index, (name, value)) in members.enumerate() {
        out.extend((index > 0).then_some(b','));
        serde_json::to_writer(&mut *out, name)?;
        out.push(b':');
        match value {
            Value::Empty => out.extend_from_slice(b"null"),
            Value::Text(text) | Value::Date(text) => serde_json::to_writer(&mut *out, text)?,
            Value::Boolean(value) => serde_json::to_writer(&mut *out, value)?,
            Value::Integer(value) => serde_json::to_writer(&mut *out, value)?,
            Value::Number(value) => serde_json::to_writer(&mut *out, value)?,
        }
    }
    out.push(b'}');
    Ok(())
}
