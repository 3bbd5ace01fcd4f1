//! The parts of the window that a step can hide until the lesson has explained them.

use serde::{Deserialize, Serialize};

use crate::language::tr;
use crate::model::measures::Metric;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Part {
    Disc,
    Hull,
    Dispersion,
    Cluster,
    ObjectDispersion,
    Segregation,
    Headline,
    /// The verdict under the floor, and the rings around robots that can move.
    Verdict,
    /// The cone theorem's bound on the number of rotations.
    Bound,
    Near,
    Cover,
}

impl Part {
    pub const ALL: [Self; 11] = {
        use Part::*;
        [Disc, Hull, Dispersion, Cluster, ObjectDispersion, Segregation, Headline, Verdict, Bound, Near, Cover]
    };

    /// A lesson cannot plot a measure of motion.
    pub fn plot_of(metric: Metric) -> Option<Self> {
        use Part::*;
        [Disc, Hull, Dispersion, Cluster, ObjectDispersion, Segregation, Near, Cover].get(metric as usize).copied()
    }

    pub fn label(self) -> String {
        match self {
            Self::Headline => tr!("Headline above the floor").into(),
            Self::Verdict => tr!("Explanation below the floor").into(),
            Self::Bound => tr!("The cone theorem's bound").into(),
            plot => {
                let metric = Metric::EVERY.into_iter().find(|&metric| Self::plot_of(metric) == Some(plot));
                tr!("Plot: {label}", label = metric.map_or("", Metric::label))
            }
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<Part>", into = "Vec<Part>")]
pub struct Parts([bool; Part::ALL.len()]);

impl Parts {
    pub fn has(self, part: Part) -> bool {
        self.0[part as usize]
    }

    pub fn switch(&mut self, part: Part) -> &mut bool {
        &mut self.0[part as usize]
    }
}

impl From<Vec<Part>> for Parts {
    fn from(parts: Vec<Part>) -> Self {
        Self(Part::ALL.map(|part| parts.contains(&part)))
    }
}

impl From<Parts> for Vec<Part> {
    fn from(parts: Parts) -> Self {
        Part::ALL.into_iter().filter(|&part| parts.has(part)).collect()
    }
}
