//! The Lab's side panel.

use bevy::prelude::{NonSendMut, Res, ResMut};
use egui::Ui;

use super::plan::{Plan, suggested_values};
use super::trials::Lab;
use crate::app::commands::{Command, Controls, Purpose};
use crate::app::frame::Screen;
use crate::app::platform::Jobs;
use crate::app::playback::Simulation;
use crate::app::widgets::{
    CONTROLS_WIDTH, drop_down, heading, named, number, primary, row, scrolling, side_panel, strong,
};
use crate::experiment::sweep::durations;
use crate::files::Limits;
use crate::model::world::World;
use crate::scene::Scene;
use crate::scene::setting::Setting;

pub(super) fn show(
    mut screen: NonSendMut<Screen>,
    (simulation, jobs): (Res<Simulation>, Res<Jobs>),
    mut plan: ResMut<Plan>,
    mut lab: ResMut<Lab>,
    mut controls: Controls,
) {
    let scene = &simulation.snapshot().side().scene;
    side_panel(egui::Panel::left("plan"), CONTROLS_WIDTH, &mut screen, |ui| {
        scrolling(ui, "plan", |ui| {
            plan_fields(ui, &mut plan, scene);
            if run_buttons(ui, &mut lab, &mut controls) {
                lab.start(plan.sweep(scene.clone()), &jobs);
            }
            progress(ui, &lab);
        });
    });
}

fn plan_fields(ui: &mut Ui, plan: &mut Plan, scene: &Scene) {
    let world = scene.world();
    if plan.world != world {
        *plan = Plan::new(world);
    }
    ui.label(strong("Test a guess", 17.0));
    let name: String =
        if scene.title.is_empty() { "the open scene".into() } else { format!("“{:.60}”", scene.title) };
    ui.weak(format!("Runs {name} many times, with its present settings, and measures how long it takes to aggregate."));

    let mut varied = Some(plan.varied.clone());
    axis_fields(ui, "Vary", &mut varied, world, false);
    plan.varied = varied.unwrap_or(plan.varied.clone());
    axis_fields(ui, "Also vary", &mut plan.also_varied, world, true);
    heading(ui, "Runs");
    const REPEATS: &str = "Runs for each value, each with another seed";
    let repeats = row(ui, "Repeats", REPEATS, |ui| {
        number(ui, "Repeats", REPEATS, plan.repeats as f64, Limits::whole(1, 200), 0.2)
    });
    plan.repeats = repeats.map_or(plan.repeats, |repeats| repeats as usize);
    const CUTOFF: &str = "A run that has not aggregated by then is stopped, and counts as this long";
    let cutoff = row(ui, world.pick("Cutoff", "Cutoff, rounds"), CUTOFF, |ui| {
        number(ui, "Cutoff", CUTOFF, plan.cutoff, durations(world), 1.0)
    });
    plan.cutoff = cutoff.unwrap_or(plan.cutoff);
    if world == World::Plane {
        ui.checkbox(&mut plan.paper_physics, "Use paper physics").on_hover_text("Many times faster than rigid physics");
    }
}

/// Returns whether a sweep is to start.
fn run_buttons(ui: &mut Ui, lab: &mut Lab, controls: &mut Controls) -> bool {
    let mut starts = false;
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        if !lab.is_running() {
            starts = ui.add(primary(ui, "Run sweep")).clicked();
        } else if ui.button("Cancel").on_hover_text("The finished runs are kept").clicked() {
            lab.cancel();
        }
        let has_results = lab.findings().is_some_and(|findings| !findings.outcomes.is_empty());
        if ui
            .add_enabled(has_results, egui::Button::new("Save results…"))
            .on_hover_text("Tables and a figure, in a folder")
            .clicked()
        {
            controls.send(Command::AskForFile(Purpose::LabResults));
        }
    });
    starts
}

fn progress(ui: &mut Ui, lab: &Lab) {
    if let Some(findings) = lab.findings() {
        let (done, all) = (findings.outcomes.len(), findings.sweep.runs());
        ui.add(egui::ProgressBar::new(done as f32 / all as f32).text(format!("{done} of {all} runs")));
    }
    for warning in lab.warnings() {
        ui.weak(format!("Note: {warning}."));
    }
    if let Some(error) = lab.error() {
        ui.colored_label(ui.visuals().error_fg_color, error.to_string());
    }
}

fn axis_fields(ui: &mut Ui, name: &str, axis: &mut Option<(Setting, String)>, world: World, optional: bool) {
    heading(ui, name);
    let settings = Setting::ALL.into_iter().filter(|setting| setting.applies_to(world)).map(Some);
    let options: Vec<Option<Setting>> = optional.then_some(None).into_iter().chain(settings).collect();
    let label = |setting: Option<Setting>| setting.map_or("Nothing".into(), Setting::axis_label);
    let names: Vec<String> = options.iter().copied().map(label).collect();
    if let Some(index) =
        drop_down(ui, name, "A setting to vary", ui.available_width(), &label(axis.as_ref().map(|axis| axis.0)), &names)
    {
        *axis = options[index].map(|setting| (setting, suggested_values(setting)));
    }
    if let Some((_, values)) = axis {
        named(
            ui.add(egui::TextEdit::singleline(values).desired_width(f32::INFINITY).char_limit(500)),
            &format!("{name}: values"),
        );
        ui.label(egui::RichText::new("A list, such as 1, 2, 5, or FROM:TO:STEP").small().weak());
    }
}
