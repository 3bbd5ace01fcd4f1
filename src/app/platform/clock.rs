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
#[derive(Resource, Default)]
pub struct StoreTimer {
    last: Option<Instant>,
    /// Whether storing is allowed in this frame.
    is_due: bool,
    has_refused: bool,
}

impl StoreTimer {
    /// Whether a change may be stored now. If not, the caller asks again in a later frame.
    pub fn allows(&mut self) -> bool {
        self.has_refused |= !self.is_due;
        self.last = self.is_due.then(Instant::now).or(self.last);
        self.is_due
    }

    /// Whether a change still waits to be stored.
    pub fn has_refused(&self) -> bool {
        self.has_refused
    }
}

pub fn check_store_timer(mut timer: ResMut<StoreTimer>) {
    let interval = Duration::from_millis(if cfg!(target_arch = "wasm32") { 150 } else { 1000 });
    (timer.is_due, timer.has_refused) = (timer.last.is_none_or(|last| last.elapsed() >= interval), false);
}

pub fn allow_storing(mut timer: ResMut<StoreTimer>) {
    timer.is_due = true;
}
