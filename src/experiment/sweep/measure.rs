//! What a sweep measures.

use crate::experiment::motion_choice::with_measures_of_motion;

with_measures_of_motion! {
    /// What a sweep's plot and summary are about. A measure of motion is taken at the cutoff.
    pub enum SweepMeasure {
        /// The time until the swarm has aggregated, or has done its other task
        #[default]
        Aggregation,
        /// The time until the deadlock or livelock of the start is left
        Escape,
    }
}
