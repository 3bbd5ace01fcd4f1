//! The lesson editor's panel.

use std::sync::Arc;

use bevy::prelude::{Local, NonSendMut, Res, ResMut};
use egui::{Panel, Ui};

use super::draft::Draft;
use super::floor_link::FloorLink;
use super::recording::{SolutionCheck, recording_card, solution_row};
use super::step_form::step_form;
use super::step_list::step_list;
use super::view::View;
use super::words::words;
use crate::app::commands::{Action, Controls, Destination, DocumentCommand, FilePurpose};
use crate::app::frame::Screen;
use crate::app::gallery::StartPictures;
use crate::app::platform::storage_warning;
use crate::app::playback::Simulation;
use crate::app::widgets::{CONTROLS_WIDTH, scrolling, side_panel, strong};
use crate::error::Loaded;
use crate::language::tr;
use crate::lesson::{Lesson, Step};

pub fn show(
    mut screen: NonSendMut<Screen>,
    (view, simulation): (View, Res<Simulation>),
    (mut draft, mut link, check): (ResMut<Draft>, ResMut<FloorLink>, Res<SolutionCheck>),
    mut pictures: Local<StartPictures>,
    mut controls: Controls,
) {
    let (draft, controls) = (&mut *draft, &mut controls);
    side_panel(Panel::right("lesson editor"), tr!("Lesson editor"), CONTROLS_WIDTH, &mut screen, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.label(strong(tr!("Your lesson").to_owned() + if draft.is_unsaved() { " *" } else { "" }, 16.0));
            let anew = ui.add_enabled(draft.lesson().is_some(), egui::Button::new(tr!("New lesson")));
            if anew.on_hover_text(tr!("Close this lesson, and begin an empty one")).clicked() {
                draft.replace(Lesson::default(), 0);
                controls.send_all(draft.showing());
            }
            controls.button(ui, Action::CloseLessonEditor);
        });
        if let (FloorLink::Recording(recorded), Some(step)) = (&mut *link, draft.lesson.steps.get(draft.chosen)) {
            return recording_card(ui, step, draft.chosen, recorded, &view, controls);
        }
        ui.horizontal_wrapped(|ui| file_buttons(ui, draft, controls));
        scrolling(ui, "lesson editor", |ui| {
            storage_warning().map(|warning| ui.weak(warning));
            words(ui, tr!("Lesson title"), &mut draft.lesson.title, 1, controls);
            step_list(ui, draft, &mut link, &view, &mut pictures, controls);
            if let Some(step) = draft.lesson.steps.get_mut(draft.chosen).filter(|_| link.shows_step()) {
                let solution = |ui: &mut Ui, step: &Step, controls: &mut Controls| {
                    solution_row(ui, step, draft.chosen, &check, controls)
                };
                ui.push_id(draft.chosen, |ui| step_form(ui, step, &view, solution, controls));
            }
        });
    });
    // A whole drag is one undo step.
    if simulation.is_settled() && !screen.input(|input| input.pointer.any_down()) {
        let typed_in = screen.memory(egui::Memory::focused).filter(|_| screen.text_edit_focused());
        draft.history.follow(&draft.lesson, draft.chosen, typed_in);
    }
}

fn file_buttons(ui: &mut Ui, draft: &Draft, controls: &mut Controls) {
    if draft.lesson.steps.is_empty() {
        ui.disable();
    }
    if ui
        .button(tr!("Preview"))
        .on_hover_text(tr!("See the lesson as a student would, from the chosen step on. Press Edit to return"))
        .clicked()
    {
        let lesson = Loaded::plain(Arc::new(draft.lesson.clone()));
        controls.send(Destination::ForLesson(lesson, draft.chosen));
    }
    if ui
        .button(tr!("Save lesson…"))
        .on_hover_text(tr!("Save the lesson as one file, with the scenes of all its steps"))
        .clicked()
    {
        controls.send(DocumentCommand::AskForFile(FilePurpose::SaveLesson));
    }
    controls.button(ui, Action::CopyLink);
}
