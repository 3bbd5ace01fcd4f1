//! The view of the floor: where it lies in the window, its camera and its overlays.

use bevy::prelude::{NonSend, On, Res, ResMut, Resource};
use egui::{Pos2, Rect};
use glam::{DVec2, Vec2};

use crate::app::commands::{Action, FloorCommand, Follow, UiState};
use crate::app::frame::Screen;
use crate::app::platform::Clock;
use crate::app::playback::Simulation;
use crate::app::widgets::{from_egui, to_egui};
use crate::lesson::Framing;
use crate::maths;
use crate::model::rules::{Body, Robot, Settings, WorldKind};
use crate::picture::{Camera, Overlay, Overlays, Projection, Trails};
use crate::session::{Selection, SessionEvent, SideView};

const HEADER_HEIGHT: f32 = 28.0;

#[derive(Resource)]
pub struct Viewport {
    /// The camera. Both sides of a comparison share it, so that they have the same scale.
    camera: Camera,
    follow: Follow,
    overlays: Overlays,
    /// Each side's part of the window, with its header.
    panes: [Rect; 2],
    active: usize,
    trails: [Trails; 2],
    /// Whether to fit the camera at the next drawing, when the view's size is known.
    wants_fit: bool,
    /// The view's size when the camera was fitted. Until the user moves the camera, a new size fits it again.
    fitted_to: Option<Vec2>,
    /// `Follow` or `Fit`, until the user pans or zooms. The camera may stand still meanwhile, but it moves again if the
    /// robots leave the view.
    wanted: Option<Framing>,
    /// Whether the user has a touch screen. A finger needs larger targets than a mouse.
    is_touched: bool,
    world: WorldKind,
    body: Body,
}

impl Default for Viewport {
    fn default() -> Self {
        Self {
            camera: Camera { centre: DVec2::ZERO, span: 1.0 },
            follow: Follow::Swarm,
            overlays: Overlays::usual(WorldKind::Plane),
            panes: [Rect::from_min_size(Pos2::ZERO, egui::vec2(640.0, 510.0)); 2],
            active: 0,
            trails: Default::default(),
            wants_fit: true,
            fitted_to: None,
            wanted: Some(Framing::Follow),
            is_touched: false,
            world: WorldKind::Plane,
            body: Body::E_PUCK,
        }
    }
}

impl Viewport {
    pub fn camera(&self) -> Camera {
        self.camera
    }

    pub fn follow(&self) -> Follow {
        self.follow
    }

    /// The camera, in the form in which a link or a lesson stores it.
    pub fn framing(&self) -> Framing {
        let DVec2 { x, y } =
            self.camera.centre.clamp(DVec2::splat(-self.world.extent()), DVec2::splat(self.world.extent()));
        if self.follow == Follow::Swarm {
            Framing::Follow
        } else {
            Framing::At(x, y, self.camera.span.clamp(Camera::SPANS.min, Camera::SPANS.max))
        }
    }

    /// The camera as the user has chosen it. Unlike [`Viewport::framing`], it does not change while the run plays.
    pub fn chosen_framing(&self) -> Framing {
        // More digits would only make a link longer.
        let short = |length| maths::rounded(length, 4);
        match self.wanted.unwrap_or_else(|| self.framing()) {
            Framing::At(x, y, span) => Framing::At(short(x), short(y), short(span)),
            framing => framing,
        }
    }

    pub fn overlays(&self) -> Overlays {
        self.overlays
    }

    /// Where the active side's floor was last drawn.
    pub fn rect(&self) -> Rect {
        self.floor(self.active)
    }

    pub fn size(&self) -> Vec2 {
        from_egui(self.rect().size())
    }

    pub fn on_screen(&self, place: DVec2) -> Pos2 {
        self.rect().min + to_egui(self.projection().to_screen(place))
    }

    pub(super) fn on_floor(&self, point: Pos2) -> DVec2 {
        self.projection().to_floor(from_egui(point - self.rect().min))
    }

    pub(super) fn projection(&self) -> Projection {
        self.camera.project(self.size())
    }

    pub(super) fn pane(&self, side: usize) -> Rect {
        self.panes[side]
    }

    pub(super) fn floor(&self, side: usize) -> Rect {
        self.panes[side].with_min_y(self.panes[side].top() + HEADER_HEIGHT)
    }

    pub(super) fn trails(&self, side: usize) -> &Trails {
        &self.trails[side]
    }

    pub(super) fn body(&self) -> Body {
        self.body
    }

    /// A robot's radius on the screen, but at least large enough to click.
    pub(super) fn grab_radius(&self) -> f32 {
        self.projection().length(self.body.radius).max(6.0)
    }

    /// The distance on the floor from which a small handle can be dragged.
    pub(super) fn handle_reach(&self) -> f64 {
        (if self.is_touched { 17.0 } else { 10.0 }) / self.projection().scale
    }

    /// A round length that fills a good part of the view.
    pub(super) fn default_wall_length(&self) -> f64 {
        2.0 * self.projection().grid_step()
    }

    pub(super) fn robot_at(&self, point: Pos2, robots: &[Robot]) -> Option<usize> {
        let points = self.grab_radius().max(if self.is_touched { 12.0 } else { 0.0 });
        let (place, reach) = (self.on_floor(point), f64::from(points) / self.projection().scale);
        let distances = robots.iter().map(|robot| robot.position.distance_squared(place)).enumerate();
        distances
            .filter(|(_, distance)| *distance <= reach * reach)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(index, _)| index)
    }

    /// The selection's pivot and the handle that turns it, on screen.
    pub fn turn_handle(&self, selection: &Selection) -> (Pos2, Pos2) {
        let (centre, length) =
            (self.on_screen(selection.pivot), self.projection().length(selection.reach) + self.grab_radius() + 18.0);
        (centre, centre + to_egui(Projection::direction(selection.first.facing())) * length)
    }

    pub(super) fn is_on_handle(&self, point: Pos2, selection: Option<&Selection>) -> bool {
        selection.filter(|selection| selection.can_turn()).is_some_and(|selection| {
            self.turn_handle(selection).1.distance(point) <= self.projection().length(self.handle_reach())
        })
    }

    pub(super) fn place(&mut self, panes: [Rect; 2]) {
        self.panes = panes;
    }

    pub(super) fn expect_fingers(&mut self, is_touched: bool) {
        self.is_touched = is_touched;
    }

    pub(super) fn active(&self) -> usize {
        self.active
    }

    pub(super) fn activate(&mut self, side: usize) {
        self.active = side;
    }

    fn look_at(&mut self, camera: Camera) {
        (self.camera, self.follow, self.wants_fit, self.fitted_to) = (camera, Follow::Nothing, false, None);
        self.wanted = None;
    }

    pub(super) fn pan(&mut self, by: DVec2) {
        let centre = (self.camera.centre + by).clamp(DVec2::splat(-1e6), DVec2::splat(1e6));
        self.look_at(Camera { centre, ..self.camera });
    }

    /// Zooms in by `factor`. The point `fixed` of the floor stays where it is in the view.
    pub(super) fn zoom(&mut self, factor: f64, fixed: DVec2) {
        let span = (self.camera.span / factor).clamp(Camera::SPANS.min, Camera::SPANS.max);
        if self.follow != Follow::Selection {
            self.pan((fixed - self.camera.centre) * (1.0 - span / self.camera.span));
        }
        self.camera.span = span;
    }

    /// Stops the camera, so that the floor does not move while the user edits it.
    pub(super) fn hold_still(&mut self) {
        (self.follow, self.fitted_to) = (Follow::Nothing, None);
    }

    /// Resets the view for a new run. Overlays that the user has not changed become the world's defaults.
    fn begin_run(&mut self, settings: &Settings) {
        let world = settings.world;
        self.body = settings.body();
        self.trails = Default::default();
        if self.overlays == Overlays::usual(std::mem::replace(&mut self.world, world)) {
            self.overlays = Overlays::usual(world);
        }
    }
}

pub fn respond(command: On<FloorCommand>, simulation: Res<Simulation>, mut viewport: ResMut<Viewport>) {
    let (Camera { centre, span }, follow) = (viewport.camera, viewport.follow);
    let toggled = |wanted| if follow == wanted { Follow::Nothing } else { wanted };
    match *command.event() {
        FloorCommand::Do(Action::Overlay(overlay)) => viewport.overlays.toggle(overlay),
        FloorCommand::Do(Action::Fit) => {
            viewport.wants_fit = true;
            viewport.wanted = Some(if follow == Follow::Swarm { Framing::Follow } else { Framing::Fit });
        }
        FloorCommand::Do(action @ (Action::FollowSwarm | Action::FollowSelection)) => {
            viewport.follow = toggled(if action == Action::FollowSwarm { Follow::Swarm } else { Follow::Selection });
            viewport.wanted = (viewport.follow == Follow::Swarm).then_some(Framing::Follow);
        }
        FloorCommand::Do(Action::ZoomIn) => viewport.zoom(1.4, centre),
        FloorCommand::Do(Action::ZoomOut) => viewport.zoom(1.0 / 1.4, centre),
        FloorCommand::Pan(share) => viewport.pan(share * span),
        FloorCommand::SessionChanged(SessionEvent::EditedByHand) if follow == Follow::Swarm => viewport.hold_still(),
        FloorCommand::SessionChanged(SessionEvent::EditedByHand) => viewport.fitted_to = None,
        FloorCommand::SessionChanged(event) => {
            if event != SessionEvent::Jumped {
                viewport.begin_run(&simulation.snapshot().present().settings);
            }
            viewport.wants_fit |= event == SessionEvent::NewRun || follow == Follow::Swarm;
        }
        FloorCommand::Show { framing, overlays, .. } => {
            (viewport.overlays, viewport.wanted) = (overlays.unwrap_or(viewport.overlays), Some(framing));
            match framing {
                Framing::Follow => viewport.follow = Follow::Swarm,
                Framing::Fit => viewport.follow = Follow::Nothing,
                Framing::At(x, y, span) => viewport.look_at(Camera { centre: DVec2::new(x, y), span }),
            }
        }
        _ => {}
    }
}

/// Moves the camera, and records the trails.
pub fn steer(
    screen: NonSend<Screen>,
    clock: Res<Clock>,
    ui_state: Res<UiState>,
    simulation: Res<Simulation>,
    mut viewport: ResMut<Viewport>,
) {
    let (snapshot, seconds, size) = (simulation.snapshot(), clock.seconds().min(0.1), viewport.size());
    if viewport.overlays.has(Overlay::Trails) {
        viewport.trails.iter_mut().zip(&snapshot.sides).for_each(|(trails, side)| trails.record(side.present()));
    }
    let whole = Camera::fitting_all(
        snapshot.sides.iter().map(|side| &*side.measurements),
        size,
        viewport.overlays.has(Overlay::Disc),
    );
    let was_resized =
        viewport.follow == Follow::Nothing && viewport.fitted_to.is_some_and(|before| before.distance(size) > 2.0);
    if std::mem::take(&mut viewport.wants_fit) || was_resized {
        (viewport.camera, viewport.fitted_to) = (whole, Some(size));
    }
    let is_leaving = |side: &SideView| {
        let view = Rect::from_min_size(Pos2::ZERO, to_egui(size));
        side.measurements
            .geometry
            .hull
            .iter()
            .any(|&place| !view.contains(to_egui(viewport.projection().to_screen(place)).to_pos2()))
    };
    let may_move =
        viewport.wanted.is_some() && simulation.is_running() && !screen.input(|input| input.pointer.any_down());
    let is_leaving = snapshot.sides.iter().any(is_leaving);
    if may_move && viewport.follow == Follow::Nothing && is_leaving {
        viewport.follow = Follow::Swarm;
    }
    let needs_jump = is_leaving || whole.span < 0.5 * viewport.camera.span;
    let before = viewport.camera;
    match (viewport.follow, &snapshot.selection) {
        (Follow::Swarm, _) if ui_state.reduces_motion && !needs_jump => {}
        // The margin makes the jumps rare while the swarm grows.
        (Follow::Swarm, _) if ui_state.reduces_motion => viewport.camera = Camera { span: 1.3 * whole.span, ..whole },
        (Follow::Swarm, _) => viewport.camera.glide(whole, seconds),
        (Follow::Selection, Some(selection)) => viewport.camera.centre = selection.pivot,
        _ => viewport.follow = Follow::Nothing,
    }
    // A paused window may sleep if the camera moves by less than 1/50 of the view in a second.
    if before.centre.distance(viewport.camera.centre) + (before.span - viewport.camera.span).abs()
        > 0.02 * seconds * before.span
    {
        screen.request_repaint();
    }
}
