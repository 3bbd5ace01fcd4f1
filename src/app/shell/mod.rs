//! The Bevy window around the app, and the ways in which it starts and ends.

mod accessibility;
mod blending;
#[cfg(target_arch = "wasm32")]
mod browser;
#[cfg(not(target_arch = "wasm32"))]
mod desktop;
#[cfg(not(target_arch = "wasm32"))]
mod desktop_entry;
#[cfg(not(target_arch = "wasm32"))]
mod fitting;
#[cfg(not(target_arch = "wasm32"))]
mod graphics;
mod host;
mod key_pacing;
#[cfg(target_os = "macos")]
mod mac_quit;
#[cfg(target_arch = "wasm32")]
mod page_mirror;
#[cfg(not(target_arch = "wasm32"))]
mod reduced_motion;
mod sleep;
mod texture_patches;

#[cfg(target_arch = "wasm32")]
pub use browser::open_page;
#[cfg(not(target_arch = "wasm32"))]
pub use desktop::open_window;
#[cfg(not(target_arch = "wasm32"))]
pub use desktop_entry::install_desktop_entry;
