//! Huddle: a visualizer, sandbox and lab for swarm aggregation without computation.
//!
//! Its interface is the `huddle` command and its file formats; the library offers only [`main`].

// What only the command line uses is dead in a page.
#![cfg_attr(target_arch = "wasm32", allow(dead_code, unused_imports))]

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

mod link;

#[cfg(feature = "window")]
mod app;

#[cfg(not(target_arch = "wasm32"))]
mod cli;

#[cfg(test)]
mod testing;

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
