//! The theme and the controls that panels share. They know nothing of the app's state.

mod axes;
mod fields;
mod frames;
mod keyboard;
mod number;
mod paint;
mod panel_focus;
mod screen_reader;
mod scrolling;
mod second_click;
mod slider;
mod swipes;
mod text;
pub mod theme;
mod typing;

pub use axes::{even_marks, fixed_plot, labelled, show_plot};
pub use fields::{choice, clicked, drop_down, list_row, number_row, numbered_choice, row, text_box, text_field};
pub use frames::{
    CONTROLS_WIDTH, card, dialog, facts_card, focus_ring, modal, page, question_box, show_panel, side_panel,
};
pub use keyboard::Keyboard;
#[cfg(any(test, target_arch = "wasm32"))]
pub use keyboard::take_fields;
pub use number::{number, number_at_end, number_of_width};
pub use paint::{from_egui, paint, to_egui};
pub use panel_focus::focus_other_panel;
pub use screen_reader::{announce, announced, as_heading, describe, name_dialog, name_region};
pub use scrolling::{keep_in_place, scrolling};
pub use second_click::{take_second_click_welcome, welcome_second_click};
pub use slider::{Track, slider, slider_of_width};
#[cfg(target_arch = "wasm32")]
pub use swipes::take_swipe_areas;
pub use swipes::{dragged_sideways, is_dragged_sideways, note_drag_area};
pub use text::{
    body_text_width, fact, fitting, fitting_before, heading, named, note, one_line, padded_label, primary,
    sentence_case, strong, text_width, widest_word,
};
pub use theme::bold;
pub use typing::{OpenField, focus_once, take_judgements};
