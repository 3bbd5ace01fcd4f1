//! The icon, and the entry in a Linux desktop's menu.

use std::path::PathBuf;

use crate::error::{Error, Result};
use crate::files::{create_folder, write_atomically};

pub const ICON: &str = include_str!("../../../assets/huddle.svg");
const ENTRY: &str = include_str!("../../../assets/huddle.desktop");

/// Installs the icon and the menu entry. Returns the paths of the two files.
pub fn install_desktop_entry() -> Result<[PathBuf; 2]> {
    let folders = directories::BaseDirs::new().ok_or_else(|| Error::new("could not find the home folder"))?;
    // Use the full path, because a desktop's menu seldom has Cargo's folder in its `PATH`.
    let entry =
        ENTRY.replace("Exec=huddle", &format!("Exec={}", command_for(&std::env::current_exe()?.display().to_string())));
    let install = |folder: &str, name: &str, content: &str| {
        let folder = folders.data_dir().join(folder);
        create_folder(&folder)?;
        write_atomically(&folder.join(name), content).map(|()| folder.join(name))
    };
    Ok([
        install("applications", "huddle.desktop", &entry)?,
        install("icons/hicolor/scalable/apps", "huddle.svg", ICON)?,
    ])
}

fn command_for(program: &str) -> String {
    // The entry format forbids `=` in a program's name, and GLib looks for the program before it converts `%%` to `%`.
    // Both signs work in an argument.
    let words =
        if program.contains(['%', '=']) { vec!["/bin/sh", "-c", r#"exec "$0" "$@""#, program] } else { vec![program] };
    let quote = |word: &str| {
        let mut word = word.replace('\\', r"\\\\").replace('%', "%%").replace('\n', r"\n");
        for special in ["\"", "`", "$"] {
            word = word.replace(special, &format!(r"\\{special}"));
        }
        format!("\"{word}\"")
    };
    words.into_iter().map(quote).collect::<Vec<_>>().join(" ")
}
