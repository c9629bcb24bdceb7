//! Inputs by their names.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use achsband_findings::{Finding, Origin, message};

use super::{Format, Input};
use crate::Progress;

/// The files that a job may read. Clones share their content.
///
/// A name may lead into a zip archive, as `site.zip/holes.xlsx` does. So a file finds its siblings in the same way
/// whether they lie in a folder, in an archive, or in memory.
///
/// ```
/// use achsband_fileio::{Format, Inputs};
///
/// let mut inputs = Inputs::in_memory();
/// inputs.add_bytes("signs.csv", *b"bp,u");
/// assert!(inputs.open("signs.csv".as_ref(), &[Format::Text]).is_ok());
/// assert!(inputs.open("Cargo.toml".as_ref(), &[Format::Text]).is_err());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    added: BTreeMap<PathBuf, Arc<[u8]>>,
    is_sealed: bool,
    progress: Progress,
}

impl Inputs {
    /// Every name that has not been added is a path on disk.
    pub fn on_disk() -> Self {
        Self::default()
    }

    /// Only what is added can be read, whatever a request or a file names.
    pub fn in_memory() -> Self {
        Self { is_sealed: true, ..Self::default() }
    }

    /// Counts the bytes in `progress` as they are read.
    #[must_use]
    pub fn progress(self, progress: Progress) -> Self {
        Self { progress, ..self }
    }

    /// What counts the bytes. It also tells whether the work on them is cancelled.
    pub fn watcher(&self) -> &Progress {
        &self.progress
    }

    /// Adds the content of a file.
    pub fn add_bytes(&mut self, name: impl Into<PathBuf>, bytes: impl Into<Arc<[u8]>>) {
        self.added.insert(name.into(), bytes.into());
    }

    /// Whether names that have not been added are paths on disk.
    pub fn reach_the_disk(&self) -> bool {
        !self.is_sealed
    }

    /// Where the file of a name lies on disk, if it does.
    pub fn path_of<'a>(&'a self, name: &'a Path) -> Option<&'a Path> {
        (self.reach_the_disk() && !self.added.contains_key(name)).then_some(name)
    }

    /// Whether there is a file of this name.
    pub fn has(&self, name: &Path) -> bool {
        self.added.contains_key(name) || self.reach_the_disk() && name.exists()
    }

    /// As [`Input::open`].
    pub fn open(&self, name: &Path, wanted: &[Format]) -> Result<Input, Finding> {
        let in_archive = || {
            let archive = name.ancestors().skip(1).find(|folder| self.has(folder))?;
            let member = name.strip_prefix(archive).ok()?.to_string_lossy().replace('\\', "/");
            self.packed(archive).ok()?.named_member(&member, wanted)
        };
        match self.packed(name) {
            Ok(input) => input.unpack(wanted),
            Err(fault) => in_archive().unwrap_or(Err(fault)),
        }
    }

    /// The name of a file that another one refers to. A workbook from Windows has backslashes, and letter case does
    /// not count there.
    pub fn find(&self, folder: &Path, name: &str) -> PathBuf {
        let wanted = folder.join(name.replace('\\', "/"));
        if self.has(&wanted) {
            return wanted;
        }
        let folder = wanted.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let entries = self.reach_the_disk().then(|| folder.read_dir().ok()).flatten().into_iter().flatten().flatten();
        let names = entries.map(|entry| wanted.with_file_name(entry.file_name())).chain(self.added.keys().cloned());
        names.filter(|its| is_same_name(&its.to_string_lossy(), &wanted.to_string_lossy())).min().unwrap_or(wanted)
    }

    fn packed(&self, name: &Path) -> Result<Input, Finding> {
        match (self.added.get(name), self.path_of(name)) {
            (Some(bytes), _) => Input::packed_bytes(&name.to_string_lossy(), bytes.clone(), &self.progress),
            (_, Some(path)) => Input::packed_file(path, &self.progress),
            _ => {
                Err(message!("file-not-handed-over").error("input_unreadable").at(Origin::file(name.to_string_lossy())))
            }
        }
    }
}

pub(super) fn is_same_name(first: &str, second: &str) -> bool {
    let plain = |name: &str| name.replace('\\', "/").to_lowercase();
    plain(first) == plain(second)
}
