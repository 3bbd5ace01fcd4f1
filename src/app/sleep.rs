//! Lets a window in which nothing happens stop drawing.

use bevy::asset::AssetEventSystems;
use bevy::diagnostic::FrameCount;
use bevy::prelude::*;
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{EguiInput, EguiPostUpdateSet, EguiPreUpdateSet};

use super::studio::Studio;

/// The renderer needs a few frames before anything shows.
const FIRST_FRAMES: u32 = 10;

pub fn plugin(app: &mut App) {
    app.add_systems(
        PreUpdate,
        drop_repeated_modifiers.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass),
    )
    // Otherwise new glyphs reach the screen a frame late, which in a sleeping window is never.
    .configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems))
    .add_systems(Last, choose_update_mode);
}

/// bevy_egui reports the modifiers in every frame, and egui answers any event with another frame.
fn drop_repeated_modifiers(mut input: Single<&mut EguiInput>, mut last: Local<egui::Modifiers>) {
    input.events.retain(|event| match event {
        egui::Event::ModifiersChanged(now) => std::mem::replace(&mut *last, *now) != *now,
        _ => true,
    });
}

fn choose_update_mode(studio: NonSend<Studio>, frames: Res<FrameCount>, mut winit: ResMut<WinitSettings>) {
    let mode = match studio.time_to_next_frame() {
        wait if wait.is_zero() || frames.0 < FIRST_FRAMES => UpdateMode::Continuous,
        wait => UpdateMode::reactive_low_power(wait),
    };
    *winit = WinitSettings { focused_mode: mode, unfocused_mode: mode };
}
