//! The file that holds a copy of unsaved work.
//!
//! It is a scene file with the active side, so that any Huddle can open it. Comments in its first lines hold the path
//! of the scene's own file, and since version 2 all other work.

use serde::{Deserialize, Serialize};

use crate::app::commands::StudyCopy;
use crate::error::Result;
use crate::files::ron_text::{self, Format, Version};
use crate::scene::{Scene, SceneFile, format};
use crate::session::{SaveLocation, Stored, Work};

const HOME_LINE: &str = "// home: ";
const MORE_LINE: &str = "// more: ";

#[derive(Debug, Clone)]
pub struct UnsavedCopy {
    pub sides: Vec<SideCopy>,
    pub active: usize,
    /// A link to the lesson's step that was open.
    pub lesson: Option<String>,
    pub studies: Vec<StudyCopy>,
}

#[derive(Debug, Clone)]
pub struct SideCopy {
    pub work: Work,
    pub location: Option<SaveLocation>,
    pub is_saved: bool,
}

impl SideCopy {
    pub fn for_session(self) -> (Work, Stored) {
        let stored = Stored { location: self.location, work: self.is_saved.then(|| self.work.clone()) };
        (self.work, stored)
    }

    /// RON cannot hold a path that is not Unicode.
    fn writable_location(&self) -> Option<&SaveLocation> {
        self.location.as_ref().filter(|location| location.path.to_str().is_some())
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct MoreFile {
    version: Version<2>,
    /// Empty if the scene below says all about the only side.
    sides: Vec<SideFile>,
    active: usize,
    lesson: Option<String>,
    studies: Vec<StudyCopy>,
}

impl Format for MoreFile {
    const NEWEST_VERSION: u32 = 2;
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SideFile {
    start: SceneFile,
    moved: Option<SceneFile>,
    home: Option<SaveLocation>,
    is_saved: bool,
}

impl UnsavedCopy {
    pub fn read(text: &str) -> Option<Self> {
        let comment = |start: &str| text.lines().take(2).find_map(|line| line.strip_prefix(start));
        let more: MoreFile = comment(MORE_LINE).map(ron_text::parse).transpose().ok()?.unwrap_or_default();
        let side = |SideFile { start, moved, home, is_saved }| {
            let moved = moved.map(|moved| moved.into_scene("")?.start_state().map(|state| state.discs));
            Some(SideCopy {
                work: Work { scene: start.into_scene("").ok()?, moved: moved.transpose().ok()? },
                location: home,
                is_saved,
            })
        };
        let mut sides = more.sides.into_iter().take(2).map(side).collect::<Option<Vec<_>>>()?;
        if sides.is_empty() {
            let location = comment(HOME_LINE).and_then(|line| ron::from_str(line).ok());
            sides.push(SideCopy {
                work: Work { scene: format::read(text).ok()?, moved: None },
                location,
                is_saved: false,
            });
        }
        Some(Self { active: more.active.min(sides.len() - 1), sides, lesson: more.lesson, studies: more.studies })
    }

    pub fn write(&self) -> Result<String> {
        let side = |side: &SideCopy| SideFile {
            start: (&side.work.scene).into(),
            moved: side.work.moved.as_ref().map(|_| (&side.work.last_arrangement()).into()),
            home: side.writable_location().cloned(),
            is_saved: side.is_saved,
        };
        let is_plain = matches!(&self.sides[..], [only] if only.work.moved.is_none() && !only.is_saved);
        let more = MoreFile {
            version: Version(2),
            sides: self.sides.iter().filter(|_| !is_plain).map(side).collect(),
            active: self.active,
            lesson: self.lesson.clone(),
            studies: self.studies.clone(),
        };
        let home = self.sides[self.active].writable_location().and_then(|location| ron::to_string(location).ok());
        let home = home.map_or(String::new(), |location| format!("{HOME_LINE}{location}\n"));
        Ok(format!("{home}{MORE_LINE}{}{}", ron_text::write(&more, 0)?, format::write(&self.scene())?))
    }

    /// The active side's last arrangement.
    pub fn scene(&self) -> Scene {
        self.sides[self.active].work.last_arrangement()
    }
}
