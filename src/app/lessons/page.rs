//! The Lessons tab.

use bevy::prelude::{NonSendMut, Res};
use egui::Ui;

use crate::app::commands::{Action, Command, Controls};
use crate::app::frame::Screen;
use crate::app::gallery::{Thumbnails, tiles};
use crate::app::widgets::{page, scrolling, strong};
use crate::lesson::{Lesson, bundled};

/// The scene whose picture stands for each bundled lesson.
const COVERS: [&str; 10] = [
    "pinned-robot",
    "shared-orbit",
    "baseline",
    "deadlock-ring",
    "freed-by-motion",
    "cone-theorem",
    "lattice-jam",
    "cyclic-pursuit",
    "tidying",
    "sorting",
];

pub(super) fn show(mut screen: NonSendMut<Screen>, thumbnails: Res<Thumbnails>, mut controls: Controls) {
    page(&mut screen, controls.palette(), |ui| scrolling(ui, "lessons", |ui| list(ui, &thumbnails, &mut controls)));
}

fn list(ui: &mut Ui, thumbnails: &Thumbnails, controls: &mut Controls) {
    ui.add_space(6.0);
    ui.label(strong("Lessons", 18.0));
    ui.weak("Each takes a few minutes and leads into the next. Turn the pages with the arrow keys or a clicker, and press F5 to present.");
    ui.add_space(6.0);
    let lessons = bundled::all();
    let title =
        |(lesson, number): (&'static Lesson, usize)| (format!("{number}. {}", lesson.title), lesson.summary.as_str());
    let words: Vec<_> = lessons.iter().zip(1..).map(title).collect();
    let clicked = tiles(ui, &words, |ui, index, rect| thumbnails.paint(ui, COVERS[index], rect, controls.palette()));
    if let Some(index) = clicked {
        controls.send(Command::open_lesson(&lessons[index]));
    }
    ui.horizontal_wrapped(|ui| {
        if let Some(recap) = bundled::course().last().filter(|recap| ui.button(&recap.title).clicked()) {
            controls.send(Command::open_lesson(recap));
        }
        controls.custom_button(ui, Action::Open, egui::Button::new("Open your own lesson…"));
        if controls.situation().can(Action::MakeLesson) {
            controls.button(ui, Action::MakeLesson);
        }
    });
}
