use std::fmt;

use crate::error;

/// What went wrong. It prints the message that the `huddle` command would print.
///
/// A program can match on its [`kind`](Error::kind). If another error caused it, such as one of the file system, that
/// error is its [`source`](std::error::Error::source).
#[derive(Debug, Clone)]
pub struct Error(pub(super) error::Error);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> error::ErrorKind {
        self.0.kind()
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source()
    }
}

impl From<Error> for error::Error {
    fn from(error: Error) -> Self {
        error.0
    }
}
