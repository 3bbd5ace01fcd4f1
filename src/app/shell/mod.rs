//! The Bevy window around the app, and the ways in which it starts and ends.

mod accessibility;
mod blending;
mod desktop;
mod desktop_entry;
mod host;
mod key_pacing;
mod sleep;

pub use desktop::open_window;
pub use desktop_entry::install_desktop_entry;
