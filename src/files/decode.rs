//! Converts a file's bytes to clean text, whatever editor saved the file.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::destination::own_stream;
use crate::error::{Error, Loaded, Result, Warning, bail, error};
use crate::language::tr;

pub const LARGEST_FILE_MB: usize = 32;

/// A file's text. It is read once and passed on, because a pipe cannot be read twice.
#[derive(Debug)]
pub struct Input {
    pub path: PathBuf,
    /// The text, with `\n` line ends.
    pub text: String,
    /// Set when the encoding had to be guessed.
    pub warning: Option<Warning>,
}

impl Input {
    pub fn read(path: &Path) -> Result<Self> {
        if cfg!(target_arch = "wasm32") {
            return Err(
                Error::new(tr!("a browser cannot read a file by its name; put the scene `inline`")).in_file(path)
            );
        }
        let mut bytes = Vec::new();
        File::open(path)
            .or_else(|error| own_stream(path, [same_file::Handle::stdin()]).unwrap_or(Err(error)))
            .and_then(|file| file.take((LARGEST_FILE_MB << 20) as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| Error::io(tr!("could not be read"), error).in_file(path))?;
        Self::of_bytes(path, &bytes)
    }

    pub fn of_bytes(path: &Path, bytes: &[u8]) -> Result<Self> {
        if bytes.len() > LARGEST_FILE_MB << 20 {
            return Err(
                error!(tr!("the file is larger than the limit of {limit} MB", limit = LARGEST_FILE_MB)).in_file(path)
            );
        }
        let (text, warning) = decode(bytes).map_err(|error| error.in_file(path))?;
        Ok(Self { path: path.to_owned(), text, warning })
    }

    /// The folder to which paths in the file are relative. For a pipe, it is the working directory.
    pub fn folder(&self) -> &Path {
        let is_piped = !self.path.is_file() || self.path.starts_with("/dev");
        self.path.parent().filter(|_| !is_piped).unwrap_or(Path::new(""))
    }

    /// Calls `parse` on the text, and adds the file's name to the error and the warnings.
    pub fn parse<T>(&self, parse: impl FnOnce(&str) -> Result<Loaded<T>>) -> Result<Loaded<T>> {
        let Loaded { content, warnings } = parse(&self.text).map_err(|error| error.in_file(&self.path))?;
        let warnings = self.warning.clone().into_iter().chain(warnings);
        Ok(Loaded { content, warnings: warnings.map(|warning| warning.in_file(&self.path)).collect() })
    }
}

fn decode(bytes: &[u8]) -> Result<(String, Option<Warning>)> {
    let unmarked = match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    let (text, encoding, damaged): (_, &Encoding, _) = unmarked.decode(bytes);
    // Old DOS tools end a file with Ctrl-Z, and some editors write several byte-order marks.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if damaged || text.contains('\0') {
        bail!(Syntax: tr!("this is not a text file, or it is damaged; save it as UTF-8 text"));
    }
    let warning = (encoding == WINDOWS_1252).then(|| {
        Warning::new(tr!(
            "the file is not UTF-8, so it was read as Windows-1252; if letters look wrong, save it as UTF-8"
        ))
    });
    Ok((text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"), warning))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_common_encoding_gives_the_same_text() {
        let windows = "(title: \"Café\")\r\n";
        let utf16 = |bom: &str, bytes_of: fn(u16) -> [u8; 2]| -> Vec<u8> {
            format!("{bom}{windows}").encode_utf16().flat_map(bytes_of).collect()
        };
        for bytes in [
            windows.as_bytes().to_vec(),
            format!("\u{feff}{windows}").into_bytes(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
            b"(title: \"Caf\xe9\")\r".to_vec(),
        ] {
            assert_eq!(decode(&bytes).unwrap().0, "(title: \"Café\")\n");
        }
        assert!(decode(b"Caf\xe9").unwrap().1.is_some());
        assert!(decode(b"\x89PNG\r\n\0\0\0\rIHDR").is_err());
    }
}
