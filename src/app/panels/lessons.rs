//! The list of lessons, and the card of the one in progress.

use egui::{Align, Button, Layout, RichText, Ui};

use super::card;
use super::gallery::tiles;
use crate::app::actions::Action;
use crate::app::document::Leaving;
use crate::app::studio::Studio;
use crate::app::tour::Tour;
use crate::app::widgets::{primary, strong};
use crate::lesson::{Lesson, Prediction};

impl Studio {
    pub(super) fn lessons_page(&mut self, ui: &mut Ui) {
        ui.add_space(6.0);
        ui.label(strong("Lessons", 18.0));
        ui.weak("Each takes a few minutes and leads into the next. Turn the pages with the arrow keys or a clicker, and press F5 to present.");
        ui.add_space(6.0);
        let lessons = crate::lesson::bundled::all();
        let title = |(lesson, number): (&'static Lesson, usize)| {
            (format!("{number}. {}", lesson.title), lesson.summary.as_str())
        };
        let words: Vec<_> = lessons.iter().zip(1..).map(title).collect();
        let clicked = tiles(ui, &words, |ui, index, rect| self.thumbnail(ui, COVERS[index], rect));
        self.gallery.start_loading();
        if let Some(index) = clicked {
            self.start_lesson(&lessons[index]);
        }
        self.custom_button(ui, Action::Open, Button::new("Open your own lesson…"));
    }

    pub(super) fn start_lesson(&mut self, lesson: &Lesson) {
        self.leave(Leaving::ForLesson(Box::new(lesson.clone())));
    }

    pub(super) fn lesson_navigation(&mut self, ui: &mut Ui) {
        let Some(tour) = &self.tour else { return };
        let next = match () {
            () if tour.asking => "Show",
            () if tour.step().predict.is_some() && !tour.revealed => "Answer",
            () if !tour.is_last() => "Next",
            () if tour.sequel().is_some() => "Next lesson",
            () => "Finish",
        };
        let place = format!("{} of {}", tour.index + 1, tour.lesson.steps.len());
        ui.add(egui::Label::new(RichText::new(&tour.lesson.title).weak()).truncate());
        ui.horizontal(|ui| {
            self.button(ui, Action::PreviousStep);
            let button = primary(ui, next).min_size(egui::vec2(64.0, 0.0));
            self.custom_button(ui, Action::NextStep, button);
            ui.weak(place);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui.button("Exit").on_hover_text("Leave the lesson and keep the scene").clicked() {
                    self.tour = None;
                }
            });
        });
    }

    pub(super) fn lesson_card(&mut self, ui: &mut Ui) {
        let Some(tour) = &self.tour else { return };
        let (step, accent) = (tour.step(), self.palette().accent);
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
        let controls = step.task.as_ref().map(|task| task.controls.clone()).unwrap_or_default();
        self.controls(ui, &controls);
        if guess.inner.is_some() {
            self.predict(guess.inner);
        }
    }
}

/// The scene whose picture stands for each bundled lesson.
const COVERS: [&str; 8] = [
    "pinned-robot",
    "shared-orbit",
    "baseline",
    "deadlock-ring",
    "freed-by-motion",
    "cone-theorem",
    "lattice-jam",
    "cyclic-pursuit",
];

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
