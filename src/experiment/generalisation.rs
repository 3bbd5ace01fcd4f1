//! Tests controllers on other swarms than the one that they were chosen for.

use super::progress::Progress;
use super::time_to_goal::{TimeToGoal, TimesToGoal, time_to_task};
use crate::error::Result;
use crate::language::{Noun, counted};
use crate::model::measures::{Task, Who};
use crate::model::rules::{Arena, Controller, GroupSize, Moment, Settings};
use crate::model::starts::layout::Layout;
use crate::model::verdicts::StuckAnalysis;
use crate::scene::task_text::CELLS;
use crate::scene::{MOST_ROBOTS, Scene, Start};
use crate::sim::{Run, TrialStep, trial_of, trial_runner};

/// The sparser start has this many times the area.
const SPARSER: f64 = 5.0;

#[derive(Default)]
pub struct Generalisation {
    /// The name of each kind of swarm.
    pub swarms: Vec<String>,
    /// For each controller, its times to do the task in each swarm.
    pub waits: Vec<Vec<TimesToGoal>>,
    pub cutoff: f64,
    /// The names of the swarms whose start could not be placed.
    pub not_tried: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Swarm {
    /// This many robots at random places, on an area that grows with their number.
    OfSize(usize),
    Sparser,
}

impl Swarm {
    fn scene(self, like: &Scene, seed: u64) -> Result<Scene> {
        let (mut scene, own) = (Scene { seed, ..like.clone() }, like.start.count());
        let growth = match self {
            Self::OfSize(count) if count == own => return Ok(scene),
            Self::OfSize(count) => {
                scene.start = Start::Layout(Layout::Random, count);
                for group in &mut scene.settings.groups {
                    if let GroupSize::Count(size) = &mut group.size {
                        *size = *size * count / own;
                    }
                }
                (count as f64 / own as f64).sqrt().max(1.0)
            }
            Self::Sparser => {
                let mut discs = scene.start_state()?.discs.to_vec();
                discs.iter_mut().for_each(|disc| disc.position *= SPARSER.sqrt());
                scene.place(&discs);
                SPARSER.sqrt()
            }
        };
        scene.settings.arena = match scene.settings.arena {
            Arena::Open => Arena::Open,
            Arena::Round(diameter) => Arena::Round(diameter * growth),
            Arena::Rectangle(width, height) => Arena::Rectangle(width * growth, height * growth),
        };
        let Settings { fixtures, task, .. } = &mut scene.settings;
        fixtures.iter_mut().for_each(|fixture| *fixture = fixture.moved(|place| place * growth));
        // Keep the task equally hard: the same area for each robot, and as many robots for each cell.
        let more = (scene.start.count() as f64 / own as f64).sqrt();
        *task = match *task {
            Task::Near(who, distance) if who != Who::Objects => Task::Near(who, distance * more.max(1.0)),
            Task::Cover(cells) => Task::Cover((f64::from(cells) * more).floor().clamp(CELLS.min, CELLS.max) as u16),
            task => task,
        };
        Ok(scene)
    }
}

impl Generalisation {
    /// Tests with 1/3, 1, 3 and 10 times the robots of `scene`, and with a sparser start.
    pub fn test(
        controllers: &[Controller],
        scene: &Scene,
        seeds: &[u64],
        cutoff: f64,
        progress: &dyn Progress,
    ) -> Result<Self> {
        let own = scene.start.count();
        let mut swarms = [own / 3, own, 3 * own, 10 * own]
            .map(|count| Swarm::OfSize(count.min(MOST_ROBOTS - scene.objects.count()).max(2)))
            .to_vec();
        swarms.dedup();
        swarms.push(Swarm::Sparser);
        let name = |swarm: &Swarm| match swarm {
            Swarm::OfSize(count) => counted(*count, Noun::Robot),
            Swarm::Sparser => format!("{own}, {SPARSER}× sparser"),
        };
        let mut not_tried = Vec::new();
        swarms.retain(|swarm| {
            let failure =
                seeds.iter().find_map(|&seed| swarm.scene(scene, seed).and_then(|scene| scene.start_state()).err());
            let Some(error) = failure else { return true };
            progress.warn(error.about(format!("the finalists could not be tried with {}", name(swarm))));
            not_tried.push(name(swarm));
            false
        });
        let each = swarms.len() * seeds.len();
        progress.begin("Other swarms", controllers.len() * each, 0);
        let trial = |number: usize| {
            let mut scene = swarms[number % each / seeds.len()].scene(scene, seeds[number % seeds.len()])?;
            scene.settings.try_controller(controllers[number / each]);
            let end = Moment::at(cutoff, scene.world());
            Ok(trial_of(Run::of(&scene)?, move |run| match run.task_done_at.is_none() && run.now() < end {
                true => TrialStep::RunTo(end),
                false => TrialStep::Done(time_to_task(run, &StuckAnalysis::of(&run.state()), cutoff)),
            }))
        };
        let waits = trial_runner::results(controllers.len() * each, trial, || progress.advance(), || true)?;
        let row = |waits: &[TimeToGoal]| {
            waits.chunks(seeds.len()).map(|waits| TimesToGoal::of(waits.iter().copied())).collect()
        };
        let waits = waits.chunks(each).map(row).collect();
        Ok(Self { swarms: swarms.iter().map(name).collect(), waits, cutoff, not_tried })
    }
}
