//! What the Lab is asked to map.

use bevy::prelude::Resource;

use crate::app::lab::batch::check_runs;
use crate::app::lab::fields::{Runs, for_flags};
use crate::error::{Loaded, Result};
use crate::experiment::map::axis::{MapAxis, PosePart, Quantity};
use crate::experiment::map::{Map, Measure, USUAL_CELLS, bundled};
use crate::model::rules::WorldKind;
use crate::scene::{Scene, Setting};

#[derive(Resource)]
pub struct Plan {
    /// The bundled map whose scene is used in place of the open scene.
    pub(super) ready: Option<&'static Map>,
    pub(super) world: WorldKind,
    pub(super) axes: [(Quantity, String); 2],
    pub(super) cells_a_side: usize,
    pub(super) measure: Measure,
    pub(super) runs: Runs,
}

impl Default for Plan {
    fn default() -> Self {
        Self::of_ready(&bundled::all()[0].1)
    }
}

impl Plan {
    pub(super) fn of_ready(map: &'static Map) -> Self {
        Self {
            ready: Some(map),
            world: map.scene.world(),
            axes: map.axes.clone().map(|axis| (axis.quantity, axis.text)),
            cells_a_side: map.cells_a_side,
            measure: map.measure,
            runs: Runs { cutoff: map.cutoff, ..Runs::new(map.repeats, map.scene.world()) },
        }
    }

    pub(super) fn of_open(scene: &Scene) -> Self {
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

    pub(super) fn scene<'a>(&self, open: &'a Scene) -> &'a Scene {
        self.ready.map_or(open, |map| &map.scene)
    }

    pub(super) fn map(&self, open: &Scene) -> Result<Loaded<Map>> {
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

pub fn suggested_range(quantity: Quantity) -> String {
    match quantity {
        Quantity::Pose(_, PosePart::Theta) => "0:360",
        Quantity::Pose(..) => "-1:1",
        Quantity::Setting(setting) => setting.spec().map_example.unwrap_or(setting.spec().sweep_example),
    }
    .into()
}
