//! Lets a window in which nothing happens stop drawing.

use std::time::Duration;

use bevy::a11y::{AccessibilityRequested, ActionRequest};
use bevy::asset::AssetEventSystems;
use bevy::prelude::*;
use bevy::window::WindowResized;
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{EguiInput, EguiPostUpdateSet, EguiPreUpdateSet};

use crate::app::assembly::time_to_next_frame;
use crate::app::platform::Instant;

/// At the start and after a resize, the renderer needs a few frames to show anything or to report a failure.
const SETTLING_FRAMES: u32 = 10;

pub fn plugin(app: &mut App) {
    app.add_systems(
        PreUpdate,
        (date_input, drop_repeated_modifiers).after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass),
    )
    // Without this order, new glyphs show one frame late, and a sleeping window has no next frame.
    .configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems))
    .add_systems(Last, time_to_next_frame.pipe(choose_update_mode));
}

/// Gives the input the present time. Bevy's clock has the time of the last frame, before the window slept.
fn date_input(mut input: Single<&mut EguiInput>, mut start: Local<Option<Instant>>) {
    input.time = Some(start.get_or_insert_with(Instant::now).elapsed().as_secs_f64());
}

/// bevy_egui reports the modifiers in every frame, and egui answers any event with another frame.
fn drop_repeated_modifiers(mut input: Single<&mut EguiInput>, mut last: Local<egui::Modifiers>) {
    input.events.retain(|event| match event {
        egui::Event::ModifiersChanged(now) => std::mem::replace(&mut *last, *now) != *now,
        _ => true,
    });
}

fn choose_update_mode(
    In(wait): In<Duration>,
    (mut resizes, mut frames_at_size): (MessageReader<WindowResized>, Local<u32>),
    (screen_reader, mut requests): (Res<AccessibilityRequested>, MessageReader<ActionRequest>),
    mut winit: ResMut<WinitSettings>,
) {
    *frames_at_size = if resizes.read().count() > 0 { 0 } else { frames_at_size.saturating_add(1) };
    let mode = match wait {
        _ if wait.is_zero() || *frames_at_size < SETTLING_FRAMES || requests.read().count() > 0 => {
            UpdateMode::Continuous
        }
        // A screen reader's requests do not wake the window, so the window must poll for them.
        _ if screen_reader.get() => UpdateMode::reactive_low_power(wait.min(Duration::from_millis(250))),
        _ => UpdateMode::reactive_low_power(wait),
    };
    *winit = WinitSettings { focused_mode: mode, unfocused_mode: mode };
}
