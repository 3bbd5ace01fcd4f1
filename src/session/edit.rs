//! The edits through which panels, tools and lessons change a scene and its run.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::history::{Keyframe, RunEdits};
use super::resize::keep_placed;
use super::timeline::Timeline;
use super::work::{SideId, Work};
use crate::error::{About, Result, bail};
use crate::language::{tr, translatable};
use crate::model::measures::{Task, Who};
use crate::model::rules::{Fixture, Group, Moment, Robot, Settings, State, WorldKind, positions, split};
use crate::model::starts::placement::Placer;
use crate::model::verdicts::finder::finish::finish;
use crate::scene::checks::check_delay;
use crate::scene::known_robots::KnownRobot;
use crate::scene::setting::in_order;
use crate::scene::spellings::set_kinds;
use crate::scene::{
    Scene, Setting, SettingMap, Start, add_fixture, check_count, check_fixture, check_settings, has_kinds,
    move_to_world,
};

#[derive(Debug, Clone)]
pub enum Edit {
    Set(Setting, String),
    /// Sets the body and the sensor of this robot.
    SetRobot(KnownRobot),
    Seed(u64),
    World(WorldKind),
    Restart,
    /// Makes the present arrangement the scene's start.
    StartHere,
    /// Starts anew from this scene's robots, with ideal wheels and no noise.
    StartStuck(Box<Scene>),
    /// Makes the smallest moves that lock the robots, and sets ideal wheels and no noise.
    FinishDeadlock,
    Describe {
        title: String,
        description: String,
    },
    /// Replaces the group of this number, or adds it as the next.
    SetGroup(u8, Box<Group>),
    RemoveGroup(u8),
    /// A beacon goes after the other beacons, and a wall after the other walls.
    AddFixture(Fixture),
    /// Moves or reshapes the fixture with this index.
    SetFixture(usize, Fixture),
    RemoveFixture(usize),
    /// `magnet` is the distance from which robots snap to touching.
    Add {
        robots: Vec<Robot>,
        magnet: f64,
    },
    Replace {
        robots: Vec<(usize, Robot)>,
        magnet: f64,
    },
    Remove(Vec<usize>),
}

impl Edit {
    pub fn set(setting: Setting, value: impl ToString) -> Self {
        Self::Set(setting, value.to_string())
    }

    pub fn set_all(settings: &SettingMap) -> impl Iterator<Item = Self> + use<> {
        in_order(settings.iter()).into_iter().map(|(setting, value)| Self::Set(setting, value))
    }

    /// Whether the edit applies to both sides of a comparison, which must share their start.
    pub fn is_shared(&self) -> bool {
        match self {
            Self::Set(setting, _) => setting.spec().starts_new_run,
            Self::SetRobot(_)
            | Self::Seed(_)
            | Self::World(_)
            | Self::Restart
            | Self::StartHere
            | Self::StartStuck(_)
            | Self::Describe { .. } => true,
            _ => false,
        }
    }

    pub fn moves_robots(&self) -> bool {
        matches!(self, Self::Add { .. } | Self::Replace { .. } | Self::Remove(_) | Self::FinishDeadlock)
    }
}

/// A scene and its run. There are two when runs are compared side by side.
pub struct Side {
    pub id: SideId,
    /// The settings in this scene may be out of date; the timeline has the present ones.
    pub(super) scene: Scene,
    pub timeline: Timeline,
}

/// What an edit will do to a side. Planning can fail, but carrying out a plan cannot.
pub(super) enum PlannedEdit {
    Unchanged,
    Renamed(Scene),
    NewRun(Scene, State),
    Changed { scene: Scene, state: State, edits: RunEdits, subject: &'static str, value: String },
}

impl Side {
    /// All that the user has made on this side, with the edits after the present moment.
    pub fn work(&self) -> Work {
        let Keyframe { state, edits, .. } = self.timeline.history().latest();
        Work {
            scene: Scene { settings: Settings::clone(&state.settings), ..self.scene.clone() },
            moved: edits.moved.clone(),
        }
    }

    /// Whether the user has rewound to before an edit.
    pub fn has_later_edits(&self) -> bool {
        self.work() != Work { scene: self.scene(), moved: self.timeline.edits().moved.clone() }
    }

    /// What a restart would play: the start, with the present settings.
    pub fn scene(&self) -> Scene {
        Scene { settings: Settings::clone(&self.present().settings), ..self.scene.clone() }
    }

    pub fn present(&self) -> &State {
        self.timeline.present()
    }

    pub(super) fn plan(&self, edit: &Edit) -> Result<PlannedEdit> {
        let before = self.scene();
        let (mut scene, mut robots) = (before.clone(), self.present().discs.to_vec());
        let (mut subject, mut value) = (translatable!("Robots"), tr!("edited").to_owned());
        match edit {
            Edit::Set(setting, text) => {
                setting
                    .apply(&mut scene, text)
                    .and_then(|()| keep_placed(&mut scene, &before, *setting))
                    .about(setting.label())?;
                if let Start::Layout(layout, count) = &mut scene.start {
                    *count = layout.nearest_count(*count);
                }
                (subject, value) = (setting.spec().label, setting.display(&scene));
            }
            Edit::SetRobot(robot) => robot.install(&mut scene.settings),
            Edit::Seed(seed) => scene.seed = *seed,
            Edit::World(world) if *world == scene.world() => return Ok(PlannedEdit::Unchanged),
            Edit::World(world) => {
                move_to_world(&mut scene, *world);
                // The title and the description were about the other world.
                (scene.title, scene.description) = Default::default();
            }
            Edit::Restart => {}
            Edit::StartHere => scene = self.scene.starting_from(self.present()),
            Edit::StartStuck(stuck) => {
                // The finder's title and description would become false as soon as the deadlock is freed.
                let (title, description) = Default::default();
                scene = Scene { title, description, settings: scene.settings.idealised(), ..Scene::clone(stuck) }
            }
            Edit::FinishDeadlock => {
                scene.settings = scene.settings.idealised();
                robots = finish(&robots, &scene.settings)?;
            }
            Edit::Describe { title, description } => {
                return Ok(PlannedEdit::Renamed(Scene {
                    title: title.clone(),
                    description: description.clone(),
                    ..scene
                }));
            }
            Edit::SetGroup(number, group) => {
                set_group(&mut scene.settings, *number, group)?;
                subject = translatable!("Groups");
            }
            Edit::RemoveGroup(number) => {
                remove_group(&mut scene, &mut robots, *number)?;
                subject = translatable!("Groups");
            }
            Edit::AddFixture(_) | Edit::SetFixture(..) | Edit::RemoveFixture(_) => {
                change_fixtures(&mut scene.settings, edit)?;
                subject = translatable!("Walls and beacons");
            }
            Edit::Add { robots: added, magnet } => add(&mut robots, added, *magnet, &scene.settings)?,
            Edit::Replace { robots: changed, magnet } => replace(&mut robots, changed, *magnet, &scene.settings)?,
            Edit::Remove(indices) => robots = without(&robots, indices.iter().copied()),
        }
        check_settings(&scene.settings)
            .map_err(|error| error.reworded(|reason| tr!("{reason}, so nothing was changed", reason)))?;

        if edit.is_shared() {
            let repeats_itself = matches!(edit, Edit::Set(..)) && scene == before && robots.len() == scene.disc_count();
            return if repeats_itself { Ok(PlannedEdit::Unchanged) } else { new_run(scene) };
        }
        if scene == before && robots == **self.present().discs {
            return Ok(PlannedEdit::Unchanged);
        }
        if self.present().at == Moment::START {
            return edit_start(scene, edit.moves_robots().then_some(robots));
        }
        if scene.settings.fixtures != before.settings.fixtures && scene.may_lack_room() {
            scene.start_state()?;
        }
        if scene.settings.arena != before.settings.arena {
            scene.start_state()?;
            bring_inside(&mut robots, &scene.settings)?;
        }
        let (mut edits, discs) = (self.timeline.edits().clone(), Arc::new(robots));
        edits.added = self.added_after(edit, &discs);
        // Removing a group gives the robots of later groups other numbers.
        if edit.moves_robots() || (edits.moved.is_some() && matches!(edit, Edit::RemoveGroup(_))) {
            edits.moved = Some(Arc::clone(&discs));
        }
        check_delay(&scene.settings, split(&discs).0.len())?;
        let delay_queues = match edit {
            _ if scene.settings.delay_ticks() == 0 => Arc::default(),
            Edit::Remove(indices) => without(&self.present().delay_queues, indices.iter().copied()).into(),
            _ => Arc::clone(&self.present().delay_queues),
        };
        let state = State { settings: Arc::new(scene.settings.clone()), discs, delay_queues, ..self.present().clone() };
        Ok(PlannedEdit::Changed { scene, state, edits, subject, value })
    }

    /// The `discs` after an edit that were not part of the start.
    fn added_after(&self, edit: &Edit, discs: &[Robot]) -> Arc<[Robot]> {
        let (present, added) = (self.present(), split(&self.timeline.edits().added));
        let first_object = present.robots().len();
        let mut originals = [0..first_object - added.0.len(), first_object..present.discs.len() - added.1.len()]
            .map(|range| (range.len(), range));
        match edit {
            Edit::Remove(indices) => {
                let removed: BTreeSet<usize> = indices.iter().copied().collect();
                originals.iter_mut().for_each(|(count, range)| *count -= removed.range(range.clone()).count());
            }
            Edit::Add { .. } | Edit::Replace { .. } | Edit::FinishDeadlock | Edit::RemoveGroup(_) => {}
            _ => return Arc::clone(&self.timeline.edits().added),
        }
        let (robots, objects) = split(discs);
        robots[originals[0].0..].iter().chain(&objects[originals[1].0..]).copied().collect()
    }

    pub(super) fn carry_out(&mut self, planned: PlannedEdit) {
        match planned {
            PlannedEdit::Unchanged => {}
            PlannedEdit::Renamed(scene) => self.scene = scene,
            PlannedEdit::NewRun(scene, state) => (self.scene, self.timeline) = (scene, Timeline::new(state)),
            PlannedEdit::Changed { scene, state, edits, subject, value } => {
                self.scene = scene;
                self.timeline.change(state, edits, subject, &value);
            }
        }
    }
}

/// At time 0 an edit changes the scene itself, so the run is the one that its file would give.
fn edit_start(mut scene: Scene, robots: Option<Vec<Robot>>) -> Result<PlannedEdit> {
    robots.into_iter().for_each(|discs| scene.place(&discs));
    new_run(scene)
}

fn new_run(mut scene: Scene) -> Result<PlannedEdit> {
    // If the user has rewound to before a group was made, its members return to the main swarm.
    if let Start::Robots(robots) = &mut scene.start {
        let orphaned = |robot: &Robot| scene.settings.group(robot.group).is_none() && robot.group != 0;
        if robots.iter().any(orphaned) {
            Arc::make_mut(robots).iter_mut().filter(|robot| orphaned(robot)).for_each(|robot| robot.group = 0);
        }
    }
    let mut state = scene.start_state()?;
    let mut robots = state.discs.to_vec();
    if bring_inside(&mut robots, &scene.settings)? {
        scene.place(&robots);
        state.discs = Arc::new(robots);
    }
    Ok(PlannedEdit::NewRun(scene, state))
}

fn without<T: Clone>(items: &[T], indices: impl Iterator<Item = usize>) -> Vec<T> {
    let mut slots: Vec<Option<&T>> = items.iter().map(Some).collect();
    indices.filter(|&index| index < items.len()).for_each(|index| slots[index] = None);
    slots.into_iter().flatten().cloned().collect()
}

fn add(robots: &mut Vec<Robot>, added: &[Robot], magnet: f64, settings: &Settings) -> Result<()> {
    check_count(robots.len() + added.len())?;
    let mut added: Vec<Robot> = added.iter().map(|robot| robot.at_rest()).collect();
    if settings.world == WorldKind::Lattice && added.iter().any(|disc| disc.is_object) {
        bail!(tr!("there are no objects on the lattice"));
    }
    Placer::new(positions(robots), settings).put_down(&mut added, magnet)?;
    robots.extend(added);
    robots.sort_by_key(|disc| disc.is_object);
    Ok(())
}

fn replace(robots: &mut [Robot], changed: &[(usize, Robot)], magnet: f64, settings: &Settings) -> Result<()> {
    let exists = |(index, robot): &(usize, Robot)| {
        robots.get(*index).is_some_and(|old| old.is_object == robot.is_object)
            && usize::from(robot.group) <= settings.groups.len()
    };
    let (indices, mut changed): (Vec<usize>, Vec<Robot>) = changed.iter().copied().filter(exists).unzip();
    // Robots that are only turned or pinned are not moved, even if they overlap.
    let stays = indices
        .iter()
        .zip(&changed)
        .all(|(&index, robot)| robots[index].position == robot.position && robot.theta.is_finite());
    if !stays || settings.world == WorldKind::Lattice {
        let standing = without(robots, indices.iter().copied());
        Placer::new(positions(&standing), settings).put_down(&mut changed, magnet)?;
    }
    for (index, robot) in indices.into_iter().zip(changed) {
        let Robot { chosen, held, velocity, memory, .. } = robots[index];
        robots[index] = Robot { chosen, held, velocity, memory, ..robot.at_rest() };
    }
    Ok(())
}

/// Finds a free place for each robot that is outside the arena. Returns whether there was such a robot.
fn bring_inside(robots: &mut [Robot], settings: &Settings) -> Result<bool> {
    let (mut outside, inside): (Vec<_>, Vec<_>) = robots
        .iter_mut()
        .partition(|robot| settings.arena.overlap(robot.position, settings.body()) > settings.body().scaled(1e-3));
    if !outside.is_empty() {
        let mut floor = Placer::new(inside.iter().map(|robot| robot.position), settings);
        outside.iter_mut().try_for_each(|robot| floor.put_down(std::slice::from_mut(*robot), 0.0))?;
    }
    Ok(!outside.is_empty())
}

fn set_group(settings: &mut Settings, number: u8, group: &Group) -> Result<()> {
    if settings.world == WorldKind::Lattice {
        bail!(tr!("groups do not apply to the lattice, where all robots follow one rule"));
    }
    let (count, had_kinds) = (settings.groups.len(), has_kinds(settings));
    match settings.groups.get_mut(usize::from(number).wrapping_sub(1)) {
        Some(slot) => *slot = group.clone(),
        None if count < Group::MOST => settings.groups.push(group.clone()),
        None => bail!(tr!("there can be at most {limit} groups", limit = Group::MOST)),
    }
    if had_kinds {
        set_kinds(settings, settings.groups.len() + 1);
    }
    settings.fit_controllers();
    Ok(())
}

/// Robots that a fixture now overlaps stay where they are, until the run pushes them out.
fn change_fixtures(settings: &mut Settings, edit: &Edit) -> Result<()> {
    let fixtures = &mut settings.fixtures;
    match *edit {
        Edit::AddFixture(fixture) => add_fixture(settings, fixture)?,
        Edit::SetFixture(index, fixture)
            if fixtures.get(index).is_some_and(|old| old.is_wall() == fixture.is_wall()) =>
        {
            check_fixture(&fixture)?;
            fixtures[index] = fixture;
        }
        Edit::RemoveFixture(index) if index < fixtures.len() => _ = fixtures.remove(index),
        _ => {}
    }
    Ok(())
}

/// The members of the group join the main swarm.
fn remove_group(scene: &mut Scene, present: &mut [Robot], number: u8) -> Result<()> {
    match &mut scene.settings.task {
        _ if !(1..=scene.settings.groups.len()).contains(&number.into()) => return Ok(()),
        Task::Near(Who::Group(group), _) if *group == number => {
            bail!(tr!("the task is about this group; choose another task first"))
        }
        Task::Near(Who::Group(group), _) => *group -= u8::from(*group > number),
        _ => {}
    }
    scene.settings.groups.remove(usize::from(number) - 1);
    let listed: &mut [Robot] = match &mut scene.start {
        Start::Robots(robots) => Arc::make_mut(robots).as_mut_slice(),
        Start::Layout(..) => &mut [],
    };
    for robot in listed.iter_mut().chain(present) {
        robot.group = if robot.group == number { 0 } else { robot.group - u8::from(robot.group > number) };
    }
    Ok(())
}
