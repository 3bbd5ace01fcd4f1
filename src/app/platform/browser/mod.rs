//! A browser: a file picker and downloads, and the site's local storage.

mod files;
pub mod host;
mod storage;

pub use files::{Files, Output};
pub use storage::{Shelf, Storage};

/// The address of the page that Huddle runs in.
pub fn own_address() -> Option<String> {
    Some(host::address())
}

pub fn copy_text(_: &egui::Context, text: String) {
    host::copy(&text);
}
