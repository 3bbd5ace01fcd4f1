//! The part of the Python package that is Rust: a thin layer over Huddle's library.

mod batch;
mod columns;
mod discovery;
mod endings;
mod interrupt;
mod memory;
mod names;
mod scene;

use pyo3::prelude::*;

#[pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::batch::Batch;
    #[pymodule_export]
    use super::discovery::discover;
    #[pymodule_export]
    use super::endings::Endings;
    #[pymodule_export]
    use super::memory::free_memory;
    #[pymodule_export]
    use super::names::{bundled_scenes, motion_names, setting_names, suggest};
    #[pymodule_export]
    use super::scene::Scene;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    /// The address of the site that was published together with this wheel.
    #[pymodule_export]
    const PUBLISHED_SITE: Option<&str> = option_env!("HUDDLE_SITE");
}
