//! Dragging a wall or a beacon to move or reshape it.

use egui::Pos2;
use glam::DVec2;

use super::tools::Snapping;
use super::viewport::Viewport;
use crate::maths;
use crate::model::rules::{Fixture, WorldKind};
use crate::scene::limits::{BEACON_RADII, SHORTEST_WALL};
use crate::session::{on_grid, turn_step};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Handle {
    Body,
    /// The first or second end of a wall.
    End(usize),
    Rim,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FixtureDrag {
    pub index: usize,
    /// The fixture as it was when the drag began.
    pub fixture: Fixture,
    handle: Handle,
}

impl FixtureDrag {
    /// The fixture under the pointer. The `selected` one is tried first, and only it has a handle on its rim.
    pub fn at(point: Pos2, fixtures: &[Fixture], selected: Option<usize>, viewport: &Viewport) -> Option<Self> {
        let (place, reach) = (viewport.on_floor(point), viewport.handle_reach());
        let drag = |(index, &fixture): (usize, &Fixture)| {
            let is_in_reach = |handle: &DVec2| handle.distance(place) <= reach;
            let beyond_body = fixture.nearest_centre_point(place).distance(place) - fixture.reach(viewport.body());
            let handle = match (fixture, handles(&fixture).iter().position(is_in_reach)) {
                (Fixture::Wall(_), Some(end)) => Handle::End(end),
                (Fixture::Beacon { .. }, Some(_)) if selected == Some(index) => Handle::Rim,
                _ if beyond_body <= 0.7 * reach => Handle::Body,
                _ => return None,
            };
            Some(Self { index, fixture, handle })
        };
        let rank = |drag: &Self| (drag.handle != Handle::Body, selected == Some(drag.index), drag.fixture.is_wall());
        fixtures.iter().enumerate().filter_map(drag).max_by_key(rank)
    }

    /// A new wall that begins at `place` and is dragged by its other end. A click gives it this `length`.
    pub fn new_wall(place: DVec2, length: f64, fixtures: &[Fixture], snapping: Snapping) -> Self {
        let from = nearest_end(place, fixtures, None, snapping).unwrap_or(on_grid(place, snapping.grid));
        Self { index: fixtures.len(), fixture: Fixture::Wall([from, from + DVec2::X * length]), handle: Handle::End(1) }
    }

    pub fn new_beacon(place: DVec2, fixtures: &[Fixture], snapping: Snapping) -> Self {
        let index = fixtures.partition_point(|fixture| !fixture.is_wall());
        Self {
            index,
            fixture: Fixture::usual_beacon(on_grid(place, snapping.grid), snapping.body),
            handle: Handle::Body,
        }
    }

    /// The fixture after the pointer has moved `from` one place `to` another. `None` if it would have no size.
    pub fn dragged(&self, [from, to]: [DVec2; 2], fixtures: &[Fixture], snapping: Snapping) -> Option<Fixture> {
        match (self.fixture, self.handle) {
            (Fixture::Wall(mut ends), Handle::End(held)) => {
                let (fixed, step) = (ends[1 - held], turn_step(WorldKind::Plane));
                let straight = maths::direction((maths::angle_of(to - fixed) / step).round() * step);
                // Rounding errors leave some sines slightly different from 0.
                let straight = DVec2::select(straight.abs().cmplt(DVec2::splat(1e-9)), DVec2::ZERO, straight);
                ends[held] = match nearest_end(to, fixtures, Some(self.index), snapping) {
                    Some(end) => end,
                    None if snapping.angle && snapping.grid.is_none() => fixed + straight * (to - fixed).dot(straight),
                    None => on_grid(to, snapping.grid),
                };
                (ends[0].distance(ends[1]) > 2.0 * SHORTEST_WALL).then_some(Fixture::Wall(ends))
            }
            (Fixture::Beacon { centre, .. }, Handle::Rim) => {
                Some(Fixture::Beacon { centre, radius: centre.distance(to).clamp(BEACON_RADII.min, BEACON_RADII.max) })
            }
            (fixture, _) => {
                let anchor = fixture.ends()[0];
                let by = on_grid(anchor + to - from, snapping.grid) - anchor;
                Some(fixture.moved(|place| place + by))
            }
        }
    }
}

/// The points at which a fixture can be dragged to reshape it.
pub fn handles(fixture: &Fixture) -> Vec<DVec2> {
    match *fixture {
        Fixture::Wall(ends) => ends.into(),
        Fixture::Beacon { centre, radius } => vec![centre + DVec2::X * radius],
    }
}

/// The end of another wall to which `place` snaps, so that corners close. `own` is the dragged wall.
fn nearest_end(place: DVec2, fixtures: &[Fixture], own: Option<usize>, snapping: Snapping) -> Option<DVec2> {
    let others = fixtures.iter().enumerate().filter(|(index, fixture)| fixture.is_wall() && Some(*index) != own);
    let near = others.flat_map(|(_, wall)| wall.ends()).filter(|end| end.distance(place) < snapping.to_ends);
    near.min_by(|a, b| a.distance(place).total_cmp(&b.distance(place)))
}
