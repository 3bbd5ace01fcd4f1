//! The list of lessons, and the one in progress.

mod attempts;
mod card;
mod course;
mod own;
mod page;
mod tour;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::commands::{Tab, on_tab};
use crate::app::frame::{EachFrame, Phase};

#[cfg(any(test, target_arch = "wasm32"))]
pub use attempts::Standing;
pub use card::{lesson_card, lesson_navigation};
pub use course::Course;
pub use tour::{Tour, side_names};

pub fn plugin(app: &mut App) {
    app.init_resource::<Course>()
        .init_resource::<own::OwnLessons>()
        .add_observer(course::respond)
        .add_observer(own::respond)
        .add_systems(
            EachFrame,
            (
                course::watch.after(Phase::Commands).before(Phase::Menus),
                page::show.in_set(Phase::Panels).run_if(on_tab(Tab::Lessons)),
            ),
        );
}
