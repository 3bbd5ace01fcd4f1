//! Where a vertical swipe of a finger should scroll, and where it belongs to Huddle and not to a page around it.

use egui::{Context, Id, Pos2, Rect, Response, Ui};
use serde::Serialize;

/// The controls of one pass that are dragged only sideways.
#[derive(Clone, Default)]
struct SidewaysControls {
    pass: u64,
    rects: Vec<Rect>,
}

/// Notes a control that is dragged only sideways, so that a vertical swipe on it scrolls its panel.
pub fn dragged_sideways(response: &Response) {
    let pass = response.ctx.cumulative_pass_nr();
    response.ctx.data_mut(|data| {
        let controls = data.get_temp_mut_or_default::<SidewaysControls>(Id::NULL);
        if std::mem::replace(&mut controls.pass, pass) != pass {
            controls.rects.clear();
        }
        controls.rects.push(response.interact_rect);
    });
}

/// Whether such a control was at this point in the last pass. A finger may miss a control by a little.
pub fn is_dragged_sideways(context: &Context, point: Pos2) -> bool {
    let controls = context.data(|data| data.get_temp::<SidewaysControls>(Id::NULL)).unwrap_or_default();
    let reach = context.global_style().interaction.interact_radius;
    controls.pass + 1 >= context.cumulative_pass_nr()
        && controls.rects.iter().any(|rect| rect.expand(reach).contains(point))
}

/// A part of the window that uses vertical swipes, in the form that `web/guest.js` reads.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct SwipeArea {
    /// Left, top, width and height, in the page's pixels.
    r#box: [f32; 4],
    /// Whether it uses a swipe that would show what is above, and one that would show what is below.
    directions: [bool; 2],
    takes_wheel: bool,
}

fn note(context: &Context, rect: Rect, directions: [bool; 2], takes_wheel: bool) {
    let r#box = [rect.left(), rect.top(), rect.width(), rect.height()].map(|side| side * context.zoom_factor());
    let pass = context.cumulative_pass_nr();
    context.data_mut(|data| {
        let areas = data.get_temp_mut_or_default::<Vec<(u64, SwipeArea)>>(Id::NULL);
        areas.retain(|(its_pass, _)| *its_pass == pass);
        areas.push((pass, SwipeArea { r#box, directions, takes_wheel }));
    });
}

pub(super) fn note_scroll_area(ui: &Ui, rect: Rect, directions: [bool; 2]) {
    note(ui.ctx(), rect, directions, true);
}

/// Notes an area in which a finger drags things in any direction.
pub fn note_drag_area(ui: &Ui, rect: Rect) {
    note(ui.ctx(), rect, [true; 2], false);
}

/// Returns the areas that were drawn since the last call.
#[cfg(target_arch = "wasm32")]
pub fn take_swipe_areas(context: &Context) -> Vec<SwipeArea> {
    let areas: Vec<(u64, SwipeArea)> = context.data_mut(|data| data.remove_temp(Id::NULL)).unwrap_or_default();
    areas.into_iter().map(|(_, area)| area).collect()
}
