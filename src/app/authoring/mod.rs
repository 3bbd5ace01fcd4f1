//! The lesson editor.

mod draft;
mod history;
mod panel;
mod step_form;
mod step_list;
mod task_form;
mod view;
mod words;

use bevy::prelude::{App, IntoScheduleConfigs, Res};

use crate::app::commands::UiState;
use crate::app::frame::{Closing, EachFrame, Phase};

pub use draft::Draft;

pub fn plugin(app: &mut App) {
    app.init_resource::<Draft>()
        .add_observer(draft::respond)
        .add_systems(
            EachFrame,
            (
                panel::show
                    .after(Phase::Menus)
                    .before(Phase::Panels)
                    .run_if(|ui_state: Res<UiState>| ui_state.shows_lesson_editor()),
                draft::ask.in_set(Phase::Dialogs),
                draft::store_copy.in_set(Phase::Store),
            ),
        )
        .add_systems(Closing, draft::store_copy.in_set(Phase::Store));
}
