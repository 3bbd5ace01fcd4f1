//! What a name on the command line, or in another file, stands for.

use std::path::Path;

use super::definition::Scene;
use super::pose_csv::Legend;
use super::{bundled, format, pose_csv};
use crate::error::{Error, Loaded, Result};
use crate::files::ron_text::blame;
use crate::files::{Content, Input};
use crate::language::tr;

pub enum Source {
    Bundled(Box<Scene>),
    Scene(Input),
    Table(Input),
    Sweep(Input),
    Map(Input),
    Discovery(Input),
    Lesson(Input),
}

impl Source {
    /// A file, or else the bundled scene of that name.
    pub fn open(path: &Path) -> Result<Self> {
        let is_bare_name = path.extension().is_none() && path.components().count() == 1;
        if is_bare_name && (!path.exists() || path.is_dir()) {
            return Ok(Self::Bundled(Box::new(bundled::scene(&path.to_string_lossy())?)));
        }
        Input::read(path).map(Self::of)
    }

    pub fn of(input: Input) -> Self {
        match Content::of_ron(&input) {
            Some(Content::Lesson) => Self::Lesson(input),
            Some(Content::Map) => Self::Map(input),
            Some(Content::Discovery) => Self::Discovery(input),
            Some(Content::Sweep) => Self::Sweep(input),
            Some(_) => Self::Scene(input),
            None => Self::Table(input),
        }
    }

    /// The scene, and the kind of file that held it. The `legend` describes a table.
    pub fn scene(&self, legend: &Legend) -> Result<Loaded<(Scene, Content)>> {
        let wrong_kind = |input: &Input, advice: &str| Err(Error::new(advice).in_file(&input.path));
        match self {
            Self::Table(input) => input.parse(|text| pose_csv::read(text, legend)),
            Self::Sweep(input) => wrong_kind(input, tr!("is a sweep, not a scene; give it to `huddle sweep`")),
            Self::Map(input) => wrong_kind(input, tr!("is a map, not a scene; give it to `huddle map`")),
            Self::Discovery(input) => {
                wrong_kind(input, tr!("is a discovery, not a scene; give it to `huddle discover`"))
            }
            Self::Lesson(input) => wrong_kind(input, tr!("is a lesson, not a scene; open it in the window")),
            _ if let Err(error) = legend.check_unused() => Err(error),
            Self::Bundled(scene) => Ok(Loaded::plain((Scene::clone(scene), Content::Scene))),
            Self::Scene(input) => input.parse(|text| {
                let scene = format::read(text)?;
                let warnings = Vec::from_iter(scene.heading_warning().map(|warning| blame(text, "robots", warning)));
                Ok(Loaded { content: (scene, Content::Scene), warnings })
            }),
        }
    }

    /// The scene without further changes, and all warnings about the file and about its start.
    pub fn scene_as_it_is(&self, legend: &Legend) -> Result<Loaded<Scene>> {
        let mut loaded = self.scene(legend)?.map(|(scene, _)| scene);
        loaded.warnings.extend(loaded.content.warnings()?);
        Ok(loaded)
    }
}
