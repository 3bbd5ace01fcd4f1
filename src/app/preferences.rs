//! What the window remembers from one launch to the next.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::files::ron_text::{self, Format, Version};
use crate::files::{Input, Limits, create_folder, write_atomically};
use crate::picture::palette::Theme;

/// In points. The interface is never zoomed so far that less than this is left.
pub const SMALLEST_WINDOW: egui::Vec2 = egui::vec2(760.0, 500.0);
pub const ZOOMS: Limits = Limits::real(0.5, 3.0, "");
const MOST_RECENT: usize = 8;

/// Where this user's files are kept.
#[derive(Clone)]
pub struct Folders {
    pub preferences: PathBuf,
    pub recovery: PathBuf,
}

impl Folders {
    pub fn of_user() -> Option<Self> {
        let folders = directories::ProjectDirs::from("", "", "huddle")?;
        Some(Self {
            preferences: folders.config_dir().join("preferences.ron"),
            recovery: folders.data_local_dir().join("recovery"),
        })
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Preferences {
    version: Version,
    pub theme: Theme,
    pub zoom: f32,
    pub window: (u32, u32),
    pub recent: Vec<PathBuf>,
    pub tour_offered: bool,
}

impl Format for Preferences {}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            version: Version::default(),
            theme: Theme::default(),
            zoom: 1.0,
            window: (1280, 720),
            recent: Vec::new(),
            tour_offered: false,
        }
    }
}

impl Preferences {
    /// A file that cannot be used is set aside, and the error says where.
    pub fn load(path: &Path) -> Result<Self> {
        if !path.exists() {
            return Ok(Self::default());
        }
        Self::read(path).map_err(|error| {
            let aside =
                (1..).map(|number| path.with_extension(format!("damaged-{number}.ron"))).find(|aside| !aside.exists());
            let moved = aside.filter(|aside| std::fs::rename(path, aside).is_ok());
            let place = moved.map_or(String::new(), |aside| format!(" They were set aside as {}.", aside.display()));
            Error::new(format!("Your preferences could not be read ({error}).{place}"))
        })
    }

    fn read(path: &Path) -> Result<Self> {
        let preferences: Self = ron_text::parse(&Input::read(path)?.text)?;
        ZOOMS.check(preferences.zoom.into()).map_err(|error| error.about("`zoom`"))?;
        let (sides, (width, height)) = (Limits::whole(1, 8192), preferences.window);
        sides.check(width.into()).and(sides.check(height.into())).map_err(|error| error.about("`window`"))?;
        Ok(preferences)
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        create_folder(path.parent().unwrap_or(path))?;
        write_atomically(path, ron_text::write(self, 1)?)
    }

    pub fn remember(&mut self, file: &Path) {
        // RON cannot hold a path that is not Unicode.
        if let Some(file) = std::path::absolute(file).ok().filter(|file| file.to_str().is_some()) {
            self.recent.retain(|other| *other != file);
            self.recent.insert(0, file);
            self.recent.truncate(MOST_RECENT);
        }
    }
}
