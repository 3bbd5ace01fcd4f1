//! The window in a browser: a canvas in the page of `web/`.

use std::cell::OnceCell;
use std::sync::Arc;

use bevy::prelude::{Last, Local, MessageWriter, Res, ResMut, Resource, Single, Update, Window, default};
use bevy::window::WindowResizeConstraints;
use bevy::winit::{EventLoopProxy, EventLoopProxyWrapper, WinitUserEvent};
use bevy_egui::EguiContext;
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

use super::host::new_app;
use crate::app::assembly::{FIRST_SCENE, assemble};
use crate::app::commands::{Command, DocumentCommand, Outbox, UiState, ViewCommand};
use crate::app::document::{document_name, start_with};
use crate::app::frame::Failure;
use crate::app::lessons::OpenLesson;

use crate::app::platform::{Jobs, Storage, host};
use crate::app::playback::Simulation;
use crate::app::view::SystemWishes;
use crate::app::widgets::{take_fields, take_swipe_areas};
use crate::error::Result;
use crate::lesson::Lesson;
use crate::link;
use crate::model::measures::{Metric, Metrics};
use crate::model::rules::Moment;
use crate::sim::Run;

/// During these first frames the canvas is blank, so the loading bar stays.
const FIRST_FRAMES: u32 = 4;

thread_local! {
    static EVENT_LOOP: OnceCell<EventLoopProxy<WinitUserEvent>> = const { OnceCell::new() };
}

pub fn open_page() {
    let address = host::address();
    let [width, height] = host::size().try_into().unwrap_or([1, 1]);
    let window = Window {
        // Bevy's default size is too large for the textures of a phone with a dense screen.
        resolution: (width.max(1), height.max(1)).into(),
        // The page decides about focus, because a frame must not take the keyboard from the page around it.
        focused: false,
        canvas: Some("#huddle".into()),
        fit_canvas_to_parent: true,
        // The page decides which keys the browser keeps; otherwise nothing could be pasted.
        prevent_default_event_handling: false,
        resize_constraints: WindowResizeConstraints { min_width: 1.0, min_height: 1.0, ..default() },
        ..default()
    };
    let mut app = new_app(window);
    // Set the panic hook after Bevy has set its own.
    std::panic::set_hook(Box::new(|panic| host::fail(&panic.to_string())));

    let is_embedded = link::parameter(&address, "embed").is_some();
    let wishes = SystemWishes {
        languages: host::languages(),
        language_in_address: link::parameter(&address, "lang").map(Into::into),
        reduces_motion: host::reduces_motion(),
    };
    let storage = if is_embedded { Storage::default() } else { Storage::of_user() };
    if let Err(error) = assemble(&mut app, storage, Jobs::in_slices(), wishes) {
        return host::fail(&error.to_string());
    }
    let world = app.world_mut();
    world.write_message_batch(is_embedded.then_some(Command::from(ViewCommand::Embed)));
    world.write_message_batch(start_with(address.as_ref()).unwrap_or_else(|error| vec![Command::show_error(&error)]));
    EVENT_LOOP.with(|cell| _ = cell.set((**world.resource::<EventLoopProxyWrapper>()).clone()));
    app.add_plugins(super::page_mirror::plugin)
        .add_systems(Update, follow_address)
        .add_systems(Last, (keep_in_step, show_language, list_fields, list_swipe_areas))
        .run();
}

/// Wakes a sleeping window. The page calls this when it has a file or an address.
#[wasm_bindgen]
pub fn wake() {
    EVENT_LOOP.with(|cell| _ = cell.get().map(|event_loop| event_loop.send_event(WinitUserEvent::WakeUp)));
}

/// Each robot's x, y and theta after `time`, then the four metrics. Tests compare these with the desktop's.
#[wasm_bindgen(js_name = endOfRun)]
pub fn end_of_run(scene: &str, time: f64) -> Result<Vec<f64>, JsError> {
    let scene = crate::scene::format::read(scene)?;
    let mut run = Run::of(&scene)?;
    run.run_to(Moment::at(time, scene.world()));
    let (robots, metrics) = (run.robots(), run.state().metrics());
    let poses = robots.iter().flat_map(|robot| [robot.position.x, robot.position.y, robot.theta]);
    Ok(poses.chain(Metric::PAPER.map(|metric| metrics[metric])).collect())
}

fn follow_address(mut out: Outbox) {
    out.send_all(host::take_new_address().map(|address| match link::read(&address) {
        Ok(None) => DocumentCommand::OpenLink(format!("?scene={FIRST_SCENE}")),
        _ => DocumentCommand::OpenLink(address),
    }));
}

/// The lesson's present step, and the end of its address, which is too slow to compute in each frame.
#[derive(Default)]
struct Step {
    place: Option<(Arc<Lesson>, usize)>,
    link: String,
}

fn keep_in_step(
    (simulation, ui_state, open_lesson): (Res<Simulation>, Res<UiState>, Res<OpenLesson>),
    (frames, failure): (Res<bevy::diagnostic::FrameCount>, Res<Failure>),
    (mut shown, mut step): (Local<(String, String, bool)>, Local<Step>),
) {
    if let Some(failure) = failure.get() {
        return host::fail(&failure.to_string());
    }
    let identity = |(lesson, index): &(Arc<Lesson>, usize)| (Arc::as_ptr(lesson), *index);
    let place = open_lesson.progress().map(|progress| (Arc::clone(progress.lesson()), progress.index()));
    if place.as_ref().map(identity) != step.place.as_ref().map(identity) {
        let link = place.as_ref().and_then(|(lesson, index)| link::write_lesson(lesson, *index).ok());
        *step = Step { place, link: link.unwrap_or_default() };
    }
    let now = (format!("{} - Huddle", document_name(simulation.snapshot())), step.link.clone(), ui_state.presenting);
    if *shown != now && frames.0 >= FIRST_FRAMES {
        host::show(&now.0, &now.1, now.2);
        *shown = now;
    }
}

fn show_language(ui_state: Res<UiState>, frames: Res<bevy::diagnostic::FrameCount>, mut shown: Local<&'static str>) {
    if frames.0 >= FIRST_FRAMES && std::mem::replace(&mut *shown, ui_state.language.tag()) != *shown {
        host::show_language(*shown);
    }
}

fn list_fields(mut context: Single<&mut EguiContext>, mut shown: Local<String>) {
    let now = serde_json::to_string(&take_fields(context.get_mut())).unwrap_or_default();
    if *shown != now {
        host::show_fields(&now);
        *shown = now;
    }
}

fn list_swipe_areas(mut context: Single<&mut EguiContext>, mut shown: Local<String>) {
    let now = serde_json::to_string(&take_swipe_areas(context.get_mut())).unwrap_or_default();
    if *shown != now {
        host::show_swipe_areas(&now);
        *shown = now;
    }
}
