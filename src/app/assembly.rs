//! Puts the app together: adds the plugins, updates their shared [`UiState`], and delivers commands.

use std::time::Duration;

use bevy::prelude::{App, IntoScheduleConfigs, Messages, Res, ResMut, World};
use egui::Ui;

use super::{
    authoring, commands, document, floor, frame, gallery, input, lab, layout, lessons, platform, playback, view,
};
use crate::app::authoring::{Draft, FloorLink};
use crate::app::commands::{Command, Queue, UiState};
use crate::app::document::{Document, Import, Leaving, Links, Recorder, Recovery};
use crate::app::floor::{Tools, Viewport};
use crate::app::frame::{EachFrame, Phase, Screen};
use crate::app::lab::Studies;
use crate::app::lessons::{LessonProgress, OpenLesson};
use crate::app::platform::{Files, Jobs, Storage, StoreTimer};
use crate::app::playback::{Playback, Simulation};
use crate::app::view::{Languages, Notices, Page, Preferences, SystemWishes};
use crate::app::widgets::theme;
use crate::error::Result;

/// The scene that is open at the start.
pub const FIRST_SCENE: &str = "small-swarm";

/// Adds the whole app except its window, so that tests can run it without a display.
pub fn assemble(app: &mut App, storage: Storage, jobs: Jobs, wishes: SystemWishes) -> Result<()> {
    let simulation = Simulation::start(crate::scene::bundled::scene(FIRST_SCENE)?, &jobs)?;
    app.insert_resource(storage).insert_resource(jobs).insert_resource(wishes).insert_resource(simulation).add_plugins(
        (
            frame::plugin,
            platform::plugin,
            commands::plugin,
            input::plugin,
            view::plugin,
            playback::plugin,
            gallery::plugin,
            lessons::plugin,
            floor::plugin,
            authoring::plugin,
            lab::plugin,
            document::plugin,
            layout::plugin,
        ),
    );
    app.add_systems(EachFrame, (deliver.in_set(Phase::Commands), deliver.in_set(Phase::LateCommands)));
    Ok(())
}

/// Draws one frame into `ui`.
pub fn run_frame(world: &mut World, ui: Ui) {
    if theme::is_installed(ui.ctx()) {
        world.insert_non_send(Screen(ui));
        world.run_schedule(EachFrame);
        world.remove_non_send::<Screen>();
    }
}

/// Delivers the commands that are due, one at a time. The commands that each one causes are delivered right after it.
fn deliver(world: &mut World) {
    let sent = |world: &mut World| world.resource_mut::<Messages<Command>>().drain().collect::<Vec<_>>();
    let fresh = sent(world);
    world.resource_mut::<Queue>().add(fresh);
    loop {
        world.run_system_cached(update_ui_state).expect("every plugin has been added");
        let is_settled = world.resource::<Simulation>().is_settled();
        let Some(command) = world.resource_mut::<Queue>().next(is_settled) else { return };
        trigger(world, command);
        let consequences = sent(world);
        world.resource_mut::<Queue>().add_in_front(consequences);
    }
}

/// Runs the observers of the one plugin that a command is for.
fn trigger(world: &mut World, command: Command) {
    let ui_state = *world.resource::<UiState>();
    match command {
        Command::Do(action) if ui_state.can(action) => trigger(world, Command::for_action(action, &ui_state)),
        Command::Do(_) => {}
        Command::Key(command) => world.trigger(command),
        Command::View(command) => world.trigger(command),
        Command::Playback(command) => world.trigger(command),
        Command::Floor(command) => world.trigger(command),
        Command::Lesson(command) => world.trigger(command),
        Command::Authoring(command) => world.trigger(command),
        Command::Lab(command) => world.trigger(command),
        Command::Document(command) => world.trigger(command),
    }
}

#[expect(clippy::too_many_arguments, reason = "this is the one place that looks at every part")]
fn update_ui_state(
    mut ui_state: ResMut<UiState>,
    simulation: Res<Simulation>,
    playback: Res<Playback>,
    (page, preferences, notices): (Res<Page>, Res<Preferences>, Res<Notices>),
    (languages, wishes): (Res<Languages>, Res<SystemWishes>),
    (viewport, tools): (Res<Viewport>, Res<Tools>),
    (open_lesson, draft, link): (Res<OpenLesson>, Res<Draft>, Res<FloorLink>),
    (document, leaving, recovery): (Res<Document>, Res<Leaving>, Res<Recovery>),
    (links, files): (Res<Links>, Res<Files>),
    (recorder, import, studies): (Res<Recorder>, Res<Import>, Studies),
) {
    let snapshot = simulation.snapshot();
    let (undoes_lesson, redoes_lesson) = link.takes_undo_and_redo(&draft, snapshot.is_unsaved());
    *ui_state = UiState {
        can_undo: snapshot.can_undo,
        can_redo: snapshot.can_redo,
        undoes_lesson,
        redoes_lesson,
        is_comparing: snapshot.is_comparing(),
        world: snapshot.world(),
        has_simple_robots: snapshot.side().measurements.has_simple_robots,
        looks_beyond_robots: snapshot.present().settings.looks_beyond_robots(),
        has_objects: !snapshot.present().objects().is_empty(),
        has_selection: snapshot.selection.is_some() || snapshot.fixture.is_some(),
        has_selected_discs: snapshot.selection.is_some(),
        selection_is_pinned: snapshot.selection.as_ref().is_some_and(|selection| selection.all_pinned),
        playing: playback.pace().playing,
        slows_at_sightings: playback.pace().slows_at_sightings,
        tab: page.tab,
        screen_layout: page.screen_layout,
        presenting: page.presenting,
        wants_lab_form: page.wants_lab_form,

        has_lab_results: studies.results(studies.mode()).is_some(),
        has_unsaved_results: studies.unsaved().next().is_some(),
        help_is_open: page.help_is_open,
        theme: preferences.theme(),
        language: languages.current(&preferences),
        reduces_motion: preferences.reduces_motion(&wishes),
        open_sections: preferences.open_sections(),
        switched_plots: page.switched_plots.map(|metric| metric.filter(|metric| metric.exists_in(snapshot.world()))),
        has_notice: !notices.is_empty(),
        overlays: viewport.overlays(),
        follow: viewport.follow(),
        tool: tools.tool(),
        snaps: tools.snaps(),
        is_building: tools.is_building(),
        lesson: open_lesson.progress().map(LessonProgress::step_info),
        is_authoring: draft.is_open() && open_lesson.progress().is_none() && !page.presenting,
        asks_user: document.is_asking()
            || draft.is_asking()
            || leaving.is_asking()
            || recovery.is_asking()
            || import.is_asking()
            || links.is_asking()
            || files.is_asking(),
        recording: recorder.progress(),
    };
}

/// How long the window may sleep if there is no input.
pub fn time_to_next_frame(
    (ui_state, queue, sent): (Res<UiState>, Res<Queue>, Res<Messages<Command>>),
    (simulation, jobs): (Res<Simulation>, Res<Jobs>),
    (notices, store_timer): (Res<Notices>, Res<StoreTimer>),
) -> Duration {
    let is_due = !queue.is_empty() || !sent.is_empty() || !simulation.is_settled();
    if is_due || simulation.is_running() || ui_state.recording.is_some() || jobs.need_frames() {
        Duration::ZERO
    } else if jobs.are_busy() || ui_state.asks_user || notices.will_fade() || store_timer.has_refused() {
        Duration::from_millis(200)
    } else {
        Duration::from_secs(30)
    }
}
