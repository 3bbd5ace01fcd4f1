//! The words that both platforms use.

use std::path::PathBuf;

use crate::error::Result;
use crate::scene::source::Source;

/// What came of asking for a file, or of dropping one on the window.
pub enum Choice {
    /// A file to open, and its path if it can be opened again by that.
    Read(Result<Source>, Option<PathBuf>),
    WriteTo(PathBuf),
    Cancelled,
}

/// What can be said of a file that was written without an error.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(dead_code, reason = "each platform has only some")]
pub enum Delivery {
    OnDisk,
    /// The browser has it.
    Download,
    /// A page that frames Huddle can forbid downloads, and nothing shows whether it has.
    Doubtful,
}

/// What becomes of the work that another window left behind.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RecoveryChoice {
    /// It is this window's copy from now on.
    Adopt,
    Discard,
    /// It is offered again next time.
    Leave,
}

/// A text that is kept from one launch to the next.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StorageKey {
    Preferences,
    /// A lesson that is being made, and is not saved.
    LessonDraft,
    /// The teacher's own lessons in the Lessons tab.
    OwnLessons,
}

impl StorageKey {
    pub(super) fn name(self) -> &'static str {
        ["preferences", "lesson-draft", "own-lessons"][self as usize]
    }
}
