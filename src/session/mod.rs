//! The scene that is open in the window, with its edits, undo, selection, timeline and snapshots. Nothing here draws.

pub mod difference;
pub mod edit;
pub mod editor;
pub mod history;
pub mod open_scene;
pub mod request;
pub mod selection;
pub mod snapshot;
pub mod stamp;
#[cfg(test)]
mod tests;
pub mod timeline;
mod undo;
