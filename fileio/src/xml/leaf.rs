//! Elements like `<C1>2600000.000</C1>`. They are most of a transfer, and need none of a full parser's care.

/// The name and the text of a plain element at the start of some bytes, and where it ends. Blanks may come first.
///
/// It is `None` for anything else: attributes, entities, children, line breaks, text beyond ASCII, or too few bytes.
#[inline]
pub(super) fn plain_leaf(bytes: &[u8]) -> Option<(&str, &str, usize)> {
    let start = bytes.iter().position(|byte| !matches!(byte, b' ' | b'\t' | b'\r' | b'\n'))?;
    let tag = bytes[start..].strip_prefix(b"<")?;
    let (name, rest) = tag.split_at(tag.iter().position(|byte| !byte.is_ascii_alphanumeric())?);
    let content = rest.strip_prefix(b">").filter(|_| !name.is_empty())?;
    let length = content.iter().position(|&byte| !(b' '..=b'~').contains(&byte) || matches!(byte, b'<' | b'&'))?;
    let after = content[length..].strip_prefix(b"</")?.strip_prefix(name)?.strip_prefix(b">")?;
    let both = str::from_utf8(&tag[..name.len() + 1 + length]).ok()?;
    Some((&both[..name.len()], &both[name.len() + 1..], bytes.len() - after.len()))
}

#[cfg(test)]
mod tests {
    use super::plain_leaf;

    #[test]
    fn only_what_is_plain_is_taken() {
        assert_eq!(plain_leaf(b"\n <C1> 1.5</C1><"), Some(("C1", " 1.5", 15)));
        for other in
            ["<a>1</b>", "<a>1</ab>", "<a>&lt;</a>", "<a b=''>1</a>", "<a>\r\n</a>", "<a>ä</a>", "<a>1</a", "<></>"]
        {
            assert_eq!(plain_leaf(other.as_bytes()), None, "{other}");
        }
    }
}
