//! The window. [`studio::Studio`] is the whole app as egui sees it, and runs without a display in
//! tests; [`shell`] puts it in a Bevy window.

mod actions;
mod blending;
mod canvas;
mod desktop;
mod document;
mod editor;
mod export;
mod file_dialog;
mod key_pacing;
mod lab;
mod paint;
mod panels;
mod perform;
mod playback;
mod pointer;
mod preferences;
mod recorder;
mod recovery;
mod shell;
mod shortcuts;
mod sleep;
mod stage;
mod studio;
#[cfg(test)]
mod tests;
mod theme;
mod tour;
mod widgets;

pub use desktop::install_desktop_entry;
pub use shell::open_window;
