//! How the window presents itself: the tab, the theme and zoom, fonts, and notices.

mod fonts;
mod notices;
mod page;
mod preferences;
mod store;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::commands::Command;
use crate::app::frame::{Closing, EachFrame, Phase};
use crate::app::platform::Storage;

pub use notices::Notices;
pub use page::Page;
pub use preferences::{LONGEST_SIDE, Preferences, SMALLEST_WINDOW};
pub use store::PreferenceStore;

pub fn plugin(app: &mut App) {
    let (store, complaint) = PreferenceStore::load(app.world().resource::<Storage>());
    app.world_mut().write_message_batch(complaint.as_ref().map(Command::show_error));
    app.insert_resource(store.stored().clone())
        .insert_resource(store)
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
                store::store_when_due.in_set(Phase::Store),
            ),
        )
        .add_systems(Closing, store::store_now);
}
