//! Rotations against distance, for Theorem 6.

use glam::DVec2;
use rayon::prelude::*;

use super::bench::Bench;
use super::claim::{Case, Finding, claims};
use crate::error::Result;
use crate::experiment::figure::{Figure, Series};
use crate::experiment::run_table::cell;
use crate::experiment::statistics::exponent;
use crate::files::write_atomically;
use crate::maths;
use crate::model::fast::FastLoop;
use crate::model::measures::{ConeApproach, GOAL, ORBIT_RADIUS, ray_rotations, rotation_bound};
use crate::model::rules::{Micros, Robot, Settings, State};

const DISTANCES: [f64; 8] = [0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0];
const PAPER_TICK: f64 = 0.005;
/// A tick so short that a spinning robot hardly turns past its target at these distances.
const FINE_TICK: f64 = 0.0002;

struct Count {
    cone: f64,
    tick: f64,
    /// The points, each as the distance d0 and the number of rotations.
    points: Vec<[f64; 2]>,
}

impl Count {
    fn name(&self) -> String {
        if self.cone > 0.0 {
            format!("β = {:.0}°", self.cone.to_degrees())
        } else {
            format!("ray, {} ms tick", self.tick * 1000.0)
        }
    }

    /// What theory gives at `d0`: the bound for a cone, the count for a ray.
    fn theory(&self, d0: f64) -> f64 {
        rotation_bound(d0, self.cone).unwrap_or(ray_rotations(d0))
    }

    /// Tests the growth law at large distances only. Near the goal, the constant terms matter.
    fn growth(&self, expected: f64) -> Case {
        let far = self.points.iter().filter(|[d0, _]| *d0 >= 2.0);
        let power = exponent(
            &far.map(|&[d0, count]| [if self.cone > 0.0 { d0 - GOAL } else { d0 }, count]).collect::<Vec<_>>(),
        );
        Case::exact((power - expected).abs() <= 0.2, format!("{}: {power:.2}", self.name()))
    }
}

pub fn cone_theorem(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Cone theorem";
    let sensors = [(0.0, FINE_TICK), (0.0, PAPER_TICK), (0.25, PAPER_TICK), (1.0, PAPER_TICK), (3.0, PAPER_TICK)];
    let distances = &DISTANCES[..bench.pick(8, 7)];
    bench.progress.begin(TITLE, sensors.len() * distances.len(), 0);
    let measure = |(cone, tick): (f64, f64)| {
        let point = |&d0: &f64| {
            let count = rotations(d0, cone, tick, 0.0);
            bench.progress.advance();
            [d0, count]
        };
        Count { cone, tick, points: distances.par_iter().map(point).collect() }
    };
    let counts: Vec<Count> = sensors.into_par_iter().map(measure).collect();

    let rows = counts.iter().flat_map(|count| {
        count.points.iter().map(|&[d0, measured]| [count.cone, count.tick, d0, measured, count.theory(d0)])
    });
    let table: String = rows.map(|row| row.map(cell).join(",") + "\n").collect();
    write_atomically(&bench.folder.join("rotations.csv"), format!("cone,tick,d0,rotations,theory\n{table}"))?;

    let (rays, cones) = counts.split_at(2);
    let under_bound = |count: &Count| {
        let closest = count.points.iter().map(|&[d0, measured]| measured / count.theory(d0)).fold(0.0, f64::max);
        Case::exact(closest < 1.0, format!("{}: at most {:.0}% of it", count.name(), 100.0 * closest))
    };
    let claims = claims! {
        "Theorem 6: a cone needs fewer rotations than the bound.":
            "At every distance the count is under the bound." =>
            cones.iter().map(under_bound);
        "With a cone the count grows linearly with distance.":
            "From 2 m on, its power of the distance to go is within 0.2 of 1." =>
            cones.iter().map(|count| count.growth(1.0));
        "With a ray it grows quadratically.":
            "From 2 m on, its power of d₀ is within 0.2 of 2, with a fine tick and with the paper's." =>
            rays.iter().map(|count| count.growth(2.0));
    };

    let logs = |points: Vec<[f64; 2]>| points.into_iter().map(|point| point.map(maths::log10)).collect();
    let measured = counts.iter().map(|count| Series::new(count.name(), logs(count.points.clone())));
    let theory = counts.iter().enumerate().filter(|(index, _)| *index != 1).map(|(index, count)| {
        Series::dashed("", logs(distances.iter().map(|&d0| [d0, count.theory(d0)]).collect()), index)
    });
    let figure = Figure {
        title: TITLE.into(),
        x_label: "Starting distance d₀ (m)".into(),
        y_label: "Rotations".into(),
        series: measured.chain(theory).collect(),
        logarithmic: true,
        ..Figure::default()
    };
    let method = "One robot and one pinned robot, on logarithmic axes. Dashed: the theorem's bound for each cone, and the ray's count in \
                  continuous time. A spinning robot overshoots by up to one tick's turn, which acts like a small cone.";
    Ok(Finding { title: TITLE, method: method.into(), svg: figure.to_svg()?, claims })
}

/// The rotations from the distance `d0`. The moving robot's `heading` decides how much of the first rotation passes
/// before it sees the pinned robot.
pub fn rotations(d0: f64, cone: f64, tick_seconds: f64, heading: f64) -> f64 {
    /// This is far more than any expected count. A bug then gives a wrong count, and not an endless loop.
    const GIVE_UP: f64 = 100_000.0;
    let settings = Settings { cone, tick: Micros::from_seconds(tick_seconds), ..Settings::default() };
    let mover = Robot::at(DVec2::new(d0, 0.0) - maths::direction(heading).perp() * ORBIT_RADIUS, heading);
    let mut robots = vec![mover, Robot { pinned: true, ..Robot::default() }];
    let mut approach = ConeApproach::begin(&robots, &settings).expect("one robot follows x* and the other is pinned");
    let mut run = FastLoop::new(&State::at_start(0, settings, robots.clone()));
    while !approach.met && approach.rotations < GIVE_UP {
        run.tick();
        robots.clear();
        robots.extend(run.poses());
        approach.follow(&robots);
    }
    approach.rotations
}
