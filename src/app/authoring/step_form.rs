//! The form for one step. It allows only values that give a valid lesson.

use egui::{Button, Ui};

use super::task_form::task_form;
use super::view::View;
use super::words::words;
use crate::app::commands::{Controls, menu};
use crate::app::widgets::{heading, named, number, row};
use crate::files::Limits;
use crate::language::tr;
use crate::lesson::format::{MOST_CHOICES, TIMES};
use crate::lesson::{Part, Parts, Prediction, Step};

/// `solution` draws the state of the task's solution.
pub fn step_form(
    ui: &mut Ui,
    step: &mut Step,
    view: &View,
    solution: impl FnOnce(&mut Ui, &Step, &mut Controls),
    controls: &mut Controls,
) {
    let stop_help = tr!(
        "The run pauses at this time. If the step has a question, its answer is shown then. With 0, the run does not pause"
    );
    heading(ui, tr!("This step"));
    words(ui, tr!("Step title"), &mut step.title, 1, controls);
    words(ui, tr!("Step text"), &mut step.text, 3, controls);
    if !step.compare.is_empty() {
        ui.columns(2, |columns| {
            words(&mut columns[0], tr!("Name of side A"), &mut step.sides.0, 1, controls);
            words(&mut columns[1], tr!("Name of side B"), &mut step.sides.1, 1, controls);
        });
    }
    let limits = Limits { unit: step.scene.world().pick("s", ""), ..TIMES };
    let now = view.time_in(step).filter(|&time| time > 0.0 && time <= TIMES.max);
    let stop = row(ui, tr!("Pause at"), stop_help, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().button_padding.x = 4.0;
            let typed = number(ui, tr!("Pause at"), stop_help, step.pause_at.unwrap_or(0.0), limits, 0.05);
            let here = ui
                .add_enabled(now.is_some(), Button::new(tr!("Pause here")))
                .on_hover_text(tr!("Use the time that the timeline shows now"));
            typed.or(now.filter(|_| {
                here.on_disabled_hover_text(tr!("First play this step, without changes, to the time that you want"))
                    .clicked()
            }))
        })
        .inner
    });
    stop.into_iter().for_each(|time| step.pause_at = Some(time).filter(|&time| time > 0.0));
    ui.horizontal_wrapped(|ui| {
        let mut plays = step.plays_at_once();
        let checkbox = ui.add_enabled(
            step.predict.is_none() && step.task.is_none(),
            egui::Checkbox::new(&mut plays, tr!("Start playing at once")),
        );
        if checkbox.on_disabled_hover_text(tr!("A step with a question or a task always starts paused")).changed() {
            step.play = plays;
        }
        menu(ui, Button::new(tr!("Visible parts")), |ui| shown_parts(ui, &mut step.show));
    });
    task_form(ui, step, controls);
    if step.task.is_some() {
        solution(ui, step, controls);
    }
    let mut asks = step.predict.is_some();
    if ui.checkbox(&mut asks, tr!("Ask a question first")).changed() {
        // Remember a question that is switched off, in case that was a mistake.
        let (id, fresh) =
            (ui.id().with("question"), Prediction { choices: vec![String::new(); 2], answer: 1, ..Default::default() });
        let earlier = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), step.predict.take()));
        step.predict = asks.then(|| earlier.unwrap_or(fresh));
    }
    step.predict.iter_mut().for_each(|prediction| question_form(ui, prediction, controls));
}

fn shown_parts(ui: &mut Ui, show: &mut Option<Parts>) {
    let mut as_usual = show.is_none();
    if ui.checkbox(&mut as_usual, tr!("The same as in the sandbox")).changed() {
        *show = (!as_usual).then(|| vec![Part::Headline].into());
    }
    if let Some(parts) = show {
        Part::ALL.into_iter().for_each(|part| _ = ui.checkbox(parts.switch(part), part.label()));
    }
}

fn question_form(ui: &mut Ui, prediction: &mut Prediction, controls: &mut Controls) {
    let Prediction { question, choices, answer, because } = prediction;
    words(ui, tr!("Question"), question, 2, controls);
    for (choice, number) in choices.iter_mut().zip(1..) {
        ui.horizontal(|ui| {
            named(ui.radio_value(answer, number, ""), &tr!("Choice {number} is right", number))
                .on_hover_text(tr!("Mark this choice as the right answer"));
            words(ui, &tr!("Choice {number}", number), choice, 1, controls);
        });
    }
    ui.horizontal_wrapped(|ui| {
        if ui.add_enabled(choices.len() < MOST_CHOICES, Button::new(tr!("Add a choice"))).clicked() {
            choices.push(String::new());
        }
        if ui.add_enabled(choices.len() > (*answer).max(2), Button::new(tr!("Remove a choice"))).clicked() {
            choices.pop();
        }
    });
    words(ui, tr!("Explanation of the answer"), because, 2, controls);
}
