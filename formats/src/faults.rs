//! Findings that several formats share.

use achsband_findings::{Finding, Message, Origin, ToArgument, message, quoted};

/// `part` is the name of a format, or one of the keywords that the sentence `damaged-part` knows.
pub(crate) fn damaged(origin: &Origin, part: &str, cause: impl ToArgument) -> Finding {
    message!("damaged-part", part, cause).error("damaged_file").at(origin.clone()).advise(message!("save-file-again"))
}

/// A late batch shows that the whole file reads otherwise than the batches that were already handed out.
pub(crate) fn reading_changes(origin: Origin, cause: Message) -> Finding {
    message!("reading-changes", cause).error("reading_changes").at(origin)
}

#[cfg(not(all(feature = "geopackage", feature = "geotiff", feature = "interlis", feature = "workbook")))]
pub(crate) fn disabled(origin: &Origin, feature: &str) -> Finding {
    message!("formats-feature-disabled", feature)
        .error("feature_disabled")
        .at(origin.clone())
        .advise(message!("formats-build-with-feature", feature))
}

/// Runs another crate's decoder, which may panic on a damaged file.
#[cfg(any(feature = "geotiff", feature = "workbook"))]
pub(crate) fn guarded<T>(
    origin: &Origin,
    part: &str,
    decode: impl FnOnce() -> Result<T, Finding>,
) -> Result<T, Finding> {
    without_panic(decode).unwrap_or_else(|| Err(damaged(origin, part, message!("structure-is-broken"))))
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

/// Names of which any one would do.
pub(crate) fn alternatives(names: impl IntoIterator<Item = impl std::fmt::Display>) -> Message {
    let joined =
        names.into_iter().map(Message::verbatim).reduce(|first, second| message!("formats-either", first, second));
    joined.unwrap_or_else(|| message!("formats-no-names"))
}

/// Names from the input, fit for a message.
pub(crate) fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> Message {
    const MOST: usize = 30;
    let mut names = names.into_iter();
    let shown: Vec<String> = names.by_ref().take(MOST).map(|name| quoted(name.as_ref())).collect();
    match names.count() {
        _ if shown.is_empty() => message!("formats-no-names"),
        0 => Message::verbatim(shown.join(", ")),
        more => message!("formats-names-and-more", names = shown.join(", "), count = more),
    }
}
