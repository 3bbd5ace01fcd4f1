//! The `rigid` physics: each robot is a Rapier body whose velocity is set in every tick.
//!
//! Poses stay in `f64`. Frictionless discs pass no torque, so headings follow the wheels exactly,
//! and only how far Rapier moved each body is read back.

use std::f64::consts::{PI, TAU};

use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_rapier2d::dynamics::MassModifiedEvent;
use bevy_rapier2d::plugin::context::{RapierContextSimulation, RapierRigidBodySet};
use bevy_rapier2d::plugin::systems::{init_colliders, init_rigid_bodies, step_simulation};
use bevy_rapier2d::prelude::*;
use bevy_rapier2d::rapier::dynamics::{IntegrationParameters, SpringCoefficients};

use super::{Epuck, Motion, Phase, TickRules, single_threaded_schedule};
use crate::model::arena::Arena;
use crate::model::contacts::TOUCH_GAP;
use crate::model::geometry::centroid;
use crate::model::noise::largest_shove;
use crate::model::robot::{RADIUS, Robot, TOP_SPEED, positions};
use crate::model::settings::Settings;

/// Where a body started, in both precisions. A body that has not moved keeps its exact position.
#[derive(Component)]
struct Anchor {
    exact: DVec2,
    in_rapier: Vec2,
}

pub struct Backend {
    /// Hands new entities to Rapier.
    register: Schedule,
    parameters: IntegrationParameters,
    mass: f32,
    arena: Arena,
    /// The Rapier context and the walls.
    scenery: Vec<Entity>,
}

impl Backend {
    /// Takes only Rapier's systems for adding bodies and stepping. The plugin's others keep
    /// transforms and hierarchies in step, which robots do not have.
    pub fn install(world: &mut World, tick: &mut Schedule, settings: &Settings) -> Self {
        world.insert_resource(TimestepMode::Fixed { dt: settings.tick_seconds() as f32, substeps: 1 });
        world.init_resource::<Time>();
        world.init_resource::<Messages<CollisionEvent>>();
        world.init_resource::<Messages<ContactForceEvent>>();
        world.init_resource::<Messages<MassModifiedEvent>>();
        tick.add_systems(
            (set_velocities, step_simulation::<NoUserData>, read_positions).chain().in_set(Phase::Physics),
        );
        let mut register = single_threaded_schedule();
        register.add_systems((init_rigid_bodies, init_colliders).chain());
        Self {
            register,
            parameters: parameters(settings),
            mass: settings.mass as f32,
            arena: settings.arena,
            scenery: Vec::new(),
        }
    }

    /// Gives newly spawned robots their bodies, in a new Rapier context.
    pub fn rebuild(&mut self, world: &mut World, entities: &[Entity], robots: &[Robot]) {
        for entity in self.scenery.drain(..) {
            world.despawn(entity);
        }
        let mut simulation = RapierContextSimulation::default();
        simulation.integration_parameters = self.parameters;
        let weightless = RapierConfiguration { gravity: Vec2::ZERO, ..RapierConfiguration::new(1.0) };
        let context = world.spawn((simulation, weightless)).id();
        self.scenery.push(context);

        // `f32` is finest near the origin, so that is where the swarm is put.
        let origin = centroid(&positions(robots));
        let solid = |collider: Collider, position: DVec2| {
            let place = GlobalTransform::from_translation((position - origin).as_vec2().extend(0.0));
            // With any friction, discs jam and the swarm seldom aggregates.
            (collider, place, Friction::new(0.0), RapierContextEntityLink(context))
        };
        if let Some(walls) = walls(self.arena) {
            self.scenery.push(world.spawn(solid(walls, DVec2::ZERO)).id());
        }
        let disc = Collider::ball(RADIUS as f32);
        world.insert_batch(entities.iter().zip(robots).map(|(&entity, robot)| {
            let body = (
                if robot.pinned { RigidBody::Fixed } else { RigidBody::Dynamic },
                solid(disc.clone(), robot.position),
                ColliderMassProperties::Mass(self.mass),
                LockedAxes::ROTATION_LOCKED,
                // A sleeping body would fake a deadlock.
                Sleeping::disabled(),
                Anchor { exact: robot.position, in_rapier: (robot.position - origin).as_vec2() },
            );
            (entity, body)
        }));
        self.register.run(world);
    }
}

/// Rapier's defaults suit metre-sized bodies and let e-pucks sink 4 mm into each other.
fn parameters(settings: &Settings) -> IntegrationParameters {
    let longest_step = TOP_SPEED * settings.tick_seconds() + largest_shove(settings);
    let stiff = SpringCoefficients::new((1.0 / settings.tick_seconds()) as f32, 1.0);
    IntegrationParameters {
        contact_softness: stiff,
        static_contact_softness: stiff,
        normalized_prediction_distance: (2.5 * longest_step).min(RADIUS) as f32,
        normalized_max_corrective_velocity: 1.0,
        num_solver_iterations: 2,
        num_internal_pgs_iterations: 2,
        max_ccd_substeps: 0,
        contact_clustering: false,
        contact_recycling: false,
        ..default()
    }
}

fn walls(arena: Arena) -> Option<Collider> {
    let half_size = arena.half_size()?;
    let mut corners: Vec<DVec2> = if let Arena::Round { .. } = arena {
        // A polygon around the circle, nowhere more than half a touch away from it.
        let sides = (PI * (half_size.x / TOUCH_GAP).sqrt()).ceil();
        let reach = half_size.x / (PI / sides).cos();
        (0..sides as u32).map(|k| DVec2::from_angle(TAU * f64::from(k) / sides) * reach).collect()
    } else {
        [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].map(|signs| half_size * DVec2::from(signs)).into()
    };
    corners.push(corners[0]);
    Some(Collider::polyline(corners.into_iter().map(DVec2::as_vec2).collect(), None))
}

fn set_velocities(
    rules: Res<TickRules>,
    mut bodies: Single<&mut RapierRigidBodySet>,
    robots: Query<(&Epuck, &Motion, &RapierRigidBodyHandle)>,
) {
    let per_second = 1e6 / f64::from(rules.tick_micros);
    for (epuck, motion, handle) in &robots {
        if !epuck.robot.pinned {
            bodies.bodies[handle.0].set_linvel((motion.shift * per_second).as_vec2(), false);
        }
    }
}

fn read_positions(
    rules: Res<TickRules>,
    mut bodies: Single<&mut RapierRigidBodySet>,
    mut robots: Query<(&mut Epuck, &Motion, &Anchor, &RapierRigidBodyHandle)>,
) {
    for (mut epuck, motion, anchor, handle) in &mut robots {
        if epuck.robot.pinned {
            continue;
        }
        let moved = bodies.bodies[handle.0].translation().as_dvec2() - anchor.in_rapier.as_dvec2();
        let mut position = anchor.exact + moved;
        // Walls are thin: a robot that starts outside, or is shoved through one, is put back.
        if rules.arena.overlap(position) > RADIUS / 4.0 {
            position = rules.arena.confine(position);
            bodies.bodies[handle.0].set_translation(anchor.in_rapier + (position - anchor.exact).as_vec2(), true);
        }
        epuck.robot.position = position;
        motion.turn(&mut epuck);
    }
}
