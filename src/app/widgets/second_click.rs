//! How a widget asks for the second click of a double-click, which is otherwise dropped.

use egui::{Context, Id};

fn key() -> Id {
    Id::new("second click")
}

/// Call this for a widget that was just clicked, and that stays in its place afterwards.
pub fn welcome_second_click(context: &Context) {
    context.data_mut(|data| data.insert_temp(key(), true));
}

pub fn take_second_click_welcome(context: &Context) -> bool {
    context.data_mut(|data| data.remove_temp(key())).unwrap_or(false)
}
