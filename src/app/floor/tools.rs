//! The chosen tool, and what it snaps to.

use bevy::prelude::{On, Res, ResMut, Resource};
use egui::Modifiers;
use glam::DVec2;

use super::viewport::Viewport;
use crate::app::commands::{Action, FloorCommand, Outbox, Snap, Tool, UiState};
use crate::app::playback::Simulation;
use crate::model::rules::{Body, Fixture, Settings, Wheels, WorldKind};
use crate::picture::Projection;
use crate::session::{SessionEvent, SessionRequest, Stamp};

/// The distance in points from which a robot snaps to touch another.
const MAGNET: f64 = 20.0;

#[derive(Resource)]
pub struct Tools {
    tool: Tool,
    snaps: [bool; 3],
    is_building: bool,
}

impl Default for Tools {
    fn default() -> Self {
        Self { tool: Tool::Select, snaps: [true, false, true], is_building: false }
    }
}

impl Tools {
    pub fn tool(&self) -> Tool {
        self.tool
    }

    pub fn snaps(&self) -> [bool; 3] {
        self.snaps
    }

    pub fn is_building(&self) -> bool {
        self.is_building
    }

    pub(super) fn snapping(&self, modifiers: Modifiers, view: Projection, settings: &Settings) -> Snapping {
        let (world, body) = (settings.world, settings.body());
        let snaps = |snap: Snap| self.snaps[snap as usize] && !modifiers.alt && !modifiers.command;
        Snapping {
            magnet: if snaps(Snap::Touch) { (MAGNET / view.scale).min(body.radius) } else { 0.0 },
            to_ends: if snaps(Snap::Touch) { 0.7 * MAGNET / view.scale } else { 0.0 },
            grid: (snaps(Snap::Grid) && world == WorldKind::Plane).then(|| view.grid_step()),
            body,
            angle: snaps(Snap::Angle) || world == WorldKind::Lattice,
        }
    }
}

/// The present snapping distances.
#[derive(Clone, Copy)]
pub struct Snapping {
    /// The distance from which a robot snaps to touch another.
    pub magnet: f64,
    /// The distance from which the end of a wall snaps to another end.
    pub to_ends: f64,
    pub grid: Option<f64>,
    pub angle: bool,
    /// The body that snaps. It also gives a new beacon its size.
    pub body: Body,
}

pub fn respond(
    command: On<FloorCommand>,
    (viewport, simulation): (Res<Viewport>, Res<Simulation>),
    mut tools: ResMut<Tools>,
    mut out: Outbox,
) {
    match *command.event() {
        FloorCommand::Do(Action::Tool(tool)) => tools.tool = tool,
        FloorCommand::Show { tool, .. } => (tools.tool, tools.is_building) = (tool, false),
        // The user is building if robots are placed, or are moved in a scene where a deadlock can hold.
        FloorCommand::SessionChanged(SessionEvent::EditedByHand) => {
            let settings = &simulation.snapshot().present().settings;
            let could_hold = settings.wheels == Wheels::Ideal || settings.world == WorldKind::Lattice;
            tools.is_building |= could_hold || matches!(tools.tool, Tool::Stamp(_));
        }
        FloorCommand::Do(Action::Snap(snap)) => tools.snaps[snap as usize] ^= true,
        FloorCommand::Do(Action::PlaceAtCentre) => {
            let (at, half) = (viewport.camera().centre, DVec2::X * viewport.default_wall_length() / 2.0);
            let magnet = tools
                .snapping(Modifiers::NONE, viewport.projection(), &simulation.snapshot().present().settings)
                .magnet;
            out.send(match tools.tool {
                Tool::Wall => SessionRequest::PlaceFixture(Fixture::Wall([at - half, at + half])),
                Tool::Beacon => SessionRequest::PlaceFixture(Fixture::usual_beacon(at, viewport.body())),
                Tool::Stamp(stamp) => SessionRequest::Place { stamp, at, magnet },
                Tool::Select | Tool::Pan => SessionRequest::Place { stamp: Stamp::Robot, at, magnet },
            });
        }
        _ => {}
    }
}

/// A tool whose button is hidden must not stay active.
pub fn drop_hidden_tool(ui_state: Res<UiState>, mut tools: ResMut<Tools>) {
    if !ui_state.can(Action::Tool(tools.tool)) {
        tools.tool = Tool::Select;
    }
}
