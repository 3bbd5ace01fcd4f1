//! An area that scrolls vertically. It follows the keyboard focus, and keeps the control under the pointer in its place.

use egui::style::ScrollAnimation;
use egui::{Id, Rect, Ui, vec2};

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
    /// Where the user last pressed in the content. A press in a drop-down list belongs to the button that opened it.
    pressed_at: Option<f32>,
    /// The empty space above the content, and the height that it is padded to. Both let it stay where it is when
    /// there is nothing more to scroll.
    top_padding: f32,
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
        let id = ui.id().with("scrolling");
        let mut memory: Memory = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
        ui.add_space(memory.top_padding);
        let top = ui.cursor().top();
        ui.data_mut(|data| data.insert_temp(Id::NULL, Some(Anchors::default())));
        contents(ui);
        let mut anchors =
            ui.data_mut(|data| data.remove_temp::<Option<Anchors>>(Id::NULL)).flatten().unwrap_or_default();
        anchors.0.iter_mut().for_each(|(_, y)| *y -= top);
        memory.follow_focus(ui);
        let shift = memory.shift_under_pointer(ui, top, anchors);
        memory.make_up_for(shift, ui, view);
        ui.data_mut(|data| data.insert_temp(id, memory));
    });
    let hidden_below = output.content_size.y - output.inner_rect.height() - output.state.offset.y;
    note_scroll_area(ui, output.inner_rect, [output.state.offset.y > 1.0, hidden_below > 1.0]);
}

impl Memory {
    fn follow_focus(&mut self, ui: &Ui) {
        let focused = focused_widget(ui.ctx())
            .filter(|widget| widget.layer_id == ui.layer_id() && ui.min_rect().contains(widget.rect.center()));
        if let Some(widget) = focused.as_ref().filter(|widget| self.focus != Some(widget.id)) {
            ui.scroll_to_rect(widget.rect.expand(6.0), None);
        }
        self.focus = focused.map(|widget| widget.id);
    }

    /// How far a recent click has moved the content under the pointer down.
    fn shift_under_pointer(&mut self, ui: &Ui, top: f32, anchors: Anchors) -> f32 {
        if let Some(point) = ui.input(|input| input.pointer.interact_pos().filter(|_| input.pointer.any_pressed())) {
            let is_in_list = ui.ctx().layer_id_at(point).is_some_and(|layer| layer.order > ui.layer_id().order);
            if !is_in_list {
                self.pressed_at = ui.clip_rect().contains(point).then_some(point.y - top);
            }
        }
        let before = std::mem::replace(&mut self.anchors, anchors);
        let shift =
            self.pressed_at.filter(|_| has_clicked_recently(ui)).map_or(0.0, |y| before.shift_at(y, &self.anchors));
        self.pressed_at = self.pressed_at.map(|y| y + shift);
        shift
    }

    /// Scrolls by `shift`. `view` is the visible part of the content.
    fn make_up_for(&mut self, shift: f32, ui: &mut Ui, view: Rect) {
        let (hidden_above, height) = (view.top() - self.top_padding + shift, ui.min_rect().height());
        if shift.abs() > 0.5 {
            (self.top_padding, self.least_height) = ((-hidden_above).max(0.0), hidden_above + view.height());
            ui.scroll_with_delta_animation(vec2(0.0, view.top() - hidden_above.max(0.0)), ScrollAnimation::none());
            ui.ctx().request_discard("the panel has scrolled");
        } else if !has_clicked_recently(ui) {
            // The padding goes when the user scrolls up, or leaves the panel.
            self.least_height = self.least_height.max(height).min(view.bottom());
            self.top_padding = if ui.rect_contains_pointer(ui.clip_rect()) { self.top_padding } else { 0.0 };
        }
        self.least_height = self.least_height.min(height + 0.7 * view.height());
        if self.least_height > view.height() + 0.5 {
            ui.expand_to_include_y(ui.min_rect().top() + self.least_height);
        }
    }
}

impl Anchors {
    /// How far the last anchor above `y` has moved down.
    fn shift_at(&self, y: f32, now: &Self) -> f32 {
        let mut above = self.0.iter().rev().filter(|(_, place)| *place <= y);
        above.find_map(|(id, before)| Some(now.0.iter().find(|(other, _)| other == id)?.1 - before)).unwrap_or(0.0)
    }
}

/// The simulation answers a click a little later, and the area scrolls a frame after that.
fn has_clicked_recently(ui: &Ui) -> bool {
    ui.input(|input| input.pointer.time_since_last_click() < 1.0)
}
