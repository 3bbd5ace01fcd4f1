//! The list of lessons, and the one in progress.

mod attempts;
mod card;
mod open_lesson;
mod own;
mod page;
mod progress;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::commands::{Tab, on_tab};
use crate::app::frame::{EachFrame, Phase};

#[cfg(test)]
pub use attempts::TaskStatus;
pub use card::{lesson_card, lesson_navigation};
pub use open_lesson::OpenLesson;
pub use progress::{LessonProgress, side_names};

pub fn plugin(app: &mut App) {
    app.init_resource::<OpenLesson>()
        .init_resource::<own::OwnLessons>()
        .add_observer(open_lesson::respond)
        .add_observer(own::respond)
        .add_systems(
            EachFrame,
            (
                open_lesson::watch.after(Phase::Commands).before(Phase::Menus),
                page::show.in_set(Phase::Panels).run_if(on_tab(Tab::Lessons)),
            ),
        );
}
