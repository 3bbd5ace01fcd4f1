//! The one error type: a cause in plain words, and the file and line it came from.

use std::fmt;
use std::path::Path;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The same for what is allowed, but probably not meant.
pub type Warning = Error;

/// What was read from a file, with what its user should know about it.
#[derive(Debug, Clone)]
pub struct Loaded<T> {
    pub content: T,
    pub warnings: Vec<Warning>,
}

impl<T> Loaded<T> {
    pub fn plain(content: T) -> Self {
        Self { content, warnings: Vec::new() }
    }

    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Loaded<U> {
        Loaded { content: change(self.content), warnings: self.warnings }
    }

    /// Hands over the content, and adds the warnings to `warnings`.
    pub fn unload(self, warnings: &mut Vec<Warning>) -> T {
        warnings.extend(self.warnings);
        self.content
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Error {
    cause: String,
    file: Option<String>,
    line: Option<usize>,
}

impl Error {
    pub fn new(cause: impl fmt::Display) -> Self {
        Self { cause: cause.to_string(), file: None, line: None }
    }

    /// Names the file, unless a more specific one is named already.
    pub fn in_file(mut self, path: &Path) -> Self {
        self.file.get_or_insert_with(|| path.display().to_string());
        self
    }

    pub fn at_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    pub fn followed_by(mut self, words: &str) -> Self {
        self.cause.push_str(words);
        self
    }

    /// Makes `subject` the start of the error's sentence, as in "`cone` must be a number".
    pub fn after(mut self, subject: impl fmt::Display) -> Self {
        self.cause = format!("{subject} {}", self.cause);
        self
    }

    /// Puts what the error is about, such as a flag or a field, in front of it.
    pub fn about(self, subject: impl fmt::Display) -> Self {
        Self::new(format!("{subject}: {self}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{file}, line {line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.cause)
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(error)
    }
}

impl From<csv::Error> for Error {
    fn from(error: csv::Error) -> Self {
        Self::new(error)
    }
}

/// Returns early with a formatted [`Error`].
macro_rules! bail {
    ($($message:tt)*) => {
        return Err($crate::error::Error::new(format!($($message)*)))
    };
}
pub(crate) use bail;

/// The advice for a word that is not among `known`: the likely one, or else all of them.
pub fn suggest<'a>(found: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let found: String = found.chars().take(64).flat_map(char::to_lowercase).collect();
    let likeness = |word: &str| strsim::jaro_winkler(&found, word);
    match known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
        Some(best) if likeness(best) > 0.8 => format!("did you mean `{best}`?"),
        _ => format!("expected one of {}", known.join(", ")),
    }
}

/// A user's text, quoted and cut to a length that fits in a message. A tab shows as `\t`.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let visible = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    let shown: String = text.chars().take(LONGEST).map(visible).collect();
    let ellipsis = if text.chars().count() > LONGEST { "…" } else { "" };
    format!("`{shown}{ellipsis}`")
}

/// "1 robot", "2 robots".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
