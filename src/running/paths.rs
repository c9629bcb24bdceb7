//! Paths as the names in a request.
//!
//! A request is JSON, and so Unicode. A path on Unix is any bytes, and old shares have names in Latin-1. Such a byte
//! stands in a name as one of the last private characters of Unicode.

use std::path::{Path, PathBuf};

const FIRST_STAND_IN: u32 = 0x10_FF00;

/// The name by which a request refers to a path on disk, even if that is not Unicode.
pub fn name_of_path(path: &Path) -> String {
    let mut name = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        name += chunk.valid();
        name.extend(chunk.invalid().iter().filter_map(|&byte| char::from_u32(FIRST_STAND_IN + u32::from(byte))));
    }
    name
}

#[cfg(unix)]
pub(super) fn path_named(name: &str) -> PathBuf {
    use std::os::unix::ffi::OsStringExt;

    let mut bytes = Vec::new();
    for letter in name.chars() {
        match u32::from(letter).checked_sub(FIRST_STAND_IN).map(u8::try_from) {
            Some(Ok(byte @ 0x80..)) => bytes.push(byte),
            _ => bytes.extend(letter.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    std::ffi::OsString::from_vec(bytes).into()
}

#[cfg(not(unix))]
pub(super) fn path_named(name: &str) -> PathBuf {
    name.into()
}
