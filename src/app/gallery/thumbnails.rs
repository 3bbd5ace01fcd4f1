//! Small pictures of scenes: of the bundled scenes' runs, which a job makes when first needed, and of any scene's start.

use std::collections::HashMap;

use bevy::prelude::{Res, ResMut, Resource};
use egui::{Id, Ui};

use crate::app::commands::{Tab, UiState};
use crate::app::platform::{Job, Jobs, Turn};
use crate::app::widgets::{from_egui, paint};
use crate::model::rules::Physics;
use crate::picture::{Palette, Thumbnail, ThumbnailRun};
use crate::scene::{Scene, bundled};

fn thumbnail_run(entry: &bundled::Entry) -> Option<(&'static str, ThumbnailRun)> {
    let (mut scene, world) = (entry.scene.clone(), entry.scene.world());
    scene.settings.physics = Physics::Paper;
    let end = match scene.start.count() {
        _ if entry.name == "livelock" => 60.0,
        _ if ["tidying", "foraging"].contains(&entry.name) => 330.0,
        _ if entry.name == "door" => 40.0,
        0..=12 => world.pick(6.0, 1.0),
        13..=30 => world.pick(150.0, 400.0),
        _ => world.pick(35.0, 400.0),
    };
    Some((entry.name, ThumbnailRun::begin(&scene, end).ok()?))
}

#[derive(Resource, Default)]
pub struct Thumbnails {
    done: HashMap<&'static str, Thumbnail>,
    job: Option<Job<(&'static str, Thumbnail)>>,
}

impl Thumbnails {
    /// Paints a scene's picture, or nothing if it is not ready.
    pub fn paint(&self, ui: &Ui, scene: &str, rect: egui::Rect, palette: &'static Palette) {
        if let Some(thumbnail) = self.done.get(scene) {
            paint(ui, Id::new(scene), rect, &thumbnail.picture(from_egui(rect.size()), palette));
        }
    }
}

pub fn collect(ui_state: Res<UiState>, jobs: Res<Jobs>, mut thumbnails: ResMut<Thumbnails>) {
    let Thumbnails { done, job } = &mut *thumbnails;
    if job.is_none() && matches!(ui_state.tab, Tab::Scenes | Tab::Lessons) {
        // Do the smallest scenes first, so that the page fills quickly.
        let mut entries: Vec<_> = bundled::all().iter().collect();
        entries.sort_by_key(|entry| entry.scene.start.count());
        let mut thumbnail_runs = entries.into_iter().filter_map(thumbnail_run).peekable();
        *job = Some(jobs.spawn(move |slice| {
            while let Some((name, thumbnail_run)) = thumbnail_runs.peek_mut() {
                let Some(thumbnail) = thumbnail_run.advance(|| slice.has_time()) else { return Turn::Busy };
                slice.report((*name, thumbnail));
                thumbnail_runs.next();
            }
            Turn::Done
        }));
    }
    done.extend(job.iter_mut().flat_map(Job::collect));
}

/// The cached pictures, each with the egui pass in which it was last used.
#[derive(Default)]
pub struct StartPictures(Vec<(Scene, Option<Thumbnail>, u64)>);

impl StartPictures {
    pub fn paint(&mut self, ui: &Ui, scene: &Scene, rect: egui::Rect, palette: &'static Palette) {
        let pass = ui.ctx().cumulative_pass_nr();
        let index = self.0.iter().position(|(known, ..)| known == scene).unwrap_or_else(|| {
            self.0.retain(|&(.., wanted)| wanted + 2 > pass);
            self.0.push((scene.clone(), scene.start_state().ok().as_ref().map(Thumbnail::of), pass));
            self.0.len() - 1
        });
        let (_, thumbnail, wanted) = &mut self.0[index];
        *wanted = pass;
        if let Some(thumbnail) = thumbnail {
            paint(ui, ui.id().with(("start", index)), rect, &thumbnail.picture(from_egui(rect.size()), palette));
        }
    }
}
