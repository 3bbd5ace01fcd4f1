//! The icon, and the entry in a Linux desktop's menu.

use std::path::PathBuf;

use crate::error::{Error, Result};
use crate::files::{create_folder, write_atomically};

pub const ICON: &str = include_str!("../../assets/huddle.svg");
const ENTRY: &str = include_str!("../../assets/huddle.desktop");

/// Returns the files that it wrote.
pub fn install_desktop_entry() -> Result<[PathBuf; 2]> {
    let folders = directories::BaseDirs::new().ok_or_else(|| Error::new("could not find the home folder"))?;
    // Menus seldom have Cargo's folder on their path. The escapes are the entry format's.
    let mut program = std::env::current_exe()?.display().to_string().replace('\\', r"\\\\").replace('%', "%%");
    for special in ["\"", "`", "$"] {
        program = program.replace(special, &format!(r"\\{special}"));
    }
    let entry = ENTRY.replace("Exec=huddle", &format!("Exec=\"{program}\""));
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
