//! Makes the window blend colours as egui and SVG do.
//!
//! egui's colours are premultiplied in gamma space, but bevy_egui blends them in linear light. That
//! turns translucent cones grey and dark text thin. So its shader is told to leave colours as they
//! are, and the camera converts once, at the end.

use bevy::camera::{CompositingSpace, Hdr};
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::prelude::*;
use bevy::shader::Source;
use bevy_egui::render::EGUI_SHADER_HANDLE;

const CONVERSION: &str = "linear_from_gamma_rgb(color_gamma.rgb)";

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn_camera);
}

fn spawn_camera(mut commands: Commands, mut shaders: ResMut<Assets<Shader>>) {
    // egui smooths its own edges.
    let mut camera = commands.spawn((Camera2d, Msaa::Off, Tonemapping::None, DebandDither::Disabled));
    if let Some(mut shader) = shaders.get_mut(&EGUI_SHADER_HANDLE)
        && let Source::Wgsl(source) = &mut shader.source
        && source.contains(CONVERSION)
    {
        *source = source.replace(CONVERSION, "color_gamma.rgb").into();
        // Of bevy_egui's two target formats, only the floating-point one stores values unchanged.
        camera.insert((Hdr, CompositingSpace::Srgb));
    }
}
