//! A task as files and flags write it, such as `near(group(1), 0.6)`.

use crate::error::{About, Result, error, quoted};
use crate::files::Limits;
use crate::files::shortened;
use crate::language::{tr, translate_in};
use crate::model::measures::{Task, Who};
use crate::model::rules::{Group, Settings};

pub const DISTANCES: Limits = Limits::real(0.01, 1000.0, "m");
pub const CELLS: Limits = Limits::whole(1, 100);

pub fn check_task(task: Task) -> Result<Task> {
    match task {
        Task::Cover(cells) => CELLS.check(cells.into()).about(tr!("the number of cells per side")).map(|_| task),
        Task::Near(Who::Group(group), _) if let Err(error) = Limits::whole(0, Group::MOST).check(group.into()) => {
            Err(error.about(tr!("the group")))
        }
        Task::Near(_, distance) => DISTANCES.check(distance).about(tr!("the distance")).map(|_| task),
        Task::Aggregate | Task::Tidy | Task::Sort => Ok(task),
    }
}

pub fn parse_task(text: &str) -> Result<Task> {
    let refusal = |_| {
        error!(tr!(
            "must be aggregate, tidy, sort, cover(CELLS) or near(WHO,METRES), where WHO is robots, objects or group(N); not {text}",
            text = quoted(text)
        ))
    };
    check_task(ron::from_str(&text.to_lowercase()).map_err(refusal)?)
}

pub fn task_text(task: Task) -> String {
    ron::to_string(&task).unwrap_or_default()
}

pub fn who_in_words(who: Who, settings: &Settings) -> String {
    match who {
        Who::Robots => tr!("robots").into(),
        Who::Objects => tr!("objects").into(),
        Who::Group(group) => {
            settings.group(group).map_or(tr!("main swarm").into(), |group| translate_in("scene", &group.name).into())
        }
    }
}

pub fn task_in_words(settings: &Settings) -> String {
    match settings.task {
        Task::Near(who, distance) => {
            tr!("{who} within {distance} m of a beacon", who = shortened(&who_in_words(who, settings), 24), distance)
        }
        Task::Cover(cells) => tr!("cover {cells} × {cells} cells", cells),
        task => task.verb().into(),
    }
}
