//! From a file's bytes to clean text, whatever editor saved it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result, bail};

const LARGEST_FILE_MB: u64 = 32;

/// Decoded text with `\n` line ends.
#[derive(Debug)]
pub struct Text {
    pub content: String,
    /// Set when the encoding had to be guessed.
    pub warning: Option<String>,
}

pub fn read_text(path: &Path) -> Result<Text> {
    let read = || {
        let (mut bytes, largest) = (Vec::new(), LARGEST_FILE_MB << 20);
        File::open(path)
            .and_then(|file| file.take(largest + 1).read_to_end(&mut bytes))
            .map_err(|error| Error::new(format!("could not be read: {error}")))?;
        if bytes.len() as u64 > largest {
            bail!("the file is larger than the limit of {LARGEST_FILE_MB} MB");
        }
        decode(&bytes)
    };
    read().map_err(|error| error.in_file(path))
}

fn decode(bytes: &[u8]) -> Result<Text> {
    let unmarked = match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    let (text, encoding, damaged): (_, &Encoding, _) = unmarked.decode(bytes);
    // Old DOS tools end a file with Ctrl-Z, and some editors stack up byte-order marks.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if damaged || text.contains('\0') {
        bail!("this is not a text file, or it is damaged; save it as UTF-8 text");
    }
    let warning = (encoding == WINDOWS_1252).then(|| {
        "the file is not UTF-8, so it was read as Windows-1252; if letters look wrong, save it as UTF-8".into()
    });
    Ok(Text { content: text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"), warning })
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
            assert_eq!(decode(&bytes).unwrap().content, "(title: \"Café\")\n");
        }
        assert!(decode(b"Caf\xe9").unwrap().warning.is_some());
        assert!(decode(b"\x89PNG\r\n\0\0\0\rIHDR").is_err());
    }
}
