//! Where robots stand before a run.

pub mod layout;
#[cfg(feature = "window")]
pub mod placement;
