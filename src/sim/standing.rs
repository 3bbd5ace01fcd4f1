//! How a run stands just now, in the few kinds that a headline tells apart.

use super::samples::Sample;
use super::snapshot::SideView;
use crate::model::metrics::Metric;
use crate::model::observation::Verdict;
use crate::model::task::Task;
use crate::model::world::World;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Empty,
    Alone,
    Deadlocked,
    Jammed,
    Livelocked,
    /// The task of a sensor with three readings is done, or it is not.
    TaskDone,
    TaskOpen,
    Aggregated,
    /// It had aggregated.
    SpreadAgain,
    Gathering,
    Spreading,
    Stalled,
    /// Too little time has passed to tell.
    Starting,
}

impl Standing {
    pub fn of(side: &SideView) -> Self {
        let task = side.task();
        let stays_done = task.stays_done(side.survey.metrics[task.metric()], side.optimum);
        match (side.survey.observation.verdict, side.aggregated_at) {
            (Verdict::NoRobots, _) => Self::Empty,
            _ if side.present().discs.len() == 1 => Self::Alone,
            (Verdict::Deadlocked, _) => Self::Deadlocked,
            (Verdict::Livelocked, _) => Self::Livelocked,
            _ if task != Task::Aggregate && side.task_done_at.is_some() && stays_done => Self::TaskDone,
            _ if task != Task::Aggregate => Self::TaskOpen,
            (_, Some(_)) if stays_done => Self::Aggregated,
            (Verdict::Jammed, _) => Self::Jammed,
            (_, Some(_)) => Self::SpreadAgain,
            (_, None) => {
                let (state, world) = (side.present(), side.present().world());
                let last_change =
                    side.marks.iter().rfind(|mark| mark.at <= state.at).map_or(0.0, |mark| mark.at.time(world));
                trend(&side.samples, last_change, state.time(), world)
            }
        }
    }
}

/// Compares the mean dispersion over the latest stretch with that over the one before.
fn trend(samples: &[Sample], since: f64, now: f64, world: World) -> Standing {
    // Under x* that is three turns, in which a small swarm's swing cancels out.
    let longest = world.pick(25.0, 100.0);
    let stretch = ((now - since) / 2.0).min(longest);
    let mean_until = |end: f64| {
        let [first, last] = [end - stretch, end].map(|time| samples.partition_point(|sample| sample.time <= time));
        let sum: f64 = samples[first..last].iter().map(|sample| sample.metrics[Metric::Dispersion]).sum();
        sum / (last - first) as f64
    };
    let (fall, least) = (mean_until(now - stretch) - mean_until(now), world.radius() / 4.0 * stretch / longest);
    match fall {
        _ if stretch < 1.0 || fall.is_nan() => Standing::Starting,
        _ if fall > least => Standing::Gathering,
        // A swarm that only wanders, or swings out in its first turn, is not said to spread.
        _ if fall < -0.05 * mean_until(now) && stretch < 5.0 => Standing::Starting,
        _ if fall < -0.05 * mean_until(now) => Standing::Spreading,
        _ => Standing::Stalled,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::moment::Moment;
    use crate::sim::session::Session;
    use crate::sim::snapshot::Snapshot;
    use crate::testing::scene;

    #[test]
    fn a_swarm_is_gathering_only_while_it_is() {
        for (words, times, expected) in [
            ("robots=50", 0..1, Standing::Starting),
            ("robots=50", 4..60, Standing::Gathering),
            ("two-robots", 17..40, Standing::Gathering),
            ("robots=50", 200..210, Standing::Aggregated),
            ("robots=50 controller=1,1,1,1", 10..60, Standing::Spreading),
            ("robots=50 controller=1,-1,1,-1 error-prob=0.1", 2..60, Standing::Stalled),
            ("shared-orbit error-prob=1e-12", 2..60, Standing::Stalled),
            ("layout=hexagonal robots=19 controller=-1,-1,-1,-1", 20..30, Standing::SpreadAgain),
            ("shared-orbit", 0..10, Standing::Livelocked),
            ("deadlock-ring", 0..10, Standing::Deadlocked),
        ] {
            let mut session = Session::new(scene(&format!("{words} physics=paper"))).unwrap();
            // The recorded future must not count.
            session.advance(Moment::whole(times.end + 50), usize::MAX);
            for time in times {
                session.seek(Moment::whole(time));
                assert_eq!(Standing::of(Snapshot::of(&session, &[], None).side()), expected, "{words} at {time}");
            }
        }
    }
}
