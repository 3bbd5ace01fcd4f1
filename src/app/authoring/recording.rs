//! Recording a task's solution, and checking in the background that a solution does its task.

use bevy::prelude::{Res, ResMut, Resource};
use egui::{Button, Ui};

use super::draft::Draft;
use super::floor_link::FloorLink;
use super::view::View;
use crate::app::commands::{AuthoringCommand, Command, Controls, Outbox};
use crate::app::platform::{Job, Jobs, Turn};
use crate::app::widgets::{clicked, primary};
use crate::error::{About, Error};
use crate::language::tr;
use crate::lesson::{Solution, SolutionRun, Step};

#[derive(Resource, Default)]
pub struct SolutionCheck {
    /// The run that is being checked, or that was checked last.
    run: Option<SolutionRun>,
    job: Option<Job<bool>>,
    /// `None` until the check is over.
    does_task: Option<bool>,
}

impl SolutionCheck {
    fn follow(&mut self, wanted: Option<SolutionRun>, jobs: &Jobs) {
        if self.run != wanted {
            let start = |run: SolutionRun| {
                let mut player = run.player();
                jobs.spawn(move |slice| match player(&|| slice.has_time()).transpose() {
                    Some(outcome) => {
                        slice.report(outcome.unwrap_or(false));
                        Turn::Done
                    }
                    None => Turn::Busy,
                })
            };
            *self = Self { job: wanted.clone().map(start), run: wanted, does_task: None };
        }
        self.does_task = self.job.iter_mut().flat_map(Job::collect).last().or(self.does_task);
    }
}

/// Checks the recorded solution, or else the chosen step's own. A recorded one is kept only if it does the task.
pub fn check(
    jobs: Res<Jobs>,
    (mut draft, mut link, mut check): (ResMut<Draft>, ResMut<FloorLink>, ResMut<SolutionCheck>),
    mut out: Outbox,
) {
    let (index, is_open) = (draft.chosen, draft.is_open());
    let Some(step) = draft.lesson.steps.get_mut(index).filter(|_| is_open) else { return check.follow(None, &jobs) };
    let recorded = if let FloorLink::Recording(recorded) = &mut *link { recorded } else { &mut None };
    let solution = recorded.as_ref().or(step.task.as_ref().and_then(|task| task.show_me.as_ref()));
    check.follow(solution.and_then(|solution: &Solution| step.solution_run(solution)), &jobs);
    match (check.does_task, &mut step.task) {
        (Some(true), Some(task)) if recorded.is_some() => {
            task.show_me = recorded.take();
            out.send(AuthoringCommand::ShowStep { index, records: false });
        }
        (Some(false), _) if recorded.take().is_some() => out.send(Command::refuse_edit(&Error::new(
            tr!("These changes do not solve the task when they are made at the start of the step. Change more, or cancel the recording"),
        ))),
        _ => {}
    }
}

/// The state of a task's solution, and the button that starts a recording.
pub fn solution_row(ui: &mut Ui, step: &Step, index: usize, check: &SolutionCheck, controls: &mut Controls) {
    let has_solution = step.task.as_ref().is_some_and(|task| task.show_me.is_some());
    match check.does_task {
        _ if !has_solution => ui.weak(tr!("This task has no solution yet.")),
        None => ui.weak(tr!("Checking the solution…")),
        Some(true) => ui.label(tr!("✓ The solution works.")),
        Some(false) => ui.colored_label(ui.visuals().error_fg_color, tr!("✗ The solution no longer works.")),
    };
    let name = if has_solution { tr!("Record another solution") } else { tr!("Record a solution") };
    if clicked(
        ui,
        Button::new(name),
        tr!("Start the step, and solve the task yourself. Students who press Solution will see your changes"),
    ) {
        controls.send(AuthoringCommand::ShowStep { index, records: true });
    }
}

/// What the editor shows during a recording, in place of its form.
pub fn recording_card(
    ui: &mut Ui,
    step: &Step,
    index: usize,
    recorded: &mut Option<Solution>,
    view: &View,
    controls: &mut Controls,
) {
    ui.colored_label(ui.visuals().error_fg_color, tr!("● Recording a solution"));
    step.task.iter().for_each(|task| _ = ui.label(&task.text));
    ui.weak(tr!(
        "Solve the task on the floor. The button Solution will make the same changes at the start of the step."
    ));
    ui.horizontal_wrapped(|ui| {
        let stop = primary(ui, if recorded.is_some() { tr!("Checking…") } else { tr!("Stop recording") });
        if ui.add_enabled(recorded.is_none(), stop).clicked() {
            let solution = view.solution(step).about(tr!("Nothing was recorded"));
            *recorded = solution.map_err(|error| controls.send(Command::refuse_edit(&error))).ok();
        }
        if clicked(ui, Button::new(tr!("Cancel")), tr!("Stop recording. The task keeps its previous solution")) {
            controls.send(AuthoringCommand::ShowStep { index, records: false });
        }
    });
}
