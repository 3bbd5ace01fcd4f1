#[cfg(feature = "window")]
mod history;
mod physics;
mod reference;
