//! The panel of settings. It has no state of its own: each change is an edit, and acts on the next tick.

mod beyond;
mod controller;
mod groups;
mod panel;
mod rows;

pub use panel::{settings_panel, task_rows};
