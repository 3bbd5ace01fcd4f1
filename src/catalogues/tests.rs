//! Collects every text that can be translated, and compares the template and the bundled catalogues with them.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};

use super::*;
use crate::language::{fill, in_english};
use crate::scene::{Setting, choice_in_words};

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");
const HEADER: &str = "msgid \"\"\nmsgstr \"Language: fr\\nPlural-Forms: nplurals=2; plural=(n > 1);\\n\"\n\n";

#[derive(Debug, Clone)]
struct Text {
    context: String,
    english: String,
    plural: Option<String>,
    /// The file or the scene in which the text first appears.
    source: String,
}

#[derive(Default)]
struct Texts(Vec<Text>);

impl Texts {
    fn add(&mut self, source: &str, context: &str, english: &str, plural: Option<String>) {
        let is_known = self.0.iter().any(|text| text.english == english && text.context == context);
        if !is_known && !english.trim().is_empty() {
            self.0.push(Text { context: context.into(), english: english.into(), plural, source: source.into() });
        }
    }

    fn add_calls(&mut self, source: &str, tokens: TokenStream) {
        let tokens = Vec::from_iter(tokens);
        for (index, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            let call = String::from_iter(
                tokens[index.saturating_sub(2)..index]
                    .iter()
                    .filter(|token| !matches!(token, TokenTree::Group(_)))
                    .map(ToString::to_string),
            );
            let arguments = || Vec::from_iter(group.stream());
            let literals = || Vec::from_iter(arguments().iter().filter_map(string_of));
            match call.as_str() {
                "tr!" if arguments().get(1).is_some_and(|sign| sign.to_string() == ":") => {
                    self.add(source, &literals()[0], &literals()[1], None)
                }
                "tr!" | "translatable!" => self.add(source, "", &literals()[0], None),
                "tr_n!" => self.add(source, "", &literals()[0], Some(literals()[1].clone())),
                _ => {}
            }
            self.add_calls(source, group.stream());
        }
    }

    fn add_scene(&mut self, name: &str, scene: &crate::scene::Scene) {
        let groups = scene.settings.groups.iter().map(|group| &group.name);
        let named_groups = groups.filter(|name| !name.starts_with("Kind ") && !name.starts_with("Group "));
        [&scene.title, &scene.description]
            .into_iter()
            .chain(named_groups)
            .for_each(|text| self.add(name, "scene", text, None));
    }

    /// The page's texts are those of its body, with their `aria-label`s, and the calls of `tr` in its scripts.
    fn add_page(&mut self) {
        let between = |text: &str, start: &str, end: char| {
            Vec::from_iter(text.split(start).skip(1).filter_map(|rest| Some(rest.split_once(end)?.0.trim().to_owned())))
        };
        let page = fs::read_to_string(Path::new(PROJECT).join("web/index.html")).unwrap();
        let body = page.split_once("<body>").unwrap().1.split_once("<noscript>").unwrap().0;
        for text in [between(body, ">", '<'), between(body, "aria-label=\"", '"')]
            .concat()
            .iter()
            .filter(|text| *text != "Huddle")
        {
            self.add("web/index.html", "page", text, None);
        }
        for (name, script) in files("web", "js") {
            between(&script, "tr(\"", '"').iter().for_each(|text| self.add(&name, "page", text, None));
        }
    }
}

fn string_of(token: &TokenTree) -> Option<String> {
    let literal =
        matches!(token, TokenTree::Literal(_)).then(|| token.to_string()).filter(|text| text.starts_with('"'))?;
    // RON has Rust's escapes, except for the backslash that continues a line.
    Some(ron::from_str(&String::from_iter(literal.split("\\\n").map(str::trim_start))).unwrap())
}

/// The names and the contents of the files in a folder and below it, without tests.
fn files(folder: &str, extension: &str) -> Vec<(String, String)> {
    let entries = fs::read_dir(Path::new(PROJECT).join(folder)).unwrap();
    let of_path = |path: PathBuf| {
        let name = format!("{folder}/{}", path.file_name().unwrap().display());
        match path.file_stem().unwrap().to_str().unwrap() {
            "tests" | "testing" => Vec::new(),
            _ if path.is_dir() => files(&name, extension),
            _ if name.ends_with(extension) => vec![(name, fs::read_to_string(path).unwrap())],
            _ => Vec::new(),
        }
    };
    BTreeSet::from_iter(entries.map(|entry| entry.unwrap().path())).into_iter().flat_map(of_path).collect()
}

fn texts() -> Vec<Text> {
    let mut texts = Texts::default();
    // Lessons come first, because a translator who stops early has then helped students most.
    for lesson in crate::lesson::bundled::course() {
        let source = format!("lesson-{}", crate::lesson::bundled::name_of(lesson).unwrap());
        lesson.clone().texts_mut().for_each(|text| texts.add(&source, "lesson", text, None));
    }
    for (name, code) in files("src", "rs") {
        texts.add_calls(&name, code.split("#[cfg(test)]\nmod tests {").next().unwrap().parse().unwrap());
    }
    for choice in Setting::all().flat_map(Setting::choices).chain(&["listed"]) {
        texts.add("src/settings_table.rs", "choice", &in_english(|| choice_in_words(choice)), None);
    }
    crate::scene::bundled::all().iter().for_each(|entry| texts.add_scene(entry.name, &entry.scene));
    crate::experiment::map::file::bundled().iter().for_each(|(name, map)| texts.add_scene(name, &map.scene));
    for step in crate::lesson::bundled::course().iter().flat_map(|lesson| &lesson.steps) {
        texts.add_scene("assets/lessons", &step.scene);
    }
    crate::scene::stuck::TITLES.iter().for_each(|title| texts.add("src/scene/stuck.rs", "scene", title, None));
    texts.add_page();
    texts.0
}

/// A PO file with all texts.
fn catalogue_of(header: &str, translation: impl Fn(&str) -> String) -> String {
    let field = |keyword: &str, text: &str| format!("{keyword} {}\n", serde_json::to_string(text).unwrap());
    let entry = |Text { context, english, plural, source }: Text| {
        let flag = if placeholders(&english).next().is_some() { "#, python-brace-format\n" } else { "" };
        let context = if context.is_empty() { context } else { field("msgctxt", &context) };
        let rest = match plural {
            Some(plural) => {
                field("msgid_plural", &plural)
                    + &field("msgstr[0]", &translation(&english))
                    + &field("msgstr[1]", &translation(&plural))
            }
            None => field("msgstr", &translation(&english)),
        };
        format!("\n#: {source}\n{flag}{context}{}{rest}", field("msgid", &english))
    };
    [header.to_owned()].into_iter().chain(texts().into_iter().map(entry)).collect()
}

/// A made-up language, in which every text is 40% longer and ends in "ž".
pub fn long_language() -> String {
    let lengthened = |english: &str| {
        let shown =
            fill(english, &Vec::from_iter(placeholders(english).map(|name| (name, &"" as &dyn std::fmt::Display))));
        let padding = "naoue ".chars().cycle().take((shown.chars().count() * 2).div_ceil(5).saturating_sub(1));
        format!("{english}{}ž", String::from_iter(padding))
    };
    catalogue_of(&HEADER.replace("fr", "en-XA").replace('>', "!="), lengthened)
}

#[test]
fn the_template_has_every_text() {
    const HEADER: &str = r#"# The texts of Huddle. docs/translating.md says how to translate them.
msgid ""
msgstr ""
"Project-Id-Version: Huddle\n"
"Language: \n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Content-Transfer-Encoding: 8bit\n"
"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\n"
"#;
    let (path, template) = (Path::new(PROJECT).join("locales/huddle.pot"), catalogue_of(HEADER, |_| String::new()));
    if std::env::var_os("UPDATE_TEMPLATE").is_some() {
        fs::write(&path, &template).unwrap();
    }
    let is_current = fs::read_to_string(path).unwrap().lines().eq(template.lines());
    assert!(is_current, "locales/huddle.pot is out of date; run this test with UPDATE_TEMPLATE=1");
}

#[test]
fn each_bundled_catalogue_translates_every_text_and_no_other() {
    let texts = texts();
    let wanted = BTreeSet::from_iter(texts.iter().map(|text| (text.context.as_str(), text.english.as_str())));
    assert!(wanted.len() > 1000);
    for bundled in &BUNDLED {
        let Loaded { content: catalogue, warnings } = read(bundled.text).unwrap();
        assert_eq!((catalogue.tag.as_str(), warnings), (bundled.tag, Vec::new()));
        let found = BTreeSet::from_iter(catalogue.keys());
        assert_eq!(Vec::from_iter(wanted.difference(&found)), [&("", ""); 0], "missing in {}", bundled.tag);
        assert_eq!(Vec::from_iter(found.difference(&wanted)), [&("", ""); 0], "unused in {}", bundled.tag);
    }
}

#[test]
fn a_tag_finds_its_language_whatever_its_region() {
    let tags = ["es", "ES-mx", "es_ES.UTF-8", "en-GB", "est", "fr", ""].map(|tag| bundled(tag).map(Language::tag));
    assert_eq!(tags, [Some("es"), Some("es"), Some("es"), Some("en"), None, None, None]);
}

#[test]
fn a_catalogue_has_contexts_plurals_and_continued_lines() {
    let entries = r#"
        msgid "Open"
        msgstr "Ouvrir"
        msgctxt "arena"
        msgid "Open"
        msgstr ""
        "Sans \"bord\""
        "\n"
        #, fuzzy
        msgid "Save"
        msgstr "Sauver"
        #, fuzzy
        #~ msgid "Old"
        #~ msgstr "Vieux"
        msgid "{count} robot"
        msgid_plural "{count} robots"
        msgstr[0] "un seul robot"
        msgstr[1] "{count} robots !"
        msgid "Quit"
        msgstr """#;
    let Loaded { content: french, warnings } = read(&format!("{HEADER}{entries}")).unwrap();
    let texts =
        [("", "Open"), ("arena", "Open"), ("", "Save"), ("", "Quit")].map(|(context, text)| french.text(context, text));
    assert_eq!((texts, warnings), ([Some("Ouvrir"), Some("Sans \"bord\"\n"), None, None], Vec::new()));
    assert_eq!(
        [1, 2].map(|count| french.plural("{count} robot", count)),
        [Some("un seul robot"), Some("{count} robots !")]
    );
}

#[test]
fn a_translation_that_would_lose_a_value_is_left_out_with_a_warning() {
    for entry in [
        "msgid \"Row {number}\"\nmsgstr \"Ligne {numéro}\"",
        "msgid \"Row {number}\"\nmsgstr \"Ligne\"",
        "msgid \"{count} row\"\nmsgid_plural \"{count} rows\"\nmsgstr[0] \"{count} ligne\"",
    ] {
        let Loaded { content, warnings } = read(&format!("{HEADER}{entry}")).unwrap();
        assert!(content.keys().next().is_none() && warnings[0].to_string().starts_with("line 4: 1 translation is not"));
    }
}

#[test]
fn a_damaged_catalogue_is_refused_with_its_line() {
    let after_header = |entry: &str| format!("{HEADER}{entry}");
    for (text, words) in [
        (String::new(), "must begin with its header"),
        (HEADER.replace("fr", ""), "the code of the language"),
        (HEADER.replace("n > 1", "n >"), "a rule for plurals"),
        (after_header("msgid \"a\"\nmsgstr \"é"), "line 5: `\"é` is not a text in double quotes"),
        (after_header("msgid \"a\"\nmsgstr \"a \"b\"\""), "line 5: a double quote inside"),
        (after_header("msgid \"a\"\nmsgstr \"a\\\""), "line 5: a backslash"),
        (after_header("msgid \"a\"\nmsgid \"b\"\nmsgstr \"\""), "line 4: the entry that begins with `msgid`"),
        (after_header("<<<<<<< HEAD"), "line 4"),
    ] {
        let error = read(&text).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}
