//! The app's state, and the order of one frame.

use std::time::{Duration, Instant};

use egui::Ui;

use super::document::Document;
use super::editor::Editor;
use super::lab::Lab;
use super::panels::gallery::Gallery;
use super::playback::Playback;
use super::preferences::{Folders, Preferences, SMALLEST_WINDOW};
use super::recorder::Recorder;
use super::stage::{Follow, Stage};
use super::tour::Tour;
use super::{shortcuts, theme, widgets};
use crate::error::Result;
use crate::model::moment::Moment;
use crate::model::world::World;
use crate::picture::palette::Palette;
use crate::scene::bundled;
use crate::sim::edit::Edit;
use crate::sim::session::Session;

/// How much larger everything is while presenting.
const PRESENTING_ZOOM: f32 = 1.4;
/// Preferences and the copy of unsaved work are written at most this often.
const SAVE_INTERVAL: Duration = Duration::from_secs(1);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Sandbox,
    Scenes,
    Lessons,
    Lab,
}

pub struct Notice {
    pub text: String,
    /// None for a problem, which stays until it is dismissed.
    pub until: Option<Instant>,
}

pub struct Studio {
    pub session: Session,
    pub playback: Playback,
    pub stage: Stage,
    pub editor: Editor,
    pub document: Document,
    pub tour: Option<Tour>,
    pub lab: Lab,
    pub gallery: Gallery,
    pub recorder: Option<Recorder>,
    pub preferences: Preferences,
    pub notices: Vec<Notice>,
    pub tab: Tab,
    pub presenting: bool,
    pub help_open: bool,
    pub has_quit: bool,
    /// The largest interface zoom that this window has room for.
    pub largest_zoom: f32,
    pub folders: Option<Folders>,
    stored_preferences: Preferences,
    last_stored: Option<Instant>,
    has_fonts: bool,
    /// What had the keyboard, and whether a menu or dialog was open, when the last frame ended.
    focus: Option<egui::Id>,
    covered: bool,
}

impl Studio {
    /// Without `folders`, nothing is remembered.
    pub fn new(folders: Option<Folders>) -> Result<Self> {
        let session = Session::new(bundled::scene("baseline")?)?;
        let preferences =
            folders.as_ref().map_or(Ok(Preferences::default()), |folders| Preferences::load(&folders.preferences));
        let mut studio = Self {
            playback: Playback::suiting(session.present()),
            session,
            stage: Stage::new(),
            editor: Editor::default(),
            document: Document::new(folders.as_ref()),
            tour: None,
            lab: Lab::default(),
            gallery: Gallery::default(),
            recorder: None,
            preferences: preferences.clone().unwrap_or_default(),
            notices: Vec::new(),
            tab: Tab::Sandbox,
            presenting: false,
            help_open: false,
            has_quit: false,
            largest_zoom: 1.0,
            folders,
            stored_preferences: preferences.clone().unwrap_or_default(),
            last_stored: None,
            has_fonts: false,
            focus: None,
            covered: false,
        };
        studio.report(preferences);
        Ok(studio)
    }

    pub fn frame(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        if !self.has_fonts {
            // New fonts only arrive with the next frame.
            theme::install(&context);
            self.has_fonts = context.fonts(|fonts| fonts.families().contains(&theme::bold(0.0).family));
            return context.request_repaint();
        }
        context.set_theme(theme::in_egui(self.preferences.theme));
        ui.set_style(context.global_style());
        self.fit_zoom_to_window(&context);

        // egui may lay a frame out twice; time passes only once.
        let seconds =
            if context.current_pass_index() == 0 { f64::from(context.input(|input| input.unstable_dt)) } else { 0.0 };
        if self.covered {
            shortcuts::walk_menu(&context);
        } else {
            self.use_keys(&context, self.focus.is_some());
        }
        self.open_dropped_file(&context);
        if self.floor_is_live() {
            self.playback.advance(&mut self.session, seconds);
        }
        let count = self.session.present().robots.len();
        self.editor.selection.retain(|&index| index < count);
        self.check_task();
        self.lab.collect_results();
        self.gallery.collect_thumbnails();

        self.lay_out(ui, seconds.min(0.1), self.covered);
        self.record_frame(seconds);
        widgets::focus_ring(&context, self.palette().seeing.into());

        let focus = context.memory(egui::Memory::focused);
        let typing_goes_on = context.text_edit_focused() && focus == self.focus;
        if !context.input(|input| input.pointer.any_down()) && !typing_goes_on {
            self.session.end_gesture();
        }
        self.focus = focus;
        self.covered = context.any_popup_open() || self.help_open || self.document.is_asking();
        if self.last_stored.is_none_or(|last| last.elapsed() >= SAVE_INTERVAL) && self.has_something_to_store() {
            self.store();
        }
    }

    /// Time passes only while the floor can be seen, so that a dialog saves the moment it opened on.
    fn floor_is_live(&self) -> bool {
        self.tab == Tab::Sandbox && !self.document.is_asking()
    }

    /// How long the window may sleep if nothing is pressed.
    pub fn time_to_next_frame(&self) -> Duration {
        let moving = self.playback.playing && self.floor_is_live() && !self.session.present().robots.is_empty();
        let waiting = self.lab.is_running()
            || self.gallery.is_loading()
            || self.document.is_asking()
            || self.has_something_to_store();
        if moving || self.recorder.is_some() || self.has_quit {
            Duration::ZERO
        } else if waiting || self.notices.iter().any(|notice| notice.until.is_some()) {
            Duration::from_millis(200)
        } else {
            Duration::from_secs(30)
        }
    }

    fn has_something_to_store(&self) -> bool {
        self.preferences != self.stored_preferences || self.copy_is_outdated()
    }

    pub fn store(&mut self) {
        self.last_stored = Some(Instant::now());
        self.update_recovery_copy();
        if self.preferences != self.stored_preferences {
            self.stored_preferences = self.preferences.clone();
            let saved = self.folders.as_ref().map(|folders| self.preferences.save(&folders.preferences));
            self.report(saved.transpose());
        }
    }

    fn fit_zoom_to_window(&mut self, context: &egui::Context) {
        let unzoomed = context.viewport_rect().size() * context.zoom_factor();
        self.largest_zoom = ((unzoomed / SMALLEST_WINDOW).min_elem() * 20.0 + 0.01).floor().max(6.0) / 20.0;
        let wanted =
            self.preferences.zoom * if self.presenting { PRESENTING_ZOOM * (unzoomed.y / 800.0).max(1.0) } else { 1.0 };
        context.set_zoom_factor(((wanted * 20.0).round() / 20.0).min(self.largest_zoom));
    }

    pub fn world(&self) -> World {
        self.session.present().world()
    }

    pub fn palette(&self) -> &'static Palette {
        self.preferences.theme.palette()
    }

    /// Returns whether it could be done. If not, the user is told why.
    pub fn edit(&mut self, edit: Edit) -> bool {
        let applied = self.session.apply(&edit);
        if applied.is_ok() && edit.is_shared() && !matches!(edit, Edit::Describe { .. }) {
            self.begin_run(!matches!(edit, Edit::Restart | Edit::StartHere));
        }
        self.report(applied).is_some()
    }

    /// Forgets what belonged to the run before.
    pub fn begin_run(&mut self, reframe: bool) {
        (self.editor.selection, self.editor.drag, self.stage.trails) = Default::default();
        self.stage.enter(self.world());
        if reframe || self.stage.follow == Follow::Swarm {
            self.stage.fit();
        }
    }

    /// Undoes or redoes.
    pub fn travel(&mut self, go: impl FnOnce(&mut Session)) {
        let identity = |studio: &Self| {
            (studio.world(), studio.session.side().scene().start.layout(), studio.session.side().title().to_owned())
        };
        let before = identity(self);
        go(&mut self.session);
        self.editor.drag = None;
        let after = identity(self);
        if (before.0, &before.2) != (after.0, &after.2) || before.1.zip(after.1).is_some_and(|(a, b)| a != b) {
            self.begin_run(true);
        }
    }

    pub fn pause_and(&mut self, step: impl FnOnce(&mut Session)) {
        self.playback.playing = false;
        step(&mut self.session);
    }

    pub fn seek(&mut self, moment: Moment) {
        self.pause_and(|session| session.seek(moment));
        if self.stage.follow == Follow::Swarm {
            self.stage.fit();
        }
    }

    pub fn activate_side(&mut self, side: usize) {
        if side != self.session.active() {
            self.session.activate(side);
            (self.editor.selection, self.editor.drag) = Default::default();
        }
    }

    pub fn report<T>(&mut self, result: Result<T>) -> Option<T> {
        result.inspect_err(|error| self.post(error.to_string(), None)).ok()
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.post(text.into(), Some(Instant::now() + Duration::from_secs(5)));
    }

    pub fn post(&mut self, text: String, until: Option<Instant>) {
        const MOST_NOTICES: usize = 3;
        self.notices.retain(|notice| notice.text != text);
        self.notices.drain(..self.notices.len().saturating_sub(MOST_NOTICES - 1));
        self.notices.push(Notice { text, until });
    }
}
