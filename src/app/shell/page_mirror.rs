//! Gives the page the mirror of the accessibility tree, and gives egui what a screen reader does in the page.

use std::time::Duration;

use bevy::prelude::*;
use bevy_egui::{EguiContext, EguiInput, EguiPreUpdateSet};

use crate::app::mirror::{LatestTree, Mirror, event_for};
use crate::app::platform::{Instant, host};
use crate::app::playback::Simulation;

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, forward.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass))
        .add_systems(Last, show);
}

fn forward(mut input: Single<&mut EguiInput>) {
    input.events.extend(std::iter::from_fn(host::take_request).filter_map(|request| event_for(&request)));
}

fn show(
    mut context: Single<&mut EguiContext>,
    simulation: Res<Simulation>,
    (mut shown, mut shown_at): (Local<Mirror>, Local<Option<Instant>>),
) {
    /// While a run plays, numbers change in every frame. No listener needs them that often.
    const PAUSE: Duration = Duration::from_millis(300);
    let context = context.get_mut();
    context.enable_accesskit();
    let Some(tree) = context.plugin_or_default::<LatestTree>().lock().0.take() else { return };
    let focus = context.memory(egui::Memory::focused).map(|id| id.accesskit_id().0.to_string());
    if simulation.is_running() && focus == shown.focus && shown_at.is_some_and(|time| time.elapsed() < PAUSE) {
        return;
    }
    let now = Mirror::of(&tree, context.zoom_factor());
    if *shown != now {
        host::show_mirror(&serde_json::to_string(&now).unwrap_or_default());
        (*shown, *shown_at) = (now, Some(Instant::now()));
    }
}
