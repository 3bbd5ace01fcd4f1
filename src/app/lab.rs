//! A sweep of the open scene, run in the background.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use rayon::prelude::*;

use crate::error::{Error, Result, bail};
use crate::experiment::figure::Figure;
use crate::experiment::ledger;
use crate::experiment::results::{self, Point};
use crate::experiment::run_table::Outcomes;
use crate::experiment::seeds::Seeds;
use crate::experiment::sweep::Sweep;
use crate::experiment::trial::Outcome;
use crate::model::settings::Physics;
use crate::model::world::World;
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::scene::setting_map::SettingMap;

/// More would be a smear on the plot; `huddle sweep` has no such limit.
const MOST_RUNS: usize = 20_000;

/// What the user has asked for.
pub struct Plan {
    pub world: World,
    pub varied: (Setting, String),
    pub also_varied: Option<(Setting, String)>,
    pub repeats: usize,
    pub cutoff: f64,
    pub paper_physics: bool,
}

impl Plan {
    pub fn new(world: World) -> Self {
        let setting = world.pick(Setting::Cone, Setting::ErrorProb);
        Self {
            world,
            varied: (setting, suggested_values(setting)),
            also_varied: None,
            repeats: 10,
            cutoff: world.pick(300.0, 5000.0),
            paper_physics: true,
        }
    }

    pub fn sweep(&self, mut scene: Scene) -> Result<Sweep> {
        if self.paper_physics && scene.world() == World::Plane {
            scene.settings.physics = Physics::Paper;
        }
        let mut sweep = Sweep::new(scene);
        (sweep.seeds, sweep.cutoff) = (Seeds::Counted(self.repeats), self.cutoff);
        if self.also_varied.as_ref().is_some_and(|also| also.0 == self.varied.0) {
            bail!("choose two different settings to vary");
        }
        sweep.vary(&SettingMap([self.varied.clone()].into_iter().chain(self.also_varied.clone()).collect()), "")?;
        if sweep.runs() > MOST_RUNS {
            bail!("that is {} runs, and the lab's limit is {MOST_RUNS}; `huddle sweep` can do more", sweep.runs());
        }
        sweep.check().map(|()| sweep)
    }
}

pub fn suggested_values(setting: Setting) -> String {
    match setting {
        Setting::Layout => "random, hexagonal",
        Setting::Robots => "10, 25, 50",
        Setting::Physics | Setting::Wheels => return setting.choices().join(", "),
        Setting::Controller => "-0.7,-1,1,-1; -0.5,-1,1,-1",
        Setting::BlindLeft | Setting::BlindRight | Setting::SeeingLeft | Setting::SeeingRight => "-1:1:0.25",
        Setting::Cone => "0:3:0.5",
        Setting::Range => "0.5, 1, 2, 4",
        Setting::ErrorProb => "0.05:0.3:0.05",
        Setting::MotionNoise => "0:40:10",
        Setting::Mass => "0.125, 0.152",
        Setting::Tick => "0.0025, 0.005, 0.01",
        Setting::Arena => "open, 6",
        Setting::PerturbAfter => "2, 4, 8, 16",
    }
    .into()
}

/// A sweep that runs or has run.
pub struct Job {
    pub sweep: Sweep,
    pub outcomes: Outcomes,
    pub figure: Figure,
    pub points: Vec<Point>,
    /// None once it has ended.
    results: Option<Receiver<Result<Outcome>>>,
    cancel: Arc<AtomicBool>,
}

impl Drop for Job {
    fn drop(&mut self) {
        self.cancel.store(true, Ordering::Relaxed);
    }
}

pub struct Lab {
    pub plan: Plan,
    pub job: Option<Job>,
    pub error: Option<Error>,
}

impl Default for Lab {
    fn default() -> Self {
        Self { plan: Plan::new(World::Plane), job: None, error: None }
    }
}

impl Lab {
    pub fn is_running(&self) -> bool {
        self.job.as_ref().is_some_and(|job| job.results.is_some())
    }

    pub fn start(&mut self, scene: Scene) {
        self.error = self.plan.sweep(scene).map(|sweep| self.job = Some(launch(sweep))).err();
    }

    pub fn cancel(&mut self) {
        if let Some(job) = &mut self.job {
            job.cancel.store(true, Ordering::Relaxed);
            job.results = None;
        }
    }

    pub fn collect_results(&mut self) {
        let Some(job) = &mut self.job else { return };
        let before = job.outcomes.len();
        while let Some(results) = &job.results {
            match results.try_recv() {
                Ok(Ok(outcome)) => _ = job.outcomes.insert(outcome.run, outcome),
                Ok(Err(error)) => self.error = Some(error),
                Err(TryRecvError::Disconnected) => job.results = None,
                Err(TryRecvError::Empty) => break,
            }
        }
        if job.outcomes.len() != before {
            (job.figure, job.points) =
                (results::figure(&job.sweep, &job.outcomes), results::summarise(&job.sweep, &job.outcomes));
        }
    }

    /// Writes the folder that `huddle sweep` would, which that command can also finish.
    pub fn save(&self, folder: &Path) -> Result<()> {
        self.job.as_ref().map_or(Ok(()), |job| ledger::save(&job.sweep, &job.outcomes, folder))
    }
}

fn launch(sweep: Sweep) -> Job {
    let ((sender, results), cancel) = (channel(), Arc::new(AtomicBool::new(false)));
    let (work, cancelled) = (sweep.clone(), Arc::clone(&cancel));
    std::thread::spawn(move || {
        // A core is left for the window.
        let cores = std::thread::available_parallelism().map_or(1, |cores| (cores.get() - 1).max(1));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(cores).build().map_err(Error::new);
        let report = |outcome| sender.send(Ok(outcome)).map_err(Error::new);
        let go_on = || !cancelled.load(Ordering::Relaxed);
        let runs = work.runs_in_turn().take_while(|_| go_on()).par_bridge();
        let perform = || runs.try_for_each(|run| work.trial(run)?.advance(go_on).map_or(Ok(()), report));
        if let Err(error) = pool.and_then(|pool| pool.install(perform)) {
            // Nobody listens after a cancel.
            let _ = sender.send(Err(error));
        }
    });
    Job {
        figure: results::figure(&sweep, &Outcomes::new()),
        sweep,
        outcomes: Outcomes::new(),
        points: Vec::new(),
        results: Some(results),
        cancel,
    }
}
