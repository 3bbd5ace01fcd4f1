//! The window's access to the simulation, its speed, and the bar with the play controls.

mod pace;
mod requests;
mod runner;
mod simulation;
mod transport;

use bevy::prelude::{App, IntoScheduleConfigs};

use crate::app::commands::Pace;
use crate::app::frame::{EachFrame, Phase};

use crate::app::view::Preferences;
pub use pace::Playback;
pub use simulation::Simulation;
pub use transport::{scrub_to, transport};

pub fn plugin(app: &mut App) {
    let pace = Pace::suiting(&app.world().resource::<Simulation>().snapshot().side().scene);
    let is_still = app.world().resource::<Preferences>().reduces_motion(app.world().resource());
    let pace = Pace { playing: pace.playing && !is_still, ..pace };
    app.insert_resource(Playback::new(pace)).add_observer(pace::respond).add_observer(requests::respond).add_systems(
        EachFrame,
        (
            pace::pass_time.in_set(Phase::Input),
            (simulation::collect, pace::watch).chain().in_set(Phase::Collect),
            requests::end_gesture.after(Phase::Finish).before(Phase::LateCommands),
        ),
    );
}
