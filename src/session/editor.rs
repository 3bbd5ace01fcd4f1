//! A session with a selection. It turns requests into edits.

use glam::DVec2;

use super::edit::Edit;
use super::open_scene::Session;
use super::request::{Hold, Seek, SelectionEdit, SelectionTarget, SessionRequest};
use super::selection::{Picked, aimed, by_hand, nudge, nudged, on_grid, pivot, set_aside, shifted, turned};
use super::snapshot::Snapshot;
use super::stamp::{Stamp, back_to_back};
use crate::error::{Result, Warning};
use crate::language::{tr, translate};
use crate::maths;
use crate::model::rules::{Fixture, Moment, Robot, State, Wheels, WorldKind};
use crate::picture::recent_readings::watched;
use crate::scene::label::differences;
use crate::scene::{Setting, Stuck};

/// What a request has done to the run. The camera and the Lab react to it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SessionEvent {
    /// The run began again from the same start.
    Restarted,
    /// A run began from another start.
    NewRun,
    /// The time jumped to another moment of the same run.
    Jumped,
    /// The user placed or moved robots or fixtures.
    EditedByHand,
}

#[derive(Default)]
pub struct Editor {
    pub session: Session,
    /// Indices into the active side's robots, ascending.
    selection: Vec<usize>,
    /// The index of the selected wall or beacon. If one is selected, no robot is.
    fixture: Option<usize>,
    /// The selected robots as they stood when a drag began.
    grabbed: Vec<(usize, Robot)>,
    hold: Option<Hold>,
    /// A warning about the last request, for the user.
    pub remark: Option<Warning>,
    /// What else the last request has done, for the user.
    news: Vec<String>,
}

impl Editor {
    pub fn new(session: Session) -> Self {
        Self { session, ..Self::default() }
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

    pub fn serve(&mut self, request: SessionRequest) -> Result<Option<SessionEvent>> {
        let count = self.session.present().discs.len();
        self.selection.retain(|&index| index < count);
        match request {
            SessionRequest::Edit(edit) => return self.edit(&edit),
            SessionRequest::EndGesture => self.session.end_gesture(),
            SessionRequest::Undo => return Ok(self.travel(Session::undo)),
            SessionRequest::Redo => return Ok(self.travel(Session::redo)),
            SessionRequest::Load { scene, compare, location } => {
                self.session.load_and_compare(*scene, &compare, location)?;
                self.let_go_of_all();
                return Ok(Some(SessionEvent::NewRun));
            }
            SessionRequest::Recover(sides, active) => {
                self.session.recover(sides, active)?;
                self.let_go_of_all();
                return Ok(Some(SessionEvent::NewRun));
            }
            SessionRequest::Refresh => {}
            SessionRequest::ForgetUndo => self.session.forget_undo(),
            SessionRequest::NoteWrite(location, work) => self.session.note_write(location, *work),
            SessionRequest::MarkSaved(is_saved) => self.session.mark_saved(is_saved),
            SessionRequest::FindDeadlock => return self.find_deadlock(),
            SessionRequest::KeepDropped => {
                self.let_go_of_all();
                return self.session.keep_dropped().map(|()| Some(SessionEvent::Restarted));
            }
            SessionRequest::ToggleComparison if self.session.sides().len() > 1 => self.end_comparison(),
            SessionRequest::ToggleComparison => self.session.start_comparison(),
            SessionRequest::Activate(side) if side == self.session.active() => {}
            SessionRequest::Activate(side) => {
                self.session.activate(side);
                self.let_go_of_all();
            }
            SessionRequest::Seek(seek) => return Ok(self.seek(seek)),
            SessionRequest::Select(pick) => self.select(pick),
            SessionRequest::EditSelection(change) => return self.change(change),
            SessionRequest::Place { stamp, at, magnet } => {
                let robots: Vec<_> = stamp.robots(&self.session.present().settings).into_iter().enumerate().collect();
                // A drag that follows must not take hold of what was selected before.
                (self.selection, self.fixture) = Default::default();
                let event = self.add(&shifted(&robots, by_hand(at), self.world()), magnet)?;
                let state = self.session.present();
                if stamp == Stamp::Robot && magnet > 0.0 && state.world() == WorldKind::Plane {
                    self.replace(
                        back_to_back(state.robots(), state.body(), state.settings.wheels == Wheels::Ideal),
                        0.0,
                    )?;
                }
                return Ok(event);
            }
            SessionRequest::PlaceFixture(fixture) => return self.add_fixture(fixture),
            SessionRequest::Reshape(fixture) => return self.reshape(fixture),
            SessionRequest::Grab => (self.grabbed, self.hold) = (self.selected(), None),
            SessionRequest::Hold(hold) => {
                self.hold = Some(hold);
                return self.keep_holding();
            }
            SessionRequest::Release => (self.grabbed, self.hold) = Default::default(),
        }
        Ok(None)
    }

    /// What the requests have done besides what they asked for, since this was last called.
    pub fn take_news(&mut self) -> Vec<String> {
        let words =
            tr!("The run continues from this time, without your later changes. Undo brings those changes back.");
        let dropped = std::mem::take(&mut self.session.has_dropped_later_edits).then(|| words.to_owned());
        self.news.drain(..).chain(dropped).collect()
    }

    fn end_comparison(&mut self) {
        let other = 1 - self.session.active();
        let closed = self.session.sides()[other].work();
        if !self.session.is_saved(&closed) && closed != self.session.side().work() {
            self.news.push(tr!("Side {other} was not saved. Undo brings it back.", other = ["A", "B"][other]));
        }
        self.session.end_comparison();
    }

    /// Puts dragged robots back under the pointer, after ticks have moved them.
    pub fn keep_holding(&mut self) -> Result<Option<SessionEvent>> {
        let (grabbed, world) = (&self.grabbed, self.world());
        let (robots, magnet) = match self.hold.filter(|_| !grabbed.is_empty()) {
            None => return Ok(None),
            // With the pointer inside the disc, a tiny movement would turn it a long way.
            Some(Hold::Aim { target, .. })
                if target.distance(pivot(grabbed, world)) <= self.session.present().body().radius =>
            {
                return Ok(None);
            }
            Some(Hold::Aim { target, snap }) => (aimed(grabbed, target, snap, world), 0.0),
            Some(Hold::Shift { by, anchor, grid, magnet }) => {
                let anchor = grabbed.iter().find(|(index, _)| Some(*index) == anchor);
                let from = anchor.map_or_else(|| pivot(grabbed, world), |(_, robot)| robot.position);
                (shifted(grabbed, on_grid(from + by_hand(by), grid) - from, world), magnet)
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

    fn edit(&mut self, edit: &Edit) -> Result<Option<SessionEvent>> {
        let before = self.session.side().scene();
        self.session.apply(edit)?;
        if matches!(edit, Edit::StartStuck(_) | Edit::FinishDeadlock) {
            let changes = differences(&self.session.side().scene(), &before, &[Setting::Layout, Setting::Robots]);
            self.news.extend(
                (!changes.is_empty())
                    .then(|| tr!("Huddle also changed these settings: {changes}.", changes = changes.join(", "))),
            );
        }
        if !edit.is_shared() || matches!(edit, Edit::Describe { .. }) {
            return Ok(None);
        }
        self.let_go_of_all();
        Ok(Some(if matches!(edit, Edit::Restart | Edit::StartHere) {
            SessionEvent::Restarted
        } else {
            SessionEvent::NewRun
        }))
    }

    fn find_deadlock(&mut self) -> Result<Option<SessionEvent>> {
        /// The number of robots if the floor has fewer than two.
        const USUAL_COUNT: usize = 4;
        let count = Some(self.session.present().robots().len()).filter(|&count| count >= 2).unwrap_or(USUAL_COUNT);
        let scene = match Stuck::find(&self.session.side().scene(), count)? {
            Stuck::Deadlock(mut found) => {
                self.remark = found.warnings.pop();
                found.content
            }
            Stuck::KeepsMoving { why, scene, doing } => {
                let words = tr!(
                    "For {count} robots, {why}. So Huddle has placed robots that never stop moving. Their behaviour is: {behaviour}.",
                    count,
                    why,
                    behaviour = translate(doing)
                );
                self.remark = Some(Warning::new(words));
                scene
            }
        };
        self.edit(&Edit::StartStuck(Box::new(scene)))
    }

    /// Undoes or redoes.
    fn travel(&mut self, go: fn(&mut Session)) -> Option<SessionEvent> {
        let identity = |editor: &Self| {
            let scene = editor.session.side().scene();
            ((scene.world(), scene.title), scene.start.layout())
        };
        let (scene_before, layout_before) = identity(self);
        let count_fixtures = |editor: &Self| editor.session.present().settings.fixtures.len();
        let fixtures_before = count_fixtures(self);
        go(&mut self.session);
        // The selected index may now mean another fixture.
        self.fixture = self.fixture.filter(|_| count_fixtures(self) == fixtures_before);
        (self.grabbed, self.hold) = Default::default();
        let (scene, layout) = identity(self);
        let is_other_run = scene != scene_before || layout.zip(layout_before).is_some_and(|(a, b)| a != b);
        is_other_run.then(|| self.let_go_of_all()).map(|()| SessionEvent::NewRun)
    }

    fn seek(&mut self, seek: Seek) -> Option<SessionEvent> {
        let now = self.session.now();
        match seek {
            Seek::NextTick => self.session.step(),
            Seek::LastTick => self.session.step_back(),
            Seek::To(moment) => self.session.seek(moment),
            Seek::End => self.session.seek(self.session.end()),
            Seek::LastWhole => self.session.seek(Moment::whole(now.whole.saturating_sub(u64::from(now.part == 0)))),
        }
        (!matches!(seek, Seek::NextTick | Seek::LastTick)).then_some(SessionEvent::Jumped)
    }

    fn select(&mut self, pick: SelectionTarget) {
        let robots = &self.session.present().discs;
        let fixtures = self.session.present().settings.fixtures.len();
        let earlier = self.fixture.take().map(|index| robots.len() + index);
        self.selection = match pick {
            SelectionTarget::Fixture(index) => {
                self.fixture = Some(index);
                Vec::new()
            }
            SelectionTarget::Only(indices) => indices,
            SelectionTarget::All => (0..robots.len()).collect(),
            SelectionTarget::Including(index) if self.selection.contains(&index) => return,
            SelectionTarget::Including(index) => vec![index],
            SelectionTarget::Toggle(index) => {
                let others = self.selection.iter().copied().filter(|&other| other != index);
                others.chain((!self.selection.contains(&index)).then_some(index)).collect()
            }
            SelectionTarget::Neighbour(step) => {
                // The fixtures come after the discs.
                let from = earlier
                    .or(self.selection.first().copied())
                    .map_or(if step > 0 { -1 } else { 0 }, |index| index as isize);
                let next =
                    (from + step).checked_rem_euclid((robots.len() + fixtures) as isize).map(|index| index as usize);
                self.fixture = next.and_then(|index| index.checked_sub(robots.len()));
                Vec::from_iter(next.filter(|_| self.fixture.is_none()))
            }
            SelectionTarget::Area([a, b]) => {
                let is_inside = |place: DVec2| place.cmpge(a.min(b)).all() && place.cmple(a.max(b)).all();
                let inside = (0..robots.len()).filter(|&index| is_inside(robots[index].position));
                inside.chain(self.grabbed.iter().map(|(index, _)| *index)).collect()
            }
        };
        self.selection.sort_unstable();
        self.selection.dedup();
    }

    fn change(&mut self, change: SelectionEdit) -> Result<Option<SessionEvent>> {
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
            SelectionEdit::Turn(angle) => self.replace(turned(&selected, angle, world), 0.0),
            SelectionEdit::Face(heading) => self.replace(turned(&selected, heading - selected[0].1.theta, world), 0.0),
            SelectionEdit::Nudge { direction, fine } => {
                self.replace(nudged(&selected, direction, fine, &self.session.present().settings), 0.0)
            }
            // The robots move to the origin first, so that a single robot lands exactly on the typed position.
            SelectionEdit::MoveTo(place) => {
                self.replace(shifted(&shifted(&selected, -pivot(&selected, world), world), place, world), 0.0)
            }
            SelectionEdit::TogglePin => {
                let pinned = selected.iter().any(|(_, robot)| !robot.pinned);
                self.edit(&each(&|robot| Robot { pinned, ..robot }))
            }
            SelectionEdit::Join(group) => self.edit(&each(&|robot| Robot { group, ..robot })),
            SelectionEdit::Duplicate => self.add(&set_aside(&selected, &self.session.present().settings), 0.0),
            SelectionEdit::Delete => {
                let removal = Edit::Remove(std::mem::take(&mut self.selection));
                self.let_go_of_all();
                self.edit(&removal)
            }
        }
    }

    fn change_fixture(
        &mut self,
        index: usize,
        fixture: Fixture,
        change: SelectionEdit,
    ) -> Result<Option<SessionEvent>> {
        let [from, to] = fixture.ends();
        let (middle, body) = (from.midpoint(to), self.session.present().body());
        match change {
            SelectionEdit::Nudge { direction, fine } => {
                self.reshape(fixture.moved(|end| end + nudge(direction, fine, body)))
            }
            SelectionEdit::Turn(angle) => {
                self.reshape(fixture.moved(|end| middle + maths::direction(angle).rotate(end - middle)))
            }
            SelectionEdit::Duplicate => {
                let aside = (to - from).perp().normalize_or(DVec2::X) * (2.0 * fixture.reach(body) + 4.0 * body.radius);
                self.add_fixture(fixture.moved(|end| end + aside))
            }
            SelectionEdit::Delete => {
                self.session.apply(&Edit::RemoveFixture(index))?;
                self.let_go_of_all();
                Ok(None)
            }
            SelectionEdit::Face(_) | SelectionEdit::MoveTo(_) | SelectionEdit::TogglePin | SelectionEdit::Join(_) => {
                Ok(None)
            }
        }
    }

    fn add_fixture(&mut self, fixture: Fixture) -> Result<Option<SessionEvent>> {
        // A drag that follows must not take hold of what was selected before.
        self.let_go_of_all();
        self.session.apply(&Edit::AddFixture(fixture))?;
        self.fixture = self.session.present().settings.fixtures.iter().rposition(|other| *other == fixture);
        Ok(Some(SessionEvent::EditedByHand))
    }

    fn reshape(&mut self, fixture: Fixture) -> Result<Option<SessionEvent>> {
        let Some(index) = self.fixture else { return Ok(None) };
        self.session.apply(&Edit::SetFixture(index, fixture)).map(|()| Some(SessionEvent::EditedByHand))
    }

    /// Adds robots and selects them.
    fn add(&mut self, robots: &Picked, magnet: f64) -> Result<Option<SessionEvent>> {
        let before = [State::robots, State::objects].map(|part| part(self.session.present()).len());
        self.session.apply(&Edit::Add { robots: robots.iter().map(|(_, robot)| *robot).collect(), magnet })?;
        let (robots, all) = (self.session.present().robots().len(), self.session.present().discs.len());
        self.selection = (before[0]..robots).chain(robots + before[1]..all).collect();
        Ok(Some(SessionEvent::EditedByHand))
    }

    fn replace(&mut self, robots: Vec<(usize, Robot)>, magnet: f64) -> Result<Option<SessionEvent>> {
        self.session.apply(&Edit::Replace { robots, magnet }).map(|()| Some(SessionEvent::EditedByHand))
    }
}
