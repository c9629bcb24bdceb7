//! Keeps an output from taking the place of a file that the user still needs.

use std::path::{Path, PathBuf};

use achsband::Finding;

pub(crate) fn is_same(first: &Path, second: &Path) -> bool {
    let full = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
    full(first) == full(second)
}

/// Neither output may be one of these inputs, or the other. The second must be known to be writable before the first
/// is replaced.
pub(crate) fn check<'p>(
    inputs: impl Iterator<Item = &'p PathBuf> + Clone,
    first: &Path,
    second: Option<&Path>,
) -> Result<(), Finding> {
    [Some(first), second].into_iter().try_for_each(|output| spare(inputs.clone(), output))?;
    match second {
        Some(second) if is_same(first, second) => Err(Finding::error("wrong_call", "two outputs name the same file")),
        Some(second) => achsband_fileio::Output::create(second).map(drop),
        None => Ok(()),
    }
}

/// Refuses an output that is one of these inputs, which it would not hold whole.
pub(crate) fn spare(inputs: impl IntoIterator<Item = impl AsRef<Path>>, output: Option<&Path>) -> Result<(), Finding> {
    match output.filter(|output| inputs.into_iter().any(|input| is_same(input.as_ref(), output))) {
        Some(output) => {
            let message = format!("{} is an input, and the output would not hold all of it", output.display());
            Err(Finding::error("wrong_call", message).with_help("give the output another name"))
        }
        None => Ok(()),
    }
}
