//! The outcome: what a swarm is doing, in a word. The window's headline and a map's cells both use this rule.

use glam::DVec2;

use super::analysis::Verdict;
use crate::maths;
use crate::model::geometry::centroid;
use crate::model::measures::{Task, Who, dispersion};
use crate::model::rules::WorldKind;

/// A swarm has the first outcome that fits it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Deadlocked,
    Livelocked,
    /// The swarm's task is done.
    Done,
    Jammed,
    Ring,
    Milling,
    Gathering,
    Dispersed,
    Other,
}

impl Outcome {
    /// In the order of a legend.
    pub const ALL: [Self; 9] = {
        use Outcome::*;
        [Done, Gathering, Deadlocked, Jammed, Livelocked, Ring, Milling, Dispersed, Other]
    };

    const DONE_KEYS: [&str; 5] = ["aggregates", "tidies", "sorts", "arrives", "covers"];

    /// There is no `trend` until some time has passed.
    pub fn of(verdict: Verdict, task: Task, is_done: bool, trend: Option<Trend>) -> Self {
        match (verdict, trend) {
            (Verdict::Deadlocked, _) => Self::Deadlocked,
            (Verdict::Livelocked, _) => Self::Livelocked,
            _ if is_done => Self::Done,
            (Verdict::Jammed, _) => Self::Jammed,
            (_, Some(trend)) if trend.goes_round && !(trend.is_far && trend.grows) => {
                if trend.is_thin {
                    Self::Ring
                } else {
                    Self::Milling
                }
            }
            (_, Some(trend)) if trend.shrinks && task == Task::Aggregate => Self::Gathering,
            (_, Some(trend)) if trend.is_far => Self::Dispersed,
            _ => Self::Other,
        }
    }

    pub fn exists_in(self, world: WorldKind) -> bool {
        self != world.pick(Self::Jammed, Self::Livelocked)
    }

    /// The outcome in words. `task` is `None` if it differs from run to run.
    pub fn words(self, task: Option<Task>) -> &'static str {
        let [done, other] = match task {
            Some(Task::Aggregate) => ["Aggregated", "Not gathering"],
            Some(Task::Tidy) => ["Objects clustered", "Objects not clustered"],
            Some(Task::Sort) => ["Kinds sorted", "Kinds not sorted"],
            Some(Task::Near(Who::Robots, _)) => ["Met at a beacon", "Not at one beacon"],
            Some(Task::Near(Who::Objects, _)) => ["Objects brought in", "Objects not brought in"],
            Some(Task::Near(Who::Group(_), _)) => ["Group brought in", "Group not brought in"],
            Some(Task::Cover(_)) => ["Arena covered", "Arena not covered"],
            None => ["Task done", "Task not done"],
        };
        ["Deadlocked", "Circling for ever", done, "Jammed", "In a ring", "Milling", "Gathering", "Dispersed", other]
            [self as usize]
    }

    /// The value in a table's column `outcome`.
    pub fn key(self, task: Task) -> &'static str {
        self.key_with(Self::DONE_KEYS[task.index()])
    }

    fn key_with(self, done: &'static str) -> &'static str {
        ["deadlocks", "livelocks", done, "jams", "ring", "mills", "gathers", "disperses", "other"][self as usize]
    }

    pub fn of_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|outcome| Self::DONE_KEYS.iter().any(|done| outcome.key_with(done) == key))
    }
}

/// What a [`Trend`] needs to know about the robots at one whole second or round.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TrendSample {
    pub time: f64,
    robots: usize,
    dispersion: f64,
    /// How much the robots' distances from the centroid vary, as a share of their mean.
    thickness: f64,
    /// How far the robots have moved since the last sample: counter-clockwise around the centroid, and in total.
    around: f64,
    path: f64,
}

impl TrendSample {
    /// `before` has the robots' places one second or round earlier.
    pub fn of(time: f64, places: &[DVec2], before: &[DVec2]) -> Self {
        let (middle, count, dispersion) = (centroid(places), places.len() as f64, dispersion(places));
        let squares: f64 =
            places.iter().map(|place| maths::squared(place.distance(middle) * count / dispersion - 1.0)).sum();
        let (mut around, mut path) = (0.0, 0.0);
        for (from, to) in before.iter().zip(places) {
            around += (from.midpoint(*to) - middle).normalize_or_zero().perp_dot(to - from);
            path += from.distance(*to);
        }
        let thickness = if dispersion > 0.0 { (squares / (count - 1.0)).sqrt() } else { 0.0 };
        Self { time, robots: places.len(), dispersion, thickness, around, path }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Trend {
    goes_round: bool,
    is_thin: bool,
    /// Whether dispersion fell, or rose, from each stretch to the next. By chance that seldom happens five times.
    shrinks: bool,
    grows: bool,
    /// Whether dispersion is far above that of the first sample.
    is_far: bool,
}

impl Trend {
    const MOST_STRETCHES: f64 = 5.0;

    /// The length of one stretch. Under x* it is three turns, over which a small swarm's oscillation averages out.
    fn stretch(world: WorldKind) -> f64 {
        world.pick(25.0, 100.0)
    }

    /// How far back a trend looks. It also uses the very first sample.
    pub fn reach(world: WorldKind) -> f64 {
        Self::MOST_STRETCHES * Self::stretch(world)
    }

    /// The `trend_samples` run from the last change to the present.
    pub fn of(trend_samples: &[TrendSample], world: WorldKind) -> Option<Self> {
        const LEAST_WHIRL: f64 = 0.8;
        const THICKEST_RING: f64 = 0.1;
        const LEAST_GROWTH: f64 = 0.01;
        const FAR: f64 = 1.5;
        let (first, last, full) = (trend_samples.first()?, trend_samples.last()?, Self::stretch(world));
        let span = Some(last.time - first.time).filter(|&span| span >= 2.0)?;
        let mean = |back: f64, length: f64, value: fn(&TrendSample) -> f64| {
            let [from, to] =
                [back + length, back].map(|ago| trend_samples.partition_point(|sample| sample.time <= last.time - ago));
            trend_samples[from..to].iter().map(value).sum::<f64>() / (to - from) as f64
        };

        let (count, length) = ((span / full).floor().clamp(2.0, Self::MOST_STRETCHES), full.min(span / 2.0));
        let spreads =
            Vec::from_iter((0..count as u8).map(|back| mean(f64::from(back) * length, length, |at| at.dispersion)));
        let rises = || spreads.windows(2).map(|pair| pair[0] - pair[1]);
        let lately = |value| mean(0.0, full.min(span), value);
        // Robots that hardly move do not go round.
        let path = lately(|at| at.path).max(last.robots as f64 * world.radius() / 20.0);
        Some(Self {
            goes_round: last.robots >= 3 && span >= 0.8 * full && lately(|at| at.around).abs() >= LEAST_WHIRL * path,
            is_thin: lately(|at| at.thickness) <= THICKEST_RING,
            shrinks: rises().all(|rise| rise < -world.radius() / 4.0 * length / full),
            grows: rises().all(|rise| rise > LEAST_GROWTH * spreads[0]),
            is_far: first.dispersion > 0.0
                && mean(0.0, full.min(span / 4.0), |at| at.dispersion) >= FAR * first.dispersion,
        })
    }
}
