//! The window on a desktop: its title and icon, its failures to start, and signals.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;

use bevy::ecs::system::NonSendMarker;
use bevy::prelude::{App, AppExit, Last, Local, MessageReader, Res, Single, Update, Window, With, World, default};
use bevy::window::{
    MonitorSelection, PrimaryWindow, WindowCloseRequested, WindowCreated, WindowMode, WindowResizeConstraints,
};
use bevy::winit::{EventLoopProxyWrapper, WINIT_WINDOWS, WinitUserEvent};
use bevy_egui::EguiInput;

use super::desktop_entry::ICON;
use super::fitting::fit_to_screen;
use super::graphics::NoGraphics;
use super::host::new_app;
use crate::app::assembly::assemble;
use crate::app::commands::{Outbox, UiState, ViewCommand};
use crate::app::document::{document_name, start_with};
use crate::app::frame::{Failure, close};
use crate::app::platform::{Instant, Jobs, Storage};
use crate::app::playback::Simulation;
use crate::app::view::{LONGEST_SIDE, Preferences, SMALLEST_WINDOW, SystemWishes};
use crate::error::{Error, Result, error};
use crate::picture::raster;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub fn open_window(source: Option<&Path>) -> Result<()> {
    let opening = source.map(start_with).transpose()?.unwrap_or_default();
    let resize_constraints =
        WindowResizeConstraints { min_width: SMALLEST_WINDOW.x, min_height: SMALLEST_WINDOW.y, ..default() };
    let mut app = build_or_explain(Window {
        title: "Huddle".into(),
        name: Some("huddle".into()),
        resize_constraints,
        ..default()
    })?;
    let wishes = SystemWishes {
        languages: sys_locale::get_locales().collect(),
        language_in_address: None,
        reduces_motion: super::reduced_motion::is_wished(),
    };
    assemble(&mut app, Storage::of_user(), Jobs::on_threads(), wishes)?;
    let world = app.world_mut();
    world.write_message_batch(opening);
    let size = world.resource::<Preferences>().window();
    world.query::<&mut Window>().iter_mut(world).for_each(|mut window| window.resolution = size.into());

    watch_for_signals(world);
    let failure = world.resource::<Failure>().clone();
    #[cfg(target_os = "macos")]
    app.add_plugins(super::mac_quit::plugin);
    app.add_systems(Update, (set_icon, fit_to_screen, quit_on_request, stop_on_signal)).add_systems(Last, keep_in_step);
    if std::env::var_os("HUDDLE_FRAME_LOG").is_some() {
        app.add_systems(Last, log_frames);
    }
    let exit = app.run();
    // Errors go to the terminal from here on.
    crate::language::Language::ENGLISH.set();
    match (exit, failure.get()) {
        (_, Some(failure)) => Err(failure.clone()),
        (AppExit::Success, None) => Ok(()),
        (AppExit::Error(_), None) => Err(Error::new("the window failed")),
    }
}

/// Builds the app, and turns Bevy's panic into an error. Bevy cannot be asked first whether there is a display and a
/// graphics driver.
fn build_or_explain(window: Window) -> Result<App> {
    let (sender, panics) = mpsc::channel();
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| drop(sender.send(info.payload_as_str().unwrap_or_default().to_owned()))));
    let built = panic::catch_unwind(AssertUnwindSafe(|| new_app(window)));
    panic::set_hook(usual_hook);
    built.map_err(|payload| {
        const ADVICE: &str = "On Linux, install mesa-vulkan-drivers, or libegl1 and libgl1-mesa-dri";
        let reason = panics.try_recv().unwrap_or_default();
        let missing = if let Some(NoGraphics(reasons)) = payload.downcast_ref() {
            format!("no graphics driver works ({}). {ADVICE}", reasons.join("; "))
        } else if let Some(library) = reason.split([' ', '"']).find(|word| word.contains(".so")) {
            format!("the library {} is not installed", library.trim_end_matches(':'))
        } else if reason.contains("event loop") {
            "there is no display (neither DISPLAY nor WAYLAND_DISPLAY names one that answers)".into()
        } else {
            reason
        };
        error!("cannot open a window: {missing}.\n`huddle run` and `huddle render` work without one.")
    })
}

fn watch_for_signals(world: &World) {
    let event_loop = (**world.resource::<EventLoopProxyWrapper>()).clone();
    // This fails if a signal is ignored on purpose, as under `nohup`. The handlers then stay as they were.
    let _ = ctrlc::try_set_handler(move || {
        // A second signal exits at once, in case the window hangs.
        if INTERRUPTED.swap(true, Ordering::Relaxed) || event_loop.send_event(WinitUserEvent::WakeUp).is_err() {
            std::process::exit(130);
        }
    });
}

fn stop_on_signal(world: &mut World) {
    if INTERRUPTED.load(Ordering::Relaxed) {
        close(world, Some(Error::new("interrupted; any unsaved work will be offered at the next start")));
    }
}

/// Sends a request to quit as an input event, so that an open text field can submit its text first.
fn quit_on_request(mut requests: MessageReader<WindowCloseRequested>, mut input: Single<&mut EguiInput>) {
    let close = requests.read().last().map(|_| egui::ViewportEvent::Close);
    input.viewports.entry(egui::ViewportId::ROOT).or_default().events.extend(close);
}

fn keep_in_step(
    (simulation, ui_state, preferences): (Res<Simulation>, Res<UiState>, Res<Preferences>),
    mut window: Single<&mut Window, With<PrimaryWindow>>,
    mut out: Outbox,
) {
    let mode = if ui_state.presenting {
        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
    } else {
        WindowMode::Windowed
    };
    // This system may run on any thread.
    ui_state.language.set();
    let title = format!("{} - Huddle", document_name(simulation.snapshot()));
    let size = [window.width(), window.height()].map(|side| (side.round() as u32).clamp(1, LONGEST_SIDE)).into();
    if window.mode != mode || window.title != title {
        (window.mode, window.title) = (mode, title);
    } else if !ui_state.presenting && size != preferences.window() && window.size().min_element() > 0.0 {
        out.send(ViewCommand::WindowWasResized(size));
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

/// For the benchmark: logs the frames and the simulated seconds so far, about once a second.
fn log_frames(
    frames: Res<bevy::diagnostic::FrameCount>,
    simulation: Res<Simulation>,
    mut last: Local<Option<Instant>>,
) {
    if last.is_none_or(|last| last.elapsed().as_secs() >= 1) {
        *last = Some(Instant::now());
        let (snapshot, played) = (simulation.snapshot(), simulation.played());
        let selected = snapshot.selection.as_ref().map_or(0, |selection| selection.indices.len());
        eprintln!("frames {} played {played} selected {selected} edits {}", frames.0, snapshot.revision);
    }
}
