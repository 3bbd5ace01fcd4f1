//! Making a link to the open scene, and opening one.

use bevy::prelude::{MessageWriter, NonSend, On, Res, ResMut, Resource};
use egui::{Key, TextEdit, Ui};

use super::opening::open_link;
use crate::app::commands::{Action, Attention, Command};
use crate::app::floor::Viewport;
use crate::app::frame::Screen;
use crate::app::platform::{copy_text, is_copied, own_address};
use crate::app::playback::Simulation;
use crate::app::view::Preferences;
use crate::app::widgets::{dialog, named, primary};
use crate::link::{self, View};

#[derive(Resource, Default)]
pub struct Links(Option<Sheet>);

enum Sheet {
    /// Holds the link's fragment, the site's address as it is typed, and whether the clipboard was offered that.
    Made { fragment: String, site: String, is_offered: bool },
    /// Holds what is typed, and whether the field has been given the keyboard.
    Opening { address: String, has_focus: bool },
}

impl Links {
    pub fn is_asking(&self) -> bool {
        self.0.is_some()
    }
}

pub(super) fn respond(
    command: On<Command>,
    (simulation, viewport, preferences): (Res<Simulation>, Res<Viewport>, Res<Preferences>),
    mut links: ResMut<Links>,
    mut out: MessageWriter<Command>,
) {
    match command.event() {
        Command::Do(Action::CopyLink) => {
            let snapshot = simulation.snapshot();
            let scene = snapshot.side().scene_from(snapshot.edited_mid_run);
            let site = link::site_of(&own_address().unwrap_or(preferences.site().to_owned())).to_owned();
            match link::write(&View { scene, overlays: viewport.overlays(), camera: viewport.framing() }) {
                Ok(fragment) => links.0 = Some(Sheet::Made { fragment, site, is_offered: false }),
                Err(error) => _ = out.write(Command::complain(&error)),
            }
        }
        Command::Do(Action::OpenLink) => links.0 = Some(Sheet::Opening { address: String::new(), has_focus: false }),
        Command::OpenLink(address) => {
            _ = out.write(open_link(address).unwrap_or_else(|error| Command::complain(&error)))
        }
        _ => {}
    }
}

pub(super) fn show(
    screen: NonSend<Screen>,
    attention: Res<Attention>,
    mut links: ResMut<Links>,
    mut out: MessageWriter<Command>,
) {
    let shown = match &mut links.0 {
        Some(Sheet::Made { fragment, site, is_offered }) => {
            dialog(screen.ctx(), "A link to this scene", |ui| made(ui, fragment, site, is_offered))
        }
        Some(Sheet::Opening { address, has_focus }) => {
            dialog(screen.ctx(), "Open a link", |ui| opening(ui, address, has_focus))
        }
        None if attention.is_covered() || screen.text_edit_focused() => return,
        None => {
            let pasted = |event: &egui::Event| match event {
                egui::Event::Paste(text) => Some(Command::OpenLink(text.clone())),
                _ => None,
            };
            out.write_batch(screen.input(|input| input.events.iter().find_map(pasted)));
            return;
        }
    };
    if shown.inner.is_some() || shown.should_close() {
        out.write_batch(match links.0.take() {
            Some(Sheet::Made { site, .. }) if own_address().is_none() => {
                Some(Command::SetSite(link::site_of(&site).to_owned()))
            }
            Some(Sheet::Opening { address, .. }) if shown.inner == Some(true) => Some(Command::OpenLink(address)),
            _ => None,
        });
    }
}

/// Returns something once it is to close.
fn made(ui: &mut Ui, fragment: &str, site: &mut String, is_offered: &mut bool) -> Option<bool> {
    /// Beyond this, some chat and mail programs cut a link.
    const SAFE_LENGTH: usize = 2000;
    ui.strong(match is_copied().filter(|_| *is_offered) {
        Some(true) => "Link copied.",
        Some(false) => "The browser did not allow the link to be copied.",
        None => "Copying…",
    });
    ui.label("It holds the whole scene, with its seed, overlays and camera. No server stores it.");
    if own_address().is_none() {
        ui.add_space(4.0);
        ui.weak("The address of your Huddle site. Without one, the link opens only in Huddle itself.");
        let field = TextEdit::singleline(site).hint_text("https://…").char_limit(500).desired_width(f32::INFINITY);
        *is_offered &= !named(ui.add(field), "Site address").changed();
    }
    let address = format!("{}{fragment}", link::site_of(site));
    // Where the clipboard is refused, it can still be copied from here.
    if address.len() <= 10 * SAFE_LENGTH {
        named(ui.add(TextEdit::singleline(&mut address.as_str()).desired_width(f32::INFINITY)), "Link");
    }
    if address.len() > SAFE_LENGTH {
        ui.weak(format!(
            "It is {} characters long, which some chat programs cut. A saved file is safer.",
            address.len()
        ));
    }
    ui.add_space(8.0);
    let (closes, copies) =
        ui.horizontal(|ui| (ui.add(primary(ui, "Done")).clicked(), ui.button("Copy again").clicked())).inner;
    if !std::mem::replace(is_offered, true) || copies {
        copy_text(ui.ctx(), address);
        ui.request_repaint();
    }
    closes.then_some(true)
}

/// Returns whether to open the address, once that is decided.
fn opening(ui: &mut Ui, address: &mut String, has_focus: &mut bool) -> Option<bool> {
    let field =
        named(ui.add(TextEdit::singleline(address).hint_text("Paste it here").desired_width(f32::INFINITY)), "Link");
    // The click that opened the dialog would take the focus away again.
    if !*has_focus && !ui.input(|input| input.pointer.any_click()) {
        field.request_focus();
        *has_focus = true;
    }
    ui.add_space(8.0);
    let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    let (opens, cancels) =
        ui.horizontal(|ui| (ui.add(primary(ui, "Open")).clicked(), ui.button("Cancel").clicked())).inner;
    (opens || entered || cancels).then_some(!cancels)
}
