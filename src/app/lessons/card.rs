//! The card of the lesson in progress, and its buttons.

use egui::{Align, Button, Color32, Layout, RichText, Ui};

use super::tour::Tour;
use crate::app::commands::{Action, Command, Controls, Setup, Situation};
use crate::app::playback::Simulation;
use crate::app::settings::task_rows;
use crate::app::widgets::{card, named, primary, strong};
use crate::lesson::{Prediction, Task};
use crate::model::moment::Moment;
use crate::model::world::World;
use crate::picture::palette::Palette;
use crate::sim::snapshot::Snapshot;

pub fn lesson_navigation(ui: &mut Ui, tour: &Tour, controls: &mut Controls) {
    let Situation { setup, presenting, .. } = *controls.situation();
    let title = Some(tour.lesson().title.trim()).filter(|title| !title.is_empty()).unwrap_or("Lesson");
    let place = format!("{title} · {} of {}", tour.index() + 1, tour.lesson().steps.len());
    ui.add(egui::Label::new(RichText::new(place).weak()).truncate());
    ui.horizontal(|ui| {
        controls.button(ui, Action::PreviousStep);
        let button = primary(ui, tour.next_words(presenting)).min_size(egui::vec2(64.0, 0.0));
        controls.custom_button(ui, Action::NextStep, button);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if setup != Setup::Embedded
                && ui.button("Exit").on_hover_text("Leave the lesson and keep the scene").clicked()
            {
                controls.send(Command::ExitLesson);
            }
            if controls.situation().can(Action::EditLesson) {
                named(controls.button(ui, Action::EditLesson), "Edit the lesson");
            }
        });
    });
}

pub fn lesson_card(ui: &mut Ui, tour: &Tour, simulation: &Simulation, controls: &mut Controls) {
    let (step, snapshot, palette) = (tour.step(), simulation.snapshot(), controls.palette());
    let guess = card(ui).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.label(strong(&step.title, 17.0));
        ui.label(RichText::new(&step.text).size(14.0).line_height(Some(19.0)));
        step.task.iter().for_each(|task| show_task(ui, task, tour.task_done_at, snapshot.world(), palette));
        step.predict.as_ref().and_then(|prediction| question(ui, tour, prediction, snapshot, palette))
    });
    task_rows(ui, step.task.as_ref().map_or(&[], |task| &task.controls), simulation, controls);
    if tour.replaced_edits && !controls.situation().presenting {
        ui.label(RichText::new("Undo brings back the last step with your edits.").small().weak());
    }
    guess.inner.into_iter().for_each(|guess| controls.send(Command::Predict(guess)));
}

fn when(moment: Moment, world: World) -> String {
    world.pick(format!("at {:.0} s", moment.time(world)), format!("in round {}", moment.whole))
}

fn show_task(ui: &mut Ui, task: &Task, done_at: Option<Moment>, world: World, palette: &Palette) {
    ui.separator();
    ui.label(match done_at {
        Some(Moment::START) => strong("✓ Done", 14.0).color(palette.accent),
        Some(moment) => strong(format!("✓ Done {}", when(moment, world)), 14.0).color(palette.accent),
        None => strong("Your task", 14.0).weak(),
    });
    ui.label(strong(&task.text, 14.0));
}

/// Returns the choice that was clicked.
fn question(
    ui: &mut Ui,
    tour: &Tour,
    prediction: &Prediction,
    snapshot: &Snapshot,
    palette: &Palette,
) -> Option<usize> {
    ui.separator();
    ui.label(strong(&prediction.question, 14.0));
    let (is_answered, mut clicked) = (tour.is_answered(), None);
    for (choice, number) in prediction.choices.iter().zip(1..) {
        let is_guess = tour.guess == Some(number);
        let button = match (is_answered, number == prediction.answer) {
            (true, true) => Button::new(strong(format!("✓ {choice}"), 14.0).color(palette.floor)).fill(palette.accent),
            (true, false) => {
                let words = if is_guess { format!("✗ {choice}") } else { choice.clone() };
                Button::new(RichText::new(words).weak()).fill(Color32::TRANSPARENT)
            }
            (false, _) if is_guess => Button::new(strong(choice, 13.0)).selected(true),
            (false, _) => Button::new(choice),
        };
        if ui.add_sized([ui.available_width(), 24.0], button.wrap()).clicked() && !is_answered {
            clicked = Some(number);
        }
    }
    if is_answered {
        ui.label(RichText::new(&prediction.because).size(14.0));
        if let Some(stop) = tour.step().stop().filter(|stop| snapshot.now().whole != stop.whole) {
            ui.label(strong(format!("That is how it stands {}, not now.", when(stop, snapshot.world())), 13.0).weak());
        }
    }
    clicked
}
