//! Named controllers. Each is the controller of a bundled scene that shows it at work.

use super::bundled;
use crate::language::translatable;
use crate::model::rules::Controller;

pub struct Preset {
    pub name: &'static str,
    pub scene: &'static str,
}

pub const PRESETS: [Preset; 14] = [
    Preset { name: translatable!("Aggregation (x*)"), scene: "baseline" },
    Preset { name: translatable!("Spin, then charge"), scene: "spin-then-charge" },
    Preset { name: translatable!("Cyclic pursuit"), scene: "cyclic-pursuit" },
    Preset { name: translatable!("Dispersal"), scene: "dispersal" },
    Preset { name: translatable!("Milling"), scene: "milling" },
    Preset { name: translatable!("Wall following"), scene: "wall-following" },
    Preset { name: translatable!("Tidying up"), scene: "tidying" },
    Preset { name: translatable!("Sorting by kind"), scene: "sorting" },
    Preset { name: translatable!("Back up, then spin"), scene: "memory-frees" },
    Preset { name: translatable!("Quick with memory"), scene: "memory-quick" },
    Preset { name: translatable!("Consensus"), scene: "consensus" },
    Preset { name: translatable!("Coverage"), scene: "coverage" },
    Preset { name: translatable!("Foraging"), scene: "foraging" },
    Preset { name: translatable!("Shepherding"), scene: "shepherding" },
];

impl Preset {
    pub fn controller(&self) -> Controller {
        bundled::scene(self.scene).map_or(Controller::X_STAR, |scene| scene.settings.controller)
    }
}
