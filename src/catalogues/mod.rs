//! gettext catalogues: the bundled ones, and reading one from a PO file.

mod plural_forms;
mod po;
#[cfg(test)]
pub mod tests;

use std::collections::{BTreeSet, HashSet};
use std::sync::OnceLock;

use crate::error::{Loaded, Result, bail, ensure, warning};
use crate::language::{Catalogue, Language, placeholders, tr, tr_n};

pub struct Bundled {
    pub tag: &'static str,
    /// The menu shows this name in every language, so that a reader of this language finds it.
    pub name: &'static str,
    text: &'static str,
    catalogue: OnceLock<Catalogue>,
}

pub static BUNDLED: [Bundled; 1] = [Bundled {
    tag: "es",
    name: "Español (traducción automática, sin revisar)",
    text: include_str!("../../locales/es.po"),
    catalogue: OnceLock::new(),
}];

impl Bundled {
    fn catalogue(&self) -> &Catalogue {
        self.catalogue.get_or_init(|| read(self.text).expect("a test reads every bundled catalogue").content)
    }
}

/// The bundled language for a tag such as `es`, `es-MX` or `es_ES.UTF-8`.
pub fn bundled(tag: &str) -> Option<Language> {
    let tag = tag.trim().to_lowercase().replace('_', "-");
    let matches = |known: &str| {
        tag.strip_prefix(&known.to_lowercase()).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
    };
    let found = BUNDLED.iter().find(|bundled| matches(bundled.tag)).map(|bundled| Language(Some(bundled.catalogue())));
    found.or(matches("en").then_some(Language::ENGLISH))
}

/// How many of Huddle's texts a catalogue translates, and how many there are.
pub fn coverage(catalogue: &Catalogue) -> (usize, usize) {
    // A test keeps the first bundled catalogue complete.
    let all = HashSet::<_>::from_iter(BUNDLED[0].catalogue().keys());
    (catalogue.keys().filter(|key| all.contains(key)).count(), all.len())
}

/// Empty and fuzzy translations are left out, as in gettext. An unusable translation is left out with a warning.
pub fn read(text: &str) -> Result<Loaded<Catalogue>> {
    let mut entries = po::read(text)?.into_iter();
    let Some(header) = entries.next().filter(|entry| entry.english.is_empty()) else {
        bail!(Syntax: tr!("a catalogue must begin with its header, which is an entry with an empty `msgid`"));
    };
    let field =
        |name: &str| header.translations[0].lines().find_map(|line| line.strip_prefix(name)).unwrap_or_default().trim();
    let tag = field("Language:").replace(['_', '@'], "-");
    ensure!(
        (2..=35).contains(&tag.len()) && tag.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '-'),
        tr!("the header needs the code of the language, as in `Language: fr`")
    );
    let Some((forms, plural_rule)) = plural_forms::parse(field("Plural-Forms:")) else {
        bail!(tr!("the header needs a rule for plurals, as in `Plural-Forms: nplurals=2; plural=(n != 1);`"));
    };

    let (mut catalogue, mut unusable) = (Catalogue::new(tag, plural_rule), Vec::new());
    for entry in entries.filter(|entry| !entry.is_fuzzy && entry.translations.iter().any(|text| !text.is_empty())) {
        let is_repeated = catalogue.text(&entry.context, &entry.english).is_some();
        match is_usable(&entry, forms) && !is_repeated {
            true => catalogue.insert(entry.context, entry.english, entry.translations),
            false => unusable.push(entry.line),
        }
    }
    let warning = unusable.first().map(|&line| {
        let cause = tr_n!(
            unusable.len(),
            "{count} translation is not used. Check that it is given once, with all its plural forms and the placeholders of the English text",
            "{count} translations are not used, and this is the first. Check that each is given once, with all its plural forms and the placeholders of the English text"
        );
        warning!(cause).at_line(line)
    });
    Ok(Loaded { content: catalogue, warnings: Vec::from_iter(warning) })
}

fn is_usable(entry: &po::Entry, forms: usize) -> bool {
    // A language may write "one robot" without the number.
    let names = |text| {
        BTreeSet::from_iter(placeholders(text).filter(|name| entry.english_plural.is_none() || *name != "count"))
    };
    let wanted = names(entry.english_plural.as_ref().unwrap_or(&entry.english));
    entry.translations.len() == entry.english_plural.as_ref().map_or(1, |_| forms)
        && entry.translations.iter().all(|text| !text.trim().is_empty() && names(text) == wanted)
}
