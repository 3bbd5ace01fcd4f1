//! The translations of one language.

use std::collections::HashMap;

use super::plural_rule::PluralRule;

#[derive(Debug)]
pub struct Catalogue {
    /// The language's code, such as `es` or `pt-BR`.
    pub tag: String,
    plural_rule: PluralRule,
    /// By context, and then by English text. A text with a plural has one translation for each plural form.
    translations: HashMap<String, HashMap<String, Vec<String>>>,
}

impl Catalogue {
    pub fn new(tag: String, plural_rule: PluralRule) -> Self {
        Self { tag, plural_rule, translations: HashMap::new() }
    }

    pub fn insert(&mut self, context: String, english: String, forms: Vec<String>) {
        self.translations.entry(context).or_default().insert(english, forms);
    }

    pub fn text(&self, context: &str, english: &str) -> Option<&str> {
        self.form(context, english, 0)
    }

    pub fn plural(&self, singular: &str, count: u64) -> Option<&str> {
        self.form("", singular, self.plural_rule.value(count).try_into().ok()?)
    }

    fn form(&self, context: &str, english: &str, index: usize) -> Option<&str> {
        Some(self.translations.get(context)?.get(english)?.get(index)?)
    }

    /// The context and the English of every text that has a translation.
    pub fn keys(&self) -> impl Iterator<Item = (&str, &str)> {
        self.translations.iter().flat_map(|(context, texts)| texts.keys().map(move |text| (&**context, &**text)))
    }

    pub fn translations(&self) -> impl Iterator<Item = &str> {
        self.translations.values().flat_map(HashMap::values).flatten().map(String::as_str)
    }
}
