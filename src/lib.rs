//! Huddle: a visualizer, sandbox and lab for swarm aggregation without computation.
//!
//! Its interface is the `huddle` command and its file formats; the library offers only [`main`].

// Each module imports only from those above it.
mod error;

mod maths;

mod files;

mod model;

mod scene;

mod sim;

mod picture;

mod experiment;

#[cfg(feature = "window")]
mod lesson;

#[cfg(feature = "window")]
mod link;

#[cfg(feature = "window")]
mod app;

mod cli;

#[cfg(test)]
mod testing;

/// Runs the `huddle` command with this process's arguments.
pub fn main() -> std::process::ExitCode {
    cli::main()
}
