//! Opening, saving, exporting and recording, and never dropping unsaved edits without asking.

mod export;
mod import;
mod leaving;
mod links;
mod opening;
mod qr_code;
mod recorder;
mod recovery;
mod saving;
mod unsaved_copy;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::frame::{Closing, EachFrame, Phase};
use crate::app::platform::Storage;

pub use import::Import;
pub use leaving::Leaving;
pub use links::{Links, PublishedSite};
pub use opening::start_with;
pub use recorder::Recorder;
pub use recovery::Recovery;
pub use saving::{Document, document_name};

pub fn plugin(app: &mut App) {
    let recovery = Recovery::new(app.world().resource::<Storage>());
    app.insert_resource(recovery)
        .init_resource::<Document>()
        .init_resource::<Leaving>()
        .init_resource::<Recorder>()
        .init_resource::<Links>()
        .init_resource::<PublishedSite>()
        .init_resource::<Import>()
        .add_observer(import::respond)
        .add_observer(leaving::respond)
        .add_observer(links::respond)
        .add_observer(saving::respond)
        .add_observer(opening::respond)
        .add_observer(export::respond)
        .add_observer(recorder::respond)
        .add_systems(
            EachFrame,
            (
                (
                    recovery::offer,
                    leaving::ask,
                    saving::ask,
                    saving::poll_files,
                    import::show,
                    links::show,
                    recorder::record,
                )
                    .chain()
                    .in_set(Phase::Dialogs),
                recovery::store_when_due.in_set(Phase::Store),
            ),
        )
        .add_systems(Closing, recovery::store_now);
}
