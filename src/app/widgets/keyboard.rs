//! The positions of the text fields. A web page needs them in advance, because it can open the on-screen keyboard only
//! during a touch.

use egui::{Id, Response};
use serde::Serialize;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Keyboard {
    Letters,
    Digits,
}

/// A text field, in the form that `web/typing.js` reads.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Field {
    #[serde(skip)]
    id: Id,
    name: String,
    is_number: bool,
    is_open: bool,
    /// Left, top, width and height, in the page's pixels.
    r#box: [f32; 4],
}

/// Lists a field, unless it is scrolled away or covered. A later call for the same field replaces the entry.
pub fn ask_for(keyboard: Keyboard, response: &Response, name: &str) {
    let (context, rect, id) = (&response.ctx, response.interact_rect, response.id);
    let is_on_top = context.layer_id_at(rect.center()).is_none_or(|layer| layer == response.layer_id);
    let is_open = context.memory(|memory| memory.has_focus(id));
    if is_open || (response.enabled() && rect.is_positive() && is_on_top) {
        let r#box = [rect.left(), rect.top(), rect.width(), rect.height()].map(|side| side * context.zoom_factor());
        let field = Field { id, name: name.into(), is_number: keyboard == Keyboard::Digits, is_open, r#box };
        context.data_mut(|data| {
            let fields = data.get_temp_mut_or_default::<Vec<Field>>(Id::NULL);
            fields.retain(|other| other.id != id);
            fields.push(field);
        });
    }
}

/// Returns the fields that were drawn since the last call.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn take_fields(context: &egui::Context) -> Vec<Field> {
    context.data_mut(|data| data.remove_temp(Id::NULL)).unwrap_or_default()
}
