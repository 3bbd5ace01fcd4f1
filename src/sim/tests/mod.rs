#[cfg(feature = "window")]
mod history;
mod physics;
mod pinned;
mod reference;
