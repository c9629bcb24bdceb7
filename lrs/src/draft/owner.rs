//! Whether an axis' owner can be in ASTRA's catalogue, which the model demands.

use achsband_findings::{Finding, message, quoted};

/// The owners in the catalogue of February 2020 that are no municipality. Those have four digits.
const NAMED_OWNERS: &[&str] = &[
    "CH", "AG", "AI", "AR", "BE", "BL", "BS", "FR", "GE", "GL", "GR", "JU", "LU", "NE", "NW", "OW", "SG", "SH", "SO",
    "SZ", "TG", "TI", "UR", "VD", "VS", "ZG", "ZH", "CH_F1", "CH_F2", "CH_F3", "CH_F4", "CH_F5", "UR_CH_F3",
    "Tiers_F1", "SBB-CFF", "RhB", "AET", "AIL",
];

/// Municipalities merge, so any number of four digits passes.
pub(super) fn check(owner: &str) -> Option<Finding> {
    if NAMED_OWNERS.contains(&owner) || owner.len() == 4 && owner.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let owner = quoted(owner);
    Some(message!("owner-not-in-catalogue", owner).warning("unknown_owner").advise(message!("what-an-owner-is")))
}
