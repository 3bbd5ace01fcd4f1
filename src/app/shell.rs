//! The Bevy app around the studio: its window, its frame, and its failures to start.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use bevy::ecs::system::NonSendMarker;
use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::window::{
    Monitor, MonitorSelection, PrimaryWindow, WindowCloseRequested, WindowCreated, WindowMode, WindowResizeConstraints,
};
use bevy::winit::WINIT_WINDOWS;
use bevy_egui::{EguiContexts, EguiPlugin, EguiPrimaryContextPass};

use super::desktop::ICON;
use super::document::Leaving;
use super::preferences::{Folders, SMALLEST_WINDOW};
use super::studio::Studio;
use crate::error::{Error, Result};
use crate::picture::raster;

pub fn open_window(source: Option<&Path>) -> Result<()> {
    let mut studio = Studio::new(Folders::of_user())?;
    if let Some(source) = source {
        studio.start_with(source)?;
    }
    let (width, height) = studio.preferences.window;
    let window = Window {
        title: studio.window_title(),
        name: Some("huddle".into()),
        resolution: (width, height).into(),
        resize_constraints: WindowResizeConstraints {
            min_width: SMALLEST_WINDOW.x,
            min_height: SMALLEST_WINDOW.y,
            ..default()
        },
        ..default()
    };
    let mut app = build_or_explain(window)?;
    app.insert_non_send(studio)
        .add_systems(EguiPrimaryContextPass, (draw_studio, follow_studio).chain())
        .add_systems(Update, (set_icon, shrink_to_screen));
    if std::env::var_os("HUDDLE_FRAME_LOG").is_some() {
        app.add_systems(Last, log_frames);
    }
    app.run();
    Ok(())
}

/// Bevy panics without a display or a graphics driver, and offers no way to ask first.
fn build_or_explain(window: Window) -> Result<App> {
    let (sender, panics) = mpsc::channel();
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| drop(sender.send(info.payload_as_str().unwrap_or_default().to_owned()))));
    let built = panic::catch_unwind(AssertUnwindSafe(|| {
        let plugins = DefaultPlugins
            .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
            .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
            .set(LogPlugin { level: bevy::log::Level::ERROR, filter: "wgpu_hal=off".into(), ..default() });
        let mut app = App::new();
        app.add_plugins((
            plugins,
            EguiPlugin::default(),
            super::key_pacing::plugin,
            super::blending::plugin,
            super::sleep::plugin,
        ));
        app
    }));
    panic::set_hook(usual_hook);
    built.map_err(|_| {
        let reason = panics.try_recv().unwrap_or_default();
        let missing = if reason.contains("GPU") || reason.contains("adapter") {
            "no graphics driver was found (on Linux, install a Vulkan driver such as mesa-vulkan-drivers)".into()
        } else if let Some(library) = reason.split([' ', '"']).find(|word| word.contains(".so")) {
            format!("the library {} is not installed", library.trim_end_matches(':'))
        } else if reason.contains("event loop") {
            "there is no display (DISPLAY is not set, or does not answer)".into()
        } else {
            reason
        };
        Error::new(format!("cannot open a window: {missing}.\n`huddle run` and `huddle render` work without one."))
    })
}

fn draw_studio(mut contexts: EguiContexts, mut studio: NonSendMut<Studio>) -> bevy::ecs::error::Result {
    let context = contexts.ctx_mut()?;
    let whole_window = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(context.viewport_rect());
    studio.frame(&mut egui::Ui::new(context.clone(), "window".into(), whole_window));
    Ok(())
}

/// Keeps the window and the studio in step.
fn follow_studio(
    mut studio: NonSendMut<Studio>,
    mut window: Single<&mut Window, With<PrimaryWindow>>,
    mut close_requests: MessageReader<WindowCloseRequested>,
    mut exit: MessageWriter<AppExit>,
) {
    if close_requests.read().count() > 0 {
        studio.leave(Leaving::Quit);
    }
    if studio.has_quit {
        exit.write(AppExit::Success);
    }
    let mode = if studio.presenting {
        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
    } else {
        WindowMode::Windowed
    };
    let title = studio.window_title();
    if window.mode != mode || window.title != title {
        (window.mode, window.title) = (mode, title);
    } else if !studio.presenting {
        studio.preferences.window = (window.width().round() as u32, window.height().round() as u32);
    }
}

fn set_icon(mut created: MessageReader<WindowCreated>, _main_thread: NonSendMarker) {
    for event in created.read() {
        let icon = raster::pixels(ICON, 1.0).ok().and_then(|pixels| {
            let (width, height) = (pixels.width(), pixels.height());
            winit::window::Icon::from_rgba(pixels.take(), width, height).ok()
        });
        WINIT_WINDOWS
            .with_borrow(|windows| windows.get_window(event.window).map(|window| window.set_window_icon(icon)));
    }
}

/// A size remembered from a laptop may not fit on a projector.
fn shrink_to_screen(
    monitors: Query<&Monitor>,
    mut window: Single<&mut Window, With<PrimaryWindow>>,
    mut done: Local<bool>,
) {
    let largest = monitors
        .iter()
        .map(|monitor| monitor.physical_size().as_vec2() / monitor.scale_factor as f32)
        .reduce(Vec2::max);
    if let Some(largest) = largest.filter(|largest| !*done && largest.min_element() > 0.0) {
        *done = true;
        let size = window.size().min(largest);
        if size != window.size() {
            window.resolution.set(size.x, size.y);
        }
    }
}

/// For the benchmark: about once a second, the number of frames so far.
fn log_frames(frames: Res<bevy::diagnostic::FrameCount>, mut last: Local<Option<Instant>>) {
    if last.is_none_or(|last| last.elapsed() >= Duration::from_secs(1)) {
        *last = Some(Instant::now());
        eprintln!("frames {}", frames.0);
    }
}
