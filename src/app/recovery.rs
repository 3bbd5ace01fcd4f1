//! Copies of unsaved work, offered back after a crash or a kill.
//!
//! Each window has a folder with a lock that the system frees when its process ends. A folder
//! whose lock is free was left behind.

use std::fs;
use std::path::{Path, PathBuf};

use super::document::Leaving;
use super::studio::Studio;
use crate::error::{Loaded, Result};
use crate::files::{Input, Lock, create_folder, write_atomically};
use crate::scene::{Scene, format};

pub struct Recovery {
    folder: PathBuf,
    lock: Option<Lock>,
}

impl Recovery {
    pub fn create(root: &Path) -> Result<Self> {
        create_folder(root)?;
        let folder = tempfile::Builder::new().prefix("window-").tempdir_in(root)?.keep();
        Ok(Self { lock: Lock::take(&folder.join("lock"))?, folder })
    }

    /// Takes over the work of one window that ended without saving.
    pub fn find_abandoned(root: &Path) -> Option<(Self, Scene)> {
        fs::read_dir(root).ok()?.flatten().find_map(|entry| {
            let lock = Some(Lock::take(&Some(entry.path().join("lock")).filter(|lock| lock.exists())?).ok()??);
            let abandoned = Self { folder: entry.path(), lock };
            if !abandoned.file().exists() {
                abandoned.discard();
                return None;
            }
            format::read(&Input::read(&abandoned.file()).ok()?.text).ok().map(|scene| (abandoned, scene))
        })
    }

    pub fn keep(&self, scene: &Scene) -> Result<()> {
        write_atomically(&self.file(), format::write(scene)?)
    }

    pub fn discard(self) {
        drop(self.lock);
        // If it stays, it is only offered once more.
        let _ = fs::remove_dir_all(&self.folder);
    }

    fn file(&self) -> PathBuf {
        self.folder.join("unsaved.ron")
    }
}

impl Studio {
    pub fn answer_recovery(&mut self, restore: bool) {
        let Some((recovery, scene)) = self.document.abandoned.take() else { return };
        if restore {
            self.go(Leaving::ForScene(Box::new(Loaded::plain(scene)), None));
            self.session.mark_unsaved();
            self.playback.playing = false;
            self.document.copy = Some(recovery);
        } else {
            recovery.discard();
        }
    }

    pub fn copy_is_outdated(&self) -> bool {
        self.session.has_unsaved_edits().then(|| self.session.revision()) != self.document.copied_revision
    }

    pub fn update_recovery_copy(&mut self) {
        if !self.copy_is_outdated() {
            return;
        }
        let document = &mut self.document;
        document.copied_revision = self.session.has_unsaved_edits().then(|| self.session.revision());
        let (Some(_), Some(folders)) = (document.copied_revision, &self.folders) else {
            return document.copy.take().into_iter().for_each(Recovery::discard);
        };
        let side = self.session.side();
        let scene = if self.session.edited_mid_run() { side.present_scene() } else { side.scene() };
        let copy = document.copy.take().map_or_else(|| Recovery::create(&folders.recovery), Ok);
        let kept = copy.and_then(|copy| document.copy.insert(copy).keep(&scene));
        self.report(kept.map_err(|error| error.about("No safety copy of your edits could be kept")));
    }
}
