//! A browser: a file picker and downloads, and the site's local storage.

mod files;
pub mod host;
mod storage;

use super::common::Delivery;

pub use files::{Files, Output};
pub use host::is_copied;
pub use storage::{RecoveryStore, Storage};

/// The address of the page that Huddle runs in.
pub fn own_address() -> Option<String> {
    Some(host::address())
}

pub fn copy_text(_: &egui::Context, text: String) {
    host::copy(&text);
}

pub fn delivery() -> Delivery {
    if host::is_guest() { Delivery::Doubtful } else { Delivery::Download }
}
