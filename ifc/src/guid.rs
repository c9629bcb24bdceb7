//! A GlobalId is a UUID in 22 characters.

use uuid::Uuid;

const DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

pub(crate) fn compress(id: Uuid) -> [u8; 22] {
    let bits = id.as_u128();
    std::array::from_fn(|index| DIGITS[(bits >> (6 * (21 - index))) as usize & 63])
}

pub(crate) fn expand(text: &str) -> Option<Uuid> {
    let bits = text.bytes().try_fold(0_u128, |bits, digit| {
        Some(bits.checked_mul(64)? + DIGITS.iter().position(|&known| known == digit)? as u128)
    });
    bits.filter(|_| text.len() == 22).map(Uuid::from_u128)
}

/// The id of an object that has none of its own, from its parent's and its role. Every delivery arrives at the same.
pub(crate) fn derive(parent: Uuid, role: &str) -> Uuid {
    Uuid::new_v5(&parent, role.as_bytes())
}

/// The id of the member of a series. It saves a hash for each vertex.
pub(crate) fn nth(series: Uuid, index: usize) -> Uuid {
    Uuid::from_u128(series.as_u128() ^ (index as u128 + 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_agree_with_ifcopenshell() {
        let id = uuid::uuid!("cd587f77-cc87-9947-a765-0b015845c537");
        assert_eq!(&compress(id), b"3DM7ztp8UPHwTb2m5OHSKt");
        assert_eq!(expand("3DM7ztp8UPHwTb2m5OHSKt"), Some(id));
        assert_eq!(["4000000000000000000000", "0", "000000000000000000000-"].map(expand), [None; 3]);
    }
}
