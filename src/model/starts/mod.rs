//! Where robots stand before a run.

pub mod layout;
pub mod placement;
