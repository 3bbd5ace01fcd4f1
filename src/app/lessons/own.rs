//! The lessons that a teacher has saved or opened, which the Lessons tab lists.

use std::path::PathBuf;

use bevy::prelude::{On, Res, ResMut, Resource};
use serde::{Deserialize, Serialize};

use crate::app::commands::{Command, DocumentCommand, LessonCommand, Outbox};
use crate::app::platform::{Storage, StorageKey, load};
use crate::error::{About, Result};
use crate::files::ron_text::{self, Format, Version};
use crate::language::tr;
use crate::lesson::Lesson;
use crate::link::{self, Target};

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ListFile {
    version: Version,
    lessons: Vec<Listing>,
}

impl Format for ListFile {}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Listing {
    title: String,
    path: Option<PathBuf>,
    /// A copy of the lesson as a link, because a web page cannot open a file again. Empty if it is too large.
    link: String,
}

pub struct OwnLesson {
    listing: Listing,
    pub copy: Option<Lesson>,
}

impl OwnLesson {
    fn of(listing: Listing) -> Self {
        match link::read(&listing.link) {
            Ok(Some(Target::Lesson(loaded, _))) => Self { listing, copy: Some(loaded.content) },
            _ => Self { listing, copy: None },
        }
    }

    pub fn title(&self) -> &str {
        if self.listing.title.trim().is_empty() { tr!("Without a title") } else { &self.listing.title }
    }

    pub fn file_name(&self) -> Option<String> {
        Some(self.listing.path.as_ref()?.file_name()?.to_string_lossy().into())
    }

    /// The commands that open the lesson's file, or its copy if the file is gone.
    pub fn opening(&self) -> Vec<Command> {
        match (self.listing.path.clone(), &self.copy) {
            (Some(path), Some(copy)) if !path.exists() => {
                let gone = tr!(
                    "The file {file} no longer exists. Huddle has opened its own copy of the lesson.",
                    file = path.display()
                );
                vec![Command::inform(gone), Command::open_lesson(copy)]
            }
            (Some(path), _) => vec![DocumentCommand::OpenPath(path).into()],
            (None, Some(copy)) => vec![Command::open_lesson(copy)],
            (None, None) => vec![DocumentCommand::OpenLink(self.listing.link.clone()).into()],
        }
    }
}

/// The lessons, newest first. `None` until they are needed, because decompressing them takes time.
#[derive(Resource, Default)]
pub struct OwnLessons(Option<Vec<OwnLesson>>);

impl OwnLessons {
    pub fn list(&self) -> &[OwnLesson] {
        self.0.as_deref().unwrap_or_default()
    }

    pub fn is_loaded(&self) -> bool {
        self.0.is_some()
    }

    /// Loads the list. A list that cannot be read is moved away, and the error says where to.
    pub fn load(&mut self, storage: &Storage) -> Result<()> {
        let list = self.0.insert(Vec::new());
        let file = load(
            storage,
            StorageKey::OwnLessons,
            tr!("The list of your lessons could not be read"),
            ron_text::parse::<ListFile>,
        )?;
        list.extend(file.unwrap_or_default().lessons.into_iter().map(OwnLesson::of));
        Ok(())
    }

    pub fn remove(&mut self, index: usize, storage: &Storage) -> Result<()> {
        let unwanted = self.list()[index].listing.clone();
        self.change(storage, |list| list.retain(|own| own.listing != unwanted))
    }

    /// Changes the list. It is read from storage first, because another window may have added to it.
    fn change(&mut self, storage: &Storage, change: impl FnOnce(&mut Vec<OwnLesson>)) -> Result<()> {
        let loaded = self.load(storage);
        change(self.0.get_or_insert_default());
        let lessons = self.list().iter().map(|own| own.listing.clone()).collect();
        let written =
            storage.write(StorageKey::OwnLessons, &ron_text::write(&ListFile { lessons, ..ListFile::default() }, 2)?);
        loaded.and(written.about(tr!("The list of your lessons could not be kept")))
    }
}

/// A lesson is known by its file, or without a file by its whole content. Its title plays no part, so opening a lesson
/// never replaces another one. Only saving in the editor does, and only the version that was edited.
pub fn respond(command: On<LessonCommand>, storage: Res<Storage>, mut own: ResMut<OwnLessons>, mut out: Outbox) {
    let LessonCommand::AddToList { lesson, path, earlier } = command.event() else { return };
    let link = link::write_lesson(lesson, 0).unwrap_or_default();
    // RON cannot hold a path that is not Unicode.
    let listing =
        Listing { title: lesson.title.clone(), path: path.clone().filter(|path| path.to_str().is_some()), link };
    if listing.path.is_none() && !listing.link.starts_with('#') {
        return;
    }
    let holds = |own: &OwnLesson, wanted: &Lesson| own.copy.as_ref() == Some(wanted);
    let is_replaced = |own: &OwnLesson| match &own.listing.path {
        Some(_) => own.listing.path == listing.path,
        None => holds(own, lesson) || earlier.as_ref().is_some_and(|earlier| holds(own, earlier)),
    };
    let is_from_link = earlier.is_none() && listing.path.is_none();
    let changed = own.change(&storage, |list| {
        if is_from_link && list.iter().any(|own| holds(own, lesson)) {
            return;
        }
        list.retain(|own| !is_replaced(own));
        // A link may be old, so it goes behind the lessons with its title.
        let last_namesake = list.iter().rposition(|own| is_from_link && own.listing.title == listing.title);
        list.insert(last_namesake.map_or(0, |last| last + 1), OwnLesson::of(listing.clone()));
    });
    out.report(changed);
}
