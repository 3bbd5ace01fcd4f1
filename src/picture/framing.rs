//! The camera, in the form in which a lesson or a link stores it.

use serde::{Deserialize, Serialize};

use super::camera::Camera;
use crate::error::{About, Result};
use crate::model::rules::WorldKind;
use crate::scene::coordinate_limits;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Framing {
    #[default]
    Follow,
    Fit,
    /// The centre's x and y, and the length of floor across the view.
    At(f64, f64, f64),
}

impl Framing {
    pub fn check(self, world: WorldKind) -> Result<()> {
        let (Self::At(x, y, span), place) = (self, coordinate_limits(world)) else { return Ok(()) };
        place.check(x).and(place.check(y)).and(Camera::SPANS.check(span)).map(drop).about("`camera`")
    }
}
