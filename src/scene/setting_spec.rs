//! What a row of `settings_table` says about a setting, and the short forms in which the rows are written.

use serde::{Deserialize, Serialize};

use crate::files::Limits;
use crate::model::rules::WorldKind;

pub struct Spec {
    /// One sentence, for `--help` and for the tooltip.
    pub help: &'static str,
    /// The name of the flag. With `_` for `-`, it is also the name in files, tables and Python.
    pub key: &'static str,
    /// The name in the window and on axes.
    pub label: &'static str,
    pub values: Values,
    /// The only world that has this setting; `None` if both have it.
    pub world: Option<WorldKind>,
    /// The first version of the scene file that has this setting.
    pub version: u32,
    pub panel: PanelPlace,
    /// The values that the Lab suggests for a sweep.
    pub sweep_example: &'static str,
    /// Optional: the values that the Lab suggests for a map, if they differ.
    pub map_example: Option<&'static str>,
    /// Optional: without it, the slider covers the whole range.
    pub slider: Option<Slider>,
    /// Optional: whether the setting decides the start, so that a change begins a new run.
    pub starts_new_run: bool,
    /// Optional: the word that stands for no number, if the setting may have none.
    pub word_for_none: &'static str,
}

impl Spec {
    /// The source of the optional entries that a row leaves out.
    pub(super) const OPTIONAL: Self = Self {
        help: "",
        key: "",
        label: "",
        values: Values::Text(""),
        world: BOTH,
        version: 1,
        panel: PanelPlace::AlwaysShown,
        sweep_example: "",
        map_example: None,
        slider: None,
        starts_new_run: false,
        word_for_none: "",
    };
}

#[derive(Debug, Clone, Copy)]
pub enum Values {
    Number(Limits),
    Choice(&'static [&'static str]),
    /// Text with a syntax of its own. It holds the placeholder that `--help` shows.
    Text(&'static str),
}

/// Where the window shows a setting.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PanelPlace {
    AlwaysShown,
    InRuleCards,
    /// In this section, at this position from the top.
    InSection(Section, u8),
}

/// A section of the settings panel that the user can open and close. Stored preferences hold these names.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Section {
    Swarm,
    Controllers,
    Sensor,
    Contact,
    Faults,
    Robot,
    Words,
}

impl Section {
    pub const ALL: [Self; 7] =
        [Self::Swarm, Self::Controllers, Self::Sensor, Self::Contact, Self::Faults, Self::Robot, Self::Words];
}

/// The useful part of a setting's range, with angles in degrees. Other values can be typed.
pub struct Slider {
    pub min: f64,
    pub max: f64,
    /// How much the number changes for each point that it is dragged.
    pub step: f64,
    pub is_logarithmic: bool,
}

pub(super) const BOTH: Option<WorldKind> = None;
pub(super) const PLANE: Option<WorldKind> = Some(WorldKind::Plane);
pub(super) const LATTICE: Option<WorldKind> = Some(WorldKind::Lattice);

pub(super) fn real(min: f64, max: f64, unit: &'static str) -> Values {
    Values::Number(Limits::real(min, max, unit))
}

pub(super) fn whole(min: usize, max: usize) -> Values {
    Values::Number(Limits::whole(min, max))
}

pub(super) fn linear(min: f64, max: f64, step: f64) -> Option<Slider> {
    Some(Slider { min, max, step, is_logarithmic: false })
}

pub(super) fn logarithmic(min: f64, max: f64, step: f64) -> Option<Slider> {
    Some(Slider { min, max, step, is_logarithmic: true })
}
