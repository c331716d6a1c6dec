//! Where data goes: standard output, or a file that appears whole or not at all.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{self, Component, Path, PathBuf, Prefix};

use anstream::{AutoStream, ColorChoice};
use anyhow::{Context, Result, bail};
use tempfile::TempPath;

const BUFFER_SIZE: usize = 64 << 10;

/// Runs `write` on standard output. Its bytes go out unchanged.
pub fn to_stdout<T>(write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    buffered(Stdout(io::stdout().lock()), write)
}

/// Like [`to_stdout`], for text whose colours are dropped unless a terminal wants them.
pub fn to_terminal<T>(write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    buffered(Stdout(AutoStream::new(io::stdout().lock(), ColorChoice::Auto)), write)
}

/// Prints `value` as JSON, on lines of its own.
pub fn print_json(value: &impl serde::Serialize) -> Result<()> {
    to_stdout(|out| Ok(writeln!(out, "{}", serde_json::to_string_pretty(value)?)?))
}

/// Runs `write` on a file, or on standard output if `path` is `-`.
pub fn to_path<T>(
    path: &Path,
    force: bool,
    write: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    if path == Path::new("-") {
        return to_stdout(write);
    }
    let mut file = OutputFile::create(path, force)?;
    let value = buffered(&mut file, write)?;
    file.commit()?;
    Ok(value)
}

/// [`to_path`] for bytes that are all at hand.
pub fn write_file(path: &Path, force: bool, bytes: &[u8]) -> Result<()> {
    to_path(path, force, |out| Ok(out.write_all(bytes)?))
}

/// Makes the folder that a command writes its files into.
pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).with_context(|| format!("{}: cannot make the folder", path.display()))
}

/// Fails if writing `path` would, so that a command can find out before it does its work.
pub fn check_free(path: &Path, force: bool) -> Result<()> {
    if is_device(path) {
        return Ok(());
    }
    if path.is_dir() {
        bail!("{}: is a folder; give the name of a file", path.display());
    }
    if !force && path.symlink_metadata().is_ok() {
        bail!("{}: already exists; add --force to replace it", path.display());
    }
    Ok(())
}

/// The file that a link leads to, which is what is replaced in place of the link.
pub fn followed(path: &Path) -> PathBuf {
    let target = path.is_symlink().then(|| path.canonicalize().ok()).flatten();
    target.unwrap_or_else(|| path.into())
}

/// From a file that is to be replaced, if there is one.
pub fn pass_on_permissions(old: &Path, new: &Path) -> io::Result<()> {
    old.metadata().map_or(Ok(()), |old| fs::set_permissions(new, old.permissions()))
}

fn buffered<T>(out: impl Write, write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let mut out = BufWriter::with_capacity(BUFFER_SIZE, out);
    let value = write(&mut out)?;
    out.flush()?;
    Ok(value)
}

/// Such as `/dev/null`, `NUL` or a pipe, which can be written to but must not be replaced.
pub fn is_device(path: &Path) -> bool {
    is_windows_device(path)
        || path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// They have no metadata. In full, `NUL` is `\\.\NUL`, though `\\.\C:\name` is a mere file.
fn is_windows_device(path: &Path) -> bool {
    path::absolute(path).is_ok_and(|path| match path.components().next() {
        Some(Component::Prefix(prefix)) => {
            matches!(prefix.kind(), Prefix::DeviceNS(name) if !name.as_encoded_bytes().ends_with(b":"))
        }
        _ => false,
    })
}

/// A file that has a temporary name until it is committed, and is removed if it never is.
pub struct OutputFile {
    file: File,
    /// `None` for a device.
    temporary: Option<TempPath>,
    path: PathBuf,
    force: bool,
}

impl OutputFile {
    pub fn create(path: &Path, force: bool) -> Result<Self> {
        check_free(path, force)?;
        let opened = if is_device(path) {
            File::options().write(true).open(path).map(|file| (file, None, path.into()))
        } else {
            let path = followed(path);
            create_beside(&path).map(|(file, temporary)| (file, Some(temporary), path))
        };
        let (file, temporary, path) = opened.map_err(|error| naming(path, &error))?;
        Ok(Self { file, temporary, path, force })
    }

    /// For another program to write to. It has the final name's extension.
    pub fn temporary_path(&self) -> &Path {
        self.temporary.as_deref().unwrap_or(&self.path)
    }

    /// Gives the file its name, once all of it is on the disk.
    pub fn commit(self) -> Result<()> {
        let Self { file, temporary: Some(temporary), path, force } = self else { return Ok(()) };
        file.sync_all().map_err(|error| naming(&path, &error))?;
        drop(file);
        let renamed =
            if force { temporary.persist(&path) } else { temporary.persist_noclobber(&path) };
        Ok(renamed.map_err(|failure| naming(&path, &failure.error))?)
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).map_err(|error| naming(&self.path, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

fn create_beside(path: &Path) -> io::Result<(File, TempPath)> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let mut suffix = OsString::from(".");
    suffix.push(path.extension().unwrap_or("tmp".as_ref()));
    // Made as any other file is, because a temporary file is private to its owner.
    let (file, temporary) = tempfile::Builder::new()
        .prefix(".cutseq-")
        .suffix(&suffix)
        .make_in(folder.unwrap_or(Path::new(".")), |name| File::create_new(name))?
        .into_parts();
    pass_on_permissions(path, &temporary)?;
    Ok((file, temporary))
}

fn naming(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: cannot write: {error}", path.display()))
}

/// Marks its own broken pipe, which is no failure, apart from a child process's, which is.
struct Stdout<W>(W);

#[derive(Debug, thiserror::Error)]
#[error("standard output was closed")]
struct ClosedPipe;

impl<W: Write> Write for Stdout<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(on_stdout)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(on_stdout)
    }
}

fn on_stdout(error: io::Error) -> io::Error {
    /// Windows has three codes for a closed pipe, and Rust knows the other two.
    const ERROR_PIPE_NOT_CONNECTED: i32 = 233;
    let is_disconnected = cfg!(windows) && error.raw_os_error() == Some(ERROR_PIPE_NOT_CONNECTED);
    if is_disconnected || error.kind() == io::ErrorKind::BrokenPipe {
        return io::Error::new(io::ErrorKind::BrokenPipe, ClosedPipe);
    }
    naming(Path::new("standard output"), &error)
}

/// Whether the command stopped because the reader of standard output had seen enough.
pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>()?.get_ref());
    causes.any(|cause| cause.is::<ClosedPipe>())
}
