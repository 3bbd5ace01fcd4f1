//! Plays a solution, to see whether it does its task.

use super::check::Check;
use super::task::Solution;
use crate::error::Result;
use crate::model::rules::Moment;
use crate::scene::{Scene, SettingMap};
use crate::session::{Editor, Session, Snapshot};

/// All that decides whether a solution does its task.
#[derive(Debug, Clone, PartialEq)]
pub struct SolutionRun {
    pub(super) scene: Scene,
    pub(super) compare: SettingMap,
    pub(super) solution: Solution,
    pub(super) goal: Check,
}

impl SolutionRun {
    /// A function that plays the run for as long as its argument allows. At the end it says whether the task was done.
    pub fn player(self) -> impl FnMut(&dyn Fn() -> bool) -> Result<Option<bool>> {
        /// How many ticks or activations are run between two looks at the clock.
        const BATCH: usize = 50;
        let patience = self.goal.deadline().unwrap_or(self.scene.world().pick(400.0, 3000.0)) as u64;
        let (mut started, mut whole) = (None, 0);
        move |has_time| {
            let session = match &mut started {
                Some(session) => session,
                None => started.insert(self.start()?),
            };
            loop {
                session.advance(Moment::whole(whole), BATCH);
                if session.now() >= Moment::whole(whole) {
                    let is_done = self.goal.holds(&Snapshot::of(session, &[], None));
                    if is_done || whole == patience {
                        return Ok(Some(is_done));
                    }
                    whole += 1;
                }
                if !has_time() {
                    return Ok(None);
                }
            }
        }
    }

    fn start(&self) -> Result<Session> {
        let mut editor = Editor::new(Session::comparing(&self.scene, &self.compare)?);
        self.solution.requests(&self.scene)?.into_iter().try_for_each(|request| editor.serve(request).map(drop))?;
        Ok(editor.session)
    }
}
