//! Finds out what an output path is: a file, a standard stream or a device.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

pub enum Destination {
    /// A regular file, which need not exist yet. All symbolic links in the path are resolved.
    File(PathBuf),
    /// This process's own standard output or error, which may be a log that others write to.
    Standard(File),
    /// A pipe, a device, or a file that the shell holds open.
    Stream,
}

impl Destination {
    pub fn of(path: &Path) -> io::Result<Self> {
        /// Linux has the same limit.
        const MOST_LINKS: usize = 40;
        if let Some(stream) = own_stream(path, [Handle::stdout(), Handle::stderr()]) {
            return stream.map(Self::Standard);
        }
        // Windows has no metadata for a device such as `NUL`.
        let is_device = std::path::absolute(path)?.to_string_lossy().starts_with(r"\\.\");
        if is_device || fs::metadata(path).is_ok_and(|found| !found.is_file()) {
            return Ok(Self::Stream);
        }
        let mut path = std::path::absolute(path)?;
        for _ in 0..MOST_LINKS {
            let folder =
                path.parent().and_then(|folder| fs::canonicalize(folder).ok()).filter(|folder| folder.is_dir());
            let (Some(folder), Some(name)) = (folder, path.file_name()) else {
                return Err(io::Error::other("its folder does not exist"));
            };
            if (folder.starts_with("/proc") || folder.starts_with("/dev")) && folder.ends_with("fd") {
                return Ok(Self::Stream);
            }
            match fs::read_link(&path) {
                Ok(next) => path = folder.join(next),
                Err(_) => return Ok(Self::File(folder.join(name))),
            }
        }
        Err(io::Error::other("its symbolic links form a loop"))
    }
}

/// Which of this process's `streams` a path leads to. The stream is used directly because it may be a socket, which
/// cannot be opened by name. Node.js and systemd give sockets to their child processes.
pub(super) fn own_stream<const N: usize>(path: &Path, streams: [io::Result<Handle>; N]) -> Option<io::Result<File>> {
    let found = fs::metadata(path).ok()?;
    #[cfg(unix)]
    let is_it = |own: &Handle| {
        use std::os::unix::fs::MetadataExt;
        (own.dev(), own.ino()) == (found.dev(), found.ino())
    };
    #[cfg(not(unix))]
    let is_it = |own: &Handle| found.is_file() && Handle::from_path(path).is_ok_and(|file| file == *own);
    streams.into_iter().flatten().find(is_it).map(|own| own.as_file().try_clone())
}

/// Whether writing to one path would replace what is read from, or written to, the other.
pub fn is_same_file(a: &Path, b: &Path) -> bool {
    match (Destination::of(a), Destination::of(b)) {
        (Ok(Destination::File(a)), Ok(Destination::File(b))) => {
            a == b || same_file::is_same_file(a, b).unwrap_or(false)
        }
        _ => false,
    }
}
