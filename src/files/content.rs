//! What a file holds, and the checks that keep one file from being written over another.

use std::path::Path;

use super::destination::is_same_file;
use super::names::extension;
use crate::error::{Error, Result, Warning};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Scene,
    Sweep,
    Map,
    #[cfg_attr(not(feature = "window"), expect(dead_code))]
    Lesson,
    Poses,
    Trajectory,
    /// Any other CSV.
    Table,
    Picture,
    Animation,
}

impl Content {
    pub fn name(self) -> &'static str {
        match self {
            Self::Scene => "a scene",
            Self::Sweep => "a sweep",
            Self::Map => "a map",
            Self::Lesson => "a lesson",
            Self::Poses => "a table of poses",
            Self::Trajectory => "a trajectory",
            Self::Table => "a table",
            Self::Picture => "a picture",
            Self::Animation => "an animation",
        }
    }

    fn endings(self) -> &'static [&'static str] {
        match self {
            Self::Scene | Self::Sweep | Self::Map | Self::Lesson => &["ron"],
            Self::Poses | Self::Trajectory | Self::Table => &["csv"],
            Self::Picture => &["svg", "png"],
            Self::Animation => &["gif"],
        }
    }

    /// A warning if the name of the file promises another format than this is written in.
    pub fn misnamed(self, path: &Path) -> Option<Warning> {
        const FORMATS: &str =
            "ron csv tsv json yaml toml xml html xls xlsx ods parquet npy gz zip svg png gif jpg jpeg webp pdf eps mp4";
        let (ending, usual) = (extension(path), self.endings()[0]);
        let misleads = FORMATS.split(' ').any(|format| format == ending) && !self.endings().contains(&ending.as_str());
        let cause =
            format!("holds {} in {}, whatever its name says; end it in .{usual}", self.name(), usual.to_uppercase());
        misleads.then(|| Warning::new(cause).in_file(path))
    }
}

/// Refuses outputs that would replace each other or the input. A scene may replace a scene, and poses
/// poses, as that is how a run is carried on. Returns a warning for each misleading name.
pub fn check_outputs(input: Option<(&Path, Content)>, outputs: &[(&Path, Content)]) -> Result<Vec<Warning>> {
    for (index, &(path, content)) in outputs.iter().enumerate() {
        if outputs[..index].iter().any(|&(other, _)| other == path || is_same_file(other, path)) {
            return Err(Error::new("is named for two outputs; give each its own file").in_file(path));
        }
        if let Some((source, held)) = input
            && is_same_file(source, path)
            && !(held == content && matches!(held, Content::Scene | Content::Poses))
        {
            let cause = format!("is the input, which {} would replace; choose another name", content.name());
            return Err(Error::new(cause).in_file(path));
        }
    }
    Ok(outputs.iter().filter_map(|&(path, content)| content.misnamed(path)).collect())
}
