//! The icon, and the entry in a Linux desktop's menu.

use std::path::PathBuf;

use crate::error::{Error, Result};
use crate::files::{create_folder, write_atomically};

pub const ICON: &str = include_str!("../../../assets/huddle.svg");
const ENTRY: &str = include_str!("../../../assets/huddle.desktop");

/// Returns the files that it wrote.
pub fn install_desktop_entry() -> Result<[PathBuf; 2]> {
    let folders = directories::BaseDirs::new().ok_or_else(|| Error::new("could not find the home folder"))?;
    // Menus seldom have Cargo's folder on their path.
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
    // The entry format lets no program have `=` in its name, and GLib looks for the program before it
    // turns `%%` into `%`. As an argument, either is fine.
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
