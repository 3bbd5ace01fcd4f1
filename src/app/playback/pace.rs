//! Whether time passes, and how fast.

use bevy::prelude::{On, Res, ResMut, Resource};

use super::runner::{RunnerMessage, rate};
use super::simulation::Simulation;
use crate::app::commands::{Action, Pace, PlaybackCommand, UiState};
use crate::app::platform::Clock;
use crate::model::rules::WorldKind;

pub const SPEEDS: [f64; 12] = [0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0, f64::INFINITY];

#[derive(Resource)]
pub struct Playback {
    pace: Pace,
    /// Whether the run has not reached the lesson's stop yet. A restart makes this true again.
    is_before_stop: bool,
    /// The speed really reached, once it has been measured.
    reached: Option<f64>,
    /// The real seconds since `reached` was last measured, and the time that the simulation had played then.
    meter: Option<(f64, f64)>,
}

impl Playback {
    pub(super) fn new(pace: Pace) -> Self {
        Self { pace, is_before_stop: true, reached: None, meter: None }
    }

    pub fn pace(&self) -> Pace {
        self.pace
    }

    /// The seconds or rounds that pass in a real second. Pictures use it to time their fading marks.
    pub fn rate(&self, world: WorldKind) -> f64 {
        if self.pace.playing { rate(self.pace.speed.min(64.0), world) } else { 0.0 }
    }

    /// The speed really reached, if it is lower than the chosen speed.
    pub(super) fn reached(&self) -> Option<f64> {
        self.reached.filter(|&reached| reached < 0.85 * self.pace.speed && !self.pace.slows_at_sightings)
    }

    pub(super) fn pause(&mut self, simulation: &mut Simulation) {
        self.pace.playing = false;
        simulation.halt();
    }
}

pub fn respond(
    command: On<PlaybackCommand>,
    ui_state: Res<UiState>,
    mut playback: ResMut<Playback>,
    mut simulation: ResMut<Simulation>,
) {
    let Pace { playing, speed, .. } = playback.pace;
    match *command.event() {
        PlaybackCommand::Do(Action::PlayPause) if playing => playback.pause(&mut simulation),
        PlaybackCommand::Do(Action::PlayPause) | PlaybackCommand::Play => playback.pace.playing = true,
        PlaybackCommand::Do(Action::Faster) => {
            playback.pace.speed = SPEEDS.into_iter().find(|&next| next > speed).unwrap_or(speed)
        }
        PlaybackCommand::Do(Action::Slower) => {
            playback.pace.speed = SPEEDS.into_iter().rfind(|&next| next < speed).unwrap_or(speed)
        }
        PlaybackCommand::Do(Action::SlowAtSightings) => playback.pace.slows_at_sightings ^= true,
        PlaybackCommand::ForgetStop => {
            playback.pace = Pace { pause_at: None, slows_at_sightings: false, ..playback.pace }
        }
        PlaybackCommand::SetSpeed(speed) => playback.pace.speed = speed,
        PlaybackCommand::SetPace(pace) => {
            simulation.halt();
            *playback = Playback::new(Pace { playing: pace.playing && !ui_state.reduces_motion, ..pace });
        }
        _ => {}
    }
}

pub fn pass_time(
    clock: Res<Clock>,
    ui_state: Res<UiState>,
    playback: Res<Playback>,
    mut simulation: ResMut<Simulation>,
) {
    // Time does not pass on an empty floor, so that the first robots become the scene's start.
    let has_robots = simulation.snapshot().sides.iter().any(|side| !side.present().discs.is_empty());
    let pace = Pace { pause_at: playback.pace.pause_at.filter(|_| playback.is_before_stop), ..playback.pace };
    if pace.playing && has_robots && ui_state.floor_is_live() {
        // Ignore the time before the first running frame, because the window may have slept.
        let seconds = if simulation.is_running() { clock.seconds() } else { 0.0 };
        simulation.send(RunnerMessage::Pass { seconds, pace });
    } else {
        simulation.halt();
    }
}

/// Pauses at a lesson's stop, and measures the speed.
pub fn watch(clock: Res<Clock>, mut playback: ResMut<Playback>, mut simulation: ResMut<Simulation>) {
    let (now, world) = (simulation.snapshot().now(), simulation.snapshot().world());
    if let Some(stop) = playback.pace.pause_at.filter(|_| simulation.is_settled())
        && std::mem::replace(&mut playback.is_before_stop, now < stop)
        && now >= stop
    {
        playback.pause(&mut simulation);
    }
    if !simulation.is_running() {
        return (playback.reached, playback.meter) = (None, None);
    }
    let (seconds, played) =
        playback.meter.map_or((0.0, simulation.played()), |(seconds, played)| (seconds + clock.seconds(), played));
    playback.meter = Some((seconds, played));
    if seconds >= world.pick(1.0, 2.0) && simulation.played() > played {
        (playback.reached, playback.meter) =
            (Some((simulation.played() - played) / seconds), Some((0.0, simulation.played())));
    }
}
