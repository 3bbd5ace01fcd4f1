//! What a swarm should achieve, and the test of whether it has.

use glam::{DVec2, IVec2};
use serde::{Deserialize, Serialize};

use super::metrics::{LOOSEST_CLUSTER, Metric, Metrics, dispersion, segregation};
use crate::files::ron_text::whole;
use crate::language::tr;
use crate::model::rules::arena::Arena;
use crate::model::rules::body::Body;
use crate::model::rules::fixture::{Fixture, beacons_and_walls};
use crate::model::rules::robot::{Robot, positions, split};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Task {
    Aggregate,
    /// Cluster the objects.
    Tidy,
    /// Make a cluster of each group.
    Sort,
    /// Bring these discs within this distance of one beacon's centre.
    Near(Who, f64),
    /// Occupy the cells of a rectangular arena, which has this many cells along each side.
    Cover(#[serde(deserialize_with = "whole")] u16),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Who {
    Robots,
    Objects,
    /// The robots of the group with this number; 0 is the main swarm.
    Group(#[serde(deserialize_with = "whole")] u8),
}

impl Who {
    fn includes(self, disc: &Robot) -> bool {
        match self {
            Self::Robots => !disc.is_object,
            Self::Objects => disc.is_object,
            Self::Group(group) => !disc.is_object && disc.group == group,
        }
    }
}

impl Task {
    pub fn metric(self) -> Metric {
        match self {
            Self::Aggregate => Metric::Dispersion,
            Self::Tidy => Metric::ObjectDispersion,
            Self::Sort => Metric::Segregation,
            Self::Near(..) => Metric::Near,
            Self::Cover(_) => Metric::Cover,
        }
    }

    /// The task's position in the enum, for looking up words in a list.
    pub fn index(self) -> usize {
        [Metric::ObjectDispersion, Metric::Segregation, Metric::Near, Metric::Cover]
            .iter()
            .position(|&metric| metric == self.metric())
            .map_or(0, |place| place + 1)
    }

    /// The paper's four metrics, and then the task's metric if that is another.
    pub fn metrics(self) -> Vec<Metric> {
        Metric::PAPER.into_iter().chain((self != Self::Aggregate).then(|| self.metric())).collect()
    }

    /// The discs that the task is about.
    pub fn who(self) -> Who {
        match self {
            Self::Tidy => Who::Objects,
            Self::Near(who, _) => who,
            _ => Who::Robots,
        }
    }

    /// Whether the task asks for discs to be in certain places, and not just near each other.
    pub fn is_about_places(self) -> bool {
        matches!(self, Self::Near(..) | Self::Cover(_))
    }

    /// The best value that the task's metric can reach if no disc moves more than `drift`; `None` without discs to
    /// measure.
    pub fn best_score(
        self,
        discs: &[Robot],
        fixtures: &[Fixture],
        arena: Arena,
        body: Body,
        drift: f64,
    ) -> Option<f64> {
        let places = Vec::from_iter(discs.iter().filter(|disc| self.who().includes(disc)).map(|disc| disc.position));
        if places.is_empty() {
            return None;
        }
        match self {
            // Each disc's distance from the centroid changes by at most twice what any disc moves.
            Self::Aggregate | Self::Tidy => Some(dispersion(&places) - 2.0 * drift * discs.len() as f64),
            Self::Sort => Some(segregation(split(discs).0, body, 2.0 * drift)),
            Self::Near(_, distance) => {
                let count_near = |beacon: &Fixture| {
                    places.iter().filter(|place| place.distance(beacon.ends()[0]) <= distance + drift).count()
                };
                Some(beacons_and_walls(fixtures).0.iter().map(count_near).max()? as f64 / places.len() as f64)
            }
            Self::Cover(cells) => {
                Some(covered(split(discs).0, arena, cells, drift)?.len() as f64 / f64::from(cells * cells))
            }
        }
    }

    /// The value of the task's metric at which the task is done.
    pub fn goal(self, optimum: Metrics) -> f64 {
        self.metric().goal(optimum).map_or(0.0, |(value, _)| value)
    }

    pub fn is_done(self, value: f64, optimum: Metrics) -> bool {
        if self.metric().is_share() { value >= self.goal(optimum) } else { value <= self.goal(optimum) }
    }

    /// Whether a task that was done still counts as done. The goal is looser, because robots keep moving a little.
    pub fn stays_done(self, value: f64, optimum: Metrics) -> bool {
        let with_allowance = match self {
            Self::Aggregate | Self::Tidy => value / LOOSEST_CLUSTER,
            Self::Sort => value,
            Self::Near(..) | Self::Cover(_) => value + 0.1,
        };
        self.is_done(with_allowance, optimum)
    }

    /// How much worse a value is than the `best`. 1 is perfect.
    pub fn shortfall(self, value: f64, best: f64) -> f64 {
        let factor = match self {
            Self::Aggregate | Self::Tidy => value / best,
            Self::Sort => best / value,
            // A ratio would not work here, because these metrics can be 0.
            Self::Near(..) | Self::Cover(_) => 1.0 + best - value,
        };
        if factor.is_finite() { factor } else { 1.0 }
    }

    /// The task as a verb, as in "time to aggregate".
    pub fn verb(self) -> &'static str {
        self.pick([
            tr!("aggregate"),
            tr!("cluster the objects"),
            tr!("sort"),
            tr!("meet at a beacon"),
            tr!("bring the objects to a beacon"),
            tr!("get the group to a beacon"),
            tr!("cover the arena"),
        ])
    }

    /// The word for a task that is done, as in "it has aggregated".
    pub fn done(self) -> &'static str {
        self.metric().goal(Metrics::default()).map_or("", |(_, word)| word)
    }

    /// One of seven texts: for aggregating, tidying, sorting, bringing robots, objects or a group to a beacon, and covering.
    pub fn pick<T>(self, [aggregate, tidy, sort, robots, objects, group, cover]: [T; 7]) -> T {
        match self {
            Self::Aggregate => aggregate,
            Self::Tidy => tidy,
            Self::Sort => sort,
            Self::Near(Who::Robots, _) => robots,
            Self::Near(Who::Objects, _) => objects,
            Self::Near(Who::Group(_), _) => group,
            Self::Cover(_) => cover,
        }
    }

    /// The name of the time that the task takes.
    pub fn time_label(self) -> &'static str {
        self.pick([
            tr!("Time to aggregate"),
            tr!("Time to cluster the objects"),
            tr!("Time to sort"),
            tr!("Time to meet at a beacon"),
            tr!("Time to bring the objects to a beacon"),
            tr!("Time to get the group to a beacon"),
            tr!("Time to cover the arena"),
        ])
    }
}

/// The cells, counted from the arena's lowest corner, that hold a robot's centre or are within `drift` of one.
pub fn covered(robots: &[Robot], arena: Arena, cells: u16, drift: f64) -> Option<Vec<IVec2>> {
    let (half_size, cells) = (arena.half_size()?, f64::from(cells));
    let cell_of = |place: DVec2| {
        ((place + half_size) / (2.0 * half_size) * cells).clamp(DVec2::ZERO, DVec2::splat(cells - 1.0)).as_ivec2()
    };
    let within_reach = |place: DVec2| {
        let (low, high) = (cell_of(place - drift), cell_of(place + drift));
        (low.x..=high.x).flat_map(move |x| (low.y..=high.y).map(move |y| IVec2::new(x, y)))
    };
    let mut held = Vec::from_iter(positions(robots).into_iter().flat_map(within_reach));
    held.sort_unstable_by_key(IVec2::to_array);
    held.dedup();
    Some(held)
}
