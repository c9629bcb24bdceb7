//! The files that a run writes, which take their places together or not at all.

mod on_disk;
mod zipped;

use std::io::{self, Cursor, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use achsband_findings::{Finding, Origin, message};
pub use on_disk::Output;

use crate::Progress;

/// What a [`NewFile`] is written through.
pub trait Stream: Write + Seek + Send {}

impl<T: Write + Seek + Send> Stream for T {}

/// Where new files go. Clones share what has been written.
///
/// ```
/// use achsband_fileio::Outputs;
///
/// # let folder = tempfile::tempdir()?;
/// let (outputs, path) = (Outputs::together(), folder.path().join("a.txt"));
/// outputs.write(&path, |out| out.write_all(b"new"))?;
/// assert!(!path.exists());
/// outputs.commit()?;
/// assert!(path.exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Outputs {
    mode: Mode,
    state: Arc<Mutex<State>>,
    progress: Progress,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mode {
    #[default]
    OneByOne,
    Together,
    InMemory,
}

#[derive(Debug, Default)]
struct State {
    /// The inputs that no output may replace.
    spared: Vec<PathBuf>,
    on_disk: Vec<Output>,
    /// The folders that were made for the waiting files, the innermost first.
    new_folders: Vec<PathBuf>,
    in_memory: Vec<(PathBuf, Vec<u8>)>,
}

impl Outputs {
    /// Each file takes its place on disk as soon as it is whole.
    pub fn new() -> Self {
        Self::default()
    }

    /// The files wait as drafts on disk until [`Outputs::commit`]. Without that call, no file changes.
    pub fn together() -> Self {
        Self { mode: Mode::Together, ..Self::default() }
    }

    /// The files stay in memory for [`Outputs::take_files`]. Their paths are only names, and no disk is touched.
    pub fn in_memory() -> Self {
        Self { mode: Mode::InMemory, ..Self::default() }
    }

    /// Writing fails as soon as this is cancelled.
    #[must_use]
    pub fn cancelled_by(self, progress: Progress) -> Self {
        Self { progress, ..self }
    }

    /// Whether the paths of the files are paths on disk.
    pub fn are_on_disk(&self) -> bool {
        self.mode != Mode::InMemory
    }

    /// Whether writing to `output` would replace the file at `input`.
    pub fn would_replace(&self, output: &Path, input: &Path) -> bool {
        let full = |path| on_disk::behind_links(path).ok();
        self.are_on_disk() && full(output).is_some_and(|output| Some(output) == full(input))
    }

    /// From now on, a file that would replace this input is a wrong call.
    pub fn spare(&self, input: &Path) {
        self.state().spared.push(input.into());
    }

    /// Makes a folder for later files, and those above it. [`Outputs::discard`] removes them again.
    pub fn make_folder(&self, folder: &Path) -> io::Result<()> {
        if !self.are_on_disk() {
            return Ok(());
        }
        let missing = folder.ancestors().take_while(|folder| !folder.exists()).map(PathBuf::from);
        self.state().new_folders.splice(0..0, missing);
        std::fs::create_dir_all(folder)
    }

    /// Starts an empty file.
    pub fn begin(&self, path: &Path) -> Result<NewFile, Finding> {
        if self.state().spared.iter().any(|input| self.would_replace(path, input)) {
            return Err(Self::refusal_to_replace(path));
        }
        let content = match self.mode {
            Mode::InMemory => Content::InMemory(Cursor::default()),
            Mode::OneByOne | Mode::Together => Content::OnDisk(Output::create(path)?),
        };
        Ok(NewFile { outputs: self.clone(), path: path.into(), content })
    }

    /// The error for an output that is also an input, and would not hold all of it.
    pub fn refusal_to_replace(path: &Path) -> Finding {
        let path = path.display();
        message!("output-is-input", path).error("wrong_call").advise(message!("name-output-otherwise"))
    }

    /// Writes a whole file through `write`. The stream is not buffered.
    pub fn write(&self, path: &Path, write: impl FnOnce(&mut dyn Stream) -> io::Result<()>) -> Result<(), Finding> {
        let mut file = self.begin(path)?;
        file.fill(write)?;
        file.finish()
    }

    /// Puts all waiting files in their places. If one cannot take its place, every old file stays.
    pub fn commit(&self) -> Result<(), Finding> {
        let drafts = std::mem::take(&mut self.state().on_disk);
        Output::commit_all(drafts).inspect(|()| self.state().new_folders.clear())
    }

    /// Throws away all files that have not taken their places.
    pub fn discard(&self) {
        let mut state = self.state();
        state.on_disk.clear();
        state.in_memory.clear();
        for folder in state.new_folders.drain(..) {
            // One that has got a file of somebody else stays.
            _ = std::fs::remove_dir(folder);
        }
    }

    /// Hands over the files in memory, each with its name.
    pub fn take_files(&self) -> Vec<(PathBuf, Vec<u8>)> {
        std::mem::take(&mut self.state().in_memory)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A file of some [`Outputs`] that is being written. If it is dropped before [`NewFile::finish`], it leaves no trace.
#[derive(Debug)]
pub struct NewFile {
    outputs: Outputs,
    path: PathBuf,
    content: Content,
}

#[derive(Debug)]
enum Content {
    OnDisk(Output),
    InMemory(Cursor<Vec<u8>>),
}

impl NewFile {
    /// Writes into it. The stream is not buffered.
    pub fn fill(&mut self, write: impl FnOnce(&mut dyn Stream) -> io::Result<()>) -> Result<(), Finding> {
        let write = |stream: &mut dyn Stream| write(&mut Cancellable { stream, progress: &self.outputs.progress });
        match &mut self.content {
            Content::OnDisk(output) => output.fill(|file| write(file)),
            Content::InMemory(bytes) => {
                write(bytes).map_err(|error| unwritable(&Origin::file(self.path.to_string_lossy()), &error))
            }
        }
    }

    /// Makes it a zip archive with one member.
    pub fn fill_zipped(
        &mut self,
        member: &str,
        write: impl FnOnce(&mut (dyn Write + Send)) -> io::Result<()>,
    ) -> Result<(), Finding> {
        self.fill(|out| zipped::write(out, member, write))
    }

    /// As [`NewFile::fill`], for a library that writes a zip archive itself, such as a workbook.
    pub fn fill_archive(&mut self, write: impl FnOnce(&mut dyn Stream) -> io::Result<()>) -> Result<(), Finding> {
        self.fill(|out| zipped::quietly(out, write))
    }

    /// Where its draft lies, for a library that opens files by name. A file in memory has none.
    pub fn draft_path(&self) -> Option<&Path> {
        match &self.content {
            Content::OnDisk(output) => Some(output.draft_path()),
            Content::InMemory(_) => None,
        }
    }

    /// Says that it is whole.
    pub fn finish(self) -> Result<(), Finding> {
        let twice = || message!("outputs-name-same-file").error("wrong_call");
        let mut state = self.outputs.state();
        match self.content {
            Content::OnDisk(output) if self.outputs.mode == Mode::OneByOne => return output.commit(),
            Content::OnDisk(output) if state.on_disk.iter().any(|it| it.target() == output.target()) => {
                return Err(twice());
            }
            Content::OnDisk(output) => state.on_disk.push(output),
            Content::InMemory(_) if state.in_memory.iter().any(|(path, _)| *path == self.path) => return Err(twice()),
            Content::InMemory(bytes) => state.in_memory.push((self.path, bytes.into_inner())),
        }
        Ok(())
    }
}

struct Cancellable<'a> {
    stream: &'a mut dyn Stream,
    progress: &'a Progress,
}

impl Write for Cancellable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.go_on_io()?;
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

impl Seek for Cancellable<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.stream.seek(to)
    }
}

fn unwritable(origin: &Origin, error: &io::Error) -> Finding {
    // A writer passes a fault of its content up as the cause.
    if let Some(finding) = error.get_ref().and_then(|cause| cause.downcast_ref::<Finding>()) {
        return finding.clone();
    }
    message!("cannot-write-file", error).error("output_unwritable").at(origin.clone())
}
