//! Moves the keyboard focus from panel to panel.

use egui::{Context, Id, LayerId, Rect, Ui, WidgetRect};

/// The panels that were drawn in one pass of egui.
#[derive(Clone, Default)]
struct Panels {
    pass: u64,
    rects: Vec<Rect>,
}

/// Records that `ui` is a panel, to which the focus can jump.
pub fn note_panel(ui: &Ui) {
    let (pass, rect) = (ui.ctx().cumulative_pass_nr(), ui.max_rect());
    ui.data_mut(|data| {
        let panels = data.get_temp_mut_or_default::<Panels>(Id::NULL);
        if std::mem::replace(&mut panels.pass, pass) != pass {
            panels.rects.clear();
        }
        panels.rects.push(rect);
    });
}

/// Gives the focus to the first visible control of the next or the previous panel, in reading order.
/// After the last panel no control has the focus, so that the keys go to the floor.
pub fn focus_other_panel(context: &Context, layer: LayerId, is_forward: bool) {
    let mut panels = context.data(|data| data.get_temp::<Panels>(Id::NULL)).unwrap_or_default().rects;
    panels.sort_by_key(|panel| (panel.top() as i32, panel.left() as i32));
    let controls: Vec<WidgetRect> = context.viewport(|viewport| {
        let takes_focus = |widget: &&WidgetRect| widget.enabled && widget.sense.is_focusable();
        viewport.prev_pass.widgets.get_layer(layer).filter(takes_focus).copied().collect()
    });
    let controls_in = |panel: Rect| {
        let is_inside = move |rect: Rect| rect.is_positive() && panel.contains(rect.center());
        Vec::from_iter(controls.iter().filter(|control| is_inside(control.interact_rect)).map(|control| control.id))
    };
    let mut stops: Vec<Vec<Id>> = panels.into_iter().map(controls_in).filter(|ids| !ids.is_empty()).collect();
    if !is_forward {
        stops.reverse();
    }
    context.memory_mut(|memory| {
        let focused = memory.focused();
        let present = focused.and_then(|id| stops.iter().position(|ids| ids.contains(&id)));
        match stops.get(present.map_or(0, |index| index + 1)) {
            Some(ids) => memory.request_focus(ids[0]),
            None => focused.into_iter().for_each(|id| memory.surrender_focus(id)),
        }
    });
}
