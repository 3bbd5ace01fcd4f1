//! An area that scrolls vertically. It follows the keyboard focus, and keeps the control under the pointer in its place.

use egui::style::ScrollAnimation;
use egui::{Id, Ui, vec2};

use super::frames::focused_widget;
use super::swipes::note_scroll_area;

/// Places in an area's content, each with its distance from the top of the content.
#[derive(Clone, Default)]
struct Anchors(Vec<(Id, f32)>);

/// What an area remembers from the last frame.
#[derive(Clone, Default)]
struct Memory {
    focus: Option<Id>,
    anchors: Anchors,
    /// The height that the content is padded to, so that it can stay where it is.
    least_height: f32,
}

/// Marks the place of the next control. If a click below this mark adds or removes rows above it, the area scrolls by
/// as much, and no other control comes under the pointer.
pub fn keep_in_place(ui: &Ui, name: &str) {
    let anchor = (ui.id().with(name), ui.cursor().top());
    // Outside a scrolling area, nothing collects anchors.
    ui.data_mut(|data| {
        data.get_temp_mut_or_default::<Option<Anchors>>(Id::NULL).iter_mut().for_each(|all| all.0.push(anchor))
    });
}

pub fn scrolling(ui: &mut Ui, name: &str, contents: impl FnOnce(&mut Ui)) {
    let output = egui::ScrollArea::vertical().id_salt(name).auto_shrink([false, true]).show_viewport(ui, |ui, view| {
        let (id, top) = (ui.id().with("scrolling"), ui.cursor().top());
        let before: Memory = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
        ui.data_mut(|data| data.insert_temp(Id::NULL, Some(Anchors::default())));
        contents(ui);
        let mut anchors =
            ui.data_mut(|data| data.remove_temp::<Option<Anchors>>(Id::NULL)).flatten().unwrap_or_default();
        anchors.0.iter_mut().for_each(|(_, y)| *y -= top);

        let focused = focused_widget(ui.ctx())
            .filter(|widget| widget.layer_id == ui.layer_id() && ui.min_rect().contains(widget.rect.center()));
        if let Some(widget) = focused.as_ref().filter(|widget| before.focus != Some(widget.id)) {
            ui.scroll_to_rect(widget.rect.expand(6.0), None);
        }
        let pointer = ui.input(|input| input.pointer.latest_pos()).filter(|point| ui.clip_rect().contains(*point));
        // The simulation answers a click a little later, and a finger has left the screen by then.
        let is_fresh = ui.input(|input| input.pointer.time_since_last_click() < 1.0);
        let pressed = ui.data_mut(|data| {
            let pressed = data.get_temp_mut_or_default::<Option<f32>>(id);
            *pressed = pointer.map(|point| point.y - top).or(pressed.filter(|_| is_fresh));
            *pressed
        });
        let shift = pressed.filter(|_| is_fresh).map_or(0.0, |y| before.anchors.shift_at(y, &anchors));
        if shift.abs() > 0.5 {
            ui.scroll_with_delta_animation(vec2(0.0, -shift), ScrollAnimation::none());
            ui.ctx().request_discard("the panel has scrolled");
        }
        // Padding goes when the user scrolls up, and never fills the whole view.
        let wanted = if shift.abs() > 0.5 {
            view.bottom() + shift
        } else {
            before.least_height.max(ui.min_rect().height()).min(view.bottom())
        };
        let least_height = wanted.min(ui.min_rect().height() + 0.7 * view.height());
        if view.top() + shift > 0.0 {
            ui.expand_to_include_y(top + least_height);
        }
        ui.data_mut(|data| {
            data.insert_temp(id, Memory { focus: focused.map(|widget| widget.id), anchors, least_height })
        });
    });
    let hidden_below = output.content_size.y - output.inner_rect.height() - output.state.offset.y;
    note_scroll_area(ui, output.inner_rect, [output.state.offset.y > 1.0, hidden_below > 1.0]);
}

impl Anchors {
    /// How far the last anchor above `y` has moved down.
    fn shift_at(&self, y: f32, now: &Self) -> f32 {
        let mut above = self.0.iter().rev().filter(|(_, place)| *place <= y);
        above.find_map(|(id, before)| Some(now.0.iter().find(|(other, _)| other == id)?.1 - before)).unwrap_or(0.0)
    }
}
