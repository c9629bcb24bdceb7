//! Findings that several formats share.

use std::fmt::Display;

use achsband_findings::{Finding, Origin, quoted};

pub(crate) fn damaged(origin: &Origin, what: &str, cause: impl Display) -> Finding {
    Finding::error("damaged_file", format!("cannot read the {what}: {cause}"))
        .at(origin.clone())
        .with_help("save or download the file again")
}

/// A late batch shows that the whole file reads otherwise than the batches that were already handed out.
pub(crate) fn reading_changes(origin: Origin, cause: &str) -> Finding {
    Finding::error("reading_changes", format!("the table cannot be read on as it began: {cause}")).at(origin)
}

#[cfg(not(all(feature = "geopackage", feature = "geotiff", feature = "interlis", feature = "workbook")))]
pub(crate) fn disabled(origin: &Origin, feature: &str) -> Finding {
    Finding::error("feature_disabled", format!("this build has no {feature} support"))
        .at(origin.clone())
        .with_help(format!("build achsband-formats with the Cargo feature `{feature}`"))
}

/// Runs another crate's decoder, which may panic on a damaged file.
#[cfg(any(feature = "geotiff", feature = "workbook"))]
pub(crate) fn guarded<T>(
    origin: &Origin,
    what: &str,
    decode: impl FnOnce() -> Result<T, Finding>,
) -> Result<T, Finding> {
    without_panic(decode).unwrap_or_else(|| Err(damaged(origin, what, "its structure is broken")))
}

/// Runs another crate's code, and gives `None` if it panics. The caller reports that, so the panic prints nothing.
#[cfg(any(feature = "geotiff", feature = "workbook"))]
pub(crate) fn without_panic<T>(work: impl FnOnce() -> T) -> Option<T> {
    use std::cell::Cell;
    use std::panic::{self, AssertUnwindSafe};
    static HOOK: std::sync::Once = std::sync::Once::new();
    thread_local!(static IS_EXPECTED: Cell<bool> = const { Cell::new(false) });

    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_EXPECTED.get() {
                earlier(panic);
            }
        }));
    });
    let was_expected = IS_EXPECTED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    IS_EXPECTED.set(was_expected);
    outcome.ok()
}

/// Names from the input, fit for a message.
pub(crate) fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const MOST: usize = 30;
    let mut names = names.into_iter();
    let shown: Vec<String> = names.by_ref().take(MOST).map(|name| quoted(name.as_ref())).collect();
    match names.count() {
        _ if shown.is_empty() => "none".to_owned(),
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
