//! One number, as people spell it.

use achsband_fileio::decimal;

/// What separates a number's whole part from its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl DecimalMark {
    pub(super) fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }

    pub(super) fn character(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }
}

/// What a number shows of its file's decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hint {
    /// `55`
    None,
    /// `55,5`
    Decimal(DecimalMark),
    /// `1.234,5` and `1.234.567`: the other mark groups thousands.
    Grouped(DecimalMark),
    /// `1.234`: this mark may be either.
    Unsure(DecimalMark),
}

impl Hint {
    /// Every numeric cell is asked, so plain digits with at most a point are not taken apart.
    #[inline]
    pub(super) fn of(text: &str) -> Self {
        let unsigned = text.strip_prefix('-').unwrap_or(text).as_bytes();
        let digits = unsigned.iter().take_while(|byte| byte.is_ascii_digit()).count();
        match unsigned.split_at(digits) {
            (_, []) => Self::None,
            ([first, ..], [b'.', fraction @ ..]) if fraction.iter().all(u8::is_ascii_digit) => {
                let may_group = fraction.len() == 3 && digits <= 3 && *first != b'0';
                if may_group { Self::Unsure(DecimalMark::Point) } else { Self::Decimal(DecimalMark::Point) }
            }
            _ => Spelling::of(text).map_or(Self::None, |spelling| spelling.hint),
        }
    }
}

/// Taken apart into sign, whole part, fraction and exponent.
pub(super) struct Spelling<'a> {
    is_negative: bool,
    whole: &'a str,
    fraction: &'a str,
    exponent: &'a str,
    pub(super) hint: Hint,
}

impl<'a> Spelling<'a> {
    pub(super) fn of(text: &'a str) -> Option<Self> {
        let text = text.strip_suffix('m').map_or(text, str::trim_end);
        // Accounting software puts the minus last, but `5.-` is the Swiss way to write five.
        let negated =
            text.strip_prefix(['-', '−', '–']).or(text.strip_suffix('-').filter(|rest| !rest.ends_with(['.', ','])));
        let text = negated.or(text.strip_prefix('+')).unwrap_or(text);
        let (text, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
        let (whole, fraction, hint) = match text.rfind(['.', ',']) {
            None => (text, "", Hint::None),
            Some(last) => {
                let (whole, fraction) = (&text[..last], &text[last + 1..]);
                let mark = if text[last..].starts_with('.') { DecimalMark::Point } else { DecimalMark::Comma };
                if whole.contains(mark.character()) {
                    (text, "", Hint::Grouped(mark.other()))
                } else if whole.contains(mark.other().character()) {
                    (whole, fraction, Hint::Grouped(mark))
                } else if fraction.len() == 3 && exponent.is_empty() && is_leading_group(whole) {
                    (whole, fraction, Hint::Unsure(mark))
                } else {
                    (whole, fraction, Hint::Decimal(mark))
                }
            }
        };
        let is_number = whole.len() + fraction.len() > 0 && is_well_grouped(whole) && are_digits(fraction);
        is_number.then_some(Self { is_negative: negated.is_some(), whole, fraction, exponent, hint })
    }

    /// The value in a column whose decimal mark is `mark`.
    pub(super) fn value(&self, mark: DecimalMark) -> Option<f64> {
        let point: &[u8] = match self.hint {
            Hint::Grouped(own) if own != mark && self.fraction.is_empty() => return None,
            Hint::Unsure(own) if own != mark => b"",
            _ => b".",
        };
        let whole = self.whole.bytes().filter(u8::is_ascii_digit);
        let (mut plain, mut length) = ([0; 96], 0);
        for byte in whole.chain(point.iter().copied()).chain(self.fraction.bytes()).chain(self.exponent.bytes()) {
            *plain.get_mut(length)? = byte;
            length += 1;
        }
        decimal::parse(&plain[..length]).map(|value| if self.is_negative { -value } else { value })
    }
}

pub(super) fn are_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_leading_group(digits: &str) -> bool {
    (1..=3).contains(&digits.len()) && are_digits(digits) && !digits.starts_with('0')
}

fn is_well_grouped(whole: &str) -> bool {
    const GROUP_MARKS: [char; 11] = ['\'', '’', '‘', '´', 'ʼ', ' ', '\u{a0}', '\u{2009}', '\u{202f}', '.', ','];
    let Some(mark) = whole.chars().find(|character| !character.is_ascii_digit()) else { return true };
    let mut groups = whole.split(mark);
    GROUP_MARKS.contains(&mark)
        && groups.next().is_some_and(is_leading_group)
        && groups.all(|group| group.len() == 3 && are_digits(group))
}
