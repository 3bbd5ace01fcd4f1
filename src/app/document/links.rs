//! Making a link to the open scene or lesson, and opening one.

use bevy::prelude::{NonSend, On, Res, ResMut, Resource};
use egui::{Context, Key, TextEdit, Ui};
use qrcodegen::QrCode;

use super::qr_code;
use crate::app::authoring::Draft;
use crate::app::commands::{Action, Command, DocumentCommand, InputFocus, Outbox, UiState, ViewCommand, bound_action};
use crate::app::floor::Viewport;
use crate::app::frame::Screen;
use crate::app::lessons::OpenLesson;
use crate::app::platform::{copy_text, is_copied, own_address};
use crate::app::playback::Simulation;
use crate::app::view::Preferences;
use crate::app::widgets::{choice, dialog, focus_once, modal, name_dialog, named, primary, strong, text_box};
use crate::error::Result;
use crate::language::{tr, tr_n};
use crate::link::{self, View};
use crate::scene::bundled;

#[derive(Resource, Default)]
pub struct Links(Option<Dialog>);

/// The address of the site that was published together with this program. Empty if there is none.
#[derive(Resource)]
pub struct PublishedSite(pub &'static str);

impl Default for PublishedSite {
    fn default() -> Self {
        Self(option_env!("HUDDLE_SITE").unwrap_or_default())
    }
}

enum Dialog {
    /// The link is being copied. `is_offered` says whether its present text was sent to the clipboard.
    Copying { link: Link, is_offered: bool },
    /// The link is shown as a QR code. `code` has the address and the code made from it.
    Showing { link: Link, code: (String, Option<QrCode>), asks_site: bool },
    /// The user types or pastes a link. `has_focus` says whether the field was given the keyboard.
    Opening { address: String, has_focus: bool },
}

struct Link {
    /// The site's address, as typed.
    site: String,
    /// Whether no site was known when the dialog opened.
    needs_site_advice: bool,
    /// The text that follows the site: for the scene, and for the lesson if there is one.
    ends: Vec<Result<String>>,
    chosen: usize,
    /// What the link to the scene leaves out.
    omissions: Vec<String>,
}

impl Link {
    fn address(&self) -> Result<String> {
        self.ends[self.chosen].clone().map(|end| format!("{}{end}", link::site_of(&self.site)))
    }

    fn is_to_lesson(&self) -> bool {
        self.chosen == 1
    }

    /// Draws the choice between scene and lesson. Returns whether the user changed it.
    fn choice(&mut self, ui: &mut Ui) -> bool {
        let options = |ui: &mut Ui| {
            choice(ui, tr!("What the link opens"), &[tr!("This scene"), tr!("The whole lesson")], self.chosen)
        };
        let picked = (self.ends.len() > 1).then(|| ui.horizontal(options).inner).flatten();
        picked.map(|index| self.chosen = index).is_some()
    }

    fn warn_of_omissions(&self, ui: &mut Ui) {
        for words in self.omissions.iter().filter(|_| !self.is_to_lesson()) {
            ui.colored_label(ui.visuals().warn_fg_color, words);
        }
    }

    /// Draws the field for the site. Returns whether the user changed it.
    fn site_field(&mut self, ui: &mut Ui) -> bool {
        ui.weak(tr!("Type the address of your Huddle site. Without an address, a browser cannot open the link."));
        let is_changed = text_box(ui, tr!("Site address"), &mut self.site, 500, |text| {
            TextEdit::singleline(text).hint_text("https://…")
        })
        .changed();
        if self.needs_site_advice {
            ui.weak(tr!("No site yet? Download huddle-…-site.zip from a release, or run scripts/build-site.\nPut that folder on any web server, and type its address here."));
        }
        is_changed
    }
}

impl Links {
    pub fn is_asking(&self) -> bool {
        self.0.is_some()
    }
}

pub fn respond(
    command: On<DocumentCommand>,
    (simulation, viewport, preferences): (Res<Simulation>, Res<Viewport>, Res<Preferences>),
    (ui_state, open_lesson, draft): (Res<UiState>, Res<OpenLesson>, Res<Draft>),
    published_site: Res<PublishedSite>,
    mut links: ResMut<Links>,
) {
    let link = |is_brief: bool| {
        let snapshot = simulation.snapshot();
        let scene = snapshot.side().scene_from(snapshot.side().is_edited_mid_run());
        let of_scene = match bundled::all().iter().find(|entry| is_brief && entry.scene == scene) {
            Some(entry) => Ok(format!("?scene={}", entry.name)),
            None => link::write(&View { scene, overlays: viewport.overlays(), camera: viewport.framing() }),
        };
        // A class that scans a code should join at the step that is on the screen.
        let of_tour = open_lesson
            .progress()
            .map(|progress| link::write_lesson(progress.lesson(), if is_brief { progress.index() } else { 0 }));
        let of_draft =
            || draft.lesson().filter(|_| ui_state.shows_lesson_editor()).map(|lesson| link::write_lesson(lesson, 0));
        let ends = Vec::from_iter([of_scene].into_iter().chain(of_tour.or_else(of_draft)));
        // A student who has done a task wants to share that scene, and not the lesson.
        let hands_in = open_lesson.progress().is_some() && snapshot.is_unsaved() && !ui_state.presenting;
        let chosen_site = Some(preferences.site()).filter(|site| !site.is_empty()).unwrap_or(published_site.0);
        let site = link::site_of(&own_address().unwrap_or(chosen_site.to_owned())).to_owned();
        let side = tr!("The link contains only side {side}.", side = ["A", "B"][snapshot.active]);
        let later = tr!(
            "The link does not contain the changes that you made later in this run. To include them, press End first."
        )
        .into();
        let omissions = [(snapshot.is_comparing(), side), (snapshot.side().has_later_edits, later)];
        let omissions = omissions.into_iter().filter_map(|(applies, words)| applies.then_some(words)).collect();
        Link {
            needs_site_advice: site.is_empty(),
            site,
            chosen: if hands_in { 0 } else { ends.len() - 1 },
            ends,
            omissions,
        }
    };
    links.0 = Some(match command.event() {
        DocumentCommand::Do(Action::CopyLink) => Dialog::Copying { link: link(false), is_offered: false },
        DocumentCommand::Do(Action::ShowCode) => {
            let link = link(true);
            Dialog::Showing { asks_site: link.site.is_empty(), link, code: Default::default() }
        }
        DocumentCommand::Do(Action::OpenLink) => Dialog::Opening { address: String::new(), has_focus: false },
        _ => return,
    });
}

pub fn show(
    screen: NonSend<Screen>,
    (input_focus, published_site): (Res<InputFocus>, Res<PublishedSite>),
    mut links: ResMut<Links>,
    mut out: Outbox,
) {
    let context = screen.ctx();
    let shown = match &mut links.0 {
        Some(Dialog::Copying { link, is_offered }) => {
            dialog(context, tr!("Copy a link"), |ui| copying(ui, link, is_offered))
        }
        Some(Dialog::Showing { link, asks_site: asks_site @ true, .. }) => {
            dialog(context, tr!("A QR code needs a site"), |ui| {
                link.site_field(ui);
                let is_ready = !link::site_of(&link.site).is_empty();
                let goes_on = ui.add_enabled(is_ready, primary(ui, tr!("Show the code"))).clicked();
                *asks_site = !(goes_on || (is_ready && ui.input(|input| input.key_pressed(Key::Enter))));
                ui.button(tr!("Cancel")).clicked().then_some(false)
            })
        }
        Some(Dialog::Showing { link, code, .. }) => {
            let is_dismissed = input_focus.is_covered() && is_turning_away(context);
            modal(context, "code").show(context, |ui| showing(ui, link, code).or(is_dismissed.then_some(true)))
        }
        Some(Dialog::Opening { address, has_focus }) => {
            dialog(context, tr!("Open a link"), |ui| opening(ui, address, has_focus))
        }
        None if input_focus.is_covered() || screen.text_edit_focused() => return,
        None => {
            let pasted = |event: &egui::Event| match event {
                egui::Event::Paste(text) => Some(DocumentCommand::OpenLink(text.clone())),
                _ => None,
            };
            return out.send_all(screen.input(|input| input.events.iter().find_map(pasted)));
        }
    };
    if shown.inner.is_some() || shown.should_close() {
        out.send_all(match links.0.take() {
            Some(Dialog::Copying { link, .. } | Dialog::Showing { link, .. }) if own_address().is_none() => {
                // The published site is not stored, so that a later release can bring another.
                let own_site = Some(link::site_of(&link.site)).filter(|site| *site != published_site.0);
                Some(Command::from(ViewCommand::SetSite(own_site.unwrap_or_default().to_owned())))
            }
            Some(Dialog::Opening { address, .. }) if shown.inner == Some(true) => {
                Some(DocumentCommand::OpenLink(address).into())
            }
            _ => None,
        });
    }
}

/// Whether the user pressed the key that showed the code again, or a key of a clicker.
fn is_turning_away(context: &Context) -> bool {
    let turns_away = |event: &egui::Event| match *event {
        egui::Event::Key { key: Key::ArrowLeft | Key::ArrowRight | Key::PageUp | Key::PageDown, pressed, .. } => {
            pressed
        }
        egui::Event::Key { key, modifiers, pressed, .. } => {
            pressed && bound_action(key, modifiers) == Some(Action::ShowCode)
        }
        _ => false,
    };
    context.input(|input| input.events.iter().any(turns_away))
}

/// Draws the QR code. Returns `Some` when the dialog should close.
fn showing(ui: &mut Ui, link: &mut Link, code: &mut (String, Option<QrCode>)) -> Option<bool> {
    const WORDS_WIDTH: f32 = 230.0;
    name_dialog(ui, tr!("Share by QR code"));
    let address = link.address().unwrap_or_default();
    if code.0 != address {
        *code = (address.clone(), qr_code::encode(&address).filter(|_| !address.is_empty()));
    }
    let room = ui.ctx().content_rect().size() - egui::Vec2::splat(40.0);
    let (layout, side) = match room.x > room.y {
        true => (egui::Layout::left_to_right(egui::Align::Min), room.y.min(room.x - WORDS_WIDTH - 10.0)),
        false => (egui::Layout::top_down(egui::Align::Min), room.x.min(room.y - 140.0)),
    };
    let shown = ui.with_layout(layout, |ui| {
        code.1.iter().for_each(|code| qr_code::show(ui, code, side));
        ui.vertical(|ui| {
            ui.set_width(WORDS_WIDTH);

            ui.label(strong(
                match (code.1.is_some(), link.is_to_lesson()) {
                    (true, true) => tr!("Scan to open this lesson"),
                    (true, false) => tr!("Scan to open this scene"),
                    (false, true) => {
                        tr!("This lesson is too long for a QR code. Share it with Copy link, or as a file.")
                    }
                    (false, false) => {
                        tr!("This scene is too long for a QR code. Share it with Copy link, or as a file.")
                    }
                },
                17.0,
            ));
            if !address.contains('#') {
                ui.label(&address);
            }
            link.warn_of_omissions(ui);
            link.choice(ui);
            ui.add(primary(ui, tr!("Done"))).clicked()
        })
        .inner
    });
    shown.inner.then_some(true)
}

/// Draws the dialog for copying. Returns `Some` when it should close.
fn copying(ui: &mut Ui, link: &mut Link, is_offered: &mut bool) -> Option<bool> {
    /// Some chat and mail programs cut a longer link.
    const SAFE_LENGTH: usize = 2000;
    *is_offered &= !link.choice(ui);
    if let Err(error) = link.address() {
        ui.colored_label(ui.visuals().error_fg_color, tr!("No link was made: {error}.", error));
        return ui.add(primary(ui, tr!("Done"))).clicked().then_some(true);
    }
    ui.strong(match is_copied().filter(|_| *is_offered) {
        Some(true) => tr!("Link copied."),
        Some(false) => tr!("The browser did not allow the link to be copied."),
        None => tr!("Copying…"),
    });
    ui.label(match link.is_to_lesson() {
        true => tr!("The link contains the whole lesson. No server stores the lesson."),
        false => tr!("The link contains the scene, with its seed, overlays and view. No server stores the scene."),
    });
    link.warn_of_omissions(ui);
    if own_address().is_none() {
        ui.add_space(4.0);
        *is_offered &= !link.site_field(ui);
    }
    let address = link.address().unwrap_or_default();
    // Show the link, so that the user can copy it by hand if the clipboard is not allowed.
    if address.len() <= 10 * SAFE_LENGTH {
        named(ui.add(TextEdit::singleline(&mut address.as_str()).desired_width(f32::INFINITY)), tr!("Link"));
    }
    if address.len() > SAFE_LENGTH {
        ui.weak(tr_n!(
            address.len(),
            "The link is {count} character long. Some chat programs cut long links, so a file is safer.",
            "The link is {count} characters long. Some chat programs cut long links, so a file is safer."
        ));
    }
    ui.add_space(8.0);
    let (closes, copies) =
        ui.horizontal(|ui| (ui.add(primary(ui, tr!("Done"))).clicked(), ui.button(tr!("Copy again")).clicked())).inner;
    if !std::mem::replace(is_offered, true) || copies {
        copy_text(ui.ctx(), address);
        ui.request_repaint();
    }
    closes.then_some(true)
}

/// Draws the dialog for opening a link. When it closes, returns whether to open the address.
fn opening(ui: &mut Ui, address: &mut String, has_focus: &mut bool) -> Option<bool> {
    let field = text_box(ui, tr!("Link"), address, usize::MAX, |text| {
        TextEdit::singleline(text).hint_text(tr!("Paste the link here"))
    });
    focus_once(&field, has_focus, 0);
    ui.add_space(8.0);
    let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    let (opens, cancels) =
        ui.horizontal(|ui| (ui.add(primary(ui, tr!("Open"))).clicked(), ui.button(tr!("Cancel")).clicked())).inner;
    (opens || entered || cancels).then_some(!cancels)
}
