//! A session with a selection. It turns requests into edits.

use glam::DVec2;

use super::edit::Edit;
use super::open_scene::Session;
use super::request::{Change, Hold, Pick, Request, Seek};
use super::selection::{Picked, aimed, nudge, nudged, on_grid, pivot, set_aside, shifted, turned};
use super::snapshot::Snapshot;
use super::stamp::{Stamp, back_to_back};
use crate::error::{Result, Warning};
use crate::maths;
use crate::model::rules::fixture::Fixture;
use crate::model::rules::moment::Moment;
use crate::model::rules::robot::{RADIUS, Robot};
use crate::model::rules::settings::Wheels;
use crate::model::rules::state::State;
use crate::model::rules::world::WorldKind;
use crate::picture::recent_readings::watched;
use crate::scene::label::differences;
use crate::scene::setting::Setting;
use crate::scene::stuck::Stuck;

/// What a request means for a camera that watches the run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// The same start again.
    Restarted,
    /// Another start.
    NewRun,
    /// Time jumped.
    Jumped,
    /// A hand placed or moved robots.
    Handled,
}

pub struct Editor {
    pub session: Session,
    /// Indices into the active side's robots, ascending.
    selection: Vec<usize>,
    /// The index of the wall or beacon that is selected instead.
    fixture: Option<usize>,
    /// The selected robots as they stood when a drag began.
    grabbed: Vec<(usize, Robot)>,
    hold: Option<Hold>,
    /// What the user should know about a request that was served.
    pub remark: Option<Warning>,
    /// The settings that a request changed without being asked to, in words.
    pub also_set: Option<String>,
}

impl Editor {
    pub fn new(session: Session) -> Self {
        Self {
            session,
            selection: Vec::new(),
            fixture: None,
            grabbed: Vec::new(),
            hold: None,
            remark: None,
            also_set: None,
        }
    }

    pub fn selected(&self) -> Vec<(usize, Robot)> {
        let robots = &self.session.present().discs;
        self.selection.iter().filter_map(|&index| Some((index, *robots.get(index)?))).collect()
    }

    pub fn snapshot(&self, earlier: Option<&Snapshot>) -> Snapshot {
        let fixture = self.selected_fixture().map(|(index, _)| index);
        Snapshot { fixture, ..Snapshot::of(&self.session, &self.selected(), earlier) }
    }

    fn selected_fixture(&self) -> Option<(usize, Fixture)> {
        self.fixture.and_then(|index| Some((index, *self.session.present().settings.fixtures.get(index)?)))
    }

    pub fn watched_robot_sees(&self) -> bool {
        let recent_readings = self.session.side().timeline.recent_readings();
        watched(&self.selection, &self.session.present().discs).is_some_and(|robot| recent_readings.latest(robot).sees)
    }

    pub fn serve(&mut self, request: Request) -> Result<Option<Effect>> {
        let count = self.session.present().discs.len();
        self.selection.retain(|&index| index < count);
        match request {
            Request::Edit(edit) => return self.edit(&edit),
            Request::EndGesture => self.session.end_gesture(),
            Request::Undo => return Ok(self.travel(Session::undo)),
            Request::Redo => return Ok(self.travel(Session::redo)),
            Request::Load { scene, compare, home } => {
                self.session.stage(*scene, &compare)?;
                home.into_iter().for_each(|home| self.session.set_home(home));
                self.let_go_of_all();
                return Ok(Some(Effect::NewRun));
            }
            Request::ForgetUndo => self.session.forget_undo(),
            Request::MarkSaved(home) => {
                self.session.mark_saved();
                home.into_iter().for_each(|home| self.session.set_home(home));
            }
            Request::MarkUnsaved => self.session.mark_unsaved(),
            Request::FindDeadlock => return self.find_deadlock(),
            Request::KeepDropped => {
                self.let_go_of_all();
                return self.session.keep_dropped().map(|()| Some(Effect::Restarted));
            }
            Request::ToggleFork if self.session.sides().len() > 1 => self.session.close_fork(),
            Request::ToggleFork => self.session.fork(),
            Request::Activate(side) if side == self.session.active() => {}
            Request::Activate(side) => {
                self.session.activate(side);
                self.let_go_of_all();
            }
            Request::Seek(seek) => return Ok(self.seek(seek)),
            Request::Select(pick) => self.select(pick),
            Request::Change(change) => return self.change(change),
            Request::Place { stamp, at, magnet } => {
                let robots: Vec<_> = stamp.robots(self.world()).into_iter().enumerate().collect();
                // A drag that follows must not take hold of what was selected before.
                (self.selection, self.fixture) = Default::default();
                let effect = self.add(&shifted(&robots, at, self.world()), magnet)?;
                let state = self.session.present();
                if stamp == Stamp::Robot && magnet > 0.0 && state.world() == WorldKind::Plane {
                    self.replace(back_to_back(state.robots(), state.settings.wheels == Wheels::Ideal), 0.0)?;
                }
                return Ok(effect);
            }
            Request::PlaceFixture(fixture) => return self.add_fixture(fixture),
            Request::Reshape(fixture) => return self.reshape(fixture),
            Request::Grab => (self.grabbed, self.hold) = (self.selected(), None),
            Request::Hold(hold) => {
                self.hold = Some(hold);
                return self.keep_holding();
            }
            Request::Release => (self.grabbed, self.hold) = Default::default(),
        }
        Ok(None)
    }

    /// Puts held robots back where the hand has them, after ticks have moved them.
    pub fn keep_holding(&mut self) -> Result<Option<Effect>> {
        let (grabbed, world) = (&self.grabbed, self.world());
        let (robots, magnet) = match self.hold.filter(|_| !grabbed.is_empty()) {
            None => return Ok(None),
            // From within a disc, the least tremor would swing it round.
            Some(Hold::Aim { target, .. }) if target.distance(pivot(grabbed, world)) <= world.radius() => {
                return Ok(None);
            }
            Some(Hold::Aim { target, snap }) => (aimed(grabbed, target, snap, world), 0.0),
            Some(Hold::Shift { by, anchor, grid, magnet }) => {
                let anchor = grabbed.iter().find(|(index, _)| Some(*index) == anchor);
                let from = anchor.map_or_else(|| pivot(grabbed, world), |(_, robot)| robot.position);
                (shifted(grabbed, on_grid(from + by, grid) - from, world), magnet)
            }
        };
        self.replace(robots, magnet)
    }

    fn world(&self) -> WorldKind {
        self.session.present().world()
    }

    fn let_go_of_all(&mut self) {
        (self.selection, self.fixture, self.grabbed, self.hold) = Default::default();
    }

    fn edit(&mut self, edit: &Edit) -> Result<Option<Effect>> {
        let before = self.session.side().scene();
        self.session.apply(edit)?;
        if matches!(edit, Edit::StartStuck(_) | Edit::FinishDeadlock) {
            let changes = differences(&self.session.side().scene(), &before, &[Setting::Layout, Setting::Robots]);
            self.also_set = (!changes.is_empty()).then(|| changes.join(", "));
        }
        if !edit.is_shared() || matches!(edit, Edit::Describe { .. }) {
            return Ok(None);
        }
        self.let_go_of_all();
        Ok(Some(if matches!(edit, Edit::Restart | Edit::StartHere) { Effect::Restarted } else { Effect::NewRun }))
    }

    fn find_deadlock(&mut self) -> Result<Option<Effect>> {
        /// For a floor that has no swarm yet.
        const USUAL_COUNT: usize = 4;
        let count = Some(self.session.present().robots().len()).filter(|&count| count >= 2).unwrap_or(USUAL_COUNT);
        let scene = match Stuck::find(&self.session.side().scene(), count)? {
            Stuck::Deadlock(mut found) => {
                self.remark = found.warnings.pop();
                found.content
            }
            Stuck::KeepsMoving { why, scene, doing } => {
                let words = format!("For {count} robots, {why}. Here they {doing} for ever instead.");
                self.remark = Some(Warning::new(words));
                scene
            }
        };
        self.edit(&Edit::StartStuck(Box::new(scene)))
    }

    /// Undoes or redoes.
    fn travel(&mut self, go: fn(&mut Session)) -> Option<Effect> {
        let identity = |editor: &Self| {
            let scene = editor.session.side().scene();
            ((scene.world(), scene.title), scene.start.layout())
        };
        let (scene_before, layout_before) = identity(self);
        let count_fixtures = |editor: &Self| editor.session.present().settings.fixtures.len();
        let fixtures_before = count_fixtures(self);
        go(&mut self.session);
        // Its index may have come to mean another.
        self.fixture = self.fixture.filter(|_| count_fixtures(self) == fixtures_before);
        (self.grabbed, self.hold) = Default::default();
        let (scene, layout) = identity(self);
        let is_other_run = scene != scene_before || layout.zip(layout_before).is_some_and(|(a, b)| a != b);
        is_other_run.then(|| self.let_go_of_all()).map(|()| Effect::NewRun)
    }

    fn seek(&mut self, seek: Seek) -> Option<Effect> {
        let now = self.session.now();
        match seek {
            Seek::NextTick => self.session.step(),
            Seek::LastTick => self.session.step_back(),
            Seek::To(moment) => self.session.seek(moment),
            Seek::End => self.session.seek(self.session.end()),
            Seek::LastWhole => self.session.seek(Moment::whole(now.whole.saturating_sub(u64::from(now.part == 0)))),
        }
        (!matches!(seek, Seek::NextTick | Seek::LastTick)).then_some(Effect::Jumped)
    }

    fn select(&mut self, pick: Pick) {
        let robots = &self.session.present().discs;
        let fixtures = self.session.present().settings.fixtures.len();
        let earlier = self.fixture.take().map(|index| robots.len() + index);
        self.selection = match pick {
            Pick::Fixture(index) => {
                self.fixture = Some(index);
                Vec::new()
            }
            Pick::Only(indices) => indices,
            Pick::All => (0..robots.len()).collect(),
            Pick::Including(index) if self.selection.contains(&index) => return,
            Pick::Including(index) => vec![index],
            Pick::Toggle(index) => {
                let others = self.selection.iter().copied().filter(|&other| other != index);
                others.chain((!self.selection.contains(&index)).then_some(index)).collect()
            }
            Pick::Neighbour(step) => {
                // The fixtures come after the discs.
                let from = earlier
                    .or(self.selection.first().copied())
                    .map_or(if step > 0 { -1 } else { 0 }, |index| index as isize);
                let next =
                    (from + step).checked_rem_euclid((robots.len() + fixtures) as isize).map(|index| index as usize);
                self.fixture = next.and_then(|index| index.checked_sub(robots.len()));
                Vec::from_iter(next.filter(|_| self.fixture.is_none()))
            }
            Pick::Area([a, b]) => {
                let is_inside = |place: DVec2| place.cmpge(a.min(b)).all() && place.cmple(a.max(b)).all();
                let inside = (0..robots.len()).filter(|&index| is_inside(robots[index].position));
                inside.chain(self.grabbed.iter().map(|(index, _)| *index)).collect()
            }
        };
        self.selection.sort_unstable();
        self.selection.dedup();
    }

    fn change(&mut self, change: Change) -> Result<Option<Effect>> {
        if let Some((index, fixture)) = self.selected_fixture() {
            return self.change_fixture(index, fixture, change);
        }
        let (selected, world) = (self.selected(), self.world());
        let each = |change: &dyn Fn(Robot) -> Robot| Edit::Replace {
            robots: selected.iter().map(|&(index, robot)| (index, change(robot))).collect(),
            magnet: 0.0,
        };
        match change {
            _ if selected.is_empty() => Ok(None),
            Change::Turn(angle) => self.replace(turned(&selected, angle, world), 0.0),
            Change::Face(heading) => self.replace(turned(&selected, heading - selected[0].1.theta, world), 0.0),
            Change::Nudge { direction, fine } => self.replace(nudged(&selected, direction, fine, world), 0.0),
            // By way of the origin, so that one robot lands on exactly what was typed.
            Change::MoveTo(place) => {
                self.replace(shifted(&shifted(&selected, -pivot(&selected, world), world), place, world), 0.0)
            }
            Change::TogglePin => {
                let pinned = selected.iter().any(|(_, robot)| !robot.pinned);
                self.edit(&each(&|robot| Robot { pinned, ..robot }))
            }
            Change::Join(group) => self.edit(&each(&|robot| Robot { group, ..robot })),
            Change::Duplicate => self.add(&set_aside(&selected, world), 0.0),
            Change::Delete => {
                let removal = Edit::Remove(std::mem::take(&mut self.selection));
                self.let_go_of_all();
                self.edit(&removal)
            }
        }
    }

    fn change_fixture(&mut self, index: usize, fixture: Fixture, change: Change) -> Result<Option<Effect>> {
        let [from, to] = fixture.ends();
        let middle = from.midpoint(to);
        match change {
            Change::Nudge { direction, fine } => self.reshape(fixture.moved(|end| end + nudge(direction, fine))),
            Change::Turn(angle) => {
                self.reshape(fixture.moved(|end| middle + maths::direction(angle).rotate(end - middle)))
            }
            Change::Duplicate => {
                let aside = (to - from).perp().normalize_or(DVec2::X) * (2.0 * fixture.reach() + 4.0 * RADIUS);
                self.add_fixture(fixture.moved(|end| end + aside))
            }
            Change::Delete => {
                self.session.apply(&Edit::RemoveFixture(index))?;
                self.let_go_of_all();
                Ok(None)
            }
            Change::Face(_) | Change::MoveTo(_) | Change::TogglePin | Change::Join(_) => Ok(None),
        }
    }

    fn add_fixture(&mut self, fixture: Fixture) -> Result<Option<Effect>> {
        // A drag that follows must not take hold of what was selected before.
        self.let_go_of_all();
        self.session.apply(&Edit::AddFixture(fixture))?;
        self.fixture = self.session.present().settings.fixtures.iter().rposition(|other| *other == fixture);
        Ok(Some(Effect::Handled))
    }

    fn reshape(&mut self, fixture: Fixture) -> Result<Option<Effect>> {
        let Some(index) = self.fixture else { return Ok(None) };
        self.session.apply(&Edit::SetFixture(index, fixture)).map(|()| Some(Effect::Handled))
    }

    /// Adds robots and selects them.
    fn add(&mut self, robots: &Picked, magnet: f64) -> Result<Option<Effect>> {
        let before = [State::robots, State::objects].map(|part| part(self.session.present()).len());
        self.session.apply(&Edit::Add { robots: robots.iter().map(|(_, robot)| *robot).collect(), magnet })?;
        let (robots, all) = (self.session.present().robots().len(), self.session.present().discs.len());
        self.selection = (before[0]..robots).chain(robots + before[1]..all).collect();
        Ok(Some(Effect::Handled))
    }

    fn replace(&mut self, robots: Vec<(usize, Robot)>, magnet: f64) -> Result<Option<Effect>> {
        self.session.apply(&Edit::Replace { robots, magnet }).map(|()| Some(Effect::Handled))
    }
}
