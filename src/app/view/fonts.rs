//! The system's fonts, for the letters of users' text that the built-in font lacks.

use std::collections::{BTreeMap, HashSet};

use bevy::prelude::{NonSend, On, Res, ResMut, Resource};

use crate::app::commands::{Notice, Outbox, Topic, ViewCommand};
use crate::app::frame::Screen;
use crate::app::platform::{Job, Jobs};
use crate::app::widgets::{note, theme};
use crate::picture::fonts;

#[derive(Resource, Default)]
pub struct Fallbacks {
    /// The letters that have been checked before.
    known: HashSet<char>,
    wanted: Vec<char>,
    search: Option<Job<Found>>,
}

#[derive(Default)]
struct Found {
    /// The fonts by name, each as its file and its index in that file.
    fonts: BTreeMap<String, (Vec<u8>, u32)>,
    missing: Vec<char>,
}

pub fn respond(command: On<ViewCommand>, mut fallbacks: ResMut<Fallbacks>) {
    let text: String = match command.event() {
        ViewCommand::LoadFontsFor(text) => text.clone(),
        ViewCommand::AddRecentFile(path) => path.to_string_lossy().into_owned(),
        _ => return,
    };
    let Fallbacks { known, wanted, .. } = &mut *fallbacks;
    wanted.extend(fonts::foreign_letters(&text).into_iter().filter(|&letter| known.insert(letter)));
}

pub fn load(screen: NonSend<Screen>, jobs: Res<Jobs>, mut fallbacks: ResMut<Fallbacks>, mut out: Outbox) {
    for found in fallbacks.search.iter_mut().flat_map(Job::collect) {
        for (name, (file, index)) in found.fonts {
            theme::add_fallback(screen.ctx(), &name, file, index);
        }
        let notice = |warning| Notice { text: note(&warning), is_problem: true, topic: Some(Topic::Fonts) };
        out.send_all(fonts::no_font_for(found.missing).map(notice).map(ViewCommand::Notify));
    }
    fallbacks.search.take_if(|search| search.has_ended());
    if fallbacks.search.is_none() && !fallbacks.wanted.is_empty() {
        // egui has some symbols of its own.
        let mut letters = std::mem::take(&mut fallbacks.wanted);
        letters.retain(|&letter| !screen.fonts_mut(|fonts| fonts.has_glyph(&egui::FontId::default(), letter)));
        fallbacks.search = Some(jobs.once(move |_| search(&letters)));
    }
}

fn search(letters: &[char]) -> Found {
    let mut found = Found::default();
    for &letter in letters {
        match fonts::system_font_for(letter) {
            Some(face) if found.fonts.contains_key(&face.post_script_name) => {}
            Some(face) => found
                .fonts
                .extend(fonts::bytes_of(face).map(|file| (face.post_script_name.clone(), (file, face.index)))),
            None => found.missing.push(letter),
        }
    }
    found
}
