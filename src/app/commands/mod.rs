//! Actions, their keys and their buttons. They send commands, and change nothing themselves.

mod action;
mod command;
mod controls;
mod help;
mod keys;
mod payloads;
mod queue;
mod shortcuts;
mod ui_state;

use bevy::prelude::{App, IntoScheduleConfigs, Messages};

use crate::app::frame::{EachFrame, Phase};

pub use action::{Action, Export, Follow, LabMode, Snap, Tab, Tool};
#[cfg(test)]
pub use command::KeyCommand;
pub use command::{
    AuthoringCommand, Command, DocumentCommand, FloorCommand, LabCommand, LessonCommand, PlaybackCommand, ViewCommand,
};
pub use controls::{Controls, Outbox, menu};
pub use help::help_sheet;
pub use keys::InputFocus;
pub use payloads::{Destination, FilePurpose, LanguageChoice, Notice, Pace, StudyCopy, Topic};
pub use queue::Queue;
#[cfg(test)]
pub use shortcuts::BINDINGS;
pub use shortcuts::{bound_action, works_in_a_field};
pub use ui_state::{Recording, ScreenLayout, StepInfo, UiState, on_tab};

pub fn plugin(app: &mut App) {
    // `add_message` would drop the commands that are not read within two frames.
    app.init_resource::<Messages<Command>>()
        .init_resource::<Queue>()
        .init_resource::<UiState>()
        .init_resource::<InputFocus>()
        .add_observer(keys::interpret)
        .add_systems(EachFrame, (keys::read.in_set(Phase::Input), keys::note_input_focus.in_set(Phase::Finish)));
}
