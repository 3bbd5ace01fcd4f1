//! Makes users' names and text safe to use in paths, terminals and markup.

use std::path::{Path, PathBuf};

/// A path's extension in lower case. It is empty if the path has none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Whether a path ends in the extension of a known file format. The end of `noise 0.5` is not one.
pub fn names_a_format(path: &Path) -> bool {
    const FORMATS: &str =
        "ron csv tsv json yaml toml xml html xls xlsx ods parquet npy gz zip svg png gif jpg jpeg webp pdf eps mp4";
    FORMATS.split(' ').any(|format| format == extension(path))
}

/// A typed name with the extension `usual` added, unless it has the extension of a file format.
pub fn with_usual_extension(path: PathBuf, usual: &str) -> PathBuf {
    if usual.is_empty() || names_a_format(&path) || extension(&path) == "txt" {
        path
    } else {
        path.with_added_extension(usual)
    }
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

/// The text on one line, with at most about `most` characters. A longer text ends in "…" after its last whole word.
pub fn shortened(text: &str, most: usize) -> String {
    let line = text.replace('\n', " ");
    let Some((end, next)) = line.char_indices().nth(most) else { return line };
    let kept = &line[..end];
    // A first word that is too long must be cut, as must text in a script without spaces.
    let words = if next == ' ' { kept } else { kept.rsplit_once(' ').map_or(kept, |(words, _)| words) };
    format!("{}…", words.trim_end_matches([' ', ',', ';', ':', '.', '·']))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_in_a_name_does_not_stand_for_an_extension() {
        let names = ["noise 0.5", "v1.final", "mine", "mine.RON", "mine.txt"]
            .map(|name| with_usual_extension(name.into(), "ron"));
        assert_eq!(names, ["noise 0.5.ron", "v1.final.ron", "mine.ron", "mine.RON", "mine.txt"].map(PathBuf::from));
    }

    #[test]
    fn a_text_is_shortened_between_words() {
        let title = "Two faults, of real robots";
        assert_eq!(
            [26, 25, 19, 14, 13, 2].map(|most| shortened(title, most)),
            [title, "Two faults, of real…", "Two faults, of real…", "Two faults, of…", "Two faults…", "Tw…"]
        );
    }
}
