//! Text fields that submit their text when the user leaves them, so that half-typed values have no effect.

use egui::text::{CCursor, CCursorRange};
use egui::{Context, Id, Key, Rect, Response, TextEdit, Ui};

use crate::error::Error;

/// What a field holds while it has the keyboard.
#[derive(Clone, Default)]
struct Draft {
    text: String,
    is_changed: bool,
    /// Whether all text stays selected, until the click that opened the field is over.
    selects_all: bool,
    /// The egui pass in which the field was last shown.
    pass: u64,
}

/// The field that is being typed in.
#[derive(Clone, Copy)]
pub struct OpenField {
    id: Id,
    pub rect: Rect,
}

impl OpenField {
    pub fn find(context: &Context) -> Option<Self> {
        context.data(|data| data.get_temp::<Self>(Id::NULL)).filter(|field| has_keyboard(context, field.id))
    }

    /// Makes the field submit its text when it is next drawn.
    pub fn finish(self, context: &Context) {
        context.memory_mut(|memory| memory.surrender_focus(self.id));
    }
}

pub fn has_keyboard(context: &Context, id: Id) -> bool {
    context.memory(|memory| memory.has_focus(id))
}

/// Removes the field's draft from egui's memory. The draft of a field that was hidden meanwhile is dropped.
fn take_draft(context: &Context, id: Id) -> Option<Draft> {
    context
        .data_mut(|data| data.remove_temp::<Draft>(id))
        .filter(|draft| draft.pass + 1 >= context.cumulative_pass_nr())
}

/// A one-line field that shows `value` until the user types.
pub fn line(ui: &mut Ui, id: Id, value: &str, style: impl FnOnce(TextEdit) -> TextEdit) -> Response {
    let earlier = take_draft(ui.ctx(), id);
    let was_open = earlier.is_some();
    let mut draft = earlier.unwrap_or(Draft { text: value.to_owned(), selects_all: true, ..Draft::default() });
    if draft.selects_all && has_keyboard(ui.ctx(), id) {
        let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
        let all = CCursorRange::two(CCursor::default(), CCursor::new(draft.text.chars().count()));
        state.cursor.set_char_range(Some(all));
        state.store(ui.ctx(), id);
    }
    let had_keyboard = has_keyboard(ui.ctx(), id);
    let response = ui.add(style(TextEdit::singleline(&mut draft.text).id(id).char_limit(200)));
    if was_open || had_keyboard || has_keyboard(ui.ctx(), id) {
        let is_opening = !had_keyboard || ui.input(|input| input.pointer.any_down() || input.pointer.any_released());
        // egui's double-click would select the digits of −0.7 without its sign.
        draft.selects_all = response.double_clicked() || (draft.selects_all && is_opening && !response.changed());
        draft.is_changed |= response.changed();
        draft.pass = ui.ctx().cumulative_pass_nr();
        ui.data_mut(|data| data.insert_temp(id, draft));
    }
    if has_keyboard(ui.ctx(), id) {
        ui.data_mut(|data| data.insert_temp(Id::NULL, OpenField { id, rect: response.rect }));
    }
    response
}

/// The typed text, in the frame in which the user leaves the field. Escape gives nothing.
pub fn handed_in(context: &Context, id: Id) -> Option<String> {
    if let Some(text) = super::screen_reader::given_text(context, id) {
        take_draft(context, id);
        return Some(text);
    }
    if has_keyboard(context, id) {
        return None;
    }
    let is_cancelled = context.input(|input| input.key_pressed(Key::Escape));
    take_draft(context, id).filter(|draft| draft.is_changed && !is_cancelled).map(|draft| draft.text)
}

/// Replaces the text of the open field, as if it had been there from the start.
pub fn start_over(context: &Context, id: Id, text: String) {
    let draft = Draft { text, is_changed: false, selects_all: true, pass: context.cumulative_pass_nr() };
    context.data_mut(|data| data.insert_temp(id, draft));
}

/// What the open field holds, if anything was typed.
pub fn typed_so_far(context: &Context, id: Id) -> Option<String> {
    context.data(|data| data.get_temp::<Draft>(id)).filter(|draft| draft.is_changed).map(|draft| draft.text)
}

/// What came of the last input to a field: the reason why it was refused, or `None` if it was accepted.
pub type Judgement = (Id, Option<Error>);

/// Records what came of a field's input, so that an error is shown later, or an earlier error is removed.
pub fn judge(context: &Context, field: Id, refusal: Option<Error>) {
    context.data_mut(|data| data.get_temp_mut_or_default::<Vec<Judgement>>(Id::NULL).push((field, refusal)));
}

pub fn take_judgements(context: &Context) -> Vec<Judgement> {
    context.data_mut(|data| data.remove_temp(Id::NULL)).unwrap_or_default()
}

/// Gives a dialog's text field the keyboard, with its first `selected` letters selected. `is_done` notes that.
pub fn focus_once(field: &Response, is_done: &mut bool, selected: usize) {
    // The click that opened the dialog would take the focus away again.
    if !*is_done && field.enabled() && !field.ctx.input(|input| input.pointer.any_click()) {
        field.request_focus();
        let mut state = TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
        state.cursor.set_char_range(Some(CCursorRange::two(CCursor::default(), CCursor::new(selected))));
        state.store(&field.ctx, field.id);
        *is_done = true;
    }
}
