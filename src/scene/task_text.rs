//! A task as files and flags write it, such as `near(group(1), 0.6)`.

use serde::{Deserialize, Serialize};

use crate::error::{About, Result, error, quoted};
use crate::files::Limits;
use crate::model::measures::{Task, Who};
use crate::model::rules::{Group, Settings};

pub const DISTANCES: Limits = Limits::real(0.01, 1000.0, "m");
pub const CELLS: Limits = Limits::whole(1, 100);

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TaskFile {
    Aggregate,
    Tidy,
    Sort,
    Near(WhoFile, f64),
    Cover(#[serde(serialize_with = "without_point")] f64),
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum WhoFile {
    Robots,
    Objects,
    Group(#[serde(serialize_with = "without_point")] f64),
}

fn without_point<S: serde::Serializer>(number: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_u32(*number as u32)
}

impl TaskFile {
    pub fn into_task(self) -> Result<Task> {
        let checked = |name: &str, limits: Limits, value| limits.check(value).about(name);
        Ok(match self {
            Self::Aggregate => Task::Aggregate,
            Self::Tidy => Task::Tidy,
            Self::Sort => Task::Sort,
            Self::Cover(cells) => Task::Cover(checked("the number of cells a side", CELLS, cells)? as u16),
            Self::Near(who, distance) => {
                let who = match who {
                    WhoFile::Robots => Who::Robots,
                    WhoFile::Objects => Who::Objects,
                    WhoFile::Group(group) => {
                        Who::Group(checked("the group", Limits::whole(0, Group::MOST), group)? as u8)
                    }
                };
                Task::Near(who, checked("the distance", DISTANCES, distance)?)
            }
        })
    }
}

impl From<Task> for TaskFile {
    fn from(task: Task) -> Self {
        match task {
            Task::Aggregate => Self::Aggregate,
            Task::Tidy => Self::Tidy,
            Task::Sort => Self::Sort,
            Task::Cover(cells) => Self::Cover(cells.into()),
            Task::Near(Who::Robots, distance) => Self::Near(WhoFile::Robots, distance),
            Task::Near(Who::Objects, distance) => Self::Near(WhoFile::Objects, distance),
            Task::Near(Who::Group(group), distance) => Self::Near(WhoFile::Group(group.into()), distance),
        }
    }
}

pub fn parse_task(text: &str) -> Result<Task> {
    const FORMS: &str =
        "aggregate, tidy, sort, cover(CELLS) or near(WHO,METRES), where WHO is robots, objects or group(N)";
    let file: TaskFile =
        ron::from_str(&text.to_lowercase()).map_err(|_| error!("must be {FORMS}; not {}", quoted(text)))?;
    file.into_task()
}

pub fn task_text(task: Task) -> String {
    ron::to_string(&TaskFile::from(task)).unwrap_or_default()
}

pub fn who_in_words(who: Who, settings: &Settings) -> &str {
    match who {
        Who::Robots => "robots",
        Who::Objects => "objects",
        Who::Group(group) => settings.group(group).map_or("main swarm", |group| &group.name),
    }
}

pub fn task_in_words(settings: &Settings) -> String {
    match settings.task {
        Task::Near(who, distance) => format!("{:.24} within {distance} m of a beacon", who_in_words(who, settings)),
        Task::Cover(cells) => format!("cover {cells} × {cells} cells"),
        task => task.verb().into(),
    }
}
