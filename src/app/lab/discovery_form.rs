//! The form of a discovery, and the discovery that it describes.

use bevy::prelude::{NonSendMut, Res, ResMut, Resource};

use super::batch::{Batch, MOST_RUNS};
use super::fields::{Runs, form_panel, run_controls, scene_name};
use super::lab_scene::LabScene;
use crate::app::commands::{Controls, LabMode};
use crate::app::frame::Screen;
use crate::app::platform::Jobs;
use crate::app::playback::Simulation;
use crate::app::widgets::number_row;
use crate::error::{Loaded, Result};
use crate::experiment::Study;
use crate::experiment::discovery::{Discovery, RUNS, USUAL_RUNS};
use crate::files::Limits;
use crate::language::tr;
use crate::model::rules::WorldKind;
use crate::scene::Scene;

pub fn show(
    mut screen: NonSendMut<Screen>,
    (simulation, jobs): (Res<Simulation>, Res<Jobs>),
    (mut plan, mut lab_scene): (ResMut<Plan>, ResMut<LabScene>),
    mut batch: ResMut<Batch<Discovery>>,
    mut controls: Controls,
) {
    let help = tr!("How many controllers to try. Each controller gets one run");
    let scene = &lab_scene.scene(simulation.snapshot()).clone();
    form_panel(&mut screen, LabMode::Discovery, &mut controls, |ui, controls| {
        ui.weak(tr!(
            "A discovery tries many controllers in {scene}. It shows the most different behaviours that it finds.",
            scene = scene_name(scene)
        ));
        lab_scene.offer(ui, controls);
        let (before, limits) = (plan.clone(), Limits { max: MOST_RUNS as f64, ..RUNS });
        let controllers = number_row(ui, tr!("Controllers"), help, plan.controllers as f64, limits, 10.0);
        plan.controllers = controllers.map_or(plan.controllers, |count| count as usize);
        plan.runs.fields_of_one_run(ui, WorldKind::Plane);
        batch.error.take_if(|_| *plan != before);
        if run_controls(ui, &mut batch, &jobs, controls) {
            batch.propose(plan.discovery(scene.clone()), controls);
        }
    });
}

#[derive(Resource, Clone, PartialEq)]
pub struct Plan {
    controllers: usize,
    runs: Runs,
}

impl Default for Plan {
    fn default() -> Self {
        Self { controllers: USUAL_RUNS, runs: Runs { cutoff: 120.0, ..Runs::new(1, WorldKind::Plane) } }
    }
}

impl Plan {
    fn discovery(&self, scene: Scene) -> Result<Loaded<Discovery>> {
        let discovery = Discovery::new(self.runs.scene(scene), self.controllers, self.runs.cutoff);
        discovery.check()?;
        Ok(Loaded { warnings: discovery.scene.warnings()?, content: discovery })
    }
}
