//! The window in a browser: a canvas in the page of `web/`.

use std::cell::OnceCell;

use bevy::prelude::{Last, Local, MessageWriter, Res, Update, Window, default};
use bevy::window::WindowResizeConstraints;
use bevy::winit::{EventLoopProxy, EventLoopProxyWrapper, WinitUserEvent};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

use super::host::new_app;
use crate::app::assembly::assemble;
use crate::app::commands::{Command, Situation};
use crate::app::document::{document_name, start_with};
use crate::app::floor::headline;
use crate::app::frame::Failure;
use crate::app::lessons::Course;
use crate::app::platform::{Jobs, Storage, host};
use crate::app::playback::Simulation;
use crate::error::Result;
use crate::link;
use crate::model::metrics::{Metric, Metrics};
use crate::model::moment::Moment;
use crate::sim::run::Run;

thread_local! {
    static EVENT_LOOP: OnceCell<EventLoopProxy<WinitUserEvent>> = const { OnceCell::new() };
}

pub fn open_page() {
    let address = host::address();
    let window = Window {
        canvas: Some("#huddle".into()),
        fit_canvas_to_parent: true,
        // The page decides which keys the browser keeps; otherwise nothing could be pasted.
        prevent_default_event_handling: false,
        resize_constraints: WindowResizeConstraints { min_width: 1.0, min_height: 1.0, ..default() },
        ..default()
    };
    let mut app = new_app(window);
    // After Bevy has set its own.
    std::panic::set_hook(Box::new(|panic| host::fail(&panic.to_string())));

    let is_embedded = link::parameter(&address, "embed").is_some();
    if let Err(error) =
        assemble(&mut app, if is_embedded { Storage::default() } else { Storage::of_user() }, Jobs::in_slices())
    {
        return host::fail(&error.to_string());
    }
    let world = app.world_mut();
    world.write_message_batch(is_embedded.then_some(Command::Embed));
    world.write_message_batch(start_with(address.as_ref()).unwrap_or_else(|error| vec![Command::complain(&error)]));
    EVENT_LOOP.with(|cell| _ = cell.set((**world.resource::<EventLoopProxyWrapper>()).clone()));
    app.add_systems(Update, follow_address).add_systems(Last, keep_in_step).run();
}

/// For the page, when it has a file or an address for a window that may be asleep.
#[wasm_bindgen]
pub fn wake() {
    EVENT_LOOP.with(|cell| _ = cell.get().map(|event_loop| event_loop.send_event(WinitUserEvent::WakeUp)));
}

/// Each robot's x, y and theta after `time`, then the four metrics. The tests hold these to the desktop's.
#[wasm_bindgen(js_name = endOfRun)]
pub fn end_of_run(scene: &str, time: f64) -> Result<Vec<f64>, JsError> {
    let scene = crate::scene::format::read(scene)?;
    let mut run = Run::of(&scene)?;
    run.run_to(Moment::at(time, scene.world()));
    let (robots, metrics) = (run.robots(), Metrics::of(&run.state()));
    let poses = robots.iter().flat_map(|robot| [robot.position.x, robot.position.y, robot.theta]);
    Ok(poses.chain(Metric::PAPER.map(|metric| metrics[metric])).collect())
}

fn follow_address(mut out: MessageWriter<Command>) {
    out.write_batch(host::take_new_address().map(Command::OpenLink));
}

fn keep_in_step(
    (simulation, situation, course): (Res<Simulation>, Res<Situation>, Res<Course>),
    (frames, failure): (Res<bevy::diagnostic::FrameCount>, Res<Failure>),
    mut shown: Local<(String, String, bool)>,
) {
    /// Before this many, the canvas is still blank and the loading bar stays.
    const FIRST_FRAMES: u32 = 4;
    if let Some(failure) = failure.get() {
        return host::fail(&failure.to_string());
    }
    let snapshot = simulation.snapshot();
    let step = course.tour().map_or(String::new(), |tour| format!("{}. ", tour.step().title));
    let now = (
        format!("{} - Huddle", document_name(snapshot)),
        step + &headline(snapshot.side(), situation.asks_class()),
        situation.presenting,
    );
    if *shown != now && frames.0 >= FIRST_FRAMES {
        host::show(&now.0, &now.1, now.2);
        *shown = now;
    }
}
