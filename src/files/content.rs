//! What a file holds, and the checks that keep one file from being written over another.

use std::path::Path;

use super::decode::Input;
use super::destination::{Destination, is_same_file};
use super::names::{extension, names_a_format};
use super::ron_text;
use crate::error::{Error, Result, Warning, warning};
use crate::language::tr;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Scene,
    Sweep,
    Map,
    Discovery,
    Lesson,
    Poses,
    Trajectory,
    /// Any other CSV.
    Table,
    Picture,
    Animation,
}

impl Content {
    /// Which RON format the text has, if any. The file name is not used, because a pipe has no useful name.
    pub fn of_ron(input: &Input) -> Option<Self> {
        const OPENINGS: [&str; 9] = ["(", "//", "/*", "#![", "Scene(", "Sweep(", "Map(", "Discovery(", "Lesson("];
        const FIELDS: [&str; 13] = [
            "steps", "summary", "vary", "repeats", "seeds", "cutoff", "scene", "inline", "x", "y", "cells", "measure",
            "runs",
        ];
        let text = input.text.trim_start();
        let is_ron = extension(&input.path) == "ron" || OPENINGS.iter().any(|opening| text.starts_with(opening));
        is_ron.then(|| match ron_text::first_field(text, &FIELDS) {
            Some("steps" | "summary") => Self::Lesson,
            Some(_) if ron_text::first_field(text, &["x", "y", "cells"]).is_some() => Self::Map,
            Some(_)
                if ron_text::first_field(text, &["vary", "repeats", "seeds"]).is_none()
                    && ron_text::first_field(text, &["runs"]).is_some() =>
            {
                Self::Discovery
            }
            Some(_) => Self::Sweep,
            None => Self::Scene,
        })
    }

    /// The other kind of scene, lesson or study file that writing this content to `path` would destroy.
    pub fn displaces(self, path: &Path) -> Option<Self> {
        let is_file = matches!(Destination::of(path), Ok(Destination::File(file)) if file.is_file());
        let input = is_file.then(|| Input::read(path).ok()).flatten().filter(|input| !input.text.trim().is_empty())?;
        Self::of_ron(&input).filter(|&held| held != self)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Scene => tr!("a scene"),
            Self::Sweep => tr!("a sweep"),
            Self::Map => tr!("a map"),
            Self::Discovery => tr!("a discovery"),
            Self::Lesson => tr!("a lesson"),
            Self::Poses => tr!("a table of poses"),
            Self::Trajectory => tr!("a trajectory"),
            Self::Table => tr!("a table"),
            Self::Picture => tr!("a picture"),
            Self::Animation => tr!("an animation"),
        }
    }

    fn endings(self) -> &'static [&'static str] {
        match self {
            Self::Scene | Self::Sweep | Self::Map | Self::Discovery | Self::Lesson => &["ron"],
            Self::Poses | Self::Trajectory | Self::Table => &["csv"],
            Self::Picture => &["svg", "png"],
            Self::Animation => &["gif"],
        }
    }

    /// A warning if the file's extension does not match this content.
    pub fn misnamed(self, path: &Path) -> Option<Warning> {
        let (ending, usual) = (extension(path), self.endings()[0]);
        let misleads = names_a_format(path) && !self.endings().contains(&ending.as_str());
        let cause = tr!(
            "holds {content} in {format}, whatever its name says; end it in .{usual}",
            content = self.name(),
            format = usual.to_uppercase(),
            usual
        );
        misleads.then(|| Warning::new(cause).in_file(path))
    }
}

/// Refuses outputs that would replace each other or the input. A scene may replace a scene, and poses may replace
/// poses, because that is how a run is continued. Warns of a misleading extension, and of overwriting another kind of
/// file.
pub fn check_outputs(input: Option<(&Path, Content)>, outputs: &[(&Path, Content)]) -> Result<Vec<Warning>> {
    for (index, &(path, content)) in outputs.iter().enumerate() {
        if outputs[..index].iter().any(|&(other, _)| other == path || is_same_file(other, path)) {
            return Err(Error::new(tr!("is named for two outputs; give each its own file")).in_file(path));
        }
        if let Some((source, held)) = input
            && is_same_file(source, path)
            && !(held == content && matches!(held, Content::Scene | Content::Poses))
        {
            let cause = tr!("is the input, which {name} would replace; choose another name", name = content.name());
            return Err(Error::new(cause).in_file(path));
        }
    }
    let doubts = |&(path, content): &(&Path, Content)| {
        let loss =
            |held: Content| warning!(tr!("held {old}, which {new} replaces", old = held.name(), new = content.name()));
        content.misnamed(path).into_iter().chain(content.displaces(path).map(|held| loss(held).in_file(path)))
    };
    Ok(outputs.iter().flat_map(doubts).collect())
}
