//! Safe reading and writing of users' files. Every reader and writer uses this module.

mod atomic;
mod content;
mod decode;
mod destination;
mod limits;
mod lock;
mod names;
mod ron_errors;
mod ron_forms;
pub mod ron_text;
mod ron_tokens;

pub use atomic::{AtomicFile, create_folder, write_atomically};
pub use content::{Content, check_outputs};
pub use decode::{Input, LARGEST_FILE_MB};
pub use destination::is_same_file;
pub use limits::{Angles, Limits, parse_number, readable};
pub use lock::Lock;
pub use names::{extension, markup, printable, shortened, with_usual_extension};
pub use ron_forms::{Form, find_form};
