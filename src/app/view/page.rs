//! Which tab shows, whether it is being presented, and the help sheet over it.

use bevy::prelude::{Deref, NonSend, On, Res, ResMut, Resource};

use crate::app::commands::{Action, ScreenLayout, Tab, UiState, ViewCommand, help_sheet};
use crate::app::frame::Screen;
use crate::app::widgets::focus_other_panel;
use crate::model::measures::Metric;

/// Other plugins can read the fields, but cannot change them.
#[derive(Resource, Default, Deref)]
pub struct Page(PageState);

#[derive(Default)]
pub struct PageState {
    pub tab: Tab,
    pub screen_layout: ScreenLayout,
    pub presenting: bool,
    pub wants_lab_form: bool,
    pub help_is_open: bool,
    /// For each of the paper's four plots, the measure of motion that it shows instead.
    pub switched_plots: [Option<Metric>; 4],
}

pub fn respond(command: On<ViewCommand>, mut page: ResMut<Page>) {
    match command.event() {
        #[cfg(any(test, target_arch = "wasm32"))]
        ViewCommand::Embed => page.0.screen_layout = ScreenLayout::Embedded,
        // An embedded window has no tab bar, so the user could not switch back.
        _ if page.screen_layout == ScreenLayout::Embedded => {}
        ViewCommand::Do(Action::Present) => page.0.presenting = true,
        ViewCommand::Do(Action::TogglePresenting) => page.0.presenting ^= true,
        ViewCommand::Do(Action::Tab(tab)) => page.0.tab = *tab,
        ViewCommand::Do(Action::LabForm) => page.0.wants_lab_form ^= true,
        &ViewCommand::SwitchPlot(place, metric) => page.0.switched_plots[place] = metric,
        ViewCommand::Do(Action::Help) => page.0.help_is_open = true,
        _ => {}
    }
}

pub fn move_focus(command: On<ViewCommand>, screen: NonSend<Screen>) {
    if let ViewCommand::Do(action @ (Action::NextPanel | Action::PreviousPanel)) = *command.event() {
        focus_other_panel(screen.ctx(), screen.layer_id(), action == Action::NextPanel);
    }
}

/// The window's size in points at a zoom of 1, computed from whole pixels. egui rounds the size that it reports, and a
/// zoom chosen from that size would flicker.
pub fn unzoomed_size(context: &egui::Context) -> egui::Vec2 {
    let pixels = (context.viewport_rect().size() * context.pixels_per_point()).round();
    pixels / context.native_pixels_per_point().unwrap_or(1.0)
}

pub fn measure(screen: NonSend<Screen>, mut page: ResMut<Page>) {
    /// The least size of the full layout, in points at a zoom of 1. It would need a zoom that is too small to use.
    const SMALLEST_FULL: egui::Vec2 = egui::vec2(600.0, 450.0);
    // A keyboard on the screen may make the window lower, and the field must not go away under it.
    if page.screen_layout != ScreenLayout::Embedded && !screen.text_edit_focused() {
        let is_small = (unzoomed_size(screen.ctx()) - SMALLEST_FULL).min_elem() < 0.0;
        page.0.screen_layout = if is_small { ScreenLayout::Phone } else { ScreenLayout::Full };
    }
}

pub fn show_help(screen: NonSend<Screen>, ui_state: Res<UiState>, mut page: ResMut<Page>) {
    if page.help_is_open && !ui_state.asks_user {
        page.0.help_is_open = help_sheet(screen.ctx());
    }
}
