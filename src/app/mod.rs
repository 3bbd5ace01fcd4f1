//! The window: a Bevy app in which each folder is a plugin that owns its resources.
//!
//! Other folders may read those resources. To change one, they send a `Command`.

// Each module imports only from the modules above it in this list.
mod frame;

mod widgets;

mod platform;

mod commands;

mod input;

mod view;

mod playback;

mod settings;

mod gallery;

mod lessons;

mod floor;

mod authoring;

mod plots;

mod lab;

mod document;

mod layout;

#[cfg(any(test, target_arch = "wasm32"))]
mod mirror;

mod assembly;

mod shell;

#[cfg(test)]
mod tests;

#[cfg(target_arch = "wasm32")]
pub use shell::open_page;
#[cfg(not(target_arch = "wasm32"))]
pub use shell::{install_desktop_entry, open_window};
