//! What is kept from one launch to the next: preferences, and copies of unsaved work.

use std::fs;
use std::path::{Path, PathBuf};

use bevy::prelude::Resource;

use crate::app::platform::common::{RecoveryChoice, StorageKey};
use crate::error::Result;
use crate::files::{Input, Lock, create_folder, write_atomically};

/// The user's folders for settings and state. Without them, nothing is stored.
#[derive(Resource, Default)]
pub struct Storage {
    config: Option<PathBuf>,
    data: Option<PathBuf>,
}

impl Storage {
    pub fn of_user() -> Self {
        let folders = directories::ProjectDirs::from("", "", "huddle");
        folders.map_or_else(Self::default, |folders| Self::in_folders(folders.config_dir(), folders.data_local_dir()))
    }

    pub fn in_folders(config: &Path, data: &Path) -> Self {
        Self { config: Some(config.to_owned()), data: Some(data.to_owned()) }
    }

    fn path(&self, kept: StorageKey) -> Option<PathBuf> {
        let folder = if kept == StorageKey::Preferences { &self.config } else { &self.data };
        Some(folder.as_ref()?.join(kept.name()).with_extension(if kept == StorageKey::Catalogue {
            "po"
        } else {
            "ron"
        }))
    }

    pub fn read(&self, kept: StorageKey) -> Result<Option<String>> {
        self.path(kept).filter(|path| path.exists()).map(|path| Ok(Input::read(&path)?.text)).transpose()
    }

    pub fn write(&self, kept: StorageKey, text: &str) -> Result<()> {
        let Some(path) = &self.path(kept) else { return Ok(()) };
        create_folder(path.parent().unwrap_or(path))?;
        write_atomically(path, text)
    }

    pub fn forget(&self, kept: StorageKey) {
        // If the file cannot be removed, it is only offered once more.
        let _ = self.path(kept).map(fs::remove_file);
    }

    /// Renames a stored text that cannot be used. Returns where it is now.
    pub fn set_aside(&self, kept: StorageKey) -> Option<String> {
        let path = self.path(kept)?;
        let aside = (1..)
            .map(|number| path.with_extension(format!("damaged-{number}.{}", crate::files::extension(&path))))
            .find(|aside| !aside.exists())?;
        fs::rename(path, &aside).ok().map(|()| aside.display().to_string())
    }

    pub fn recovery_store(&self) -> RecoveryStore {
        RecoveryStore { root: self.data.as_ref().map(|data| data.join("recovery")), own: None, found: None }
    }
}

/// Where windows keep their unsaved work. Each window has a folder with a lock, which the system frees when the process
/// ends. So a folder with a free lock was left behind.
pub struct RecoveryStore {
    root: Option<PathBuf>,
    own: Option<Folder>,
    /// The work of another window, while the user is asked about it.
    found: Option<Folder>,
}

struct Folder {
    path: PathBuf,
    lock: Option<Lock>,
}

impl Folder {
    fn file(&self) -> PathBuf {
        self.path.join("unsaved.ron")
    }

    fn discard(self) {
        drop(self.lock);
        // If the folder cannot be removed, it is only offered once more.
        let _ = fs::remove_dir_all(&self.path);
    }
}

impl RecoveryStore {
    /// The first work that a window left behind and that `read` understands.
    pub fn find_abandoned<T>(&mut self, read: impl Fn(&str) -> Option<T>) -> Option<T> {
        fs::read_dir(self.root.as_ref()?).ok()?.flatten().find_map(|entry| {
            let lock = Some(entry.path().join("lock")).filter(|lock| lock.exists())?;
            let folder = Folder { path: entry.path(), lock: Some(Lock::take(&lock).ok()??) };
            if !folder.file().exists() {
                folder.discard();
                return None;
            }
            read(&Input::read(&folder.file()).ok()?.text).inspect(|_| self.found = Some(folder))
        })
    }

    pub fn resolve_abandoned(&mut self, choice: RecoveryChoice) {
        let found = self.found.take();
        match choice {
            RecoveryChoice::Adopt => std::mem::replace(&mut self.own, found).into_iter().for_each(Folder::discard),
            RecoveryChoice::Discard => found.into_iter().for_each(Folder::discard),
            RecoveryChoice::Leave => {}
        }
    }

    pub fn keep(&mut self, text: &str) -> Result<()> {
        if let (None, Some(root)) = (&self.own, &self.root) {
            create_folder(root)?;
            let path = tempfile::Builder::new().prefix("window-").tempdir_in(root)?.keep();
            self.own = Some(Folder { lock: Lock::take(&path.join("lock"))?, path });
        }
        self.own.as_ref().map_or(Ok(()), |folder| write_atomically(&folder.file(), text))
    }

    pub fn clear(&mut self) {
        self.own.take().into_iter().for_each(Folder::discard);
    }
}
