//! The set-up of the window that all platforms share.

use bevy::log::LogPlugin;
use bevy::prelude::{App, DefaultPlugins, PluginGroup, Window, WindowPlugin, With, World, default};
use bevy::render::RenderPlugin;
use bevy::render::error_handler::{RenderError, RenderErrorHandler, RenderErrorPolicy};
use bevy_egui::{EguiContext, EguiPlugin, EguiPrimaryContextPass, PrimaryEguiContext};
use egui::Ui;

use super::{accessibility, blending, key_pacing, sleep, texture_patches};
use crate::app::assembly::run_frame;
use crate::app::frame::close;
use crate::error::Error;

/// Bevy panics here if there is no display or no graphics driver.
pub fn new_app(window: Window) -> App {
    let renderer =
        |render_creation| RenderPlugin { render_creation, synchronous_pipeline_compilation: true, ..default() };
    let plugins = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        .set(renderer(default()))
        .set(LogPlugin { level: bevy::log::Level::ERROR, filter: "wgpu_hal=off,sctk_adwaita=off".into(), ..default() });
    // Bevy's handler would wait for the next frame, and a sleeping window has no frames.
    #[cfg(not(target_arch = "wasm32"))]
    let plugins = plugins.disable::<bevy::app::TerminalCtrlCHandlerPlugin>();
    #[cfg(not(target_arch = "wasm32"))]
    let plugins = plugins.disable::<RenderPlugin>().add_after::<RenderPlugin>(super::graphics::Graphics(renderer));
    let mut app = App::new();
    app.add_plugins((
        plugins,
        EguiPlugin::default(),
        key_pacing::plugin,
        blending::plugin,
        sleep::plugin,
        accessibility::plugin,
        texture_patches::plugin,
    ))
    .insert_resource(RenderErrorHandler(give_up_drawing))
    .add_systems(EguiPrimaryContextPass, draw);
    app
}

fn draw(world: &mut World) -> bevy::ecs::error::Result {
    let context =
        world.query_filtered::<&mut EguiContext, With<PrimaryEguiContext>>().single_mut(world)?.get_mut().clone();
    let whole_window = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(context.viewport_rect());
    run_frame(world, Ui::new(context, "window".into(), whole_window));
    Ok(())
}

fn give_up_drawing(error: &RenderError, world: &mut World, _render_world: &mut World) -> RenderErrorPolicy {
    let reason = error.description.split_whitespace().collect::<Vec<_>>().join(" ");
    let cause = format!(
        "the graphics device failed; any unsaved work will be offered at the next start. {:?}: {reason}",
        error.ty
    );
    close(world, Some(Error::new(cause)));
    RenderErrorPolicy::StopRendering
}
