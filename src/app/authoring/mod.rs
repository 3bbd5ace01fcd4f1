//! The lesson editor.

mod draft;
mod floor_link;
mod history;
mod panel;
mod recording;
mod step_form;
mod step_list;
mod task_form;
mod view;
mod words;

use bevy::prelude::{App, IntoScheduleConfigs, Res};

use crate::app::commands::UiState;
use crate::app::frame::{Closing, EachFrame, Phase};

pub use draft::Draft;
pub use floor_link::FloorLink;

pub fn plugin(app: &mut App) {
    app.init_resource::<Draft>()
        .init_resource::<FloorLink>()
        .init_resource::<recording::SolutionCheck>()
        .add_observer(draft::respond)
        .add_observer(floor_link::respond)
        .add_observer(floor_link::end_at_another_scene)
        .add_systems(
            EachFrame,
            (
                (floor_link::copy_to_step, recording::check).chain().after(Phase::Collect).before(Phase::Commands),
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
