//! Makes users' names and text safe to use in paths, terminals and markup.

use std::path::Path;

/// A path's extension in lower case. It is empty if the path has none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// A user's text without the control characters that XML and terminals cannot hold.
pub fn printable(text: &str) -> String {
    let unprintable = |c: char| (c.is_control() && c != '\n') || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(unprintable, " ")
}

/// A user's text, safe between tags and in quoted attributes of HTML and SVG.
pub fn markup(text: &str) -> String {
    html_escape::encode_quoted_attribute(&printable(text)).into_owned()
}
