//! Atomic writes: a file is either written whole or left as it was.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::destination::Destination;
use crate::error::{Error, Result};
use crate::language::tr;

/// A file that replaces its target only on [`AtomicFile::commit`]. Until then it has no name, so a process that is
/// interrupted or killed leaves nothing behind.
pub struct AtomicFile {
    path: PathBuf,
    writer: BufWriter<File>,
    /// The file to replace. `None` for a stream.
    target: Option<PathBuf>,
}

impl AtomicFile {
    pub fn create(path: &Path) -> Result<Self> {
        Self::open(path).map_err(|error| failure(path, error))
    }

    fn open(path: &Path) -> io::Result<Self> {
        let (file, target) = match Destination::of(path)? {
            Destination::Standard(stream) => (stream, None),
            Destination::Stream => (File::options().append(true).open(path)?, None),
            Destination::File(target) => {
                if fs::metadata(&target).is_ok_and(|old| old.permissions().readonly()) {
                    return Err(io::Error::other(tr!("the file is read-only")));
                }
                (tempfile::tempfile_in(folder_of(&target))?, Some(target))
            }
        };
        Ok(Self { path: path.to_owned(), writer: BufWriter::new(file), target })
    }

    pub fn put(&mut self, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.writer.write_all(bytes.as_ref()).map_err(|error| failure(&self.path, error))
    }

    pub fn commit(self) -> Result<()> {
        let Self { path, mut writer, target } = self;
        let finish = || {
            writer.flush()?;
            let Some(target) = target else { return Ok(()) };
            let draft = name(writer.get_mut(), folder_of(&target))?;
            if let Ok(old) = fs::metadata(&target) {
                // Some file systems have no permissions; that is no reason to refuse the save.
                let _ = fs::set_permissions(&draft, old.permissions());
            }
            Ok(draft.persist(target)?)
        };
        finish().map_err(|error| failure(&path, error))
    }
}

fn folder_of(target: &Path) -> &Path {
    target.parent().unwrap_or(target)
}

/// Gives the nameless file a temporary name, so that it can then be renamed to its target.
fn name(nameless: &mut File, folder: &Path) -> io::Result<TempPath> {
    let mut drafts = tempfile::Builder::new();
    drafts.prefix(".huddle-");
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{AtFlags, CWD, linkat};
        nameless.sync_all()?;
        let source = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(nameless));
        // Not every file system can link a nameless file.
        if let Ok(linked) = drafts.make_in(folder, |path| Ok(linkat(CWD, &source, CWD, path, AtFlags::SYMLINK_FOLLOW)?))
        {
            return Ok(linked.into_temp_path());
        }
    }
    let mut copy = drafts.make_in(folder, |path| File::create_new(path))?;
    nameless.rewind()?;
    io::copy(nameless, copy.as_file_mut())?;
    copy.as_file().sync_all()?;
    Ok(copy.into_temp_path())
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.put(bytes).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

fn failure(path: &Path, error: io::Error) -> Error {
    let error = Error::io(tr!("could not be written"), error).in_file(path);
    if path.is_file() { error.reworded(|reason| tr!("{reason}; the old file is unchanged", reason)) } else { error }
}

pub fn write_atomically(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    let mut file = AtomicFile::create(path)?;
    file.put(bytes)?;
    file.commit()
}

pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|error| Error::io(tr!("could not make this folder"), error).in_file(path))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unfinished_or_refused_write_leaves_the_old_file_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("scene.ron");
        write_atomically(&path, "old").unwrap();
        let mut abandoned = AtomicFile::create(&path).unwrap();
        abandoned.put(vec![b'x'; 100_000]).unwrap();
        drop(abandoned);

        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        let message = write_atomically(&path, "new").unwrap_err().to_string();
        assert!(message.contains("read-only") && message.contains("unchanged"), "{message}");
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
