//! How a swarm has moved lately, as ratios without units. The outcome is judged from these ratios.

use std::f64::consts::PI;

use glam::DVec2;

use crate::model::measures::Flow;
use crate::model::rules::{Arena, Robot, Settings, State};

/// What a [`Trend`] needs to know about the robots at one whole second or round.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TrendSample {
    pub time: f64,
    /// The trend does not need this, but the test of aggregation does, and here it costs nothing.
    pub dispersion: f64,
    centroid: DVec2,
    /// The square root of the scatter.
    size: f64,
    /// The standard deviation of the robots' distances from their centroid, as a share of the size.
    thickness: f64,
    mean_speed: f64,
    group_rotation: f64,
    /// The share of the robots that have less than their own width between them and the arena's edge.
    share_at_edge: f64,
}

impl TrendSample {
    pub fn of(state: &State) -> Self {
        let (robots, arena, body) = (state.robots(), state.settings.arena, state.body());
        let Flow { centroid, mean_speed, group_rotation, scatter, radial_variance, dispersion, .. } = Flow::of(robots);
        let is_at_edge = |robot: &&Robot| arena.gap(robot.position, body) < body.diameter();
        let at_edge = if arena == Arena::Open { 0 } else { robots.iter().filter(is_at_edge).count() };
        Self {
            time: state.time(),
            dispersion,
            centroid,
            size: scatter.sqrt(),
            thickness: if scatter > 0.0 { (radial_variance / scatter).sqrt() } else { 0.0 },
            mean_speed,
            group_rotation,
            share_at_edge: at_edge as f64 / robots.len().max(1) as f64,
        }
    }
}

/// The samples of a run that its trend still needs: the first one, and the recent ones.
#[derive(Default)]
pub struct TrendLog(Vec<TrendSample>);

impl TrendLog {
    pub fn record(&mut self, sample: TrendSample, settings: &Settings) {
        let needed = (Trend::MOST_STRETCHES * Trend::stretch(settings)) as usize + 1;
        if self.0.len() > 2 * needed {
            self.0.drain(1..self.0.len() - needed);
        }
        self.0.push(sample);
    }

    pub fn trend(&self, state: &State) -> Option<Trend> {
        Trend::of(&self.0, state)
    }
}

/// Each number is a mean over the last stretch, except that the rotation and the size are means over up to three.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Trend {
    /// Whether the samples cover most of a stretch. Only then do they show a lasting motion.
    pub is_established: bool,
    /// How fast the swarm turns and moves as a whole, as a share of the top speed. The mean speed would not do, because
    /// robots in a jam shake from tick to tick.
    pub pace: f64,
    /// The share of the mean speed that goes one way around the centroid.
    pub rotation: f64,
    pub thickness: f64,
    pub share_at_edge: f64,
    /// The square root of the scatter, in metres or edges.
    pub size: f64,
    /// The size, as a multiple of the size at the first sample.
    pub growth: f64,
    /// The size, as a multiple of the size of the tightest packing.
    pub looseness: f64,
    /// Whether the size fell from each stretch to the next. By chance that seldom happens five times.
    pub shrinks: bool,
}

impl Trend {
    const MOST_STRETCHES: f64 = 5.0;

    /// The length of one stretch, in seconds or rounds. An e-puck under x* makes three turns in that time, over which
    /// a small swarm's oscillation averages out.
    pub fn stretch(settings: &Settings) -> f64 {
        const RADII_AT_TOP_SPEED: f64 = 86.0;
        settings
            .world
            .pick((RADII_AT_TOP_SPEED * settings.radius / settings.top_speed).round().clamp(5.0, 1000.0), 100.0)
    }

    /// The `samples` run from the last change to the present `state`.
    pub fn of(samples: &[TrendSample], state: &State) -> Option<Self> {
        let (first, last, full) = (samples.first()?, samples.last()?, Self::stretch(&state.settings));
        let span = Some(last.time - first.time).filter(|&span| span >= 2.0)?;
        let first_after = |ago: f64| samples.partition_point(|sample| sample.time <= last.time - ago);
        let mean = |back: f64, length: f64, value: fn(&TrendSample) -> f64| {
            let [from, to] = [back + length, back].map(first_after);
            samples[from..to].iter().map(value).sum::<f64>() / (to - from) as f64
        };
        let lately = |value| mean(0.0, full.min(span), value);

        let (body, robots) = (state.body(), state.robots().len() as f64);
        let (count, length) = ((span / full).floor().clamp(2.0, Self::MOST_STRETCHES), full.min(span / 2.0));
        let sizes = Vec::from_iter((0..count as u8).map(|back| mean(f64::from(back) * length, length, |at| at.size)));
        let least_fall = body.radius / 4.0 / robots * length / full;
        let size = mean(0.0, (span / 4.0).min(3.0 * full), |at| at.size);
        // A loose swarm's rotation and size swing slowly, so a long run averages them over more than one stretch.
        let long = (span / 2.0).min(3.0 * full).max(full.min(span));
        let (around, speed) = (mean(0.0, long, |at| at.group_rotation).abs(), mean(0.0, long, |at| at.mean_speed));
        let steps = samples[first_after(full).saturating_sub(1)..].windows(2);
        let drift = steps.map(|pair| pair[0].centroid.distance(pair[1].centroid)).sum::<f64>() / full.min(span);
        // In a hexagonal packing each robot takes an area of 2√3 r², and a disc of area A has the scatter A / 2π.
        let packed_size = body.radius * (robots * 3_f64.sqrt() / PI).sqrt();
        Some(Self {
            is_established: span >= 0.8 * full,
            pace: (around + drift) / body.top_speed,
            rotation: if speed > 0.0 { around / speed } else { 0.0 },
            thickness: lately(|at| at.thickness),
            share_at_edge: lately(|at| at.share_at_edge),
            size,
            growth: if first.size > 0.0 { size / first.size } else { 1.0 },
            looseness: size / packed_size,
            shrinks: sizes.windows(2).all(|pair| pair[1] - pair[0] > least_fall),
        })
    }
}
