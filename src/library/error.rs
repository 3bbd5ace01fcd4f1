use std::fmt;

use crate::error;

/// What went wrong, in the words that the `huddle` command would print.
#[derive(Debug, Clone)]
pub struct Error(pub(super) error::Error);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}

impl From<Error> for error::Error {
    fn from(error: Error) -> Self {
        error.0
    }
}
