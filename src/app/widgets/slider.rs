//! A slider whose knob moves only as far as the pointer. egui's slider jumps to where it is pressed.

use egui::{Response, Slider, SliderClamping, Ui};

use super::number::NUMBER_WIDTH;
use super::second_click::welcome_second_click;
use super::swipes::dragged_sideways;
use super::text::named;
use super::typing;
use crate::files::Limits;
use crate::language::tr;
use crate::maths;

/// The values along a slider.
#[derive(Clone, Copy)]
pub struct Track {
    pub range: Limits,
    /// A logarithmic track needs a range above 0.
    pub logarithmic: bool,
    /// The change for one arrow key. The default is one point along the track.
    pub key_step: Option<f64>,
    /// Whether a number field with the same name is beside the slider.
    pub has_field: bool,
}

impl Track {
    fn share_of(self, value: f64) -> f64 {
        let Limits { min, max, .. } = self.range;
        let along = |value: f64| if self.logarithmic { maths::ln(value) } else { value };
        (along(value.clamp(min, max)) - along(min)) / (along(max) - along(min))
    }

    fn value_at(self, share: f64) -> f64 {
        let Limits { min, max, .. } = self.range;
        match share {
            ..=0.0 => min,
            1.0.. => max,
            _ if self.logarithmic => min * maths::pow(max / min, share),
            _ => min + share * (max - min),
        }
    }
}

/// The state of a drag on the slider.
#[derive(Clone, Copy, Default)]
struct Grip {
    /// The pointer's distance from the knob's middle, as a share of the track.
    offset: f64,
    /// The pointer's last position, in points.
    x: f32,
    value: f64,
}

/// A slider that leaves room for a number after it. Returns the new value if the user changed it.
pub fn slider(ui: &mut Ui, name: &str, help: &str, value: f64, range: Limits, logarithmic: bool) -> Option<f64> {
    let width = (ui.available_width() - NUMBER_WIDTH - ui.spacing().item_spacing.x).max(30.0);
    let track = Track { range, logarithmic, key_step: range.whole.then_some(1.0), has_field: true };
    slider_of_width(ui, width, name, help, value, track)
}

pub fn slider_of_width(ui: &mut Ui, width: f32, name: &str, help: &str, value: f64, track: Track) -> Option<f64> {
    let memory = ui.next_auto_id().with("grip");
    let grip = ui.data_mut(|data| data.remove_temp::<Grip>(memory));
    let by_pointer = ui.input(|input| input.pointer.any_down() || input.pointer.any_released());
    // The knob follows the pointer, even while a large swarm is slow to apply the value.
    let mut shown = grip.filter(|_| by_pointer).map_or(value, |grip| grip.value);
    let get_or_set = |new: Option<f64>| {
        shown = new.filter(|_| !by_pointer).unwrap_or(shown);
        shown
    };
    let slider = Slider::from_get_set(track.range.min..=track.range.max, get_or_set)
        .show_value(false)
        .clamping(SliderClamping::Edits)
        .logarithmic(track.logarithmic)
        .step_by(track.key_step.unwrap_or(0.0))
        .trailing_fill(track.range.min >= 0.0);
    ui.spacing_mut().slider_width = width;
    let response = named(ui.add(slider), &if track.has_field { tr!("{name} slider", name) } else { name.into() })
        .on_hover_text(help);
    dragged_sideways(&response);
    if response.interact_pointer_pos().is_some() || shown != value {
        // The slider corrects what the number beside it has refused.
        typing::judge(ui.ctx(), egui::Id::new(name), None);
    }
    let Some(hand) = response.interact_pointer_pos() else {
        return (!by_pointer && shown != value).then_some(shown);
    };
    welcome_second_click(ui.ctx());
    let moved = follow(grip, hand.x, value, track, &response);
    if ui.input(|input| input.pointer.any_down()) {
        ui.data_mut(|data| data.insert_temp(memory, moved));
    }
    (moved.value != grip.map_or(value, |grip| grip.value)).then_some(moved.value)
}

/// A press on the knob starts a drag without moving it. A press beside the knob moves it there.
fn follow(grip: Option<Grip>, x: f32, value: f64, track: Track, slider: &Response) -> Grip {
    /// The margin around the knob, in points.
    const MARGIN: f32 = 4.0;
    // The same radius as egui uses.
    let radius = slider.rect.height() / 2.5;
    let ends = slider.rect.x_range().shrink(radius);
    let (share, point) = (f64::from((x - ends.min) / ends.span()), 1.0 / f64::from(ends.span()));
    let from_knob = share - track.share_of(value);
    let offset = match grip {
        Some(grip) if grip.x == x => return grip,
        Some(grip) => grip.offset,
        None if from_knob.abs() <= f64::from(radius + MARGIN) * point => return Grip { offset: from_knob, x, value },
        None => 0.0,
    };
    let [low, high] = [-1.0, 1.0].map(|side| track.value_at(share - offset + side * point));
    let round = egui::emath::smart_aim::best_in_range_f64(low, high);
    Grip { offset, x, value: if track.range.whole { round.round() } else { round } }
}
