//! The card of the lesson in progress, and its buttons.

use std::sync::Arc;

use egui::{Align, Button, Color32, FontId, Layout, RichText, Ui};

use super::attempts::{Attempts, MOST_TRIES, TaskStatus, when};
use super::progress::LessonProgress;
use crate::app::commands::{Action, Controls, LessonCommand, ScreenLayout, UiState, menu};
use crate::app::playback::Simulation;
use crate::app::settings::task_rows;
use crate::app::widgets::{announce, announced, as_heading, card, clicked, named, primary, scrolling, strong};
use crate::app::widgets::{fitting, fitting_before, text_width};
use crate::language::tr;
use crate::lesson::{LessonTask, Prediction};
use crate::model::rules::WorldKind;
use crate::picture::Palette;
use crate::session::Snapshot;

const TEXT_SIZE: f32 = 14.0;
/// The height of a line of small text, with its gap.
const LINE_HEIGHT: f32 = 20.0;

pub fn lesson_navigation(ui: &mut Ui, progress: &LessonProgress, controls: &mut Controls) {
    let UiState { screen_layout, presenting, .. } = *controls.ui_state();
    let title = Some(progress.shown_lesson().title.trim()).filter(|title| !title.is_empty()).unwrap_or(tr!("Lesson"));
    let (number, all) = (progress.index() + 1, progress.lesson().steps.len());
    let step = format!(" · {} ⏷", tr!("{part} of {all}", part = number, all));
    let room = ui.available_width().min(300.0) - 2.0 * ui.spacing().button_padding.x;
    let place = fitting_before(ui, title, &step, room) + &step;
    let opener = Button::new(RichText::new(&place).weak()).frame_when_inactive(false).truncate();
    let list = menu(ui, opener, |ui| scrolling(ui, "steps", |ui| step_list(ui, progress, controls)));
    named(list, place.trim_end_matches([' ', '⏷'])).on_hover_text(tr!("Go to another step"));
    announce(ui, "step", || tr!("Step {number} of {all}: {title}", number, all, title = progress.step().title));
    let next = progress.next_words(presenting);
    let is_one_row = ui.horizontal(|ui| {
        controls.button(ui, Action::PreviousStep);
        let button = primary(ui, next).min_size(egui::vec2(76.0, 0.0));
        controls.custom_button(ui, Action::NextStep, button);
        let fits = ui.available_width() >= width_of_exit_and_edit(ui, controls);
        if fits {
            exit_and_edit(ui, controls);
        }
        fits
    });
    if !is_one_row.inner {
        ui.horizontal(|ui| exit_and_edit(ui, controls));
    }
    // On a small screen the card scrolls, so the task's status stands above it.
    if let Some(task) = progress.step().task.as_ref().filter(|_| screen_layout != ScreenLayout::Full) {
        task_status(ui, task, &progress.attempts, progress.step().scene.world(), controls);
    }
}

fn exit_and_edit(ui: &mut Ui, controls: &mut Controls) {
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if controls.ui_state().screen_layout != ScreenLayout::Embedded
            && clicked(ui, Button::new(tr!("Exit")), tr!("Leave the lesson. The scene stays open"))
        {
            controls.send(LessonCommand::Exit);
        }
        if controls.ui_state().can(Action::EditLesson) {
            named(controls.button(ui, Action::EditLesson), tr!("Edit the lesson"));
        }
    });
}

fn width_of_exit_and_edit(ui: &Ui, controls: &Controls) -> f32 {
    let margins = 2.0 * ui.spacing().button_padding.x + ui.spacing().item_spacing.x;
    let edit = controls.ui_state().can(Action::EditLesson).then(|| Action::EditLesson.words().0);
    let width = |text| text_width(ui, text, egui::TextStyle::Button.resolve(ui.style())) + margins;
    [tr!("Exit")].into_iter().chain(edit).map(width).sum::<f32>() - ui.spacing().item_spacing.x
}

fn step_list(ui: &mut Ui, progress: &LessonProgress, controls: &mut Controls) {
    ui.set_width(260.0);
    for (index, step) in progress.shown_lesson().steps.iter().enumerate() {
        let title = fitting(ui, &format!("{}. {}", index + 1, step.title), ui.available_width());
        if ui.add(Button::selectable(index == progress.index(), title).truncate()).clicked() {
            controls.send(LessonCommand::Begin(Arc::clone(progress.lesson()), index));
            ui.close();
        }
    }
}

/// Draws the card. Returns how much it may still grow in this step, so the panels below can leave that space.
pub fn lesson_card(ui: &mut Ui, progress: &LessonProgress, simulation: &Simulation, controls: &mut Controls) -> f32 {
    let (step, snapshot, palette) = (progress.step(), simulation.snapshot(), controls.palette());
    let growth = card(ui).show(ui, |ui| {
        ui.set_width(ui.available_width());
        as_heading(ui.label(strong(&step.title, 17.0)));
        announced(ui.label(RichText::new(&step.text).size(TEXT_SIZE).line_height(Some(19.0))));
        let of_task =
            step.task.as_ref().map(|task| show_task(ui, task, &progress.attempts, snapshot.world(), controls));
        let of_question = step.predict.as_ref().map(|prediction| {
            choices(ui, progress, prediction, palette)
                .into_iter()
                .for_each(|guess| controls.send(LessonCommand::Predict(guess)));
            answer(ui, progress, prediction, snapshot)
        });
        of_task.unwrap_or(0.0) + of_question.unwrap_or(0.0)
    });
    task_rows(ui, step.task.as_ref().map_or(&[], |task| &task.controls), simulation, controls);
    if progress.replaced_edits && !controls.ui_state().presenting {
        ui.label(RichText::new(tr!("Undo returns to the previous step, with your changes.")).small().weak());
    }
    growth.inner
}

/// Shows the text, or else returns the height that it will need.
fn paragraph(ui: &mut Ui, text: &str, is_shown: bool) -> f32 {
    if is_shown {
        announced(ui.label(RichText::new(text).size(TEXT_SIZE)));
        return 0.0;
    }
    let lines =
        ui.painter().layout(text.into(), FontId::proportional(TEXT_SIZE), Color32::PLACEHOLDER, ui.available_width());
    lines.size().y + ui.spacing().item_spacing.y
}

/// How the task stands, in one line.
fn task_status(ui: &mut Ui, task: &LessonTask, attempts: &Attempts, world: WorldKind, controls: &mut Controls) {
    ui.horizontal_wrapped(|ui| {
        let words = strong(attempts.status.words(world), TEXT_SIZE);
        match attempts.status {
            TaskStatus::Open => {
                ui.label(words.weak());
                if task.goal.needs_motion() && !controls.ui_state().playing {
                    ui.weak(tr!("Press Play to test it."));
                }
            }
            TaskStatus::Done(_) => _ = announced(ui.label(words.color(controls.palette().accent))),
            TaskStatus::Stuck => _ = announced(ui.label(words.color(ui.visuals().error_fg_color))),
            TaskStatus::TooSlow(_) => {
                announced(ui.label(words.color(ui.visuals().error_fg_color)));
                if ui
                    .button(tr!("Try again"))
                    .on_hover_text(tr!("Run again from the start, with your current settings"))
                    .clicked()
                {
                    controls.send(LessonCommand::TryAgain);
                }
            }
        }
    });
}

fn show_task(ui: &mut Ui, task: &LessonTask, attempts: &Attempts, world: WorldKind, controls: &mut Controls) -> f32 {
    ui.separator();
    if controls.ui_state().screen_layout == ScreenLayout::Full {
        task_status(ui, task, attempts, world, controls);
    }
    announced(ui.label(strong(&task.text, TEXT_SIZE)));
    let hint = paragraph(ui, &task.hint, attempts.shows_hint(task));
    for earlier in attempts.earlier() {
        ui.add(
            egui::Label::new(
                RichText::new(fitting(ui, &tr!("Earlier try: {result}", result = earlier.words), ui.available_width()))
                    .size(12.0)
                    .weak(),
            )
            .truncate(),
        );
    }
    let tries = if task.goal.is_timed() { MOST_TRIES - attempts.earlier().len() } else { 0 };
    hint + tries as f32 * LINE_HEIGHT
}

/// Draws the choices of a question. Returns the clicked choice.
fn choices(ui: &mut Ui, progress: &LessonProgress, prediction: &Prediction, palette: &Palette) -> Option<usize> {
    ui.separator();
    announced(ui.label(strong(&prediction.question, TEXT_SIZE)));
    let (is_answered, mut clicked) = (progress.is_answered(), None);
    for (choice, number) in prediction.lettered().zip(1..) {
        let is_guess = progress.guess == Some(number);
        let (plain, right) =
            (RichText::new(&choice).size(TEXT_SIZE), |text: &str| strong(text, TEXT_SIZE).color(palette.floor));
        let button = match (is_answered, number == prediction.answer) {
            (false, _) => Button::new(plain).selected(is_guess),
            (true, true) => Button::new(right(&choice)).right_text(right("✓")).fill(palette.accent),
            (true, false) if is_guess => Button::new(plain.weak()).right_text("✗").fill(Color32::TRANSPARENT),
            (true, false) => Button::new(plain.weak()).fill(Color32::TRANSPARENT),
        };
        let button = button.wrap().min_size(egui::vec2(ui.available_width(), 24.0));
        if ui.add(button).clicked() && !is_answered {
            clicked = Some(number);
        }
    }
    clicked
}

fn answer(ui: &mut Ui, progress: &LessonProgress, prediction: &Prediction, snapshot: &Snapshot) -> f32 {
    if let Some(answer) = prediction.lettered().nth(prediction.answer - 1).filter(|_| progress.is_answered()) {
        announce(ui, "answer", || tr!("The right answer is {answer}", answer));
    }
    let because = paragraph(ui, &prediction.because, progress.is_answered());
    let Some(stop) = progress.step().stop().filter(|stop| progress.is_answered() && snapshot.now().whole != stop.whole)
    else {
        return because + LINE_HEIGHT;
    };
    ui.label(
        strong(tr!("This answer describes the swarm {when}, and not now.", when = when(stop, snapshot.world())), 12.0)
            .weak(),
    );
    because
}
