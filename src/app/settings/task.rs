//! The choice of the swarm's task.

use egui::Ui;

use crate::app::commands::Controls;
use crate::app::widgets::{list_row, number_row, sentence_case};
use crate::language::{tr, translatable, translate};
use crate::model::geometry::bounds;
use crate::model::measures::{Task, Who};
use crate::model::rules::{Arena, Fixture, beacons_and_walls, positions};
use crate::scene::task_text::{CELLS, DISTANCES, task_text, who_in_words};
use crate::scene::{ARENA_SIZES, Scene, Setting};
use crate::session::Edit;

const TASKS: [(&str, Task); 5] = [
    (translatable!("Aggregate"), Task::Aggregate),
    (translatable!("Cluster the objects"), Task::Tidy),
    (translatable!("Sort by kind"), Task::Sort),
    (translatable!("Be near a beacon"), Task::Near(Who::Robots, 0.75)),
    (translatable!("Cover the arena"), Task::Cover(5)),
];

pub fn task_rows(ui: &mut Ui, scene: &Scene, controls: &mut Controls) {
    let (settings, names) = (&scene.settings, TASKS.map(|(name, _)| translate(name)));
    let help = tr!("The goal by which Huddle scores the swarm. The robots do not know this goal");
    let chosen = settings.task.index();
    let picked = list_row(ui, tr!("Task"), help, names[chosen], &names);
    let mut task = picked.filter(|&index| index != chosen).map_or(settings.task, |index| TASKS[index].1);
    match &mut task {
        Task::Near(who, distance) => {
            let groups = settings.group_numbers().filter(|_| !settings.groups.is_empty()).map(Who::Group);
            let options = Vec::from_iter([Who::Robots, Who::Objects].into_iter().chain(groups));
            let name = |who: &Who| sentence_case(&who_in_words(*who, settings));
            let names = Vec::from_iter(options.iter().map(name));
            let picked = list_row(ui, tr!("Who"), help, &name(who), &names);
            *who = picked.map_or(*who, |index| options[index]);
            *distance = number_row(ui, tr!("Within"), help, *distance, DISTANCES, 0.005).unwrap_or(*distance);
        }
        Task::Cover(cells) => {
            let typed = number_row(ui, tr!("Cells per side"), help, f64::from(*cells), CELLS, 0.05);
            *cells = typed.map_or(*cells, |typed| typed as u16);
        }
        _ => {}
    }
    if task != settings.task {
        what_it_needs(task, scene).into_iter().for_each(|edit| controls.edit(edit));
        controls.edit(Edit::set(Setting::Task, task_text(task)));
    }
}

/// The edit that adds what a task needs and the floor lacks: a beacon, or an arena.
fn what_it_needs(task: Task, scene: &Scene) -> Option<Edit> {
    let body = scene.settings.body();
    let start = || bounds(positions(&scene.start_state().ok()?.discs));
    match (task, scene.settings.arena) {
        (Task::Near(..), arena) if beacons_and_walls(&scene.settings.fixtures).0.is_empty() => {
            let above = start().map_or(glam::DVec2::ZERO, |(low, high)| {
                high.with_x(low.midpoint(high).x) + glam::DVec2::Y * body.scaled(0.3)
            });
            Some(Edit::AddFixture(Fixture::usual_beacon(arena.confine(above, body), body)))
        }
        (Task::Cover(_), Arena::Open | Arena::Round(..)) => {
            let reach = start().map_or(0.0, |(low, high)| low.abs().max(high.abs()).max_element()) + body.diameter();
            let side = (2.0 * reach).max(body.scaled(3.0)).ceil().min(ARENA_SIZES.max);
            Some(Edit::set(Setting::Arena, format!("{side}x{side}")))
        }
        _ => None,
    }
}
