//! The part of the Python package that is Rust: a thin layer over Huddle's public library.

mod batch;
mod columns;
mod interrupt;
mod scene;

use pyo3::prelude::*;

#[pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::batch::Batch;
    #[pymodule_export]
    use super::free_memory;
    #[pymodule_export]
    use super::scene::Scene;

    #[pymodule_export]
    const HAS_RIGID: bool = cfg!(feature = "rigid");
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    /// The address of the site that was published together with this wheel.
    #[pymodule_export]
    const PUBLISHED_SITE: Option<&str> = option_env!("HUDDLE_SITE");
}

/// In bytes, within a container's limit. None where the system does not say.
#[pyfunction]
fn free_memory() -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    // A container's file cache counts as used, but makes way.
    let allowed = system.cgroup_limits().map_or(u64::MAX, |limits| limits.total_memory.saturating_sub(limits.rss));
    Some(system.available_memory().min(allowed)).filter(|&bytes| bytes > 0)
}
