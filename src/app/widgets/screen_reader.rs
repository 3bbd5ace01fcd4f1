//! Adds to egui's AccessKit tree what a sighted user gets from the picture.

use egui::accesskit::{Action, ActionData, Live, Role};
use egui::{Context, Id, Rect, Response, Sense, Ui};

/// Gives a widget a longer text, which a screen reader says after its name.
pub fn describe<Text: Into<Box<str>>>(response: &Response, description: impl FnOnce() -> Text) {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_description(description()));
}

/// Has a screen reader say a label whenever its text changes.
pub fn announced(label: Response) -> Response {
    label.ctx.accesskit_node_builder(label.id, |node| node.set_live(Live::Polite));
    label
}

/// An announced text that is not drawn.
pub fn announce(ui: &Ui, key: &str, text: impl FnOnce() -> String) {
    let place = Rect::from_min_size(ui.min_rect().min, egui::Vec2::splat(1.0));
    let label = announced(ui.interact(place, ui.id().with(key), Sense::hover()));
    ui.ctx().accesskit_node_builder(label.id, |node| {
        node.set_role(Role::Label);
        node.set_value(text());
        node.set_bounds(bounds(place));
    });
}

/// Makes a label a heading, to which a screen reader can jump.
pub fn as_heading(label: Response) -> Response {
    label.ctx.accesskit_node_builder(label.id, |node| {
        node.set_role(Role::Heading);
        node.set_label(node.value().unwrap_or_default().to_owned());
    });
    label
}

pub fn name_region(ui: &Ui, name: &str) {
    name_container(ui, Role::Region, name);
}

pub fn name_dialog(ui: &Ui, name: &str) {
    name_container(ui, Role::Dialog, name);
}

fn name_container(ui: &Ui, role: Role, name: &str) {
    ui.ctx().accesskit_node_builder(ui.unique_id(), |node| {
        node.set_role(role);
        node.set_bounds(bounds(ui.max_rect()));
        node.set_label(name);
    });
}

/// The text that a screen reader has given to a field in this frame. egui's fields ignore that request.
pub(super) fn given_text(context: &Context, field: Id) -> Option<String> {
    context.input(|input| {
        input.accesskit_action_requests(field, Action::SetValue).find_map(|request| match &request.data {
            Some(ActionData::Value(text)) => Some(text.to_string()),
            _ => None,
        })
    })
}

pub(super) fn bounds(rect: Rect) -> egui::accesskit::Rect {
    let [x0, y0, x1, y1] = [rect.left(), rect.top(), rect.right(), rect.bottom()].map(f64::from);
    egui::accesskit::Rect { x0, y0, x1, y1 }
}
