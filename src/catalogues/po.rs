//! Reads the entries of a PO file, which is gettext's text format.
//!
//! The small libraries for this format panic on a damaged file, or skip its damaged lines without a message.

use crate::error::{Result, bail, ensure, error, quoted};
use crate::language::tr;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Entry {
    pub line: usize,
    pub context: String,
    pub english: String,
    pub english_plural: Option<String>,
    /// One for each plural form. They are empty if the text is not translated.
    pub translations: Vec<String>,
    /// gettext's mark for a translation that a person must check before it is used.
    pub is_fuzzy: bool,
}

/// A keyword such as `msgid`, with the text of its line and of the lines that continue it.
struct Field<'a> {
    line: usize,
    keyword: &'a str,
    text: String,
    is_fuzzy: bool,
}

pub fn read(text: &str) -> Result<Vec<Entry>> {
    let (mut fields, mut entries) = (fields(text)?.into_iter().peekable(), Vec::new());
    while let Some(&Field { line, is_fuzzy, keyword, .. }) = fields.peek() {
        let mut take = |keyword: &str| fields.next_if(|field| field.keyword == keyword).map(|field| field.text);
        let (context, english, english_plural) =
            (take("msgctxt").unwrap_or_default(), take("msgid"), take("msgid_plural"));
        let translations = match english_plural {
            Some(_) => Vec::from_iter((0..).map_while(|form| take(&format!("msgstr[{form}]")))),
            None => Vec::from_iter(take("msgstr")),
        };
        let Some(english) = english.filter(|_| !translations.is_empty()) else {
            let cause =
                tr!("the entry that begins with {word} needs a `msgid` and then a `msgstr`", word = quoted(keyword));
            return Err(error!(Syntax: cause).at_line(line));
        };
        entries.push(Entry { line, context, english, english_plural, translations, is_fuzzy });
    }
    Ok(entries)
}

fn fields(text: &str) -> Result<Vec<Field<'_>>> {
    let (mut fields, mut is_fuzzy) = (Vec::<Field>::new(), false);
    for (content, line) in text.lines().map(str::trim).zip(1..) {
        if content.is_empty() || content.starts_with('#') {
            // `#~` begins an entry that is no longer used. A mark above it belongs to that entry.
            is_fuzzy =
                (is_fuzzy && !content.starts_with("#~")) || (content.starts_with("#,") && content.contains("fuzzy"));
            continue;
        }
        let (keyword, rest) = content.split_at(content.find('"').unwrap_or(0));
        let text = unquoted(rest).map_err(|error| error.at_line(line))?;
        match fields.last_mut() {
            Some(field) if keyword.is_empty() => field.text += &text,
            _ => fields.push(Field { line, keyword: keyword.trim(), text, is_fuzzy: std::mem::take(&mut is_fuzzy) }),
        }
    }
    Ok(fields)
}

fn unquoted(line: &str) -> Result<String> {
    let Some(inside) = line.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        bail!(Syntax: tr!("{text} is not a text in double quotes", text = quoted(line)));
    };
    let (mut letters, mut text) = (inside.chars(), String::new());
    while let Some(letter) = letters.next() {
        ensure!(letter != '"', Syntax: tr!("a double quote inside a text needs a backslash before it"));
        text.push(match (letter == '\\').then(|| letters.next()) {
            None => letter,
            Some(Some('n')) => '\n',
            Some(Some('t' | 'r')) => ' ',
            Some(Some(sign @ ('"' | '\\'))) => sign,
            Some(_) => bail!(Syntax: tr!("a backslash inside a text must be written twice")),
        });
    }
    Ok(text)
}
