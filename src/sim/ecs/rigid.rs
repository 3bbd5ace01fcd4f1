//! The `rigid` physics: each robot is a Rapier body whose velocity is set in every tick.
//!
//! Poses stay in `f64`. Frictionless discs pass no torque, so headings follow the wheels exactly,
//! and only how far Rapier moved each body in a tick is read back.

use std::f64::consts::{PI, TAU};

use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_rapier2d::dynamics::MassModifiedEvent;
use bevy_rapier2d::plugin::context::{RapierContextSimulation, RapierRigidBodySet};
use bevy_rapier2d::plugin::systems::{init_colliders, init_rigid_bodies, step_simulation};
use bevy_rapier2d::prelude::*;
use bevy_rapier2d::rapier::dynamics::{IntegrationParameters, SpringCoefficients};

use super::parts::{Epuck, Phase, Step, TickRules, single_threaded_schedule};
use crate::maths;
use crate::model::geometry::centroid;
use crate::model::rules::arena::Arena;
use crate::model::rules::fixture::{Fixture, WALL_HALF_WIDTH, stopped_by_walls};
use crate::model::rules::robot::{RADIUS, Robot, TOP_SPEED, positions};
use crate::model::rules::settings::Settings;
use crate::model::rules::touch::TOUCH_GAP;

/// Rapier integrates a tick in this many substeps, and rounds the position in each.
const SUBSTEPS: usize = 2;
/// A body is put back on its robot once rounding has taken it this far: a hundredth of a touch.
const MOST_DRIFT: f64 = TOUCH_GAP / 100.0;

/// In metres. Rapier tests all pairs whose boxes overlap after growing by 4% of this, and at its usual 1
/// that is three times as many as touch. Its other lengths are scaled back, which a power of two does exactly.
const LENGTH_UNIT: f32 = 0.125;

/// In m/s. The solver leaves speeds below this in robots that rest on each other, and adding them up
/// would make a deadlock creep.
const JITTER: f32 = 1e-4;

/// The point of the floor at Rapier's origin. `f32` is finest there, so it is the swarm's middle.
#[derive(Resource, Deref)]
struct Origin(DVec2);

/// Where Rapier had the body when the tick began.
#[derive(Component)]
struct Before(Vec2);

pub struct Backend {
    /// Hands new entities to Rapier.
    register: Schedule,
    parameters: IntegrationParameters,
    mass: f32,
    arena: Arena,
    fixtures: Vec<Fixture>,
    /// The Rapier context, the arena's edge and the fixtures.
    scenery: Vec<Entity>,
}

impl Backend {
    /// Takes only Rapier's systems for adding bodies and stepping. The plugin's others keep
    /// transforms and hierarchies in step, which robots do not have.
    pub fn install(world: &mut World, tick: &mut Schedule, settings: &Settings) -> Self {
        world.insert_resource(TimestepMode::Fixed { dt: settings.tick.seconds() as f32, substeps: 1 });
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
            fixtures: settings.fixtures.clone(),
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

        let origin = centroid(&positions(robots));
        world.insert_resource(Origin(origin));
        let solid = |collider: Collider, position: DVec2| {
            let place = GlobalTransform::from_translation((position - origin).as_vec2().extend(0.0));
            // With any friction, discs jam and the swarm seldom aggregates.
            (collider, place, Friction::new(0.0), RapierContextEntityLink(context))
        };
        let edge = edge(self.arena).map(|edge| (edge, DVec2::ZERO));
        for (collider, position) in edge.into_iter().chain(self.fixtures.iter().map(body_of)) {
            self.scenery.push(world.spawn(solid(collider, position)).id());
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
                Before((robot.position - origin).as_vec2()),
            );
            (entity, body)
        }));
        self.register.run(world);
    }
}

/// Rapier's defaults suit metre-sized bodies and let e-pucks sink 4 mm into each other.
fn parameters(settings: &Settings) -> IntegrationParameters {
    let longest_step = TOP_SPEED * settings.tick.seconds() + settings.largest_shove();
    let stiff = SpringCoefficients::new((1.0 / settings.tick.seconds()) as f32, 1.0);
    let usual = IntegrationParameters::default();
    IntegrationParameters {
        length_unit: LENGTH_UNIT,
        normalized_allowed_linear_error: usual.normalized_allowed_linear_error / LENGTH_UNIT,
        normalized_max_linear_velocity: usual.normalized_max_linear_velocity / LENGTH_UNIT,
        contact_softness: stiff,
        static_contact_softness: stiff,
        normalized_prediction_distance: (2.5 * longest_step).min(RADIUS) as f32 / LENGTH_UNIT,
        normalized_max_corrective_velocity: 1.0 / LENGTH_UNIT,
        num_solver_iterations: SUBSTEPS,
        num_internal_pgs_iterations: 2,
        max_ccd_substeps: 0,
        contact_clustering: false,
        contact_recycling: false,
        ..usual
    }
}

/// A fixture's collider, and where that goes.
fn body_of(fixture: &Fixture) -> (Collider, DVec2) {
    match *fixture {
        Fixture::Beacon { centre, radius } => (Collider::ball(radius as f32), centre),
        Fixture::Wall([from, to]) => {
            let half = ((to - from) / 2.0).as_vec2();
            (Collider::capsule(-half, half, WALL_HALF_WIDTH as f32), from.midpoint(to))
        }
    }
}

fn edge(arena: Arena) -> Option<Collider> {
    let half_size = arena.half_size()?;
    let mut corners: Vec<DVec2> = if let Arena::Round { .. } = arena {
        // A polygon around the circle, nowhere more than half a touch away from it.
        let sides = (PI * (half_size.x / TOUCH_GAP).sqrt()).ceil();
        let reach = half_size.x / maths::cos(PI / sides);
        (0..sides as u32).map(|k| maths::direction(TAU * f64::from(k) / sides) * reach).collect()
    } else {
        [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].map(|signs| half_size * DVec2::from(signs)).into()
    };
    corners.push(corners[0]);
    Some(Collider::polyline(corners.into_iter().map(DVec2::as_vec2).collect(), None))
}

fn set_velocities(
    rules: Res<TickRules>,
    mut bodies: Single<&mut RapierRigidBodySet>,
    robots: Query<(&Epuck, &Step, &RapierRigidBodyHandle)>,
) {
    let per_second = 1e6 / f64::from(rules.settings.tick.0);
    for (epuck, motion, handle) in &robots {
        if !epuck.robot.pinned {
            bodies.bodies[handle.0].set_linvel((motion.shift * per_second).as_vec2(), false);
        }
    }
}

fn read_positions(
    rules: Res<TickRules>,
    origin: Res<Origin>,
    mut bodies: Single<&mut RapierRigidBodySet>,
    mut robots: Query<(&mut Epuck, &Step, &mut Before, &RapierRigidBodyHandle)>,
) {
    let seconds = rules.settings.tick.seconds();
    for (mut epuck, motion, mut before, handle) in &mut robots {
        if epuck.robot.pinned {
            continue;
        }
        let body = &bodies.bodies[handle.0];
        let after = body.translation();
        let is_at_rest = motion.shift == DVec2::ZERO && body.linvel().length_squared() < JITTER * JITTER;
        let by_velocity = (!is_at_rest).then(|| body.linvel().as_dvec2() * seconds);
        let mut position = epuck.robot.position + displacement(before.0, after, by_velocity);
        // The arena's edge is thin: a robot that starts outside, or is shoved through it, is put back.
        if rules.settings.arena.overlap(position) > RADIUS / 4.0 {
            position = rules.settings.arena.confine(position);
        }
        position = stopped_by_walls(&rules.settings.fixtures, epuck.robot.position, position);
        let place = position - **origin;
        before.0 =
            if place.distance_squared(after.as_dvec2()) > MOST_DRIFT * MOST_DRIFT { place.as_vec2() } else { after };
        if before.0 != after {
            bodies.bodies[handle.0].set_translation(before.0, true);
        }
        epuck.robot.position = position;
        motion.turn_body(&mut epuck);
    }
}

/// How far a body went in a tick. A short step far from the origin is lost in an `f32` position, but
/// not in the velocity. So the position counts only where it shows more than rounding can explain,
/// which is when Rapier pushed the body out of an overlap or stopped it part of the way.
fn displacement(before: Vec2, after: Vec2, by_velocity: Option<DVec2>) -> DVec2 {
    let by_position = after.as_dvec2() - before.as_dvec2();
    let Some(by_velocity) = by_velocity else { return by_position };
    let rounding = before.abs().max(after.abs()) * (f32::EPSILON * SUBSTEPS as f32 / 2.0);
    DVec2::select((by_position - by_velocity).abs().cmple(rounding.as_dvec2()), by_velocity, by_position)
}
