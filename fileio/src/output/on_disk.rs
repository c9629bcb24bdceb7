//! A draft beside its target, and the renaming of several.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use achsband_findings::{Finding, Origin, message};
use tempfile::{NamedTempFile, TempPath};

use super::{unwritable, zipped};

/// Linux follows no more links than this either.
const MOST_LINKS: usize = 40;

/// The drafts of this process, for [`Output::abandon_all`].
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Takes a draft off the list when it is dropped.
#[derive(Debug)]
struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        drafts().retain(|path| *path != self.0);
    }
}

/// A file in the making. It is written beside its target, and takes the target's place only in [`Output::commit`].
/// Dropping it removes it and leaves the target as it was.
#[derive(Debug)]
pub struct Output {
    draft: NamedTempFile,
    target: PathBuf,
    origin: Origin,
    _listed: Listed,
}

impl Output {
    /// Starts an empty draft. A target that is a symbolic link keeps the link, and an existing one its permissions,
    /// and its owner and group as far as this user may give them.
    pub fn create(path: &Path) -> Result<Self, Finding> {
        let origin = Origin::file(path.to_string_lossy());
        let target = behind_links(path).map_err(|error| unwritable(&origin, &error))?;
        check_no_journal(&target, &origin)?;
        let mut drafts = drafts();
        let draft = draft_beside(&target).map_err(|error| unwritable(&origin, &error))?;
        drafts.push(draft.path().into());
        Ok(Self { _listed: Listed(draft.path().into()), draft, target, origin })
    }

    /// Removes every draft and ends the process, for a program that has been interrupted. Targets stay as they were.
    pub fn abandon_all(exit_status: i32) -> ! {
        // The lock is held to the end, so that no other thread starts a new draft.
        let drafts = drafts();
        drafts.iter().for_each(|path| _ = fs::remove_file(path));
        std::process::exit(exit_status)
    }

    /// Writes a whole file through `write`, and commits it.
    pub fn write(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), Finding> {
        let mut output = Self::create(path)?;
        output.fill(write)?;
        output.commit()
    }

    /// Writes into the draft. The file is not buffered.
    pub fn fill(&mut self, write: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), Finding> {
        write(self.draft.as_file_mut()).map_err(|error| unwritable(&self.origin, &error))
    }

    /// Makes the draft a zip archive with one member.
    pub fn fill_zipped(
        &mut self,
        member: &str,
        write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Result<(), Finding> {
        self.fill(|file| zipped::write(file, member, write))
    }

    /// Where the draft lies, for a library that opens files by name.
    pub fn draft_path(&self) -> &Path {
        self.draft.path()
    }

    /// Puts the draft in the target's place.
    pub fn commit(self) -> Result<(), Finding> {
        Self::commit_all(vec![self])
    }

    pub(super) fn target(&self) -> &Path {
        &self.target
    }

    /// Puts every draft in its target's place, or else leaves all targets as they were.
    ///
    /// No system renames several files in one step, and Windows refuses to replace a file that Excel has open. So
    /// each old file keeps a second name until the last draft is in place, and comes back if a later one fails.
    pub(super) fn commit_all(outputs: Vec<Self>) -> Result<(), Finding> {
        outputs.iter().try_for_each(|output| check_no_journal(&output.target, &output.origin))?;
        let (drafts_to_place, _listed): (Vec<_>, Vec<_>) =
            outputs.into_iter().map(|it| ((it.draft, it.target, it.origin), it._listed)).unzip();
        // An interruption waits for this lock, and so cannot fall between two renamings.
        let _lock = drafts();
        let (count, mut replaced) = (drafts_to_place.len(), Vec::new());
        for (draft, target, origin) in drafts_to_place {
            let is_last = replaced.len() + 1 == count;
            let old = if is_last { Ok(None) } else { second_name(&target) };
            match old.and_then(|old| draft.persist(&target).map(|_| old).map_err(|failed| failed.error)) {
                Ok(old) => replaced.push((target, old)),
                Err(error) => {
                    replaced.into_iter().for_each(|(target, old)| restore(&target, old));
                    return Err(unwritable(&origin, &error));
                }
            }
        }
        Ok(())
    }
}

/// The file that a path leads to, also where a link names one that is not there yet.
pub(super) fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        if let Ok(full) = fs::canonicalize(&path) {
            return Ok(full);
        }
        let Ok(next) = fs::read_link(&path) else {
            let folder = fs::canonicalize(folder_of(&path)).ok();
            return Ok(folder.zip(path.file_name()).map_or(path.clone(), |(folder, name)| folder.join(name)));
        };
        path = folder_of(&path).join(next);
    }
    Err(io::Error::other(message!("links-in-a-circle").text()))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// SQLite would apply the journal of the old database to the new one, and so destroy both.
fn check_no_journal(target: &Path, origin: &Origin) -> Result<(), Finding> {
    let Some(journal) = crate::journal_of(target) else { return Ok(()) };
    let journal = journal.file_name().unwrap_or_default().to_string_lossy();
    Err(message!("output-is-open", journal)
        .error("output_in_use")
        .at(origin.clone())
        .advise(message!("close-or-name-otherwise")))
}

/// Gives an existing file a second name, which goes when the result is dropped.
fn second_name(target: &Path) -> io::Result<Option<TempPath>> {
    if !target.exists() {
        return Ok(None);
    }
    // Some file systems have no hard links.
    let link_or_copy = |path: &Path| match fs::hard_link(target, path) {
        Err(error) if error.kind() != io::ErrorKind::AlreadyExists => fs::copy(target, path).map(drop),
        linked => linked,
    };
    Ok(Some(hidden_names().make_in(folder_of(target), link_or_copy)?.into_temp_path()))
}

fn restore(target: &Path, old: Option<TempPath>) {
    match old.map(|old| old.persist(target)) {
        None => _ = fs::remove_file(target),
        // If the old file cannot have its name back, it keeps the second one and is not lost.
        Some(Err(failed)) => _ = failed.path.keep(),
        Some(Ok(())) => {}
    }
}

fn hidden_names() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".achsband-");
    builder
}

fn draft_beside(target: &Path) -> io::Result<NamedTempFile> {
    let existing = fs::metadata(target).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return Err(io::Error::other(message!("output-is-no-regular-file").text()));
    }
    if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
        return Err(io::Error::other(message!("output-is-read-only").text()));
    }
    // `File::create_new` gives the permissions of any new file, where `tempfile`'s own are private.
    let draft = hidden_names().make_in(folder_of(target), |path| File::create_new(path))?;
    if let Some(existing) = existing {
        #[cfg(unix)]
        keep_owners(draft.as_file(), &existing);
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok(draft)
}

/// Only root may give a file away, and others only to a group of their own. What is not allowed is left undone.
#[cfg(unix)]
fn keep_owners(draft: &File, existing: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let (owner, group) = (Some(existing.uid()), Some(existing.gid()));
    _ = fchown(draft, owner, group).or_else(|_| fchown(draft, None, group));
}
