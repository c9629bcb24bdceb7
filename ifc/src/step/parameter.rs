//! How Rust values are spelt as the attributes of an instance.

use achsband_findings::{Finding, message};
use uuid::Uuid;

use super::text;
use crate::guid;
use crate::schema::Choice;

/// What is written for a number that is not finite, which STEP cannot spell. No value has this byte otherwise, since
/// strings escape it, so whoever spells an instance can look for it and refuse.
const NOT_FINITE: u8 = 0;

/// Refuses the text of an instance of an entity, if a number in it is not finite.
pub(super) fn check_finite(text: &[u8], entity: &str) -> Result<(), Finding> {
    if memchr::memchr(NOT_FINITE, text).is_none() {
        return Ok(());
    }
    Err(message!("step-number-too-large", entity)
        .error("number_out_of_range")
        .advise(message!("step-look-for-huge-number")))
}

/// What can be the value of an attribute.
pub(crate) trait Parameter {
    fn write(&self, out: &mut Vec<u8>);
}

/// An instance that has been written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ref(pub(super) u64);

/// A value with its type's name, as a select needs it.
pub(crate) struct Typed<T>(pub(crate) &'static str, pub(crate) T);

/// A list whose items are made as they are written.
pub(crate) struct Each<I>(pub(crate) I);

impl<I: Iterator<Item: Parameter> + Clone> Parameter for Each<I> {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(b'(');
        for (index, item) in self.0.clone().enumerate() {
            if index > 0 {
                out.push(b',');
            }
            item.write(out);
        }
        out.push(b')');
    }
}

impl Parameter for Ref {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(b'#');
        out.extend_from_slice(itoa::Buffer::new().format(self.0).as_bytes());
    }
}

impl Parameter for f64 {
    /// The shortest digits that read back the same, always with a point.
    fn write(&self, out: &mut Vec<u8>) {
        if *self == 0.0 {
            return out.extend_from_slice(b"0.");
        }
        if !self.is_finite() {
            return out.push(NOT_FINITE);
        }
        let mut buffer = zmij::Buffer::new();
        let digits = buffer.format(*self);
        if (1e-4..1e15).contains(&self.abs()) {
            return out.extend_from_slice(digits.strip_suffix('0').unwrap_or(digits).as_bytes());
        }
        let (mantissa, exponent) = digits.split_once('e').unwrap_or((digits, "0"));
        let point = if mantissa.contains('.') { "E" } else { ".E" };
        [mantissa, point, exponent].iter().for_each(|part| out.extend_from_slice(part.as_bytes()));
    }
}

impl Parameter for i64 {
    fn write(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(itoa::Buffer::new().format(*self).as_bytes());
    }
}

impl Parameter for bool {
    fn write(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(if *self { b".T." } else { b".F." });
    }
}

impl Parameter for str {
    fn write(&self, out: &mut Vec<u8>) {
        text::encode(out, self);
    }
}

impl Parameter for String {
    fn write(&self, out: &mut Vec<u8>) {
        text::encode(out, self);
    }
}

impl Parameter for Uuid {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(b'\'');
        out.extend_from_slice(&guid::compress(*self));
        out.push(b'\'');
    }
}

impl Parameter for Choice {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(b'.');
        out.extend_from_slice(self.0.as_bytes());
        out.push(b'.');
    }
}

impl<T: Parameter> Parameter for Typed<T> {
    fn write(&self, out: &mut Vec<u8>) {
        out.extend(self.0.bytes().map(|letter| letter.to_ascii_uppercase()));
        std::slice::from_ref(&self.1).write(out);
    }
}

impl<T: Parameter> Parameter for Option<T> {
    fn write(&self, out: &mut Vec<u8>) {
        match self {
            Some(value) => value.write(out),
            None => out.push(b'$'),
        }
    }
}

impl<T: Parameter> Parameter for [T] {
    fn write(&self, out: &mut Vec<u8>) {
        Each(self.iter()).write(out);
    }
}

impl<T: Parameter, const N: usize> Parameter for [T; N] {
    fn write(&self, out: &mut Vec<u8>) {
        self[..].write(out);
    }
}

impl<T: Parameter> Parameter for Vec<T> {
    fn write(&self, out: &mut Vec<u8>) {
        self[..].write(out);
    }
}

impl<T: Parameter + ?Sized> Parameter for &T {
    fn write(&self, out: &mut Vec<u8>) {
        (**self).write(out);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_real_always_has_its_point() {
        let mut out = Vec::new();
        [-0.0, 100.0, -56476.551, 1e-7, 2.5e-9].write(&mut out);
        assert_eq!(String::from_utf8(out).unwrap(), "(0.,100.,-56476.551,1.E-7,2.5E-9)");
    }
}
