//! Chooses the window's language, and keeps a user's own catalogue.

use bevy::prelude::*;

use super::preferences::Preferences;
use super::system_wishes::SystemWishes;
use crate::app::commands::{Command, LanguageChoice, Outbox, ViewCommand};
use crate::app::platform::{Jobs, Storage, StorageKey, load};
use crate::catalogues;
use crate::error::{About, Result, warning};
use crate::files::Input;
use crate::language::{Language, tr};
use crate::session::SessionRequest;

#[derive(Resource, Default)]
pub struct Languages {
    of_system: Language,
    /// What `?lang=` asks for. It is used until the user chooses in the menu, and is not remembered.
    of_address: Option<LanguageChoice>,
    own: Option<Language>,
}

impl Languages {
    /// Also returns the messages about an unknown `?lang=`, or a damaged catalogue.
    pub(super) fn new(wishes: &SystemWishes, storage: &Storage) -> (Self, Vec<Command>) {
        let of_system = wishes.languages.iter().find_map(|tag| catalogues::bundled(tag)).unwrap_or_default();
        of_system.set();
        let stored = load(storage, StorageKey::Catalogue, tr!("Your translation could not be read"), catalogues::read);
        let mut messages = Vec::from_iter(stored.as_ref().err().map(Command::show_error));
        let own = stored.ok().flatten().map(|loaded| Language(Some(Box::leak(Box::new(loaded.content)))));
        let of_address = wishes.language_in_address.as_ref().and_then(|tag| match catalogues::bundled(tag) {
            _ if own.is_some_and(|own| own.tag().eq_ignore_ascii_case(tag)) => Some(LanguageChoice::Own),
            Some(language) => Some(LanguageChoice::Bundled(language.tag().into())),
            None => {
                messages.push(Command::warn(&warning!(tr!(
                    "Huddle has no translation for the language {tag}",
                    tag = crate::error::quoted(tag)
                ))));
                None
            }
        });
        (Self { of_system, of_address, own }, messages)
    }

    pub fn own(&self) -> Option<Language> {
        self.own
    }

    pub fn choice<'a>(&'a self, preferences: &'a Preferences) -> &'a LanguageChoice {
        self.of_address.as_ref().unwrap_or(preferences.language())
    }

    pub fn current(&self, preferences: &Preferences) -> Language {
        let chosen = match self.choice(preferences) {
            LanguageChoice::System => None,
            LanguageChoice::Bundled(tag) => catalogues::bundled(tag),
            LanguageChoice::Own => self.own,
        };
        chosen.unwrap_or(self.of_system)
    }

    /// Returns the messages for the user, in the catalogue's language.
    fn load_own(&mut self, input: &Input, storage: &Storage) -> Result<Vec<Command>> {
        let loaded = input.parse(catalogues::read)?;
        let catalogue = Box::leak(Box::new(loaded.content));
        self.own.insert(Language(Some(catalogue))).set();
        let (translated, all) = catalogues::coverage(catalogue);
        let stored = storage.write(StorageKey::Catalogue, &input.text).about(tr!("Your translation could not be kept"));
        let report =
            tr!("The translation is loaded. Texts that it translates: {translated} of {all}.", translated, all);
        let problems = loaded.warnings.iter().map(Command::warn).chain(stored.as_ref().err().map(Command::show_error));
        Ok([ViewCommand::ChooseLanguage(LanguageChoice::Own).into(), Command::inform(report)]
            .into_iter()
            .chain(problems)
            .collect())
    }
}

pub fn respond(command: On<ViewCommand>, storage: Res<Storage>, mut languages: ResMut<Languages>, mut out: Outbox) {
    match command.event() {
        ViewCommand::ChooseLanguage(_) => languages.of_address = None,
        ViewCommand::LoadCatalogue(input) => {
            let messages = out.report(languages.load_own(input, &storage));
            out.send_all(messages.into_iter().flatten());
        }
        _ => {}
    }
}

/// Sets the language in every frame, because Bevy does not promise to run all frames on one thread.
pub fn apply(
    (languages, preferences, jobs): (Res<Languages>, Res<Preferences>, Res<Jobs>),
    mut before: Local<Language>,
    mut out: Outbox,
) {
    let language = languages.current(&preferences);
    language.set();
    if std::mem::replace(&mut *before, language) != language {
        jobs.set_language(language);
        out.send(SessionRequest::Refresh);
        out.send_all(language.0.map(|catalogue| ViewCommand::LoadFontsFor(catalogue.translations().collect())));
    }
}
