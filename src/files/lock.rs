//! A lock between processes. The system frees it when the process that holds it ends.

use std::fs::{File, TryLockError};
use std::path::Path;

use crate::error::{Error, Result};
use crate::language::tr;

/// The lock has its own file. Windows cannot replace an open file, or lock a file that is open only for appending. NFS
/// grants a lock only on a file that is open for writing.
pub struct Lock {
    _file: File,
}

impl Lock {
    /// Takes the lock. Returns `None` if another process holds it.
    pub fn take(path: &Path) -> Result<Option<Self>> {
        let opened = File::options().read(true).write(true).create(true).truncate(false).open(path);
        let file = opened.map_err(|error| Error::io(tr!("could not be written"), error).in_file(path))?;
        // Some network file systems have no locks. Stop only if another process really holds the lock.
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
