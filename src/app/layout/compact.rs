//! The sandbox on a phone, or set into another page: the floor, the play controls, and one panel that scrolls.

use bevy::prelude::{NonSendMut, Res};
use egui::Panel;

use super::bars::{tool_bar, verdict_bar};
use super::sandbox::figure_column;
use crate::app::commands::{Controls, Setup};
use crate::app::frame::Screen;
use crate::app::lessons::{Course, Tour, lesson_card, lesson_navigation};
use crate::app::playback::Simulation;
use crate::app::settings::settings_panel;
use crate::app::widgets::{bar, scrolling};

pub(super) fn show(
    mut screen: NonSendMut<Screen>,
    simulation: Res<Simulation>,
    course: Res<Course>,
    mut controls: Controls,
) {
    let (ui, snapshot, controls) = (&mut **screen, simulation.snapshot(), &mut controls);
    let height = ui.available_height();
    let is_phone = controls.situation().setup == Setup::Phone;
    if let Some(share) = course.tour().map(|_| 0.46).or(is_phone.then_some(0.27)) {
        Panel::bottom("below").frame(bar(ui)).exact_size((share * height).round()).resizable(false).show(ui, |ui| {
            course.tour().into_iter().for_each(|tour| lesson_navigation(ui, tour, controls));
            scrolling(ui, &course.tour().map_or(String::new(), Tour::step_name), |ui| {
                course.tour().into_iter().for_each(|tour| _ = lesson_card(ui, tour, &simulation, controls));
                figure_column(ui, 0.0, snapshot, course.tour(), controls);
                if is_phone {
                    egui::CollapsingHeader::new("All settings")
                        .show_unindented(ui, |ui| settings_panel(ui, &simulation, controls));
                }
            });
        });
    }
    let has_task = course.tour().is_some_and(|tour| tour.step().task.is_some());
    if has_task || (course.tour().is_none() && is_phone) {
        Panel::top("tools").frame(bar(ui)).show(ui, |ui| tool_bar(ui, controls));
        verdict_bar(ui, snapshot, controls);
    }
}
