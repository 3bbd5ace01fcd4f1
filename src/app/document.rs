//! Opening and saving, and never dropping unsaved edits without asking.

use std::path::{Path, PathBuf};

use egui_file_dialog::FileDialog;

use super::editor::{Stamp, Tool};
use super::export::Export;
use super::playback::Playback;
use super::preferences::Folders;
use super::recovery::Recovery;
use super::stage::Follow;
use super::studio::{Studio, Tab};
use crate::error::{Loaded, Result};
use crate::files;
use crate::lesson::{self, Lesson};
use crate::scene::source::Source;
use crate::scene::{Scene, bundled, format};

/// What comes in place of the open scene. Files are read first, so a bad one changes nothing.
pub enum Leaving {
    Quit,
    ForScene(Box<Loaded<Scene>>, Option<PathBuf>),
    ForLesson(Box<Lesson>),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Purpose {
    Open,
    Save { present: bool },
    Export(Export),
    LabResults,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Question {
    DiscardEdits,
    StartOrPresent,
}

#[derive(Default)]
pub struct Document {
    pub question: Option<Question>,
    /// What waits for the question's answer, or for the save that it led to.
    pub leaving: Option<Leaving>,
    /// Work that a crashed window left, while it is on offer.
    pub abandoned: Option<(Recovery, Scene)>,
    pub dialog: Option<(FileDialog, Purpose)>,
    pub dialog_is_new: bool,
    pub last_folder: Option<PathBuf>,
    /// This window's copy of unsaved work, and the revision that it was last brought up to.
    pub copy: Option<Recovery>,
    pub copied_revision: Option<u64>,
}

impl Document {
    pub fn new(folders: Option<&Folders>) -> Self {
        Self { abandoned: folders.and_then(|folders| Recovery::find_abandoned(&folders.recovery)), ..Self::default() }
    }

    pub fn is_asking(&self) -> bool {
        self.question.is_some() || self.dialog.is_some() || self.abandoned.is_some()
    }
}

impl Studio {
    pub fn window_title(&self) -> String {
        let file = self.session.home().and_then(|home| home.path.file_name()).map(|name| name.to_string_lossy());
        let name = file.unwrap_or(self.session.side().title().into());
        let name: String =
            files::printable(if name.is_empty() { "Untitled" } else { &name }).chars().take(80).collect();
        format!("{name}{} - Huddle", if self.session.has_unsaved_edits() { " *" } else { "" })
    }

    /// Opens what the command line names, with nothing before it to undo to.
    pub fn start_with(&mut self, source: &Path) -> Result<()> {
        let leaving = self.read(source)?;
        self.go(leaving);
        self.session.forget_undo();
        Ok(())
    }

    pub fn open(&mut self, source: &Path) {
        let read = self.read(source);
        if let Some(leaving) = self.report(read) {
            self.leave(leaving);
        }
    }

    pub fn open_bundled(&mut self, name: &str) {
        if let Some(scene) = self.report(bundled::scene(name)) {
            self.open_scene(scene);
        }
    }

    pub fn open_scene(&mut self, scene: Scene) {
        self.leave(Leaving::ForScene(Box::new(Loaded::plain(scene)), None));
    }

    pub fn open_dropped_file(&mut self, context: &egui::Context) {
        let dropped = context.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        if let Some(path) = dropped.filter(|_| !self.document.is_asking()) {
            self.open(&path);
        }
    }

    fn read(&mut self, source: &Path) -> Result<Leaving> {
        let leaving = match Source::open(source)? {
            Source::Lesson(input) => {
                let loaded = lesson::format::read(&input)?;
                loaded.warnings.iter().for_each(|warning| self.post(format!("Note: {warning}."), None));
                Leaving::ForLesson(Box::new(loaded.content))
            }
            // Save never writes RON over a table of poses, or into a pipe.
            other => {
                let own_file = (files::extension(source) == "ron" && source.is_file()).then(|| source.to_owned());
                Leaving::ForScene(Box::new(other.scene_as_it_is()?), own_file)
            }
        };
        if source.is_file() {
            self.preferences.remember(source);
        }
        Ok(leaving)
    }

    pub fn leave(&mut self, leaving: Leaving) {
        if self.session.has_unsaved_edits() {
            (self.document.leaving, self.document.question, self.document.dialog) =
                (Some(leaving), Some(Question::DiscardEdits), None);
        } else {
            self.go(leaving);
        }
    }

    /// Leaves without asking.
    pub fn go(&mut self, leaving: Leaving) {
        match leaving {
            Leaving::Quit => {
                self.finish_recording();
                self.session.mark_saved();
                self.store();
                self.has_quit = true;
            }
            Leaving::ForLesson(lesson) => self.begin_lesson(*lesson, 0),
            Leaving::ForScene(loaded, path) => {
                let opened = self.session.load(loaded.content);
                if self.report(opened).is_some() {
                    loaded.warnings.into_iter().for_each(|warning| self.post(format!("Note: {warning}."), None));
                    self.playback = Playback::suiting(self.session.present());
                    path.into_iter().for_each(|path| self.session.set_home(path, false));
                    (self.tour, self.tab) = (None, Tab::Sandbox);
                    let count = self.session.present().robots.len();
                    self.editor.tool = if count == 0 { Tool::Stamp(Stamp::Robot) } else { Tool::Select };
                    self.stage.follow = if count == 0 { Follow::Nothing } else { Follow::Swarm };
                    self.begin_run(true);
                }
            }
        }
    }

    /// The user chooses where saving the start would drop later edits, or a later moment on file.
    pub fn save(&mut self) {
        if self.session.edited_mid_run() || self.session.home().is_some_and(|home| home.holds_present) {
            self.document.question = Some(Question::StartOrPresent);
        } else {
            self.save_chosen(false);
        }
    }

    pub fn save_chosen(&mut self, present: bool) {
        match self.session.home().map(|home| home.path.clone()) {
            Some(path) => self.use_file(Purpose::Save { present }, &path),
            None => self.ask_for_file(Purpose::Save { present }),
        }
    }

    pub fn use_file(&mut self, purpose: Purpose, path: &Path) {
        let written = match purpose {
            Purpose::Open => return self.open(path),
            Purpose::Export(Export::Gif) => return self.start_recording(path),
            Purpose::Export(export) => self.export(export, path),
            Purpose::LabResults => self.lab.save(path),
            Purpose::Save { present } => self.write_scene(present, path),
        };
        let leaving = self.document.leaving.take();
        if self.report(written).is_some() {
            self.inform(format!("Saved {}", path.display()));
            leaving.into_iter().for_each(|leaving| self.go(leaving));
        }
    }

    fn write_scene(&mut self, present: bool, path: &Path) -> Result<()> {
        let side = self.session.side();
        files::write_atomically(path, format::write(&if present { side.present_scene() } else { side.scene() })?)?;
        self.session.mark_saved();
        self.preferences.remember(path);
        self.session.set_home(path.to_owned(), present);
        Ok(())
    }
}
