//! Making a lesson in the window.

mod draft;
mod history;
mod keeping;
mod panel;
mod step_form;
mod step_list;
mod task_form;
mod view;
mod words;

use bevy::prelude::{App, IntoScheduleConfigs, Res};

use crate::app::commands::Situation;
use crate::app::frame::{Closing, EachFrame, Phase};

pub use draft::Draft;
pub use keeping::DraftCopy;

pub fn plugin(app: &mut App) {
    app.init_resource::<Draft>()
        .init_resource::<DraftCopy>()
        .add_observer(draft::respond)
        .add_systems(
            EachFrame,
            (
                panel::show
                    .after(Phase::Menus)
                    .before(Phase::Panels)
                    .run_if(|situation: Res<Situation>| situation.shows_lesson_editor()),
                draft::ask.in_set(Phase::Dialogs),
                keeping::keep_up.in_set(Phase::Store),
            ),
        )
        .add_systems(Closing, keeping::keep_now);
}
