//! Choosing, reading and writing files. The dialog is drawn by egui, so it needs nothing from the desktop.

use std::path::{Path, PathBuf};

use bevy::prelude::Resource;
use egui::Context;
use egui::output::OutputEvent;
use egui_file_dialog::{DialogMode, DialogState, FileDialog};

use crate::app::platform::common::Choice;
use crate::app::widgets::welcome_second_click;
use crate::error::{Error, Result, Warning};
use crate::experiment::{RunResults, Stored, results_folder};
use crate::files::{AtomicFile, extension, with_usual_extension};
use crate::language::{in_english, tr};
use crate::scene::Source;

/// A file that is being written. It replaces its target on `commit`.
pub type Output = AtomicFile;

#[derive(Resource, Default)]
pub struct Files {
    dialog: Option<FileDialog>,
    dialog_is_new: bool,
    /// The extension for a name that is typed without one.
    usual_ending: String,
    last_folder: Option<PathBuf>,
}

impl Files {
    pub fn is_asking(&self) -> bool {
        self.dialog.is_some()
    }

    /// Opens the dialog in the folder of the file `near`, unless the user has browsed elsewhere since.
    pub fn ask_to_open(&mut self, title: &str, near: Option<&Path>) {
        self.open_dialog(title, "", near).pick_file();
    }

    pub fn ask_to_save(&mut self, title: &str, name: &str, near: Option<&Path>) {
        self.usual_ending = extension(name.as_ref());
        self.open_dialog(title, name, near).save_file();
    }

    pub fn stop_asking(&mut self) {
        self.dialog = None;
    }

    fn open_dialog(&mut self, title: &str, name: &str, near: Option<&Path>) -> &mut FileDialog {
        let folder = self.last_folder.as_deref().or(near.and_then(Path::parent)).filter(|folder| folder.is_dir());
        let dialog = FileDialog::new()
            .title(title)
            .labels(super::dialog_labels::dialog_labels())
            .default_file_name(name)
            .initial_directory(folder.map(Path::to_owned).or_else(|| std::env::current_dir().ok()).unwrap_or_default())
            .default_size([680.0, 420.0])
            .anchor(egui::Align2::CENTER_CENTER, [0.0, 0.0]);
        self.dialog_is_new = true;
        self.dialog.insert(dialog)
    }

    /// Draws the dialog if one is open. Returns what was chosen in it, or else dropped on the window.
    pub fn poll(&mut self, context: &Context) -> Option<Result<Choice>> {
        let Some(dialog) = &mut self.dialog else {
            let dropped = context.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
            return dropped.map(|path| Ok(Self::chosen(&path)));
        };
        // The click that opened the dialog would take the focus from its file name.
        if std::mem::take(&mut self.dialog_is_new) {
            context.request_repaint();
            return None;
        }
        let before = dialog.selected_entry().map(|entry| entry.to_path_buf());
        dialog.update(context);
        // A double-click opens an entry. On a button, its second click would answer the question that the first opened.
        if dialog
            .selected_entry()
            .is_some_and(|entry| before.as_deref() != Some(entry.as_path()) || was_clicked(context, entry.file_name()))
        {
            welcome_second_click(context);
        }
        let (picked, is_saving) = (dialog.take_picked(), dialog.mode() == DialogMode::SaveFile);
        if picked.is_none() && *dialog.state() == DialogState::Open {
            return None;
        }
        self.dialog = None;
        let Some(path) = picked else { return Some(Ok(Choice::Cancelled)) };
        self.last_folder = path.parent().map(Path::to_owned);
        Some(if is_saving { self.with_ending(path).map(Choice::WriteTo) } else { Ok(Self::chosen(&path)) })
    }

    fn with_ending(&self, typed: PathBuf) -> Result<PathBuf> {
        // The dialog has asked about overwriting only the name as it was typed.
        let path = with_usual_extension(typed.clone(), &self.usual_ending);
        if path != typed && path.exists() {
            return Err(Error::new(tr!("exists already; choose it by its full name to replace it")).in_file(&path));
        }
        Ok(path)
    }

    fn chosen(path: &Path) -> Choice {
        let (source, path) = Self::read(path);
        Choice::Read(source, path)
    }

    /// Reads a file, or else the bundled scene of that name. Also returns its [`Files::lasting_path`].
    pub fn read(path: &Path) -> (Result<Source>, Option<PathBuf>) {
        (Source::open(path), Self::lasting_path(path))
    }

    /// The path by which a file can be opened again later, if there is one.
    pub fn lasting_path(path: &Path) -> Option<PathBuf> {
        std::path::absolute(path).ok().filter(|path| path.is_file())
    }

    pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
        crate::files::write_atomically(path, bytes)
    }

    pub fn create(path: &Path) -> Result<Output> {
        AtomicFile::create(path)
    }

    /// Writes the same folder as `huddle sweep` or `huddle map`. Those commands can continue it.
    pub fn save_study<S: Stored>(study: &S, results: &RunResults<S>, folder: &Path) -> Result<Vec<Warning>> {
        in_english(|| results_folder::save(study, results, folder))
    }
}

/// Whether this frame's click was on a widget whose label ends with `name`.
fn was_clicked(context: &Context, name: &str) -> bool {
    let has_name = |event: &OutputEvent| event.widget_info().label.as_ref().is_some_and(|label| label.ends_with(name));
    context.output(|output| output.events.iter().any(has_name))
}
