//! Lets a screen reader operate the controls. bevy_egui sends it the widget tree, but ignores its requests.

use bevy::a11y::ActionRequest;
use bevy::prelude::{App, IntoScheduleConfigs, MessageReader, PreUpdate, Single};
use bevy_egui::{EguiInput, EguiPreUpdateSet};

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, forward.after(EguiPreUpdateSet::ProcessInput).before(EguiPreUpdateSet::BeginPass));
}

fn forward(mut requests: MessageReader<ActionRequest>, mut input: Single<&mut EguiInput>) {
    input.events.extend(requests.read().map(|request| egui::Event::AccessKitActionRequest(request.0.clone())));
}
