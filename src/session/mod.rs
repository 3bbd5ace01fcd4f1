//! The scene that is open in the window, with its edits, undo, selection, timeline and snapshots. Nothing here draws.

pub mod difference;
pub mod edit;
pub mod editor;
pub mod history;
pub mod open_scene;
pub mod request;
mod resize;
pub mod selection;
pub mod snapshot;
pub mod stamp;
#[cfg(test)]
mod tests;
pub mod timeline;
mod undo;
mod work;

pub use edit::Edit;
pub use editor::{Editor, SessionEvent};
pub use open_scene::Session;
pub use request::{Hold, Seek, SelectionEdit, SelectionTarget, SessionRequest};
pub use selection::{Selection, by_hand, on_grid, turn_step};
pub use snapshot::{SideView, Snapshot};
pub use stamp::Stamp;
pub use work::{SaveLocation, Stored, Work};
