//! How the window presents itself: the tab, the theme and zoom, fonts, and notices.

mod fonts;
mod language;
mod notices;
mod page;
mod preferences;
mod system_wishes;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::commands::Command;
use crate::app::frame::{Closing, EachFrame, Phase};
use crate::app::platform::{StorageKey, load};
use crate::language::tr;

pub use language::Languages;
pub use notices::Notices;
pub use page::Page;
pub use preferences::{LONGEST_SIDE, Preferences, SMALLEST_WINDOW};
pub use system_wishes::SystemWishes;

pub fn plugin(app: &mut App) {
    let (languages, messages) = Languages::new(app.world().resource(), app.world().resource());
    app.world_mut().write_message_batch(messages);
    let loaded = load(
        app.world().resource(),
        StorageKey::Preferences,
        tr!("Your preferences could not be read"),
        Preferences::parse,
    );
    app.world_mut().write_message_batch(loaded.as_ref().err().map(Command::show_error));
    let stored = loaded.ok().flatten().unwrap_or_default();
    languages.current(&stored).set();
    app.insert_resource(stored.clone())
        .insert_resource(languages)
        .insert_resource(preferences::StoredPreferences(stored))
        .init_resource::<Page>()
        .init_resource::<Notices>()
        .init_resource::<fonts::Fallbacks>()
        .add_observer(page::respond)
        .add_observer(page::move_focus)
        .add_observer(preferences::respond)
        .add_observer(language::respond)
        .add_observer(notices::respond)
        .add_observer(fonts::respond)
        .add_systems(
            EachFrame,
            (
                (language::apply, page::measure, preferences::apply).chain().in_set(Phase::Prepare),
                fonts::load.in_set(Phase::Collect),
                (page::show_help, notices::show).chain().in_set(Phase::Dialogs),
                preferences::store.in_set(Phase::Store),
            ),
        )
        .add_systems(Closing, preferences::store.in_set(Phase::Store));
}
