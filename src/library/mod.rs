//! The public library. Everything that is public here must keep working in every later release.

mod batch;
mod error;
#[cfg(not(target_arch = "wasm32"))]
pub mod for_python;
mod run;
mod scene;
mod summary;
mod table_options;

pub use batch::Batch;
pub use error::Error;
pub use run::Run;
pub use scene::Scene;
pub use summary::Summary;
pub use table_options::TableOptions;
