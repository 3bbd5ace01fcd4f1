//! The Lab's maps.

mod form;
mod plan;
mod preview;
mod results;

pub(super) use form::show as form;
pub(super) use plan::Plan;
pub(super) use preview::Preview;
pub(super) use results::show as results;
