//! The public library. Everything that is public here must keep working in every later release.

mod batch;
mod error;
mod run;
mod scene;
mod summary;

pub use batch::Batch;
pub use error::Error;
pub use run::Run;
pub use scene::Scene;
pub use summary::Summary;
