//! Scenes: what a run starts from, how it is stored, and how its settings are named.

pub mod bundled;
pub mod checks;
pub mod choice;
mod definition;
pub mod format;
pub mod known_robots;
pub mod label;
pub mod lattice_start;
pub mod limits;
pub mod pose_csv;
pub mod presets;
pub mod setting;
pub mod setting_map;
pub mod setting_spec;
mod setting_text;
pub mod source;
pub mod spellings;
pub mod stuck;
pub mod table_text;
pub mod table_words;
pub mod task_text;
#[cfg(test)]
mod tests;
mod warnings;

pub use checks::{add_fixture, check_fixture, check_settings};
pub use choice::choice_in_words;
pub use choice::choose;
pub use definition::{Objects, Scene, Start};
pub use format::SceneFile;
pub use label::{count_in_words, start_label, study_label};
pub use lattice_start::onto_lattice;
pub use limits::{
    ARENA_SIZES, BEACON_RADII, LONGEST_TEXT, MOST_ROBOTS, check_count, coordinate_limits, durations, intervals,
    parse_seed,
};
pub use pose_csv::{Detail, Legend};
pub use setting::{NEWEST_SETTING_VERSION, Setting, apply_all, move_to_world};
pub use setting_map::{SettingMap, referenced_scene};
pub use setting_spec::{PanelPlace, Section, Values};
pub use source::Source;
pub use spellings::{NamedSensor, has_kinds, usual_controller};
pub use stuck::Stuck;
pub use table_text::sees_text;
pub use table_words::{only_sees_robots, sees_in_words, sight, state_name, things_seen, wheel_name};
