//! The sandbox on a phone or in another page: the floor, the play controls, and one scrolling panel.

use bevy::prelude::{NonSendMut, Res};
use egui::Panel;

use super::bars::{tool_bar, verdict_bar};
use super::sandbox::figure_column;
use crate::app::commands::{Controls, ScreenLayout};
use crate::app::frame::Screen;
use crate::app::lessons::{LessonProgress, OpenLesson, lesson_card, lesson_navigation};
use crate::app::playback::Simulation;
use crate::app::settings::settings_panel;
use crate::app::widgets::{scrolling, show_panel};
use crate::language::tr;

pub fn show(
    mut screen: NonSendMut<Screen>,
    simulation: Res<Simulation>,
    open_lesson: Res<OpenLesson>,
    mut controls: Controls,
) {
    let (ui, snapshot, controls) = (&mut **screen, simulation.snapshot(), &mut controls);
    let (height, progress) = (ui.available_height(), open_lesson.progress());
    let is_phone = controls.ui_state().screen_layout == ScreenLayout::Phone;
    if progress.is_some() || is_phone {
        let (width, share) = (ui.available_width(), if progress.is_some() { 0.5 } else { 0.36 });
        let panel = match width > 1.2 * height {
            true => Panel::left("beside").exact_size((0.54 * width).min(340.0).round()),
            false => Panel::bottom("below").exact_size((share * height).round()),
        };
        show_panel(panel.resizable(false), tr!("Side panel"), ui, |ui| {
            progress.into_iter().for_each(|progress| lesson_navigation(ui, progress, controls));
            scrolling(ui, &progress.map_or(String::new(), LessonProgress::step_name), |ui| {
                match progress {
                    Some(progress) => _ = lesson_card(ui, progress, &simulation, controls),
                    None => settings_panel(ui, &simulation, controls),
                }
                figure_column(ui, 0.0, (snapshot, progress), controls);
                if is_phone && progress.is_some() {
                    egui::CollapsingHeader::new(tr!("All settings"))
                        .show_unindented(ui, |ui| settings_panel(ui, &simulation, controls));
                }
            });
        });
    }
    if progress.map_or(is_phone, |progress| progress.step().task.is_some()) {
        show_panel(Panel::top("tools"), tr!("Tool bar"), ui, |ui| tool_bar(ui, controls));
        verdict_bar(ui, snapshot, controls);
    }
}
