//! Choosing a file. The dialog is drawn by egui, so it needs nothing from the desktop.

use std::path::{Path, PathBuf};

use egui_file_dialog::{DialogState, FileDialog};

use super::document::Purpose;
use super::studio::Studio;
use crate::error::{Error, Result};
use crate::files;

impl Studio {
    pub fn ask_for_file(&mut self, purpose: Purpose) {
        let stem: String =
            self.session.side().title().chars().take(40).map(|c| if c.is_alphanumeric() { c } else { '-' }).collect();
        let stem =
            Some(stem.trim_matches('-').to_lowercase()).filter(|stem| !stem.is_empty()).unwrap_or("scene".into());
        let (title, name) = match purpose {
            Purpose::Open => ("Open a scene, lesson or table of poses", String::new()),
            Purpose::Save { .. } => ("Save the scene", format!("{stem}.ron")),
            Purpose::Export(export) => (export.words().0.trim_end_matches('…'), format!("{stem}{}", export.ending())),
            Purpose::LabResults => ("Name a folder for the results", format!("{stem}-sweep")),
        };
        let folder = self.document.last_folder.clone().or_else(|| Some(self.session.home()?.path.parent()?.to_owned()));
        let mut dialog = FileDialog::new()
            .title(title)
            .default_file_name(&name)
            .initial_directory(
                folder.filter(|folder| folder.is_dir()).or_else(|| std::env::current_dir().ok()).unwrap_or_default(),
            )
            .default_size([680.0, 420.0])
            .anchor(egui::Align2::CENTER_CENTER, [0.0, 0.0]);
        if purpose == Purpose::Open {
            dialog.pick_file()
        } else {
            dialog.save_file()
        }
        (self.document.dialog, self.document.dialog_is_new) = (Some((dialog, purpose)), true);
    }

    pub fn file_dialog(&mut self, context: &egui::Context) {
        let Some((dialog, purpose)) = &mut self.document.dialog else { return };
        // The click that opened the dialog would take the focus from its file name.
        if std::mem::take(&mut self.document.dialog_is_new) {
            return context.request_repaint();
        }
        dialog.update(context);
        if let Some(path) = dialog.take_picked() {
            let purpose = *purpose;
            (self.document.dialog, self.document.last_folder) = (None, path.parent().map(Path::to_owned));
            match with_ending(path, purpose) {
                Ok(path) => self.use_file(purpose, &path),
                Err(error) => (self.document.leaving, _) = (None, self.report::<()>(Err(error))),
            }
        } else if *dialog.state() != DialogState::Open {
            (self.document.dialog, self.document.leaving) = (None, None);
        }
    }
}

/// Adds the usual extension to a name typed without one.
fn with_ending(path: PathBuf, purpose: Purpose) -> Result<PathBuf> {
    let extension = match purpose {
        Purpose::Save { .. } => "ron".into(),
        Purpose::Export(export) => files::extension(Path::new(&format!("name{}", export.ending()))),
        Purpose::Open | Purpose::LabResults => return Ok(path),
    };
    if path.extension().is_some() {
        return Ok(path);
    }
    // The dialog has asked about overwriting only the name as it was typed.
    let path = path.with_extension(extension);
    if path.exists() {
        Err(Error::new("exists already; choose it by its full name to replace it").in_file(&path))
    } else {
        Ok(path)
    }
}
