//! A desktop: a file system, and folders of the user's own.

mod files;
mod storage;

pub use files::{Files, Output};
pub use storage::{Shelf, Storage};
