//! The panel in which a lesson is made: its title, its list of steps, and their buttons.

use std::sync::Arc;

use bevy::prelude::{NonSendMut, ResMut};
use egui::{Align, Button, Layout, Panel, Ui};

use super::draft::Draft;
use super::step_form::{step_form, words};
use super::view::View;
use crate::app::commands::{Action, Command, Controls, Leaving, Purpose};
use crate::app::frame::Screen;
use crate::app::widgets::{CONTROLS_WIDTH, heading, named, primary, scrolling, side_panel, strong};
use crate::error::Loaded;
use crate::lesson::format::MOST_STEPS;
use crate::lesson::{Lesson, Step};
use crate::sim::request::Request;

pub(super) fn show(mut screen: NonSendMut<Screen>, view: View, mut draft: ResMut<Draft>, mut controls: Controls) {
    let (draft, controls) = (&mut *draft, &mut controls);
    side_panel(Panel::right("lesson editor"), CONTROLS_WIDTH, &mut screen, |ui| {
        ui.horizontal(|ui| {
            ui.label(strong(if draft.is_unsaved() { "Your lesson *" } else { "Your lesson" }, 16.0));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| controls.button(ui, Action::CloseLessonEditor));
        });
        ui.horizontal(|ui| file_buttons(ui, draft, controls));
        scrolling(ui, "lesson editor", |ui| {
            words(ui, "Lesson title", &mut draft.lesson.title, 1, controls);
            step_list(ui, draft, &view, controls);
            if let Some(step) = draft.lesson.steps.get_mut(draft.chosen) {
                ui.push_id(draft.chosen, |ui| step_form(ui, step, controls));
            }
        });
    });
}

fn file_buttons(ui: &mut Ui, draft: &mut Draft, controls: &mut Controls) {
    if draft.lesson.steps.is_empty() {
        ui.disable();
    }
    if ui.button("Try it").on_hover_text("Give the lesson from the chosen step; Edit brings you back").clicked() {
        let lesson = Loaded::plain(Arc::new(draft.lesson.clone()));
        controls.send(Command::Leave(Leaving::ForLesson(lesson, draft.chosen)));
    }
    if ui.button("Save lesson…").on_hover_text("One file, which holds every step's scene").clicked() {
        controls.send(Command::AskForFile(Purpose::SaveLesson));
    }
    if ui.button("Start anew").on_hover_text("Begin another lesson").clicked() {
        draft.replace(Lesson::default(), 0);
    }
}

/// The present view as a step, with all said that the user should know.
fn take_view(view: &View, controls: &mut Controls) -> Option<Step> {
    let Loaded { content, warnings } = view.step().inspect_err(|error| controls.send(Command::complain(error))).ok()?;
    warnings.iter().for_each(|warning| controls.send(Command::warn(warning)));
    // The lesson holds the scene now, so there is no need to ask about saving it.
    if !view.has_file() {
        controls.ask(Request::MarkSaved(None));
    }
    Some(content)
}

fn step_list(ui: &mut Ui, draft: &mut Draft, view: &View, controls: &mut Controls) {
    let (steps, chosen) = (&mut draft.lesson.steps, &mut draft.chosen);
    heading(ui, "Steps");
    if steps.is_empty() {
        ui.weak(
            "Set up the floor as the class should see it, with its camera, overlays and speed. Then add it as a step.",
        );
    }
    for (index, step) in steps.iter().enumerate() {
        let name =
            format!("{}. {:.60}", index + 1, if step.title.is_empty() { "Without a title" } else { &step.title });
        if ui.add(Button::selectable(index == *chosen, name).truncate()).clicked() {
            *chosen = index;
        }
    }
    if ui.add_enabled(steps.len() < MOST_STEPS, primary(ui, "Add this view as a step")).clicked()
        && let Some(step) = take_view(view, controls)
    {
        *chosen = (*chosen + 1).min(steps.len());
        steps.insert(*chosen, step);
    }
    if let Some((index, step)) =
        draft.removed.take_if(|_| steps.len() < MOST_STEPS && ui.link("Bring the removed step back").clicked())
    {
        *chosen = index.min(steps.len());
        steps.insert(*chosen, step);
    }
    if steps.is_empty() {
        return;
    }
    ui.horizontal(|ui| {
        let earlier = chosen.checked_sub(1);
        let later = Some(*chosen + 1).filter(|&index| index < steps.len());
        for (sign, name, other) in [("↑", "Move up", earlier), ("↓", "Move down", later)] {
            let button = named(ui.add_enabled(other.is_some(), Button::new(sign)), name).on_hover_text(name);
            if let Some(other) = other.filter(|_| button.clicked()) {
                steps.swap(std::mem::replace(chosen, other), other);
            }
        }
        if ui
            .button("Use this view")
            .on_hover_text("Give the chosen step the present view, and keep its words")
            .clicked()
            && let Some(fresh) = take_view(view, controls)
        {
            steps[*chosen] = with_view(steps[*chosen].clone(), fresh);
        }
        if ui.button("Remove step").clicked() {
            draft.removed = Some((*chosen, steps.remove(*chosen)));
            *chosen = (*chosen).min(steps.len().saturating_sub(1));
        }
    });
}

/// Claims were about the old view, and so go.
fn with_view(Step { title, text, show, play, pause_at, predict, mut task, .. }: Step, fresh: Step) -> Step {
    task.iter_mut().for_each(|task| task.controls.retain(|setting| setting.applies_to(fresh.scene.world())));
    Step { title, text, show, play, pause_at, predict, task, ..fresh }
}
