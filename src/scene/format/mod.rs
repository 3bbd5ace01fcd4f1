//! The scene file. Every field may be left out, and defaults are not written. Version 2 adds objects and the
//! settings beyond the paper; a scene without them is still written as version 1.

mod fields;
mod groups;
mod objects;
mod settings;
mod speeds;
mod start;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::limits::LONGEST_TEXT;
use super::setting::Setting;
use super::{Objects, Scene, Start};
use crate::error::{Error, Result};
use crate::files::ron_text::{self, Format, Version, blame, is_default};
use crate::model::rules::world::World;
use fields::{Whole, seed};
use groups::{GroupFile, read_groups};
use objects::ObjectsFile;
use settings::SettingsFile;
use start::{LayoutFile, RobotFile, RobotList};

const NEWEST_VERSION: u32 = 2;

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(rename = "Scene", default, deny_unknown_fields)]
pub struct SceneFile {
    version: Version<NEWEST_VERSION>,
    #[serde(skip_serializing_if = "is_default")]
    title: String,
    #[serde(skip_serializing_if = "is_default")]
    description: String,
    #[serde(skip_serializing_if = "is_default")]
    world: World,
    #[serde(deserialize_with = "seed")]
    seed: Option<u64>,
    #[serde(skip_serializing_if = "is_default")]
    settings: SettingsFile,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    groups: Vec<GroupFile>,
    #[serde(skip_serializing_if = "is_default")]
    layout: Option<LayoutFile>,
    #[serde(skip_serializing_if = "is_default")]
    robots: Option<RobotList>,
    #[serde(skip_serializing_if = "is_default")]
    objects: ObjectsFile,
}

impl Format for SceneFile {
    const NEWEST_VERSION: u32 = NEWEST_VERSION;
}

pub fn read(text: &str) -> Result<Scene> {
    ron_text::parse::<SceneFile>(text)?.into_scene(text)
}

pub fn write(scene: &Scene) -> Result<String> {
    // What is saved must open again.
    scene.start_state()?;
    ron_text::write(&SceneFile::from(scene), 2)
}

impl SceneFile {
    /// `text` is the file, in which errors look for their line.
    pub fn into_scene(self, text: &str) -> Result<Scene> {
        let start_field = self.start_field();
        let scene = self.into_unplaced_scene(text)?;
        scene.start_state().map_err(|error| blame(text, start_field, error))?;
        Ok(scene)
    }

    fn start_field(&self) -> &'static str {
        if self.layout.is_some() { "layout" } else { "robots" }
    }

    /// For a study. Until its settings are varied, a scene need not be valid: too many robots for its arena, say.
    pub fn into_unplaced_scene(self, text: &str) -> Result<Scene> {
        let start_field = self.start_field();
        let on_field = |name: &'static str| move |error: Error| blame(text, name, error);
        let default = Scene::default();
        for (name, words) in [("title", &self.title), ("description", &self.description)] {
            if words.chars().count() > LONGEST_TEXT {
                return Err(on_field(name)(Error::new(format!(
                    "`{name}` is longer than the limit of {LONGEST_TEXT} characters"
                ))));
            }
        }
        let mut settings = self.settings.into_settings(self.world, text)?;
        read_groups(self.groups, &mut settings).map_err(on_field("groups"))?;
        let objects = Objects::from(self.objects);
        if objects.count() > 0 {
            let error = Setting::Objects.check_applies(self.world);
            error.map_err(|error| on_field("objects")(Error::new(format!("`objects` {error}"))))?;
        }
        let start = match (self.layout, self.robots) {
            (Some(_), Some(_)) => Err(Error::new("give either `layout` or `robots`, not both")),
            (Some(layout), None) => Ok(layout.into()),
            (None, Some(RobotList(robots))) => {
                let read = |(robot, number): (RobotFile, usize)| {
                    robot.into_robot(self.world).map_err(|error| error.about(format!("robot {number}")))
                };
                robots
                    .into_iter()
                    .zip(1..)
                    .map(read)
                    .collect::<Result<_>>()
                    .map(|robots| Start::Robots(Arc::new(robots)))
            }
            (None, None) => Ok(default.start),
        };
        Ok(Scene {
            title: self.title,
            description: self.description,
            seed: self.seed.unwrap_or(default.seed),
            settings,
            start: start.map_err(on_field(start_field))?,
            objects,
        })
    }
}

impl From<&Scene> for SceneFile {
    fn from(scene: &Scene) -> Self {
        let Scene { title, description, seed, settings, start, objects } = scene;
        let is_new = Setting::BEYOND_THE_PAPER.iter().any(|setting| setting.is_set_in(scene));
        let (layout, robots) = match start {
            Start::Layout(layout, count) => (Some(LayoutFile::new(*layout, *count as Whole)), None),
            Start::Robots(robots) => {
                (None, Some(RobotList(robots.iter().map(|robot| RobotFile::new(robot, settings.world)).collect())))
            }
        };
        Self {
            version: Version(if is_new { 2 } else { 1 }),
            title: title.clone(),
            description: description.clone(),
            world: settings.world,
            seed: Some(*seed),
            settings: settings.into(),
            groups: settings.groups.iter().map(|group| GroupFile::new(group, settings.has_kinds)).collect(),
            layout,
            robots,
            objects: objects.into(),
        }
    }
}
