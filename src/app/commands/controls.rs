//! Shows actions as buttons and menu items. A panel changes things only by sending commands from here.

use bevy::ecs::system::SystemParam;
use bevy::prelude::{Deref, DerefMut, MessageWriter, Res};
use egui::{Button, Response, Ui};

use super::action::Action;
use super::command::Command;
use super::shortcuts::shortcut_text;
use super::ui_state::UiState;
use crate::app::widgets::{describe, named, strong, welcome_second_click};
use crate::error::Result;
use crate::picture::Palette;
use crate::session::{Edit, SessionRequest};

/// Sends commands to the plugins.
#[derive(SystemParam)]
pub struct Outbox<'w>(MessageWriter<'w, Command>);

impl Outbox<'_> {
    pub fn send(&mut self, command: impl Into<Command>) {
        self.0.write(command.into());
    }

    /// Shows the error of a result. Returns the value if there was no error.
    pub fn report<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.send(Command::show_error(&error))).ok()
    }

    pub fn send_all(&mut self, commands: impl IntoIterator<Item = impl Into<Command>>) {
        self.0.write_batch(commands.into_iter().map(Into::into));
    }
}

#[derive(SystemParam, Deref, DerefMut)]
pub struct Controls<'w> {
    ui_state: Res<'w, UiState>,
    #[deref]
    out: Outbox<'w>,
}

impl Controls<'_> {
    pub fn ui_state(&self) -> &UiState {
        &self.ui_state
    }

    pub fn palette(&self) -> &'static Palette {
        self.ui_state.palette()
    }

    pub fn edit(&mut self, edit: Edit) {
        self.send(SessionRequest::Edit(edit));
    }

    pub fn button(&mut self, ui: &mut Ui, action: Action) -> Response {
        self.starred_button(ui, action, false)
    }

    /// A button with a star after its name, if it leads to unsaved work.
    pub fn starred_button(&mut self, ui: &mut Ui, action: Action, has_star: bool) -> Response {
        let name = format!("{}{}", action.words().0, if has_star { " *" } else { "" });
        let button = match self.ui_state.is_on(action) {
            // A switch that is on is bold too, so that it differs in more than colour.
            Some(true) => Button::new(strong(name, 13.0)).selected(true),
            Some(false) => Button::new(name).selected(false),
            None => Button::new(name),
        };
        let response = self.custom_button(ui, action, button);
        if has_star { named(response, action.words().0) } else { response }
    }

    /// A button that shows only a symbol.
    pub fn sign_button(&mut self, ui: &mut Ui, action: Action, sign: &str) {
        named(self.custom_button(ui, action, Button::new(sign)), action.words().0);
    }

    pub fn custom_button(&mut self, ui: &mut Ui, action: Action, button: Button) -> Response {
        let response = ui.add_enabled(self.ui_state.can(action), button).on_hover_ui(|ui| {
            ui.label(action.words().1);
            shortcut_text(ui.ctx(), action).into_iter().for_each(|keys| _ = ui.weak(keys));
        });
        describe(&response, || action.words().1);
        if response.clicked() {
            self.send(Command::Do(action));
            // Not in a menu, because the menu has closed before the second click.
            if action.repeats() && !egui::Popup::is_any_open(ui.ctx()) {
                welcome_second_click(ui.ctx());
            }
        }
        response
    }

    /// Menu items, with a line between the groups. A group that this platform lacks is left out.
    pub fn menu_items(&mut self, ui: &mut Ui, groups: &[&[Action]]) {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.spacing_mut().interact_size.y = 20.0;
        let exists = |group: &&&[Action]| group.iter().all(|action| action.exists());
        for (index, group) in groups.iter().filter(exists).enumerate() {
            if index > 0 {
                ui.separator();
            }
            for &action in *group {
                let (name, on) = (action.words().0, self.ui_state.is_on(action));
                let colour = if on == Some(true) { ui.visuals().text_color() } else { egui::Color32::TRANSPARENT };
                let item = Button::new((egui::RichText::new("✓").color(colour), name))
                    .shortcut_text(shortcut_text(ui.ctx(), action).unwrap_or_default());
                let response = named(self.custom_button(ui, action, item), name);
                if let Some(on) = on {
                    ui.ctx().accesskit_node_builder(response.id, |node| node.set_toggled(on.into()));
                }
                // Keep the menu open for overlays and snapping, because users often switch several.
                if response.clicked() && !matches!(action, Action::Overlay(_) | Action::Snap(_)) {
                    ui.close();
                }
            }
        }
    }
}

/// A menu that stays open until one of its items closes it.
pub fn menu(ui: &mut Ui, button: Button, contents: impl FnOnce(&mut Ui)) -> Response {
    use egui::containers::menu::{MenuButton, MenuConfig};
    let config = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::from_button(button).config(config).ui(ui, contents).0
}
