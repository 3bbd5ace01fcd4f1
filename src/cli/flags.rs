//! The flags that several commands share, and how a flag's number is read.

use clap::Args;

use crate::error::{About, Error, Result, ensure};
use crate::files::Limits;
use crate::model::rules::WorldKind;
use crate::scene::durations;

#[derive(Args)]
pub struct DurationFlags {
    /// How long to run on the plane
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    seconds: Option<String>,
    /// How long to run on the lattice
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    rounds: Option<String>,
}

impl DurationFlags {
    /// The duration in seconds or rounds, if a flag gives one.
    pub fn get(&self, world: WorldKind) -> Result<Option<f64>> {
        let (seconds, rounds) = (("--seconds", &self.seconds), ("--rounds", &self.rounds));
        let ((flag, value), (wrong_flag, wrong_value)) = world.pick((seconds, rounds), (rounds, seconds));
        ensure!(wrong_value.is_none(), "{wrong_flag}: does not apply to the {}; use {flag}", world.name());
        number(flag, value.as_deref(), durations(world))
    }
}

pub fn number(flag: &str, text: Option<&str>, limits: Limits) -> Result<Option<f64>> {
    text.map(|text| limits.parse(text).about(flag)).transpose()
}

pub fn count(flag: &str, text: Option<&str>, limits: Limits) -> Result<Option<usize>> {
    Ok(number(flag, text, limits)?.map(|count| count as usize))
}

#[derive(clap::Args)]
pub struct Threads {
    /// How many cores to use; results do not depend on it [default: all]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    threads: Option<String>,
}

impl Threads {
    pub fn install(&self) -> Result<()> {
        let threads = count("--threads", self.threads.as_deref(), Limits::whole(1, 1024))?;
        rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build_global().map_err(Error::new)
    }
}
