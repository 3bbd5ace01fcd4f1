//! A desktop: a file system, and folders of the user's own.

mod dialog_labels;
mod files;
mod storage;

use super::common::Delivery;

pub use files::{Files, Output};
pub use storage::{RecoveryStore, Storage};

/// A desktop's Huddle has no address on the web.
pub fn own_address() -> Option<String> {
    None
}

pub fn copy_text(context: &egui::Context, text: String) {
    context.copy_text(text);
}

pub fn is_copied() -> Option<bool> {
    Some(true)
}

pub fn delivery() -> Delivery {
    Delivery::OnDisk
}
