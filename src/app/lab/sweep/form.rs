//! The side panel of a sweep.

use bevy::prelude::{NonSendMut, Res, ResMut};
use egui::Ui;

use super::plan::Plan;
use crate::app::commands::{Controls, LabMode};
use crate::app::frame::Screen;
use crate::app::lab::batch::Batch;
use crate::app::lab::fields::{form_panel, run_controls, scene_name, values_field};
use crate::app::lab::lab_scene::LabScene;
use crate::app::platform::Jobs;
use crate::app::playback::Simulation;
use crate::app::widgets::{choice, drop_down, heading, row};
use crate::experiment::sweep::{Sweep, SweepMeasure};
use crate::files::Angles;
use crate::scene::{Scene, Setting};

pub fn show(
    mut screen: NonSendMut<Screen>,
    (simulation, jobs): (Res<Simulation>, Res<Jobs>),
    (mut plan, mut lab_scene): (ResMut<Plan>, ResMut<LabScene>),
    mut batch: ResMut<Batch<Sweep>>,
    mut controls: Controls,
) {
    let scene = &lab_scene.scene(simulation.snapshot()).clone();
    form_panel(&mut screen, LabMode::Sweep, &mut controls, |ui, controls| {
        ui.weak(format!("Runs {} many times, with its present settings.", scene_name(scene)));
        lab_scene.offer(ui, controls);
        plan_fields(ui, &mut plan, scene);
        if run_controls(ui, &mut batch, controls) {
            batch.start(plan.sweep(scene.clone()), &jobs);
        }
    });
}

fn plan_fields(ui: &mut Ui, plan: &mut Plan, scene: &Scene) {
    const TIMED: &str = "Escape is the time until the deadlock or livelock that the scene starts in is left";
    let world = scene.world();
    if plan.world != world {
        *plan = Plan::new(world);
    }
    if let Some(index) = row(ui, "Time to", TIMED, |ui| {
        choice(
            ui,
            TIMED,
            &[["Aggregate", "Tidy", "Sort", "Arrive", "Cover"][scene.settings.task.index()], "Escape"],
            plan.timed as usize,
        )
    }) {
        plan.time([SweepMeasure::Aggregation, SweepMeasure::Escape][index]);
    }
    let mut varied = Some(plan.varied.clone());
    axis_fields(ui, "Vary", &mut varied, scene, false);
    plan.varied = varied.unwrap_or(plan.varied.clone());
    axis_fields(ui, "Also vary", &mut plan.also_varied, scene, true);
    plan.runs.fields(ui, world);
}

fn axis_fields(ui: &mut Ui, name: &str, axis: &mut Option<(Setting, String)>, scene: &Scene, optional: bool) {
    heading(ui, name);
    let settings = Setting::all().filter(|setting| setting.exists_in(scene)).map(Some);
    let options: Vec<Option<Setting>> = optional.then_some(None).into_iter().chain(settings).collect();
    let label =
        |setting: Option<Setting>| setting.map_or("Nothing".into(), |setting| setting.axis_label(Angles::Degrees));
    let names: Vec<String> = options.iter().copied().map(label).collect();
    if let Some(index) =
        drop_down(ui, name, "A setting to vary", ui.available_width(), &label(axis.as_ref().map(|axis| axis.0)), &names)
    {
        *axis = options[index].map(|setting| (setting, setting.spec().sweep_example.to_owned()));
    }
    if let Some((_, values)) = axis {
        values_field(ui, name, values);
        ui.label(egui::RichText::new("A list, such as 1, 2, 5, or FROM:TO:STEP").small().weak());
    }
}
