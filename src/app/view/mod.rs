//! How the window presents itself: the tab, the theme and zoom, fonts, and notices.

mod fonts;
mod keeper;
mod notices;
mod page;
mod preferences;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::commands::Command;
use crate::app::frame::{Closing, EachFrame, Phase};
use crate::app::platform::Storage;

pub use keeper::Keeper;
pub use notices::Notices;
pub use page::Page;
pub use preferences::{LONGEST_SIDE, Preferences, SMALLEST_WINDOW};

pub fn plugin(app: &mut App) {
    let (keeper, complaint) = Keeper::load(app.world().resource::<Storage>());
    app.world_mut().write_message_batch(complaint.as_ref().map(Command::complain));
    app.insert_resource(keeper.stored().clone())
        .insert_resource(keeper)
        .init_resource::<Page>()
        .init_resource::<Notices>()
        .init_resource::<fonts::Fallbacks>()
        .add_observer(page::respond)
        .add_observer(preferences::respond)
        .add_observer(notices::respond)
        .add_observer(fonts::respond)
        .add_systems(
            EachFrame,
            (
                (page::measure, preferences::apply).chain().in_set(Phase::Prepare),
                fonts::load.in_set(Phase::Collect),
                (page::show_help, notices::show).chain().in_set(Phase::Dialogs),
                keeper::store_in_time.in_set(Phase::Store),
            ),
        )
        .add_systems(Closing, keeper::store_now);
}
