//! The menu that chooses the window's language.

use bevy::ecs::system::SystemParam;
use bevy::prelude::Res;
use egui::{Button, Color32, RichText, Ui};

use crate::app::commands::{Action, Controls, LanguageChoice, ViewCommand};
use crate::app::view::{Languages, Preferences};
use crate::app::widgets::named;
use crate::catalogues::BUNDLED;
use crate::language::tr;

#[derive(SystemParam)]
pub struct LanguageMenu<'w> {
    languages: Res<'w, Languages>,
    preferences: Res<'w, Preferences>,
}

impl LanguageMenu<'_> {
    /// The globe helps a user who cannot read the present language.
    pub fn show(&self, ui: &mut Ui, controls: &mut Controls) {
        let opener = ui.menu_button(("🌐", tr!("Language")), |ui| self.items(ui, controls));
        named(opener.response, tr!("Language"));
    }

    fn items(&self, ui: &mut Ui, controls: &mut Controls) {
        let bundled = [("en", "English")].into_iter().chain(BUNDLED.iter().map(|bundled| (bundled.tag, bundled.name)));
        let own =
            self.languages.own().map(|own| (LanguageChoice::Own, tr!("Your translation ({tag})", tag = own.tag())));
        let choices = [(LanguageChoice::System, tr!("The system's language").to_owned())]
            .into_iter()
            .chain(bundled.map(|(tag, name)| (LanguageChoice::Bundled(tag.into()), name.into())))
            .chain(own);
        for (choice, name) in choices {
            let is_chosen = choice == *self.languages.choice(&self.preferences);
            let tick =
                RichText::new("✓").color(if is_chosen { ui.visuals().text_color() } else { Color32::TRANSPARENT });
            let item = named(ui.add(Button::new((tick, &name))), &name);
            ui.ctx().accesskit_node_builder(item.id, |node| node.set_toggled(is_chosen.into()));
            if item.clicked() {
                controls.send(ViewCommand::ChooseLanguage(choice));
                egui::Popup::close_all(ui.ctx());
            }
        }
        controls.menu_items(ui, &[&[], &[Action::LoadCatalogue]]);
    }
}
