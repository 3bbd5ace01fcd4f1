//! The panel of settings. It has no state of its own: each change is an edit, and acts on the next tick.

mod controller;
mod groups;
mod motion;
mod panel;
mod robot;
mod rows;
mod rule_table;
mod rules;
mod sections;
mod sensor;
mod task;

pub use panel::{settings_panel, task_rows};
