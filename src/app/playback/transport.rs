//! The bar along the bottom: the timeline, play and step, speed and seed.

use egui::{Align, Layout, RichText, Ui, vec2};

use super::pace::{Playback, SPEEDS};
use crate::app::commands::{Action, Command, Controls, PlaybackCommand, ScreenLayout, Tab, UiState};
use crate::app::widgets::{Keyboard, Track, drop_down, primary, slider_of_width, strong, text_field};
use crate::error::About;
use crate::files::Limits;
use crate::language::tr;
use crate::model::rules::{Moment, WorldKind};
use crate::scene::parse_seed;
use crate::session::{Edit, Seek, SessionRequest, Snapshot};

pub fn transport(ui: &mut Ui, snapshot: &Snapshot, playback: &Playback, controls: &mut Controls) {
    let UiState { presenting, screen_layout, .. } = *controls.ui_state();
    let has_all = !presenting && screen_layout == ScreenLayout::Full;
    // The width of the buttons depends on the language. It is known from the frame before.
    let memory = ui.id().with("width of the buttons");
    let least_width = ui.data(|data| data.get_temp(memory)).unwrap_or(0.0) + 230.0_f32;
    let is_one_row = ui.available_width() >= least_width.max(if has_all { 1000.0 } else { 730.0 });
    if !is_one_row {
        ui.horizontal(|ui| timeline(ui, snapshot, controls));
    }
    ui.horizontal(|ui| {
        let is_narrow = ui.available_width() < 420.0 || presenting;
        let gap = |ui: &mut Ui| _ = (!is_narrow).then(|| ui.separator());
        let name = if controls.ui_state().playing { tr!("Pause") } else { tr!("Play") };
        let play = primary(ui, name).min_size(vec2(64.0, 0.0));
        controls.custom_button(ui, Action::PlayPause, play);
        if has_all {
            controls.sign_button(ui, Action::StepBack, "−1");
            controls.sign_button(ui, Action::Step, "+1");
            if snapshot.world() == WorldKind::Lattice {
                controls.sign_button(ui, Action::StepWhole, tr!("+ round"));
            }
        }
        gap(ui);
        controls.button(ui, Action::Restart);
        controls.button(ui, Action::NewSeed);
        if has_all {
            seed(ui, snapshot.present().seed, controls);
        }
        gap(ui);
        speed(ui, snapshot.world(), playback, controls);
        let play_controls = ui.min_rect().width();
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if presenting {
                controls.custom_button(ui, Action::TogglePresenting, egui::Button::new(tr!("Stop presenting")));
                controls.button(ui, Action::Tab(Tab::Lab));
                controls.sign_button(ui, Action::ShowCode, "QR");
            }
            let width = play_controls + if presenting { ui.min_rect().width() } else { 0.0 };
            ui.data_mut(|data| data.insert_temp(memory, width));
            if is_one_row {
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| timeline(ui, snapshot, controls));
            }
        });
    });
}

fn timeline(ui: &mut Ui, snapshot: &Snapshot, controls: &mut Controls) {
    let help = tr!("Drag to go back in time. Play then repeats the same run, unless you change something");
    let (world, now) = (snapshot.world(), snapshot.now());
    let clock = match (world, now.part) {
        (WorldKind::Plane, _) if controls.ui_state().playing => format!("{:.1} s", now.time(world)),
        (WorldKind::Plane, _) => format!("{} s", (now.time(world) * 1e4).round() / 1e4),
        (WorldKind::Lattice, turns) if turns > 0 && !controls.ui_state().playing => {
            tr!("round {number}", number = now.whole) + &format!(" +{turns}")
        }
        (WorldKind::Lattice, _) => tr!("round {number}", number = now.whole),
    };
    slot(ui, world.pick(78.0, 128.0), strong(clock, 15.0));
    // An embedded window has no tool bar, so it needs its own button to undo a zoom.
    if controls.ui_state().screen_layout == ScreenLayout::Embedded {
        controls.button(ui, Action::Fit);
    }
    let (time, end) = (now.time(world), snapshot.end.time(world));
    let track = Track {
        range: Limits::real(0.0, end.max(1e-3), ""),
        logarithmic: false,
        key_step: Some(1.0),
        has_field: false,
    };
    let slider = |ui: &mut Ui| slider_of_width(ui, ui.available_width(), tr!("Timeline"), help, time, track);
    if let Some(time) = ui.add_enabled_ui(end > 0.0, slider).inner {
        controls.send(scrub_to(time, snapshot));
    }
}

/// The request that seeks to `time`. In a long run it rounds to whole seconds, which need no replay.
pub fn scrub_to(time: f64, snapshot: &Snapshot) -> SessionRequest {
    let (world, end) = (snapshot.world(), snapshot.end);
    let coarse = world == WorldKind::Lattice || end.whole > 60;
    let moment = match time {
        _ if time >= end.time(world) => end,
        _ if coarse => Moment::at(time.round().max(0.0), world),
        _ => Moment::at(time.max(0.0), world),
    };
    SessionRequest::Seek(Seek::To(moment))
}

fn seed(ui: &mut Ui, seed: u64, controls: &mut Controls) {
    let help = tr!("The seed decides the random start and the noise. The same scene and seed always give the same run");
    ui.weak(tr!("Seed")).on_hover_text(help);
    let typed = text_field(ui, tr!("Seed"), help, 66.0, &seed.to_string(), Keyboard::Digits);
    match typed.map(|text| parse_seed(&text).about(tr!("Seed"))) {
        Some(Ok(seed)) => controls.edit(Edit::Seed(seed)),
        Some(Err(error)) => controls.send(Command::refuse_edit(&error)),
        None => {}
    }
}

fn speed(ui: &mut Ui, world: WorldKind, playback: &Playback, controls: &mut Controls) {
    let speed_name = |speed: f64| if speed.is_finite() { format!("{speed}×") } else { tr!("Fastest").into() };
    let help = world.pick(
        tr!("The number of simulated seconds in each real second"),
        tr!("At 1×, Huddle plays ten rounds per second"),
    );
    let is_roomy = ui.available_width() > 220.0 && !controls.ui_state().presenting;
    if is_roomy {
        ui.weak(tr!("Speed")).on_hover_text(help);
    }
    let width = ui.available_width().clamp(50.0, 76.0);
    if let Some(index) =
        drop_down(ui, tr!("Speed"), help, width, &speed_name(playback.pace().speed), &SPEEDS.map(speed_name))
    {
        controls.send(PlaybackCommand::SetSpeed(SPEEDS[index]));
    }
    let words = |reached: f64| {
        let decimals = [10.0, 0.95].into_iter().filter(|&least| reached < least).count();
        tr!("actual: {speed}×", speed = format!("{reached:.decimals$}"))
    };
    if is_roomy {
        slot(ui, 92.0, RichText::new(playback.reached().map(words).unwrap_or_default()).weak());
    }
}

/// A label of fixed width, so that its changing text does not move the timeline.
fn slot(ui: &mut Ui, width: f32, text: RichText) {
    ui.allocate_ui_with_layout(vec2(width, 20.0), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_width(width);
        ui.add(egui::Label::new(text).extend());
    });
}
