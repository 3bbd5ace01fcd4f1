//! The form of a sweep, and the sweep that it describes.

use bevy::prelude::{NonSendMut, Res, ResMut, Resource};
use clap::ValueEnum;
use egui::Ui;

use super::batch::{Batch, check_runs};
use super::fields::{Runs, for_flags, form_panel, run_controls, scene_name, values_field};
use super::lab_scene::LabScene;
use crate::app::commands::{Controls, LabMode};
use crate::app::frame::Screen;
use crate::app::platform::Jobs;
use crate::app::playback::Simulation;
use crate::app::widgets::{drop_down, heading, list_row};
use crate::error::{Loaded, Result, bail};
use crate::experiment::Seeds;
use crate::experiment::sweep::{Sweep, SweepMeasure};
use crate::files::Angles;
use crate::language::tr;
use crate::model::rules::WorldKind;
use crate::scene::{Scene, Setting, SettingMap};

pub fn show(
    mut screen: NonSendMut<Screen>,
    (simulation, jobs): (Res<Simulation>, Res<Jobs>),
    (mut plan, mut lab_scene): (ResMut<Plan>, ResMut<LabScene>),
    mut batch: ResMut<Batch<Sweep>>,
    mut controls: Controls,
) {
    let scene = &lab_scene.scene(simulation.snapshot()).clone();
    form_panel(&mut screen, LabMode::Sweep, &mut controls, |ui, controls| {
        ui.weak(match plan.runs.changes_physics(scene) {
            true => {
                tr!("A sweep runs {scene} many times, with the paper's simple collisions.", scene = scene_name(scene))
            }
            false => tr!("A sweep runs {scene} many times, with its current settings.", scene = scene_name(scene)),
        });
        lab_scene.offer(ui, controls);
        let before = plan.clone();
        plan_fields(ui, &mut plan, scene);
        batch.error.take_if(|_| *plan != before);
        if run_controls(ui, &mut batch, &jobs, controls) {
            batch.propose(plan.sweep(scene.clone()), controls);
        }
    });
}

fn plan_fields(ui: &mut Ui, plan: &mut Plan, scene: &Scene) {
    let world = scene.world();
    if plan.world != world {
        *plan = Plan::new(world);
    }
    measure_field(ui, plan, scene);
    let mut varied = Some(plan.varied.clone());
    axis_fields(ui, tr!("Vary"), &mut varied, scene, false);
    plan.varied = varied.unwrap_or(plan.varied.clone());
    axis_fields(ui, tr!("Also vary"), &mut plan.also_varied, scene, true);
    plan.runs.fields(ui, world);
}

fn measure_field(ui: &mut Ui, plan: &mut Plan, scene: &Scene) {
    let help = tr!(
        "What to plot. The time to escape is the time until the swarm leaves the deadlock or livelock in which it starts. \
                        A measure of motion is taken at the cutoff"
    );
    let label = |measure: SweepMeasure| match (measure, measure.of_motion()) {
        (_, Some(metric)) => metric.label().to_owned(),
        (SweepMeasure::Escape, _) => tr!("Time to escape").into(),
        _ => [
            tr!("Time to aggregate"),
            tr!("Time to tidy"),
            tr!("Time to sort"),
            tr!("Time to arrive"),
            tr!("Time to cover"),
        ][scene.settings.task.index()]
        .into(),
    };
    let exists = |measure: &SweepMeasure| measure.of_motion().is_none_or(|metric| metric.exists_in(scene.world()));
    let options = Vec::from_iter(SweepMeasure::value_variants().iter().copied().filter(exists));
    let labels = Vec::from_iter(options.iter().copied().map(label));
    if let Some(index) = list_row(ui, tr!("Measure"), help, &label(plan.measure), &labels) {
        plan.choose(options[index]);
    }
}

fn axis_fields(ui: &mut Ui, name: &str, axis: &mut Option<(Setting, String)>, scene: &Scene, optional: bool) {
    heading(ui, name);
    let settings = Setting::all().filter(|setting| setting.exists_in(scene)).map(Some);
    let options: Vec<Option<Setting>> = optional.then_some(None).into_iter().chain(settings).collect();
    let label =
        |setting: Option<Setting>| setting.map_or(tr!("Nothing").into(), |setting| setting.axis_label(Angles::Degrees));
    let names: Vec<String> = options.iter().copied().map(label).collect();
    if let Some(index) = drop_down(
        ui,
        name,
        tr!("A setting to vary"),
        ui.available_width(),
        &label(axis.as_ref().map(|axis| axis.0)),
        &names,
    ) {
        *axis = options[index].map(|setting| (setting, setting.spec().sweep_example.to_owned()));
    }
    if let Some((setting, values)) = axis {
        values_field(ui, name, values);
        let advice = match setting {
            Setting::Sees => tr!(
                "Give each thing its reading, and put a semicolon between two sensors. The things are kin (the robot's own kind), other, object, beacon and wall"
            ),
            _ => tr!("Type a list such as 1, 2, 5, or FROM:TO:STEP"),
        };
        ui.label(egui::RichText::new(advice).small().weak());
    }
}

#[derive(Resource, Clone, PartialEq)]
pub struct Plan {
    world: WorldKind,
    measure: SweepMeasure,
    varied: (Setting, String),
    also_varied: Option<(Setting, String)>,
    runs: Runs,
}

impl Default for Plan {
    fn default() -> Self {
        Self::new(WorldKind::Plane)
    }
}

impl Plan {
    fn new(world: WorldKind) -> Self {
        let setting = world.pick(Setting::Cone, Setting::ErrorProb);
        let varied = (setting, setting.spec().sweep_example.to_owned());
        Self { world, measure: SweepMeasure::default(), varied, also_varied: None, runs: Runs::new(10, world) }
    }

    /// Chooses what to measure. Noise frees a stuck swarm, so for an escape it replaces an unchanged axis.
    fn choose(&mut self, measure: SweepMeasure) {
        if measure == SweepMeasure::Escape && self.varied == Self::new(self.world).varied && self.also_varied.is_none()
        {
            self.varied = (Setting::ErrorProb, "0:0.3:0.05".into());
        }
        self.measure = measure;
    }

    fn sweep(&self, scene: Scene) -> Result<Loaded<Sweep>> {
        let mut sweep = Sweep::new(self.runs.scene(scene));
        (sweep.seeds, sweep.cutoff, sweep.measure) =
            (Seeds::Counted(self.runs.repeats), self.runs.cutoff, self.measure);
        if self.also_varied.as_ref().is_some_and(|also| also.0 == self.varied.0) {
            bail!(tr!("choose two different settings to vary"));
        }
        let (mut warnings, mut axes) = (Vec::new(), SettingMap::default());
        for (setting, text) in [&self.varied].into_iter().chain(&self.also_varied) {
            axes.0.insert(*setting, for_flags(setting.limits(), setting.spec().key, text)?.unload(&mut warnings));
        }
        warnings.extend(sweep.vary(&axes, "")?);
        warnings.extend(check_runs(&sweep)?);
        Ok(Loaded { content: sweep, warnings })
    }
}
