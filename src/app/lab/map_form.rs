//! The form of a map, and the map that it describes.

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
use crate::app::widgets::{drop_down, heading, list_row, number_row};
use crate::error::{Loaded, Result};
use crate::experiment::map::axis::{MapAxis, PosePart, Quantity};
use crate::experiment::map::{CELLS, Map, Measure, USUAL_CELLS, bundled};
use crate::files::Angles;
use crate::language::tr;
use crate::model::measures::Task;
use crate::model::rules::WorldKind;
use crate::scene::label::scene_text;
use crate::scene::{Scene, Setting};
use crate::session::Snapshot;

pub fn show(
    mut screen: NonSendMut<Screen>,
    (simulation, jobs): (Res<Simulation>, Res<Jobs>),
    (mut plan, mut lab_scene): (ResMut<Plan>, ResMut<LabScene>),
    mut batch: ResMut<Batch<Map>>,
    mut controls: Controls,
) {
    let snapshot = simulation.snapshot();
    let open = &lab_scene.scene(snapshot).clone();
    form_panel(&mut screen, LabMode::Map, &mut controls, |ui, controls| {
        let before = plan.clone();
        scene_field(ui, &mut plan, open);
        if plan.ready.is_none() {
            lab_scene.offer(ui, controls);
        }
        axis_fields(ui, &mut plan, open, snapshot);
        let world = plan.world;
        plan.runs.fields(ui, world);
        if let Some(measure) = measure_field(ui, plan.measure, world, Some(plan.scene(open).settings.task)) {
            plan.measure = measure;
            // Every run has all measures, so the results only need new colours.
            batch.lab_results.iter_mut().for_each(|lab_results| lab_results.study.measure = measure);
        }
        batch.error.take_if(|_| *plan != before);
        if run_controls(ui, &mut batch, &jobs, controls) {
            batch.propose(plan.map(open), controls);
        }
    });
}

fn scene_field(ui: &mut Ui, plan: &mut Plan, open: &Scene) {
    let own = tr!("A map of {scene}", scene = scene_name(open));
    let names: Vec<&str> =
        bundled().iter().map(|(_, map)| scene_text(&map.scene.title)).chain([own.as_str()]).collect();
    let shown = plan.ready.map_or(own.as_str(), |map| scene_text(&map.scene.title));
    match drop_down(
        ui,
        tr!("Which map"),
        tr!("Choose a bundled map, or make a map of the open scene"),
        ui.available_width(),
        shown,
        &names,
    ) {
        Some(index) => *plan = bundled().get(index).map_or_else(|| Plan::of_open(open), |(_, map)| Plan::of_ready(map)),
        None if plan.scene(open).world() != plan.world => *plan = Plan::of_open(open),
        None => {}
    }
    plan.ready.into_iter().for_each(|map| _ = ui.weak(scene_text(&map.scene.description)));
}

fn axis_fields(ui: &mut Ui, plan: &mut Plan, open: &Scene, snapshot: &Snapshot) {
    let cells_help = tr!("The number of values that a range FROM:TO gives");
    let scene = plan.scene(open);
    let (world, count) = (plan.world, scene.start.count());
    // The selected robot, or else the last robot.
    let selected =
        snapshot.selection.as_ref().filter(|_| plan.ready.is_none()).and_then(|chosen| chosen.indices.first());
    let robot = selected.map(|index| index + 1).filter(|&number| number <= count).unwrap_or(count);
    let settings = Setting::all().filter(|setting| setting.exists_in(scene)).map(Quantity::Setting);
    let poses = PosePart::ALL
        .map(|part| Quantity::Pose(robot, part))
        .into_iter()
        .filter(|_| world == WorldKind::Plane && count > 0);
    let options: Vec<Quantity> = settings.chain(poses).collect();
    let labels: Vec<String> = options.iter().map(|quantity| quantity.label(Angles::Degrees)).collect();
    for (name, (quantity, values)) in [tr!("Horizontal axis"), tr!("Vertical axis")].into_iter().zip(&mut plan.axes) {
        heading(ui, name);
        let help = tr!("Choose a setting to vary, or the start position of the selected robot");
        if let Some(index) = drop_down(ui, name, help, ui.available_width(), &quantity.label(Angles::Degrees), &labels)
        {
            (*quantity, *values) = (options[index], suggested_range(options[index]));
        }
        values_field(ui, name, values);
    }
    ui.label(egui::RichText::new(tr!("Type a range FROM:TO, or a list such as 1, 2, 5")).small().weak());
    let cells = number_row(ui, tr!("Cells per side"), cells_help, plan.cells_a_side as f64, CELLS, 0.2);
    plan.cells_a_side = cells.map_or(plan.cells_a_side, |cells| cells as usize);
}

fn measure_field(ui: &mut Ui, measure: Measure, world: WorldKind, task: Option<Task>) -> Option<Measure> {
    let help = tr!("What the colours show. You can change this without new runs");
    let exists = |measure: &Measure| measure.of_motion().is_none_or(|metric| metric.exists_in(world));
    let options = Vec::from_iter(Measure::value_variants().iter().copied().filter(exists));
    let labels: Vec<String> = options.iter().map(|measure| measure.label(task)).collect();
    let picked = list_row(ui, tr!("Colour by"), help, &measure.label(task), &labels);
    picked.map(|index| options[index])
}

#[derive(Resource, Clone, PartialEq)]
pub struct Plan {
    /// The bundled map whose scene is used in place of the open scene.
    ready: Option<&'static Map>,
    world: WorldKind,
    axes: [(Quantity, String); 2],
    cells_a_side: usize,
    measure: Measure,
    runs: Runs,
}

impl Default for Plan {
    fn default() -> Self {
        Self::of_ready(&bundled()[0].1)
    }
}

impl Plan {
    fn of_ready(map: &'static Map) -> Self {
        Self {
            ready: Some(map),
            world: map.scene.world(),
            axes: map.axes.clone().map(|axis| (axis.quantity, axis.text)),
            cells_a_side: map.cells_a_side,
            measure: map.measure,
            runs: Runs { cutoff: map.cutoff, ..Runs::new(map.repeats, map.scene.world()) },
        }
    }

    fn of_open(scene: &Scene) -> Self {
        let (world, is_small) = (scene.world(), scene.disc_count() <= 12);
        let settings = [world.pick(Setting::Cone, Setting::PerturbAfter), Setting::ErrorProb];
        Self {
            ready: None,
            world,
            axes: settings.map(Quantity::Setting).map(|quantity| (quantity, suggested_range(quantity))),
            cells_a_side: if is_small { USUAL_CELLS } else { USUAL_CELLS / 3 },
            measure: Measure::Time,
            runs: Runs::new(1, world),
        }
    }

    fn scene<'a>(&self, open: &'a Scene) -> &'a Scene {
        self.ready.map_or(open, |map| &map.scene)
    }

    fn map(&self, open: &Scene) -> Result<Loaded<Map>> {
        let mut warnings = Vec::new();
        let [across, upward] = self.axes.each_ref().map(|(quantity, text)| {
            let text = for_flags(quantity.limits(), &quantity.key(), text)?.unload(&mut warnings);
            MapAxis::new(*quantity, &text, self.cells_a_side)
        });
        let map = Map {
            scene: self.runs.scene(self.scene(open).clone()),
            fixed: Default::default(),
            axes: [across?.unload(&mut warnings), upward?.unload(&mut warnings)],
            cells_a_side: self.cells_a_side,
            repeats: self.runs.repeats,
            cutoff: self.runs.cutoff,
            measure: self.measure,
        };
        warnings.extend(check_runs(&map)?);
        Ok(Loaded { content: map, warnings })
    }
}

fn suggested_range(quantity: Quantity) -> String {
    match quantity {
        Quantity::Pose(_, PosePart::Theta) => "0:360",
        Quantity::Pose(..) => "-1:1",
        Quantity::Setting(setting) => setting.spec().map_example.unwrap_or(setting.spec().sweep_example),
    }
    .into()
}
