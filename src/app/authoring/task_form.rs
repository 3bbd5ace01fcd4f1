//! A step's task, chosen from a short list.

use egui::{Button, Ui};

use super::floor_link::report_loss;
use super::words::words;
use crate::app::commands::{Controls, menu};
use crate::app::widgets::{drop_down, number_row, row};
use crate::files::Limits;
use crate::lesson::format::TIMES;
use crate::lesson::{Check, LessonTask, Step};
use crate::model::rules::WorldKind;
use crate::scene::Setting;

const OFFERED: [Setting; 6] = [
    Setting::Robots,
    Setting::Controller,
    Setting::Cone,
    Setting::ErrorProb,
    Setting::MotionNoise,
    Setting::PerturbAfter,
];

/// The tasks on offer, each with its name. `time` is the limit of the timed task.
fn ready_tasks(step: &Step, time: f64) -> Vec<(&'static str, LessonTask)> {
    use Setting::{Cone, Controller, ErrorProb, MotionNoise, PerturbAfter};
    let (world, verb) = (step.scene.world(), step.scene.settings.task.verb());
    let task = |text: String, goal, controls: &[Setting]| {
        let controls = controls.iter().copied().filter(|setting| setting.applies_to(world)).collect();
        LessonTask { text, goal, controls, hint: String::new(), show_me: None }
    };
    let (noises, in_time) = ([ErrorProb, MotionNoise, PerturbAfter], format!("within {time} {}", world.time_unit()));
    let deadlock = Check::All(vec![Check::RobotsAtLeast(4), Check::Deadlocked]);
    let mut tasks = vec![
        ("Reach the goal", task(format!("Make the robots {verb}."), Check::TaskDone, &noises)),
        (
            "Reach the goal in time",
            task(format!("Make the robots {verb} {in_time}."), Check::TaskDoneWithin(time), &[Cone, ErrorProb]),
        ),
        ("Make a deadlock", task("Make a deadlock of four robots or more.".into(), deadlock, &[])),
        (
            "Free the robots with noise",
            task(
                format!("Add noise, and make the robots {verb}."),
                Check::All(vec![Check::HasNoise, Check::TaskDone]),
                &noises,
            ),
        ),
    ];
    let apart = task(
        "Make the robots spread out, until the dispersion is five times its optimum.".into(),
        Check::SpreadAtLeast(5.0),
        &[Controller],
    );
    let race = task(
        "Make this swarm aggregate before the other swarm.".into(),
        Check::AggregatedFirst,
        &[Controller, PerturbAfter],
    );
    tasks.extend((world == WorldKind::Plane).then_some(("Spread the robots out", apart)));
    tasks.extend((!step.compare.is_empty()).then_some(("Be faster than the other side", race)));
    tasks
}

pub fn task_form(ui: &mut Ui, step: &mut Step, controls: &mut Controls) {
    const HELP: &str = "A task for the students. Huddle checks when they have solved it";
    let world = step.scene.world();
    let time = step.task.as_ref().and_then(|task| task.goal.deadline()).unwrap_or(world.pick(120.0, 1000.0));
    let ready = ready_tasks(step, time);
    let kind = step.task.as_ref().and_then(|task| ready.iter().position(|(_, other)| other.goal == task.goal));
    let shown = kind.map_or(if step.task.is_some() { "Written in the file" } else { "None" }, |kind| ready[kind].0);
    let names = Vec::from_iter(["None"].into_iter().chain(ready.iter().map(|(name, _)| *name)));
    match row(ui, "Task", HELP, |ui| drop_down(ui, "Kind of task", HELP, ui.available_width(), shown, &names)) {
        Some(index) if names[index] != shown => {
            // Another kind of task keeps the hint and the solution.
            let (hint, show_me) = step.task.take().map(|old| (old.hint, old.show_me)).unwrap_or_default();
            let is_lost = index == 0 && (!hint.is_empty() || show_me.is_some());
            controls.send_all(is_lost.then(|| report_loss("its task, with the hint and the solution")));
            return step.task = index.checked_sub(1).map(|kind| LessonTask { hint, show_me, ..ready[kind].1.clone() });
        }
        _ => {}
    }
    let Some(mut task) = step.task.clone() else { return };
    if let (Check::TaskDoneWithin(_), Some(kind)) = (&task.goal, kind) {
        let (limits, help) =
            (Limits { min: 1.0, unit: world.pick("s", ""), whole: true, ..TIMES }, "The run stops at this time");
        if let Some(time) = number_row(ui, "Within", help, time, limits, 1.0) {
            let fresh = ready_tasks(step, time).swap_remove(kind).1;
            // Update the time in the task's text, unless the teacher has changed that text.
            task = LessonTask {
                text: if task.text == ready[kind].1.text { fresh.text } else { task.text },
                goal: fresh.goal,
                ..task
            };
        }
    }
    words(ui, "Text of the task", &mut task.text, 2, controls);
    words(ui, "Hint", &mut task.hint, 2, controls);
    menu(ui, Button::new("Controls for the task"), |ui| {
        for setting in OFFERED.into_iter().filter(|setting| setting.applies_to(world)) {
            let mut is_offered = task.controls.contains(&setting);
            if ui.checkbox(&mut is_offered, setting.spec().label).changed() {
                task.controls.retain(|other| *other != setting);
                task.controls.extend(is_offered.then_some(setting));
            }
        }
    });
    step.task = Some(task);
}
