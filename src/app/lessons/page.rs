//! The Lessons tab.

use bevy::prelude::{Local, NonSendMut, Res, ResMut};
use egui::Ui;

use super::own::{OwnLesson, OwnLessons};
use crate::app::commands::{Action, Command, Controls};
use crate::app::frame::Screen;
use crate::app::gallery::{StartPictures, Thumbnails, tiles};
use crate::app::platform::{Storage, storage_warning};
use crate::app::widgets::{as_heading, drop_down, page, scrolling, strong};
use crate::files::shortened;
use crate::language::{Noun, counted, tr, translatable, translate};
use crate::lesson::{Lesson, bundled};

/// The scene whose picture stands for each bundled lesson.
const COVERS: [&str; 14] = [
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
    "door",
    "memory-frees",
    "shepherding",
    "real-robots",
];

/// The headings, each with the index of its first lesson.
const SECTIONS: [(&str, usize); 2] = [(translatable!("The paper"), 0), (translatable!("Beyond the paper"), 8)];

pub fn show(
    mut screen: NonSendMut<Screen>,
    (thumbnails, storage): (Res<Thumbnails>, Res<Storage>),
    (mut own, mut starts): (ResMut<OwnLessons>, Local<StartPictures>),
    mut controls: Controls,
) {
    let mut outcome = if own.is_loaded() { Ok(()) } else { own.load(&storage) };
    page(&mut screen, controls.palette(), |ui| {
        scrolling(ui, "lessons", |ui| {
            if let Some(unwanted) = own_list(ui, own.list(), &mut starts, &mut controls) {
                outcome = own.remove(unwanted, &storage);
            }
            list(ui, &thumbnails, &mut controls);
        });
    });
    outcome.err().iter().for_each(|error| controls.send(Command::show_error(error)));
}

/// Draws the teacher's own lessons. Returns the one that the user removes from the list.
fn own_list(ui: &mut Ui, lessons: &[OwnLesson], starts: &mut StartPictures, controls: &mut Controls) -> Option<usize> {
    if lessons.is_empty() {
        return None;
    }
    ui.add_space(6.0);
    let title = |(index, own): (usize, &OwnLesson)| match lessons[..index]
        .iter()
        .filter(|other| other.title() == own.title())
        .count()
    {
        0 => shortened(own.title(), 60),
        namesakes => format!("{} ({})", shortened(own.title(), 60), namesakes + 1),
    };
    let titles = Vec::from_iter(lessons.iter().enumerate().map(title));
    let heading = ui.horizontal(|ui| {
        ui.label(strong(tr!("Your lessons"), 18.0));
        let names = Vec::from_iter(titles.iter().map(|title| tr!("Forget “{title}”", title)));
        drop_down(
            ui,
            tr!("Forget a lesson"),
            tr!("Remove a lesson from this list. Its file is not deleted"),
            90.0,
            tr!("Forget…"),
            &names,
        )
    });
    storage_warning().map(|warning| ui.weak(warning));
    let details = |own: &OwnLesson| {
        let steps = own.copy.as_ref().map(|lesson| counted(lesson.steps.len(), Noun::Step));
        Vec::from_iter(steps.into_iter().chain(own.file_name())).join(" · ")
    };
    let details = Vec::from_iter(lessons.iter().map(details));
    let words = Vec::from_iter(titles.into_iter().zip(details.iter().map(String::as_str)));
    let palette = controls.palette();
    let cover = |ui: &Ui, index: usize, rect| {
        lessons[index].copy.iter().for_each(|lesson| starts.paint(ui, &lesson.steps[0].scene, rect, palette))
    };
    if let Some(index) = ui.scope(|ui| tiles(ui, &words, cover)).inner {
        controls.send_all(lessons[index].opening());
    }
    heading.inner
}

fn list(ui: &mut Ui, thumbnails: &Thumbnails, controls: &mut Controls) {
    ui.add_space(6.0);
    let lessons = bundled::all();
    for (place, (heading, first)) in SECTIONS.into_iter().enumerate() {
        as_heading(ui.label(strong(translate(heading), 18.0)));
        if first == 0 {
            ui.weak(tr!("Each lesson takes a few minutes. Go from step to step with the arrow keys or a presentation remote. Press F5 to present."));
        }
        let section = &lessons[first..SECTIONS.get(place + 1).map_or(lessons.len(), |next| next.1)];
        let title = |(lesson, number): (&'static Lesson, usize)| {
            (format!("{number}. {}", bundled::lesson_text(&lesson.title)), bundled::lesson_text(&lesson.summary))
        };
        let (words, palette) = (Vec::from_iter(section.iter().zip(first + 1..).map(title)), controls.palette());
        let cover = |ui: &Ui, index: usize, rect| thumbnails.paint(ui, COVERS[first + index], rect, palette);
        if let Some(index) = ui.scope(|ui| tiles(ui, &words, cover)).inner {
            controls.send(Command::open_lesson(&section[index]));
        }
        ui.add_space(6.0);
    }
    ui.horizontal_wrapped(|ui| {
        if let Some(recap) =
            bundled::course().last().filter(|recap| ui.button(bundled::lesson_text(&recap.title)).clicked())
        {
            controls.send(Command::open_lesson(recap));
        }
        controls.custom_button(ui, Action::Open, egui::Button::new(tr!("Open your own lesson…")));
        if controls.ui_state().can(Action::MakeLesson) {
            controls.button(ui, Action::MakeLesson);
        }
    });
}
