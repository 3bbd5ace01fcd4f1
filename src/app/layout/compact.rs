//! The sandbox on a phone, or set into another page: the floor, the play controls and any lesson.

use bevy::prelude::{NonSendMut, Res};
use egui::Panel;

use super::bars::{tool_bar, verdict_bar};
use crate::app::commands::{Controls, Setup};
use crate::app::frame::Screen;
use crate::app::lessons::{Course, lesson_card, lesson_navigation};
use crate::app::playback::Simulation;
use crate::app::widgets::{bar, scrolling};

pub(super) fn show(
    mut screen: NonSendMut<Screen>,
    simulation: Res<Simulation>,
    course: Res<Course>,
    mut controls: Controls,
) {
    let (ui, snapshot, controls) = (&mut **screen, simulation.snapshot(), &mut controls);
    let height = ui.available_height();
    if let Some(tour) = course.tour() {
        Panel::bottom("lesson").frame(bar(ui)).exact_size((0.46 * height).round()).resizable(false).show(ui, |ui| {
            lesson_navigation(ui, tour, controls);
            scrolling(ui, &tour.step_name(), |ui| lesson_card(ui, tour, &simulation, controls));
        });
    }
    let has_task = course.tour().is_some_and(|tour| tour.step().task.is_some());
    if has_task || (course.tour().is_none() && controls.situation().setup == Setup::Phone) {
        Panel::top("tools").frame(bar(ui)).show(ui, |ui| tool_bar(ui, controls));
        verdict_bar(ui, snapshot, controls);
    }
}
