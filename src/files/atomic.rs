//! Writes that either happen whole or leave the old file as it was.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::error::{Error, Result};

/// A file that takes its place only on [`AtomicFile::commit`].
pub struct AtomicFile {
    path: PathBuf,
    writer: BufWriter<File>,
    /// The draft and the file that it replaces. None for a pipe or a device.
    draft: Option<(TempPath, PathBuf)>,
}

impl AtomicFile {
    pub fn create(path: &Path) -> Result<Self> {
        Self::open(path).map_err(|error| failure(path, &error))
    }

    fn open(path: &Path) -> io::Result<Self> {
        let old = fs::metadata(path).ok();
        let (file, draft) = match &old {
            Some(old) if !old.is_file() => (File::options().write(true).open(path)?, None),
            Some(old) if old.permissions().readonly() => return Err(io::Error::other("the file is read-only")),
            _ => {
                // Through a link, the file that it points to is replaced.
                let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
                let folder = target.parent().filter(|folder| folder.is_dir());
                let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;
                let draft =
                    tempfile::Builder::new().prefix(".huddle-").make_in(folder, |path| File::create_new(path))?;
                let (file, draft) = draft.into_parts();
                if let Some(old) = &old {
                    // Some file systems have no permissions; that is no reason to refuse the save.
                    let _ = file.set_permissions(old.permissions());
                }
                (file, Some((draft, target)))
            }
        };
        Ok(Self { path: path.to_owned(), writer: BufWriter::new(file), draft })
    }

    pub fn put(&mut self, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.writer.write_all(bytes.as_ref()).map_err(|error| failure(&self.path, &error))
    }

    pub fn commit(self) -> Result<()> {
        let Self { path, mut writer, draft } = self;
        let finish = || {
            writer.flush()?;
            if let Some((draft, target)) = draft {
                writer.get_ref().sync_all()?;
                drop(writer);
                draft.persist(target)?;
            }
            Ok(())
        };
        finish().map_err(|error| failure(&path, &error))
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.put(bytes).map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

fn failure(path: &Path, error: &io::Error) -> Error {
    let comfort = if path.is_file() { "; the old file is unchanged" } else { "" };
    Error::new(format!("could not be written: {error}{comfort}")).in_file(path)
}

pub fn write_atomically(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    let mut file = AtomicFile::create(path)?;
    file.put(bytes)?;
    file.commit()
}

pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|error| Error::new(format!("could not make this folder: {error}")).in_file(path))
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
