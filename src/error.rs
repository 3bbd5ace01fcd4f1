//! The one error type: a kind, a message in plain words, and the file and line that it is about.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::Arc;

use crate::language::tr;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A message about input that is allowed, but probably a mistake.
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

    /// Returns the content, and adds its warnings to `warnings`.
    pub fn unload(self, warnings: &mut Vec<Warning>) -> T {
        warnings.extend(self.warnings);
        self.content
    }
}

/// What kind of thing went wrong. Later releases may add kinds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A value is out of its range, has the wrong form, or does not fit the rest of the scene.
    InvalidValue,
    /// No setting, field, choice or bundled scene has this name.
    UnknownName,
    /// A file or a link cannot be parsed, or is damaged.
    Syntax,
    /// A file or a link was written by a newer Huddle.
    NewerVersion,
    /// A file could not be read or written. The error's source is the [`std::io::Error`].
    Io,
    /// The robots of a random start do not fit on the floor.
    NoRoom,
    /// The scene's world, or this build of Huddle, does not have what was asked for.
    Unsupported,
    /// A batch was stopped before all its runs had ended.
    Stopped,
}

#[derive(Debug, Clone)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    file: Option<String>,
    line: Option<usize>,
    /// The line of the file, and a second line with a mark under the fault.
    excerpt: Option<Box<str>>,
    /// The wrapper keeps the public error type usable inside `catch_unwind`. The source is never changed.
    source: Option<Arc<AssertUnwindSafe<Box<dyn std::error::Error + Send + Sync>>>>,
}

impl Error {
    /// An error of the kind [`ErrorKind::InvalidValue`].
    pub fn new(message: impl fmt::Display) -> Self {
        Self::of_kind(ErrorKind::InvalidValue, message)
    }

    pub fn of_kind(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self { kind, message: message.to_string(), file: None, line: None, excerpt: None, source: None }
    }

    /// A failure of the file system, as in "could not be read: permission denied".
    pub fn io(what_failed: &str, source: std::io::Error) -> Self {
        Self::of_kind(ErrorKind::Io, format!("{what_failed}: {source}")).caused_by(source)
    }

    pub fn caused_by(self, source: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self { source: Some(Arc::new(AssertUnwindSafe(Box::new(source)))), ..self }
    }

    pub fn kind(&self) -> ErrorKind {
        self.kind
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

    pub fn showing(mut self, excerpt: String) -> Self {
        self.excerpt.get_or_insert(excerpt.into());
        self
    }

    pub fn followed_by(mut self, words: &str) -> Self {
        self.message.push_str(words);
        self
    }

    /// Replaces the message by one that is made from it.
    pub fn reworded(mut self, words: impl FnOnce(&str) -> String) -> Self {
        self.message = words(&self.message);
        self
    }

    /// Makes `subject` the start of the error's sentence, as in "`cone` must be a number".
    pub fn after(mut self, subject: impl fmt::Display) -> Self {
        self.message = format!("{subject} {}", self.message);
        self
    }

    /// Puts the name of a flag or a field in front of the message.
    pub fn about(mut self, subject: impl fmt::Display) -> Self {
        let excerpt = self.excerpt.take();
        Self { message: format!("{subject}: {self}"), file: None, line: None, excerpt, ..self }
    }
}

/// [`Error::about`] for the error of a result.
pub trait About {
    fn about(self, subject: impl fmt::Display) -> Self;
}

impl<T> About for Result<T> {
    fn about(self, subject: impl fmt::Display) -> Self {
        self.map_err(|error| error.about(subject))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{file}, {}: ", tr!("line {line}", line))?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "{}: ", tr!("line {line}", line))?,
            (None, None) => {}
        }
        f.write_str(&self.message)?;
        self.excerpt.iter().try_for_each(|excerpt| write!(f, "\n{excerpt}"))
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.source.as_ref()?.0.as_ref())
    }
}

/// Two errors are equal if a user could not tell them apart.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, &self.message, &self.file, self.line) == (other.kind, &other.message, &other.file, other.line)
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::of_kind(ErrorKind::Io, &error).caused_by(error)
    }
}

impl From<csv::Error> for Error {
    fn from(error: csv::Error) -> Self {
        Self::of_kind(ErrorKind::Syntax, &error).caused_by(error)
    }
}

/// An [`Error`] from a format string, or from a translated text such as `tr!("…")`.
/// Its kind may come first, as in `error!(NoRoom: "…")`.
macro_rules! error {
    ($kind:ident: $text:literal $($values:tt)*) => { $crate::error::error!($kind: format!($text $($values)*)) };
    ($kind:ident: $message:expr) => { $crate::error::Error::of_kind($crate::error::ErrorKind::$kind, $message) };
    ($($message:tt)*) => { $crate::error::error!(InvalidValue: $($message)*) };
}

/// Returns early with an [`error!`].
macro_rules! bail {
    ($($text:tt)*) => { return Err($crate::error::error!($($text)*)) };
}

/// Returns early with an [`error!`], unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($text:tt)*) => { match $condition { true => {}, false => $crate::error::bail!($($text)*) } };
}
pub(crate) use {bail, ensure, error, error as warning};

/// Advice for an unknown name: the most similar `known` name, or a list of all of them.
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
