//! The theme and the controls that panels share. They know nothing of the app's state.

mod axes;
mod fields;
mod frames;
mod paint;
mod text;
pub mod theme;

pub use axes::{even_marks, fixed_plot, labelled};
pub use fields::{choice, drop_down, narrow_number, number, row, slider, text_field};
pub use frames::{
    CONTROLS_WIDTH, bar, card, dialog, facts_card, focus_ring, modal, page, question_box, scrolling, side_panel,
};
pub use paint::{from_egui, paint, to_egui};
pub use text::{fact, heading, named, primary, sentence_case, strong};
