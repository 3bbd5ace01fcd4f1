//! The order of the systems in one frame, and how the app ends.

use std::sync::{Arc, OnceLock};

use bevy::ecs::schedule::{ScheduleLabel, SingleThreadedExecutor};
use bevy::prelude::{App, AppExit, Deref, DerefMut, IntoScheduleConfigs, Resource, SystemSet, World};
use egui::Ui;

use crate::error::Error;

/// Runs once for each pass of egui.
#[derive(ScheduleLabel, Debug, Clone, PartialEq, Eq, Hash)]
pub struct EachFrame;

/// Runs once when the app ends, for whatever reason.
#[derive(ScheduleLabel, Debug, Clone, PartialEq, Eq, Hash)]
pub struct Closing;

#[derive(SystemSet, Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Phase {
    /// The theme, the zoom and the clock.
    Prepare,
    /// Keys and dropped files become commands, and the time that passed is handed to the simulation.
    Input,
    /// Without threads, the jobs run here, in slices.
    Jobs,
    /// The plugins collect the results of their jobs.
    Collect,
    Commands,
    Menus,
    Panels,
    /// The floor fills the space that the panels left, and handles the pointer.
    Floor,
    Dialogs,
    Finish,
    /// Delivers the commands of this frame's panels, so that their results show in the next frame.
    LateCommands,
    /// Stores the preferences and the copy of unsaved work.
    Store,
}

pub fn plugin(app: &mut App) {
    use Phase::*;
    let order = (Prepare, Input, Jobs, Collect, Commands, Menus, Panels, Floor, Dialogs, Finish, LateCommands, Store);
    app.configure_sets(EachFrame, order.chain()).init_schedule(Closing).init_resource::<Failure>();
    app.edit_schedule(EachFrame, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
    app.edit_schedule(Closing, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
}

/// The part of the window that is not laid out yet. This resource exists only during a frame.
#[derive(Deref, DerefMut)]
pub struct Screen(pub Ui);

/// The error that ended the app, if any. It is shared because `App::run` does not give the app back.
#[derive(Resource, Default, Clone, Deref)]
pub struct Failure(Arc<OnceLock<Error>>);

/// Stores what must be kept, and ends the app.
pub fn close(world: &mut World, failure: Option<Error>) {
    world.run_schedule(Closing);
    world.write_message(if failure.is_some() { AppExit::error() } else { AppExit::Success });
    if let Some(failure) = failure {
        world.resource::<Failure>().get_or_init(|| failure);
    }
}
