//! A lock between processes, which the system frees when its holder ends.

use std::fs::{File, TryLockError};
use std::path::Path;

use crate::error::{Error, Result};

/// It is on a file of its own: Windows will not replace a file that is open, nor lock one that is
/// open only to append. NFS grants a lock only on a file that is open for writing.
pub struct Lock {
    _file: File,
}

impl Lock {
    /// None if another holds it.
    pub fn take(path: &Path) -> Result<Option<Self>> {
        let opened = File::options().read(true).write(true).create(true).truncate(false).open(path);
        let file = opened.map_err(|error| Error::io("could not be written", error).in_file(path))?;
        // Some network file systems have no locks; only a lock that is really held is a reason to stop.
        Ok((!matches!(file.try_lock(), Err(TryLockError::WouldBlock))).then_some(Self { _file: file }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lock_has_one_holder_at_a_time_and_is_open_for_writing() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("lock");
        let first = Lock::take(&path).unwrap().unwrap();
        assert!(Lock::take(&path).unwrap().is_none());
        drop(first);
        let second = Lock::take(&path).unwrap().unwrap();
        assert!(second._file.set_len(0).is_ok(), "NFS would refuse the lock");
    }
}
