//! The types that both platforms use.

use std::path::PathBuf;

use crate::error::Result;
use crate::scene::Source;

/// The result of a file dialog, or of dropping a file on the window.
pub enum Choice {
    /// A file to open, and its path if that can be used to open it again.
    Read(Result<Source>, Option<PathBuf>),
    WriteTo(PathBuf),
    Cancelled,
}

/// Where a file is after it was written without an error.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(dead_code, reason = "each platform has only some")]
pub enum Delivery {
    OnDisk,
    /// The browser has downloaded the file.
    Download,
    /// Unknown. A page that frames Huddle can forbid downloads, and Huddle cannot detect that.
    Doubtful,
}

/// What to do with the unsaved work that another window left behind.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RecoveryChoice {
    /// The work becomes this window's own copy.
    Adopt,
    Discard,
    /// The work stays, and is offered again at the next launch.
    Leave,
}

/// The name of a text that is stored from one launch to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StorageKey {
    Preferences,
    /// The unsaved lesson of the lesson editor.
    LessonDraft,
    /// The teacher's own lessons in the Lessons tab.
    OwnLessons,
    /// The user's own translation.
    Catalogue,
}

impl StorageKey {
    pub(super) fn name(self) -> &'static str {
        ["preferences", "lesson-draft", "own-lessons", "catalogue"][self as usize]
    }
}
