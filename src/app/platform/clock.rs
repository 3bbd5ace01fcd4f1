//! Real time.

use std::time::Duration;

use bevy::prelude::{NonSend, ResMut, Resource};

use crate::app::frame::Screen;

/// `std::time::Instant` panics in a browser.
pub use web_time::Instant;

#[derive(Resource, Default)]
pub struct Clock {
    seconds: f64,
}

impl Clock {
    /// The real seconds since the last frame.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }
}

pub fn read(screen: NonSend<Screen>, mut clock: ResMut<Clock>) {
    // egui may lay out a frame twice, but time must pass only once.
    let is_first_pass = screen.ctx().current_pass_index() == 0;
    clock.seconds = if is_first_pass { screen.input(|input| input.unstable_dt).into() } else { 0.0 };
}

/// Limits storing to once a second. A web page stores sooner, because it can be closed at any moment.
#[derive(Default)]
pub struct Throttle(Option<Instant>);

impl Throttle {
    pub fn allows(&mut self) -> bool {
        let interval = Duration::from_millis(if cfg!(target_arch = "wasm32") { 150 } else { 1000 });
        let is_due = self.0.is_none_or(|last| last.elapsed() >= interval);
        if is_due {
            self.0 = Some(Instant::now());
        }
        is_due
    }
}
