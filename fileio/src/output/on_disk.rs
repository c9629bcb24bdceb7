use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use achsband_findings::{Finding, Origin};
use tempfile::NamedTempFile;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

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
    /// Starts an empty draft. A target that is a symbolic link keeps the link, and an existing one its permissions.
    pub fn create(path: &Path) -> Result<Self, Finding> {
        let origin = Origin::file(path.to_string_lossy());
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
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
        self.fill(|file| {
            // The default date is fixed, which keeps the bytes the same from run to run.
            let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated);
            let mut archive = ZipWriter::new(file);
            archive.start_file(member, options.compression_level(Some(3)))?;
            write(&mut archive)?;
            archive.finish()?;
            Ok(())
        })
    }

    /// Where the draft lies, for a library that opens files by name.
    pub fn draft_path(&self) -> &Path {
        self.draft.path()
    }

    /// Puts the draft in the target's place.
    pub fn commit(self) -> Result<(), Finding> {
        self.draft.persist(&self.target).map(drop).map_err(|failed| unwritable(&self.origin, &failed.error))
    }
}

fn draft_beside(target: &Path) -> io::Result<NamedTempFile> {
    let existing = fs::metadata(target).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return Err(io::Error::other("it exists and is not a regular file"));
    }
    if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // `File::create_new` gives the permissions of any new file, where `tempfile`'s own are private.
    let draft = tempfile::Builder::new().prefix(".achsband-").make_in(folder, |path| File::create_new(path))?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok(draft)
}

fn unwritable(origin: &Origin, error: &io::Error) -> Finding {
    // A writer passes a fault of its content up as the cause.
    if let Some(finding) = error.get_ref().and_then(|cause| cause.downcast_ref::<Finding>()) {
        return finding.clone();
    }
    Finding::error("output_unwritable", format!("cannot write the file: {error}")).at(origin.clone())
}
