//! Files in a browser: opening is a picker or a drop, and saving is a download.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use bevy::prelude::Resource;
use egui::{Context, Key, TextEdit};

use super::host;
use crate::app::platform::common::Choice;
use crate::app::widgets::{dialog, focus_once, named, primary, text_box};
use crate::error::{Error, Result, Warning};
use crate::experiment::{RunResults, Stored, results_folder};
use crate::files::{Input, extension, with_usual_extension};
use crate::language::{in_english, tr};
use crate::scene::Source;

/// A file that is being written. It is downloaded on `commit`.
pub struct Output {
    name: PathBuf,
    bytes: Vec<u8>,
}

impl Output {
    pub fn commit(self) -> Result<()> {
        Files::write(&self.name, &self.bytes)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

#[derive(Resource, Default)]
pub struct Files {
    naming: Option<Naming>,
}

/// The dialog that asks for the name of a download.
struct Naming {
    title: String,
    offered: PathBuf,
    typed: String,
    has_focus: bool,
}

impl Files {
    pub fn is_asking(&self) -> bool {
        self.naming.is_some()
    }

    pub fn ask_to_open(&mut self, _title: &str, _near: Option<&Path>) {
        host::pick_file();
    }

    pub fn ask_to_save(&mut self, title: &str, name: &str, _near: Option<&Path>) {
        // A folder cannot be downloaded, so it becomes a ZIP file.
        let name = if name.contains('.') { name.to_owned() } else { format!("{name}.zip") };
        self.naming = Some(Naming { title: title.into(), offered: name.clone().into(), typed: name, has_focus: false });
    }

    pub fn stop_asking(&mut self) {
        self.naming = None;
    }

    /// Draws the question if one is open. Returns its answer, or else a file that was picked or dropped.
    pub fn poll(&mut self, context: &Context) -> Option<Result<Choice>> {
        let Some(Naming { title, offered, typed, has_focus }) = &mut self.naming else {
            let file = host::take_file()?;
            let path = PathBuf::from(file.name());
            let bytes = file.bytes().ok_or_else(|| Error::new(tr!("could not be read")).in_file(&path));
            return Some(Ok(Choice::Read(
                bytes.and_then(|bytes| Input::of_bytes(&path, &bytes)).map(Source::of),
                Some(path),
            )));
        };
        let shown = dialog(context, title, |ui| {
            let field = text_box(ui, tr!("File name"), typed, 120, |text| TextEdit::singleline(text));
            let stem = offered.file_stem().map_or(0, |stem| stem.to_string_lossy().chars().count());
            focus_once(&field, has_focus, stem);
            let may_enter = field.lost_focus() || ui.memory(|memory| memory.focused().is_none());
            let entered = may_enter && ui.input(|input| input.key_pressed(Key::Enter));
            ui.add_space(8.0);
            ui.horizontal(|ui| {
                (ui.add(primary(ui, tr!("Download"))).clicked() || entered, ui.button(tr!("Cancel")).clicked())
            })
            .inner
        });
        let choice = match shown.inner {
            (true, _) => {
                let name =
                    Some(typed.trim().replace(['/', '\\'], "-")).filter(|name| !name.trim_matches('.').is_empty());
                Choice::WriteTo(
                    name.map_or(offered.clone(), |name| with_usual_extension(name.into(), &extension(offered))),
                )
            }
            (_, cancelled) if cancelled || shown.should_close() => Choice::Cancelled,
            _ => return None,
        };
        self.naming = None;
        Some(Ok(choice))
    }

    /// A web page cannot open a file by its name. It can only open a bundled scene.
    pub fn read(path: &Path) -> (Result<Source>, Option<PathBuf>) {
        (Source::open(path), None)
    }

    pub fn lasting_path(_: &Path) -> Option<PathBuf> {
        None
    }

    pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
        host::download(&path.to_string_lossy(), bytes);
        Ok(())
    }

    pub fn create(path: &Path) -> Result<Output> {
        Ok(Output { name: path.to_owned(), bytes: Vec::new() })
    }

    /// The folder that `huddle sweep` or `huddle map` would write, as a ZIP file.
    pub fn save_study<S: Stored>(study: &S, results: &RunResults<S>, path: &Path) -> Result<Vec<Warning>> {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let definition = (format!("{}.ron", S::KIND), study.definition()?.into_bytes());
        for (name, bytes) in
            [definition].into_iter().chain(in_english(|| results_folder::tables_and_pictures(study, results))?)
        {
            archive.start_file(name, zip::write::SimpleFileOptions::default()).map_err(Error::new)?;
            archive.write_all(&bytes)?;
        }
        Self::write(path, archive.finish().map_err(Error::new)?.get_ref()).map(|()| Vec::new())
    }
}
