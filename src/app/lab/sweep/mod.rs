//! The Lab's sweeps.

mod form;
mod plan;
mod results;

pub(super) use form::show as form;
pub(super) use plan::Plan;
pub(super) use results::show as results;
