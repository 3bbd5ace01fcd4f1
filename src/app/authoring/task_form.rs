//! A step's task, chosen from a short list.

use egui::{Button, Ui};

use super::floor_link::report_loss;
use super::words::words;
use crate::app::commands::{Controls, menu};
use crate::app::widgets::{drop_down, number_row, row};
use crate::files::Limits;
use crate::language::tr;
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
    let world = step.scene.world();
    let goal = step.scene.settings.task.pick([
        tr!("Make the robots aggregate."),
        tr!("Make the robots cluster the objects."),
        tr!("Make the robots sort themselves by kind."),
        tr!("Make the robots meet at a beacon."),
        tr!("Make the robots bring the objects to a beacon."),
        tr!("Make the robots get the group to a beacon."),
        tr!("Make the robots cover the arena."),
    ]);
    let task = |text: String, goal, controls: &[Setting]| {
        let controls = controls.iter().copied().filter(|setting| setting.applies_to(world)).collect();
        LessonTask { text, goal, controls, hint: String::new(), show_me: None }
    };
    let (noises, in_time) =
        ([ErrorProb, MotionNoise, PerturbAfter], tr!("The time limit is {time}.", time = world.duration(time)));
    let deadlock = Check::All(vec![Check::RobotsAtLeast(4), Check::Deadlocked]);
    let mut tasks = vec![
        (tr!("Reach the goal"), task(goal.into(), Check::TaskDone, &noises)),
        (
            tr!("Reach the goal in time"),
            task([goal, &in_time].join(" "), Check::TaskDoneWithin(time), &[Cone, ErrorProb]),
        ),
        (tr!("Make a deadlock"), task(tr!("Make a deadlock of four robots or more.").into(), deadlock, &[])),
        (
            tr!("Free the robots with noise"),
            task([tr!("Add noise."), goal].join(" "), Check::All(vec![Check::HasNoise, Check::TaskDone]), &noises),
        ),
    ];
    let apart = task(
        tr!("Make the robots spread out, until the dispersion is five times its optimum.").into(),
        Check::SpreadAtLeast(5.0),
        &[Controller],
    );
    let race = task(
        tr!("Make this swarm aggregate before the other swarm.").into(),
        Check::AggregatedFirst,
        &[Controller, PerturbAfter],
    );
    tasks.extend((world == WorldKind::Plane).then_some((tr!("Spread the robots out"), apart)));
    tasks.extend((!step.compare.is_empty()).then_some((tr!("Be faster than the other side"), race)));
    tasks
}

pub fn task_form(ui: &mut Ui, step: &mut Step, controls: &mut Controls) {
    let help_text = tr!("A task for the students. Huddle checks when they have solved it");
    let world = step.scene.world();
    let time = step.task.as_ref().and_then(|task| task.goal.deadline()).unwrap_or(world.pick(120.0, 1000.0));
    let ready = ready_tasks(step, time);
    let kind = step.task.as_ref().and_then(|task| ready.iter().position(|(_, other)| other.goal == task.goal));
    let shown =
        kind.map_or(if step.task.is_some() { tr!("Written in the file") } else { tr!("None") }, |kind| ready[kind].0);
    let names = Vec::from_iter([tr!("None")].into_iter().chain(ready.iter().map(|(name, _)| *name)));
    match row(ui, tr!("Task"), help_text, |ui| {
        drop_down(ui, tr!("Kind of task"), help_text, ui.available_width(), shown, &names)
    }) {
        Some(index) if names[index] != shown => {
            // Another kind of task keeps the hint and the solution.
            let (hint, show_me) = step.task.take().map(|old| (old.hint, old.show_me)).unwrap_or_default();
            let is_lost = index == 0 && (!hint.is_empty() || show_me.is_some());
            controls.send_all(
                is_lost.then(|| report_loss(tr!("the step has lost its task, with the hint and the solution"))),
            );
            return step.task = index.checked_sub(1).map(|kind| LessonTask { hint, show_me, ..ready[kind].1.clone() });
        }
        _ => {}
    }
    let Some(mut task) = step.task.clone() else { return };
    if let (Check::TaskDoneWithin(_), Some(kind)) = (&task.goal, kind) {
        let (limits, help) =
            (Limits { min: 1.0, unit: world.pick("s", ""), whole: true, ..TIMES }, tr!("The run stops at this time"));
        if let Some(time) = number_row(ui, tr!("Within"), help, time, limits, 1.0) {
            let fresh = ready_tasks(step, time).swap_remove(kind).1;
            // Update the time in the task's text, unless the teacher has changed that text.
            task = LessonTask {
                text: if task.text == ready[kind].1.text { fresh.text } else { task.text },
                goal: fresh.goal,
                ..task
            };
        }
    }
    words(ui, tr!("Text of the task"), &mut task.text, 2, controls);
    words(ui, tr!("Hint"), &mut task.hint, 2, controls);
    menu(ui, Button::new(tr!("Controls for the task")), |ui| {
        for setting in OFFERED.into_iter().filter(|setting| setting.applies_to(world)) {
            let mut is_offered = task.controls.contains(&setting);
            if ui.checkbox(&mut is_offered, setting.label()).changed() {
                task.controls.retain(|other| *other != setting);
                task.controls.extend(is_offered.then_some(setting));
            }
        }
    });
    step.task = Some(task);
}
