//! The scenes' pictures, which a job makes once they are first wanted.

use std::collections::HashMap;

use bevy::prelude::{Res, ResMut, Resource};
use egui::{Id, Ui};

use crate::app::commands::{Situation, Tab};
use crate::app::platform::{Job, Jobs, Turn};
use crate::app::widgets::{from_egui, paint};
use crate::model::moment::Moment;
use crate::model::settings::Physics;
use crate::model::survey::Survey;
use crate::picture::camera::Camera;
use crate::picture::overlay::Overlay;
use crate::picture::palette::Palette;
use crate::picture::trails::Trails;
use crate::picture::{self, Look, Subject};
use crate::scene::bundled;
use crate::sim::run::Run;

struct Thumbnail {
    survey: Survey,
    trails: Trails,
}

/// A scene's run on its way to the moment of its picture.
struct Sitting {
    name: &'static str,
    run: Run,
    trails: Trails,
    /// The moments that are left at which to lay the trails, the last one first.
    stops: Vec<Moment>,
}

impl Sitting {
    fn begin(entry: &bundled::Entry) -> Option<Self> {
        let (mut scene, world) = (entry.scene.clone(), entry.scene.world());
        scene.settings.physics = Physics::Paper;
        let end = match scene.start.count() {
            0..=12 => world.pick(6.0, 1.0),
            13..=30 => world.pick(150.0, 400.0),
            _ => world.pick(35.0, 400.0),
        };
        let stops = (0..=64).map(|eighth| Moment::at((end - f64::from(eighth) / 8.0).max(0.0), world)).collect();
        Some(Self { name: entry.name, run: Run::of(&scene).ok()?, trails: Trails::default(), stops })
    }

    fn advance(&mut self, go_on: impl Fn() -> bool) -> Option<Thumbnail> {
        while let Some(&stop) = self.stops.last() {
            if !self.run.run_while(|run| run.now() < stop, &go_on) {
                return None;
            }
            self.trails.record(&self.run.state());
            self.stops.pop();
        }
        Some(Thumbnail { survey: Survey::of(&self.run.state()), trails: std::mem::take(&mut self.trails) })
    }
}

#[derive(Resource, Default)]
pub struct Thumbnails {
    done: HashMap<&'static str, Thumbnail>,
    job: Option<Job<(&'static str, Thumbnail)>>,
}

impl Thumbnails {
    /// Paints nothing until the scene's picture is there.
    pub fn paint(&self, ui: &Ui, scene: &str, rect: egui::Rect, palette: &'static Palette) {
        let Some(Thumbnail { survey, trails }) = self.done.get(scene) else { return };
        let overlays: &[Overlay] = match survey.state.robots.len() {
            0..=30 => &[Overlay::Sight, Overlay::Trails, Overlay::Grid],
            31..=500 => &[Overlay::Sight],
            _ => &[],
        };
        let look = Look {
            weight: 0.7,
            legend: false,
            scale_bar: false,
            ..Look::new(palette, overlays.iter().copied().collect())
        };
        let size = from_egui(rect.size());
        paint(
            ui,
            Id::new(scene),
            rect,
            &picture::draw(&Subject::new(survey, trails), look, Camera::fitting(survey, size), size),
        );
    }
}

pub(super) fn collect(situation: Res<Situation>, jobs: Res<Jobs>, mut thumbnails: ResMut<Thumbnails>) {
    let Thumbnails { done, job } = &mut *thumbnails;
    if job.is_none() && matches!(situation.tab, Tab::Scenes | Tab::Lessons) {
        // The smallest first, so that the page fills quickly.
        let mut entries: Vec<_> = bundled::all().iter().collect();
        entries.sort_by_key(|entry| entry.scene.start.count());
        let mut sittings = entries.into_iter().filter_map(Sitting::begin).peekable();
        *job = Some(jobs.spawn(move |slice| {
            while let Some(sitting) = sittings.peek_mut() {
                let Some(thumbnail) = sitting.advance(|| slice.has_time()) else { return Turn::Busy };
                slice.report((sitting.name, thumbnail));
                sittings.next();
            }
            Turn::Done
        }));
    }
    done.extend(job.iter_mut().flat_map(Job::collect));
}
