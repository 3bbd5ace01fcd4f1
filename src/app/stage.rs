//! The view of the floor: its camera and overlays, and what is worked out once for each state.

use std::rc::Rc;
use std::sync::Arc;

use glam::{DVec2, Vec2};

use crate::model::survey::Survey;
use crate::model::world::World;
use crate::picture::camera::Camera;
use crate::picture::overlay::{Overlay, Overlays};
use crate::picture::trails::Trails;
use crate::sim::session::Session;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Follow {
    Nothing,
    Swarm,
    Selection,
}

pub struct Stage {
    /// Both sides of a fork share it, so that they can be compared by eye.
    pub camera: Camera,
    pub follow: Follow,
    pub overlays: Overlays,
    /// Where the active side's floor was last drawn.
    pub rect: egui::Rect,
    pub trails: [Trails; 2],
    /// Fitting waits for the next drawing, when the view's size is known.
    wants_fit: bool,
    world: World,
    observed: [Option<Rc<Survey>>; 2],
}

impl Stage {
    pub fn new() -> Self {
        Self {
            camera: Camera { centre: DVec2::ZERO, span: 1.0 },
            follow: Follow::Swarm,
            overlays: Overlays::usual(World::Plane),
            world: World::Plane,
            rect: egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(640.0, 480.0)),
            trails: Default::default(),
            wants_fit: true,
            observed: Default::default(),
        }
    }

    pub fn size(&self) -> Vec2 {
        Vec2::new(self.rect.width(), self.rect.height())
    }

    /// Overlays that the user has not changed follow the world.
    pub fn enter(&mut self, world: World) {
        if self.overlays == Overlays::usual(std::mem::replace(&mut self.world, world)) {
            self.overlays = Overlays::usual(world);
        }
    }

    pub fn fit(&mut self) {
        self.wants_fit = true;
    }

    pub fn look_at(&mut self, camera: Camera) {
        (self.camera, self.follow, self.wants_fit) = (camera, Follow::Nothing, false);
    }

    pub fn pan(&mut self, by: DVec2) {
        let centre = (self.camera.centre + by).clamp(DVec2::splat(-1e6), DVec2::splat(1e6));
        self.look_at(Camera { centre, ..self.camera });
    }

    /// Zooms in by `factor`. The point `fixed` of the floor stays where it is in the view.
    pub fn zoom(&mut self, factor: f64, fixed: DVec2) {
        let span = (self.camera.span / factor).clamp(Camera::SPANS.min, Camera::SPANS.max);
        if self.follow != Follow::Selection {
            self.pan((fixed - self.camera.centre) * (1.0 - span / self.camera.span));
        }
        self.camera.span = span;
    }

    /// A side's present, observed.
    pub fn observe(&mut self, session: &Session, side: usize) -> Rc<Survey> {
        let state = session.sides()[side].present();
        let is_current = |observed: &&Rc<Survey>| {
            Arc::ptr_eq(&observed.state.robots, &state.robots) && Arc::ptr_eq(&observed.state.settings, &state.settings)
        };
        if let Some(observed) = self.observed[side].as_ref().filter(is_current) {
            return Rc::clone(observed);
        }
        if self.overlays.has(Overlay::Trails) {
            self.trails[side].record(state);
        }
        let observed = Survey::of(state);
        Rc::clone(self.observed[side].insert(Rc::new(observed)))
    }

    /// Moves the camera as it is asked to. Returns whether it is still on its way.
    pub fn steer(&mut self, session: &Session, selection: Option<DVec2>, size: Vec2, seconds: f64) -> bool {
        let with_disc = self.overlays.has(Overlay::Disc);
        let surveys: Vec<_> = (0..session.sides().len()).map(|side| self.observe(session, side)).collect();
        let whole = || Camera::fitting_all(surveys.iter().map(|survey| &**survey), size, with_disc);
        if std::mem::take(&mut self.wants_fit) {
            self.camera = whole();
        }
        let before = self.camera;
        match (self.follow, selection) {
            (Follow::Swarm, _) => self.camera.glide(whole(), seconds),
            (Follow::Selection, Some(centre)) => self.camera.centre = centre,
            _ => self.follow = Follow::Nothing,
        }
        // Under a fiftieth of the view a second is not worth keeping a paused window busy for.
        before.centre.distance(self.camera.centre) + (before.span - self.camera.span).abs()
            > 0.02 * seconds * before.span
    }
}
