//! The card of the lesson in progress, and its buttons.

use egui::{Align, Button, Layout, RichText, Ui};

use super::course::{Next, Tour};
use crate::app::commands::{Action, Command, Controls, Setup};
use crate::app::playback::Simulation;
use crate::app::settings::setting_rows;
use crate::app::widgets::{card, primary, strong};
use crate::lesson::Prediction;

pub fn lesson_navigation(ui: &mut Ui, tour: &Tour, controls: &mut Controls) {
    let next = match tour.next() {
        Next::Show => "Show",
        Next::Answer => "Answer",
        Next::Step => "Next",
        Next::Lesson(_) => "Next lesson",
        Next::Finish => "Finish",
    };
    let place = format!("{} of {}", tour.index() + 1, tour.lesson.steps.len());
    ui.add(egui::Label::new(RichText::new(&tour.lesson.title).weak()).truncate());
    ui.horizontal(|ui| {
        controls.button(ui, Action::PreviousStep);
        let button = primary(ui, next).min_size(egui::vec2(64.0, 0.0));
        controls.custom_button(ui, Action::NextStep, button);
        ui.weak(place);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if controls.situation().setup != Setup::Embedded
                && ui.button("Exit").on_hover_text("Leave the lesson and keep the scene").clicked()
            {
                controls.send(Command::ExitLesson);
            }
        });
    });
}

pub fn lesson_card(ui: &mut Ui, tour: &Tour, simulation: &Simulation, controls: &mut Controls) {
    let (step, accent) = (tour.step(), controls.palette().accent);
    let guess = card(ui).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.label(strong(&step.title, 17.0));
        ui.label(RichText::new(&step.text).size(14.0).line_height(Some(19.5)));
        if let Some(task) = &step.task {
            ui.separator();
            let (name, colour) = if tour.task_done {
                ("✓ Done", accent.into())
            } else {
                ("Your task", ui.visuals().weak_text_color())
            };
            ui.label(strong(name, 13.0).color(colour));
            ui.label(strong(&task.text, 14.0));
        }
        step.predict.as_ref().and_then(|prediction| question(ui, tour, prediction))
    });
    ui.add_space(4.0);
    setting_rows(ui, step.task.as_ref().map_or(&[], |task| &task.controls), simulation, controls);
    guess.inner.into_iter().for_each(|guess| controls.send(Command::Predict(guess)));
}

/// Returns the choice that was clicked.
fn question(ui: &mut Ui, tour: &Tour, prediction: &Prediction) -> Option<usize> {
    ui.separator();
    ui.label(strong(&prediction.question, 14.0));
    let mut clicked = None;
    for (choice, number) in prediction.choices.iter().zip(1..) {
        let guessed = tour.guess == Some(number);
        let text = match (tour.revealed, number == prediction.answer) {
            (true, true) => strong(format!("✓ {choice}"), 13.0),
            (true, false) if guessed => RichText::new(format!("✗ {choice}")),
            (false, _) if guessed => strong(choice, 13.0),
            _ => RichText::new(choice),
        };
        if ui.add_sized([ui.available_width(), 24.0], Button::new(text).wrap().selected(guessed)).clicked()
            && !tour.revealed
        {
            clicked = Some(number);
        }
    }
    if tour.revealed {
        ui.label(RichText::new(&prediction.because).size(14.0));
    }
    clicked
}
