//! Huddle: a visualizer, sandbox and lab for swarm aggregation without computation.
//!
//! This library runs the same simulation as the `huddle` command, bit for bit. A [`Scene`] is a start with its
//! settings, a [`Run`] plays one, and a [`Batch`] plays many on all cores. Each run ends in a [`Summary`].
//!
//! ```
//! use huddle::{Batch, Run, Scene};
//!
//! let mut scene = Scene::open("baseline")?;
//! scene.set_all([("physics", "paper"), ("robots", "10")])?;
//!
//! // One run, under a measure of your own.
//! let mut run = Run::new(&scene)?;
//! let width = |run: &Run| {
//!     let poses = run.poses();
//!     poses.iter().flat_map(|a| poses.iter().map(|b| a[0] - b[0])).fold(0.0, f64::max)
//! };
//! let at_first = width(&run);
//! run.run_to(120.0)?;
//! assert!(width(&run) < at_first / 2.0 && !run.summary().deadlocked);
//!
//! // Twenty seeds each, with a ray and with a cone.
//! let mut with_cone = scene.clone();
//! with_cone.set("cone_deg", 20)?;
//! let summaries = Batch::new().seeds(1..=20).until_aggregated().run(&[scene, with_cone])?;
//! let total = |runs: &[huddle::Summary]| runs.iter().map(|run| run.time).sum::<f64>();
//! assert!(total(&summaries[20..]) < total(&summaries[..20]));
//! # Ok::<(), huddle::Error>(())
//! ```
//!
//! Units are metres, seconds and radians. On the lattice they are edges and rounds.
//!
//! | feature | brings |
//! |---|---|
//! | none, with `default-features = false` | the `paper` physics and the lattice, without Bevy |
//! | `rigid` | the `rigid` physics, which scenes have unless they say otherwise |
//! | `window`, the default | that and the window |

#![warn(missing_docs)]
// A web page has no command line, and a build may have no window. The default build has both, and finds unused code.
#![cfg_attr(any(target_arch = "wasm32", not(feature = "window")), allow(dead_code, unused_imports))]

// Each module imports only from those above it.
mod language;

mod error;

mod maths;

mod threads;

mod files;

#[cfg(feature = "window")]
mod catalogues;

mod settings_table;

mod model;

mod scene;

mod sim;

mod picture;

#[cfg(feature = "window")]
mod session;

mod experiment;

#[cfg(feature = "window")]
mod lesson;

mod link;

mod library;

#[cfg(feature = "window")]
mod app;

#[cfg(not(target_arch = "wasm32"))]
mod cli;

#[cfg(test)]
mod testing;

pub use error::ErrorKind;
#[doc(hidden)]
#[cfg(not(target_arch = "wasm32"))]
pub use library::for_python;
pub use library::{Batch, Error, Run, Scene, Summary, TableOptions};

/// Runs the `huddle` command with this process's arguments.
pub fn main() -> std::process::ExitCode {
    #[cfg(target_arch = "wasm32")]
    {
        app::open_page();
        std::process::ExitCode::SUCCESS
    }
    #[cfg(not(target_arch = "wasm32"))]
    cli::main()
}
