//! Named controllers. Each is the controller of a bundled scene that shows it at work.

use super::bundled;
use crate::model::rules::Controller;

pub struct Preset {
    pub name: &'static str,
    pub scene: &'static str,
}

pub const PRESETS: [Preset; 14] = [
    Preset { name: "Aggregation (x*)", scene: "baseline" },
    Preset { name: "Spin, then charge", scene: "spin-then-charge" },
    Preset { name: "Cyclic pursuit", scene: "cyclic-pursuit" },
    Preset { name: "Dispersal", scene: "dispersal" },
    Preset { name: "Milling", scene: "milling" },
    Preset { name: "Wall following", scene: "wall-following" },
    Preset { name: "Tidying up", scene: "tidying" },
    Preset { name: "Sorting by kind", scene: "sorting" },
    Preset { name: "Back up, then spin", scene: "memory-frees" },
    Preset { name: "Quick with memory", scene: "memory-quick" },
    Preset { name: "Consensus", scene: "consensus" },
    Preset { name: "Coverage", scene: "coverage" },
    Preset { name: "Foraging", scene: "foraging" },
    Preset { name: "Shepherding", scene: "shepherding" },
];

impl Preset {
    pub fn controller(&self) -> Controller {
        bundled::scene(self.scene).map_or(Controller::X_STAR, |scene| scene.settings.controller)
    }
}
