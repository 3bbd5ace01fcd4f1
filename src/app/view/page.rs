//! Which tab shows, whether it is being presented, and the help sheet over it.

use bevy::prelude::{NonSend, On, Res, ResMut, Resource};

use crate::app::commands::{Action, ScreenLayout, Tab, UiState, ViewCommand, help_sheet};
use crate::app::frame::Screen;

#[derive(Resource, Default)]
pub struct Page {
    tab: Tab,
    screen_layout: ScreenLayout,
    presenting: bool,
    wants_lab_form: bool,
    help_is_open: bool,
}

impl Page {
    pub fn tab(&self) -> Tab {
        self.tab
    }

    pub fn screen_layout(&self) -> ScreenLayout {
        self.screen_layout
    }

    pub fn is_presenting(&self) -> bool {
        self.presenting
    }

    pub fn wants_lab_form(&self) -> bool {
        self.wants_lab_form
    }

    pub fn shows_help(&self) -> bool {
        self.help_is_open
    }
}

pub(super) fn respond(command: On<ViewCommand>, mut page: ResMut<Page>) {
    match command.event() {
        #[cfg(any(test, target_arch = "wasm32"))]
        ViewCommand::Embed => page.screen_layout = ScreenLayout::Embedded,
        // An embedded window has no tab bar, so the user could not switch back.
        _ if page.screen_layout == ScreenLayout::Embedded => {}
        ViewCommand::Do(Action::Present) => page.presenting = true,
        ViewCommand::Do(Action::TogglePresenting) => page.presenting ^= true,
        ViewCommand::Do(Action::Tab(tab)) => page.tab = *tab,
        ViewCommand::Do(Action::LabForm) => page.wants_lab_form ^= true,
        ViewCommand::Do(Action::Help) => page.help_is_open = true,
        _ => {}
    }
}

/// The window's size in points at a zoom of 1, computed from whole pixels. egui rounds the size that it reports, and a
/// zoom chosen from that size would flicker.
pub(super) fn unzoomed_size(context: &egui::Context) -> egui::Vec2 {
    let pixels = (context.viewport_rect().size() * context.pixels_per_point()).round();
    pixels / context.native_pixels_per_point().unwrap_or(1.0)
}

pub(super) fn measure(screen: NonSend<Screen>, mut page: ResMut<Page>) {
    /// The least width of the full layout, in points at a zoom of 1. A smaller zoom would be unreadable.
    const NARROWEST_FULL: f32 = 600.0;
    if page.screen_layout != ScreenLayout::Embedded {
        page.screen_layout =
            if unzoomed_size(screen.ctx()).x < NARROWEST_FULL { ScreenLayout::Phone } else { ScreenLayout::Full };
    }
}

pub(super) fn show_help(screen: NonSend<Screen>, ui_state: Res<UiState>, mut page: ResMut<Page>) {
    if page.help_is_open && !ui_state.asks_user {
        page.help_is_open = help_sheet(screen.ctx());
    }
}
