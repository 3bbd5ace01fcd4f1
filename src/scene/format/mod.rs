//! The scene file. Every field may be left out, and defaults are not written. Version 2 adds objects and the settings
//! beyond the paper. Version 3 adds tables, fixtures and tasks. Version 4 adds other bodies and longer ticks. A scene
//! is written in the oldest version that can hold it.

mod fields;
mod fixtures;
pub mod forms;
mod groups;
mod objects;
mod settings;
mod start;
mod tables;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::checks::{LONGEST_TICK_BEFORE_VERSION_4, check_arena, check_settings, check_tick};
use super::definition::{Objects, Scene, Start};
use super::limits::LONGEST_TEXT;
use super::setting::{NEWEST_SETTING_VERSION, Setting};
use super::spellings::{NamedSensor, has_kinds, implied_task};
use super::task_text::check_task;
use crate::error::{Error, Result, error};
use crate::files::Form;
use crate::files::ron_text::{self, Format, Version, blame, is_default};
use crate::model::measures::Task;
use crate::model::rules::{Group, WorldKind};
use fields::{Whole, seed};
use fixtures::{BeaconFile, WallFile, read_fixtures, write_fixtures};
use groups::{GroupFile, read_groups};
use objects::ObjectsFile;
use settings::SettingsFile;
use start::{LayoutFile, RobotFile, read_layout, write_layout};

/// The newest version is the one that brought the newest setting.
const NEWEST_VERSION: u32 = NEWEST_SETTING_VERSION;

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(rename = "Scene", default, deny_unknown_fields)]
pub struct SceneFile {
    version: Version<NEWEST_VERSION>,
    #[serde(skip_serializing_if = "is_default")]
    title: String,
    #[serde(skip_serializing_if = "is_default")]
    description: String,
    #[serde(skip_serializing_if = "is_default")]
    world: WorldKind,
    #[serde(deserialize_with = "seed")]
    seed: Option<u64>,
    #[serde(skip_serializing_if = "is_default")]
    settings: SettingsFile,
    #[serde(skip_serializing_if = "is_default")]
    task: Option<Task>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    groups: Vec<GroupFile>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    beacons: Vec<BeaconFile>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    walls: Vec<WallFile>,
    #[serde(skip_serializing_if = "is_default")]
    layout: Option<LayoutFile>,
    #[serde(skip_serializing_if = "is_default")]
    robots: Option<Vec<RobotFile>>,
    #[serde(skip_serializing_if = "is_default")]
    objects: ObjectsFile,
}

impl Format for SceneFile {
    const NEWEST_VERSION: u32 = NEWEST_VERSION;

    fn form_of(path: &[&str]) -> Option<Form> {
        forms::form_of(path)
    }

    fn most_entries(field: &str) -> Option<usize> {
        forms::most_entries(field)
    }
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
    /// The same scene in fewer characters, for a link.
    pub fn shortened(mut self) -> Self {
        self.robots.iter_mut().flatten().for_each(RobotFile::shorten);
        self
    }

    /// `text` is the whole file, in which an error finds its line.
    pub fn into_scene(self, text: &str) -> Result<Scene> {
        let start_field = self.start_field();
        let scene = self.into_unplaced_scene(text)?;
        check_tick(&scene.settings).map_err(|error| blame(text, "settings.tick", error))?;
        check_arena(&scene.settings).map_err(|error| blame(text, "settings.arena", error))?;
        check_settings(&scene.settings).map_err(|error| blame(text, "task", error))?;
        scene.start_state().map_err(|error| blame(text, start_field, error))?;
        Ok(scene)
    }

    /// A file with such a field is read as version 3 or later, even if it states no version or an earlier one.
    fn has_fields_of_version_3(&self) -> bool {
        self.settings.least_version() >= 3
            || self.task.is_some()
            || !(self.beacons.is_empty() && self.walls.is_empty())
            || self.groups.iter().any(GroupFile::needs_version_3)
            || self.robots.iter().flatten().any(RobotFile::needs_version_3)
    }

    fn start_field(&self) -> &'static str {
        if self.layout.is_some() { "layout" } else { "robots" }
    }

    /// Does not check the start. A study's scene may be valid only after its settings are varied.
    pub fn into_unplaced_scene(self, text: &str) -> Result<Scene> {
        let start_field = self.start_field();
        let on_field = |name: &'static str| move |error: Error| blame(text, name, error);
        let default = Scene::default();
        for (name, words) in [("title", &self.title), ("description", &self.description)] {
            if words.chars().count() > LONGEST_TEXT {
                return Err(on_field(name)(error!("`{name}` is longer than the limit of {LONGEST_TEXT} characters")));
            }
        }
        let is_before_3 = self.version.0 < 3 && !self.has_fields_of_version_3();
        let mut settings = self.settings.into_settings(self.world, text)?;
        // Before version 3, a group without a controller had its sensor's usual one, and not the main swarm's.
        let by_default = NamedSensor::of(settings.sees).filter(|_| is_before_3).map(NamedSensor::controller);
        read_groups(self.groups, &mut settings, by_default).map_err(on_field("groups"))?;
        settings.fixtures = read_fixtures(&self.beacons, &self.walls, self.world, text)?;
        if let Some(task) = self.task {
            let task = Setting::Task.check_applies(self.world).and_then(|()| check_task(task));
            settings.task = task.map_err(|error| on_field("task")(error.about("`task`")))?;
        }
        let objects = Objects::from(self.objects);
        if objects.count() > 0 {
            Setting::Objects
                .check_applies(self.world)
                .map_err(|error| on_field("objects")(error.after("`objects`")))?;
        }
        let start = match (self.layout, self.robots) {
            (Some(_), Some(_)) => Err(Error::new("give either `layout` or `robots`, not both")),
            (Some(layout), None) => Ok(read_layout(layout)),
            (None, Some(robots)) => {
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
        let (beacons, walls) = write_fixtures(&settings.fixtures);
        let (layout, robots) = match start {
            Start::Layout(layout, count) => (Some(write_layout(*layout, *count as Whole)), None),
            Start::Robots(robots) => (None, Some(robots.iter().map(|robot| RobotFile::new(robot, settings)).collect())),
        };
        Self {
            version: Version(least_version(scene)),
            title: title.clone(),
            description: description.clone(),
            world: settings.world,
            seed: Some(*seed),
            settings: scene.into(),
            task: (settings.task != implied_task(settings.sees)).then_some(settings.task),
            groups: settings.groups.iter().map(GroupFile::from).collect(),
            beacons,
            walls,
            layout,
            robots,
            objects: objects.into(),
        }
    }
}

/// The oldest version of the file that can hold the scene, so that older releases can open it if possible.
fn least_version(scene: &Scene) -> u32 {
    let settings = &scene.settings;
    let is_new = |group: &Group| group.has_own_sensor() || (group.controller.is_none() && !has_kinds(settings));
    let needs_3 = settings.has_memory() || settings.groups.iter().any(is_new) || !settings.fixtures.is_empty();
    let versions = Setting::all().filter(|setting| setting.is_set_in(scene)).map(|setting| setting.spec().version);
    let needs_4 = settings.tick > LONGEST_TICK_BEFORE_VERSION_4;
    versions.fold(
        if needs_4 {
            4
        } else if needs_3 {
            3
        } else {
            1
        },
        u32::max,
    )
}
