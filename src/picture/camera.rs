//! Which part of the floor is in view.

use glam::{DVec2, Vec2};
use serde::{Deserialize, Serialize};

use crate::error::{About, Result};
use crate::maths;
use crate::model::geometry::{Disc, bounds};
use crate::model::measures::{ConeApproach, GOAL, Task};
use crate::model::rules::{Robot, State, WorldKind};
use crate::model::verdicts::Measurements;
use crate::scene::coordinate_limits;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Camera {
    pub centre: DVec2,
    /// The length of floor across the view's shorter side.
    pub span: f64,
}

impl Camera {
    pub const SPANS: crate::files::Limits = crate::files::Limits::real(0.01, 1e6, "");

    /// A camera that shows all robots, walls, beacons and the arena, with room for the legend.
    pub fn fitting(measurements: &Measurements, size: Vec2) -> Self {
        Self::fitting_all([measurements], size, false)
    }

    pub fn fitting_all<'a>(sides: impl IntoIterator<Item = &'a Measurements>, size: Vec2, with_disc: bool) -> Self {
        let mut radius = 0.0;
        let points = sides.into_iter().flat_map(|Measurements { state, geometry, object_hull, .. }| {
            radius = state.body().radius;
            let walls = state.settings.arena.half_size().into_iter().flat_map(|corner| [corner, -corner]);
            let disc = with_disc.then_some(geometry.disc).into_iter().flat_map(Disc::corners);
            let around = if let Task::Near(_, distance) = state.settings.task { distance } else { 0.0 };
            let fixtures = state.settings.fixtures.iter().flat_map(move |fixture| {
                let radius = fixture.reach(state.body()).max(if fixture.is_wall() { 0.0 } else { around });
                fixture.ends().into_iter().flat_map(move |centre| Disc { centre, radius }.corners())
            });
            let hulls = geometry.hull.iter().chain(object_hull).copied();
            hulls.chain(walls).chain(fixtures).chain(disc).chain(orbit_corners(state))
        });
        let (low, high) = bounds(points).unwrap_or_default();
        let size = size.max(Vec2::ONE).as_dvec2();
        let usable = (size - DVec2::new(30.0, 76.0)).max(0.8 * size);
        let needed = (high - low + 5.0 * radius) * size.min_element() / usable;
        // Do not enlarge a tiny swarm so much that it fills a large view.
        let least = radius * (size.min_element() / 22.0).clamp(8.0, 24.0);
        Self { centre: low.midpoint(high), span: needed.max_element().max(least) }
    }

    /// Moves the camera toward `goal` for `seconds` of real time. It zooms out fast, so that no robot leaves the view.
    /// It zooms in slowly, so that the zoom does not follow every orbit.
    pub fn glide(&mut self, goal: Self, seconds: f64) {
        let share = |time_constant: f64| 1.0 - maths::exp(-seconds / time_constant);
        self.centre = self.centre.lerp(goal.centre, share(0.6));
        let needed = goal.span + self.centre.distance(goal.centre);
        self.span *= maths::pow(needed / self.span, share(if needed > self.span { 0.25 } else { 1.5 }));
    }

    pub fn project(self, size: Vec2) -> Projection {
        Projection {
            centre: self.centre,
            middle: size / 2.0,
            scale: f64::from(size.min_element().max(1.0)) / self.span,
        }
    }
}

/// The corners of the robots' orbits. A small swarm's orbits should be in view, and they move less than the robots.
fn orbit_corners(state: &State) -> impl Iterator<Item = DVec2> {
    let few = state.discs.len() <= 5 && state.world() == WorldKind::Plane;
    let circle = move |(index, robot): (usize, &Robot)| match robot.pinned {
        // The cone theorem's robot has arrived when it is inside this disc.
        true => {
            ConeApproach::begin(&state.discs, &state.settings).map(|_| Disc { centre: robot.position, radius: GOAL })
        }
        false => state.orbit(index, robot).filter(|orbit| orbit.radius < state.body().scaled(0.5)),
    };
    state.discs.iter().take_while(move |_| few).enumerate().filter_map(circle).flat_map(Disc::corners)
}

/// Converts between the floor, where y points up, and a picture, where y points down.
#[derive(Debug, Clone, Copy)]
pub struct Projection {
    centre: DVec2,
    middle: Vec2,
    /// Points per unit of floor.
    pub scale: f64,
}

impl Projection {
    pub fn to_screen(self, point: DVec2) -> Vec2 {
        self.middle + Self::direction((point - self.centre) * self.scale)
    }

    pub fn to_floor(self, point: Vec2) -> DVec2 {
        self.centre + (point - self.middle).as_dvec2() * DVec2::new(1.0, -1.0) / self.scale
    }

    pub fn direction(on_floor: DVec2) -> Vec2 {
        Vec2::new(on_floor.x as f32, -on_floor.y as f32)
    }

    pub fn length(self, on_floor: f64) -> f32 {
        (on_floor * self.scale) as f32
    }

    /// The spacing of the plane's grid.
    pub fn grid_step(self) -> f64 {
        round_up(36.0 / self.scale)
    }
}

/// The smallest round number, 1, 2 or 5 times a power of ten, that is at least `least`.
pub fn round_up(least: f64) -> f64 {
    let exponent = maths::log10(least).floor();
    let power = maths::pow(10.0, exponent.abs());
    // Dividing by an exact power of ten gives numbers with few digits.
    let scaled = |digit: f64| if exponent < 0.0 { digit / power } else { digit * power };
    [1.0, 2.0, 5.0].map(scaled).into_iter().find(|&round| round >= least).unwrap_or(scaled(10.0))
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Framing {
    #[default]
    Follow,
    Fit,
    /// The centre's x and y, and the length of floor across the view.
    At(f64, f64, f64),
}

impl Framing {
    pub fn check(self, world: WorldKind) -> Result<()> {
        let (Self::At(x, y, span), place) = (self, coordinate_limits(world)) else { return Ok(()) };
        place.check(x).and(place.check(y)).and(Camera::SPANS.check(span)).map(drop).about("`camera`")
    }
}
