//! Finds where statements and parameters end, without parsing them.

use std::ops::Range;

use achsband_findings::{Message, message};
use memchr::{memchr, memchr3, memmem};

/// The next statement from `start`, without its semicolon. `None` if the file ends first.
///
/// Comments are overwritten with blanks on the way, so that nothing later has to know of them.
pub(super) fn next_statement(bytes: &mut [u8], start: usize) -> Option<Range<usize>> {
    let mut at = start;
    loop {
        at += memchr3(b';', b'\'', b'/', bytes.get(at..)?)?;
        let comment_bytes = match bytes[at..] {
            [b';', ..] => return Some(at - bytes[start..at].trim_ascii_start().len()..at),
            [b'\'', ..] => {
                at += 2 + memchr(b'\'', &bytes[at + 1..])?;
                continue;
            }
            [b'/', b'*', ..] => 4 + memmem::find(&bytes[at + 2..], b"*/")?,
            [b'/', b'/', ..] => memchr(b'\n', &bytes[at..])?,
            _ => 0,
        };
        bytes[at..at + comment_bytes].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
        at += comment_bytes.max(1);
    }
}

/// Real files nest three deep.
const MOST_DEPTH: usize = 32;

/// Why a list cannot be split into its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BrokenList {
    TooDeep,
    OpenString,
    OpenParenthesis,
}

impl BrokenList {
    pub(super) fn to_message(self) -> Message {
        match self {
            Self::TooDeep => message!("step-lists-too-deep", most = MOST_DEPTH),
            Self::OpenString => message!("step-string-not-closed"),
            Self::OpenParenthesis => message!("step-parenthesis-not-closed"),
        }
    }
}

/// The items of a list, each as its trimmed text. An `Err` says why the list is broken, and ends it.
#[derive(Clone)]
pub(super) struct Items<'a> {
    rest: &'a [u8],
    is_closed: bool,
}

impl<'a> Items<'a> {
    /// The list that opens at the first parenthesis of the text.
    pub(super) fn of(text: &'a [u8]) -> Option<Self> {
        let name = text.iter().take_while(|byte| !matches!(byte, b'(' | b';' | b'\'')).count();
        let rest = text[name..].strip_prefix(b"(")?.trim_ascii_start();
        Some(rest.strip_prefix(b")").map_or(Self { rest, is_closed: false }, |rest| Self { rest, is_closed: true }))
    }

    /// What follows the closing parenthesis, once all items are taken.
    pub(super) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    fn end_of_item(&self) -> Result<usize, BrokenList> {
        let (mut at, mut depth) = (0, 0);
        loop {
            match self.rest.get(at) {
                Some(b',' | b')') if depth == 0 => return Ok(at),
                Some(b'(') if depth == MOST_DEPTH => return Err(BrokenList::TooDeep),
                Some(b'(') => depth += 1,
                Some(b')') => depth -= 1,
                Some(b'\'') => at += 1 + memchr(b'\'', &self.rest[at + 1..]).ok_or(BrokenList::OpenString)?,
                Some(b';') | None => return Err(BrokenList::OpenParenthesis),
                Some(_) => {}
            }
            at += 1;
        }
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Result<&'a [u8], BrokenList>;

    fn next(&mut self) -> Option<Self::Item> {
        if std::mem::replace(&mut self.is_closed, true) {
            return None;
        }
        Some(self.end_of_item().map(|end| {
            let item = self.rest[..end].trim_ascii();
            (self.is_closed, self.rest) = (self.rest[end] == b')', &self.rest[end + 1..]);
            item
        }))
    }
}

/// The number at the start of a text, and what follows it.
pub(super) fn leading_number(text: &[u8]) -> Option<(u64, &[u8])> {
    let (digits, rest) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let number =
        digits.iter().try_fold(0_u64, |number, digit| number.checked_mul(10)?.checked_add((digit - b'0').into()));
    Some((number.filter(|_| !digits.is_empty())?, rest))
}

/// The name before a parenthesis.
pub(super) fn leading_keyword(text: &[u8]) -> &[u8] {
    &text[..text.iter().take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-')).count()]
}
