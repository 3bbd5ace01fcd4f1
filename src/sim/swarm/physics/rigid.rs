//! The `rigid` physics: each robot is a Rapier body whose velocity is set in every tick.
//!
//! Poses stay in `f64`. Frictionless discs pass no torque, so headings follow the wheels exactly,
//! and only how far Rapier moved each body in a tick is read back.
//!
//! Rapier's tolerances are tuned for the e-puck. So every body is given to Rapier at the e-puck's size, and all
//! lengths and speeds in Rapier are scaled to match.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use bevy::ecs::archetype::Archetype;
use bevy::ecs::schedule::ScheduleConfigs;
use bevy::ecs::system::ScheduleSystem;
use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_rapier2d::dynamics::MassModifiedEvent;
use bevy_rapier2d::plugin::context::{RapierContextSimulation, RapierRigidBodySet};
use bevy_rapier2d::plugin::systems::{init_colliders, init_rigid_bodies, step_simulation};
use bevy_rapier2d::prelude::*;
use bevy_rapier2d::rapier::dynamics::{IntegrationParameters, SpringCoefficients};

use crate::maths;
use crate::model::geometry::centroid;
use crate::model::rules::fixture::stopped_by_walls;
use crate::model::rules::{Arena, Body, Fixture, Settings};
use crate::sim::swarm::clock::{Clock, RunSettings};
use crate::sim::swarm::old_poses::OldPoses;
use crate::sim::swarm::robot::{Index, Motion, Pinned, Pose, Shove};

const RADIUS: f64 = Body::E_PUCK.radius;
/// Rapier integrates a tick in this many substeps, and rounds the position in each.
const SUBSTEPS: usize = 2;
/// A Rapier body is moved back onto its robot once rounding has shifted it this far: a hundredth of a touch.
const MOST_DRIFT: f64 = Body::E_PUCK.touch_gap() / 100.0;

/// Rapier's length unit, in metres. Rapier tests all pairs whose boxes overlap after growing by 4% of this unit. With
/// the default of 1, that is three times as many pairs as touch. A power of two scales its other lengths exactly.
const LENGTH_UNIT: f32 = 0.125;

/// A speed in m/s. The solver leaves smaller speeds than this in robots that rest against each other. If they were
/// added up, a deadlock would slowly drift.
const JITTER: f32 = 1e-4;

/// The point of the floor at Rapier's origin. `f32` is most precise there, so it is the swarm's centroid.
#[derive(Resource, Deref)]
struct Origin(DVec2);

/// Where Rapier had the body when the tick began.
#[derive(Component)]
struct Before(Vec2);

/// Marks the entities that are made again at each whole second: Rapier's context, the arena's edge and the fixtures.
#[derive(Component)]
struct RapierOnly;

/// Takes only Rapier's systems for adding bodies and for stepping. The other systems of its plugin update transforms
/// and hierarchies, which robots do not have.
pub fn install(world: &mut World, settings: &Settings) -> ScheduleConfigs<ScheduleSystem> {
    world.insert_resource(TimestepMode::Fixed { dt: settings.tick.seconds() as f32, substeps: 1 });
    world.init_resource::<Time>();
    world.init_resource::<Messages<CollisionEvent>>();
    world.init_resource::<Messages<ContactForceEvent>>();
    world.init_resource::<Messages<MassModifiedEvent>>();
    let reset = reset_rapier.run_if(|clock: Res<Clock>| clock.starts_second);
    (reset, set_velocities, step_simulation::<NoUserData>, read_positions).chain()
}

/// Gives every disc a new body in a new Rapier context. Rapier thereby forgets its past contacts, so the run from a
/// whole second depends only on the stored poses.
fn reset_rapier(world: &mut World) -> Result {
    for entity in Vec::from_iter(world.query_filtered::<Entity, With<RapierOnly>>().iter(world)) {
        world.despawn(entity);
    }
    let settings = Arc::clone(world.resource::<RunSettings>());
    let mut simulation = RapierContextSimulation::default();
    simulation.integration_parameters = parameters(&settings);
    let weightless = RapierConfiguration { gravity: Vec2::ZERO, ..RapierConfiguration::new(1.0) };
    let context = world.spawn((simulation, weightless, RapierOnly)).id();

    let origin = centroid(&world.resource::<OldPoses>().arrays.positions);
    world.insert_resource(Origin(origin));
    let scale = settings.body().scaled(1.0);
    let solid = |collider: Collider, position: DVec2| {
        let place = GlobalTransform::from_translation(((position - origin) / scale).as_vec2().extend(0.0));
        // With any friction, discs jam and the swarm seldom aggregates.
        (collider, place, Friction::new(0.0), RapierContextEntityLink(context))
    };
    let edge = edge(settings.arena, scale).map(|edge| (edge, DVec2::ZERO));
    for (collider, position) in edge.into_iter().chain(settings.fixtures.iter().map(|fixture| body_of(fixture, scale)))
    {
        world.spawn((solid(collider, position), RapierOnly));
    }
    world.run_system_cached(init_colliders)?;

    let mut query = world.query::<(&Index, Entity, &Pose, Has<Pinned>, &Archetype)>();
    let in_order = query.iter(world).sort_by_key::<&Index, _>(|index| ***index);
    let discs =
        Vec::from_iter(in_order.map(|(_, entity, pose, pinned, kind)| (entity, pose.position, pinned, kind.id())));
    for &(entity, ..) in &discs {
        world.entity_mut(entity).remove::<(RigidBody, RapierRigidBodyHandle, Collider, RapierColliderHandle)>();
    }
    // The order of the bodies changes Rapier's results, so they are added in the scene's order. Rapier's systems keep
    // that order only among entities that have the same components.
    let ball = Collider::ball(RADIUS as f32);
    for alike in discs.chunk_by(|(.., a), (.., b)| a == b) {
        world.insert_batch(alike.iter().map(|&(entity, position, pinned, _)| {
            let body = (
                if pinned { RigidBody::Fixed } else { RigidBody::Dynamic },
                solid(ball.clone(), position),
                ColliderMassProperties::Mass(settings.mass as f32),
                LockedAxes::ROTATION_LOCKED,
                // A sleeping body would look like a deadlock.
                Sleeping::disabled(),
                Before(((position - origin) / scale).as_vec2()),
            );
            (entity, body)
        }));
        world.run_system_cached(init_rigid_bodies)?;
        world.run_system_cached(init_colliders)?;
    }
    // No Bevy app runs this world, so its record of removed components must be cleared here.
    world.clear_trackers();
    Ok(())
}

/// Rapier's defaults suit metre-sized bodies and let e-pucks sink 4 mm into each other.
fn parameters(settings: &Settings) -> IntegrationParameters {
    let scale = settings.body().scaled(1.0);
    let top_speed = settings.top_speed / scale;
    let driven_step = top_speed * settings.tick.seconds();
    let longest_step = driven_step + settings.largest_shove() / scale;
    let stiff = SpringCoefficients::new((1.0 / settings.tick.seconds()) as f32, 1.0);
    let usual = IntegrationParameters::default();
    IntegrationParameters {
        length_unit: LENGTH_UNIT,
        normalized_allowed_linear_error: usual.normalized_allowed_linear_error / LENGTH_UNIT,
        normalized_max_linear_velocity: usual.normalized_max_linear_velocity / LENGTH_UNIT,
        contact_softness: stiff,
        static_contact_softness: stiff,
        normalized_prediction_distance: (2.5 * longest_step).min(RADIUS.max(2.5 * driven_step)) as f32 / LENGTH_UNIT,
        normalized_max_corrective_velocity: (4.0 * top_speed).max(1.0) as f32 / LENGTH_UNIT,
        num_solver_iterations: SUBSTEPS,
        num_internal_pgs_iterations: 2,
        max_ccd_substeps: 0,
        contact_clustering: false,
        contact_recycling: false,
        ..usual
    }
}

/// A fixture's collider, and the collider's position.
fn body_of(fixture: &Fixture, scale: f64) -> (Collider, DVec2) {
    match *fixture {
        Fixture::Beacon { centre, radius } => (Collider::ball((radius / scale) as f32), centre),
        Fixture::Wall([from, to]) => {
            let half = ((to - from) / 2.0 / scale).as_vec2();
            (Collider::capsule(-half, half, Body::E_PUCK.wall_half_width() as f32), from.midpoint(to))
        }
    }
}

fn edge(arena: Arena, scale: f64) -> Option<Collider> {
    let half_size = arena.half_size()? / scale;
    let mut corners: Vec<DVec2> = if let Arena::Round(..) = arena {
        // A polygon around the circle, nowhere more than half a touch away from it.
        let sides = (PI * (half_size.x / Body::E_PUCK.touch_gap()).sqrt()).ceil();
        let reach = half_size.x / maths::cos(PI / sides);
        (0..sides as u32).map(|k| maths::direction(TAU * f64::from(k) / sides) * reach).collect()
    } else {
        [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].map(|signs| half_size * DVec2::from(signs)).into()
    };
    corners.push(corners[0]);
    Some(Collider::polyline(corners.into_iter().map(DVec2::as_vec2).collect(), None))
}

fn set_velocities(
    settings: Res<RunSettings>,
    mut bodies: Single<&mut RapierRigidBodySet>,
    discs: Query<(&Motion, &Shove, &RapierRigidBodyHandle), Without<Pinned>>,
) {
    let (per_second, scale) = (1e6 / f64::from(settings.tick.0), settings.body().scaled(1.0));
    for (motion, shove, handle) in &discs {
        bodies.bodies[handle.0].set_linvel(((motion.shift + **shove) / scale * per_second).as_vec2(), false);
    }
}

fn read_positions(
    settings: Res<RunSettings>,
    origin: Res<Origin>,
    mut bodies: Single<&mut RapierRigidBodySet>,
    mut discs: Query<(&mut Pose, &Motion, &Shove, &mut Before, &RapierRigidBodyHandle), Without<Pinned>>,
) {
    let (seconds, scale) = (settings.tick.seconds(), settings.body().scaled(1.0));
    for (mut pose, motion, shove, mut before, handle) in &mut discs {
        let body = &bodies.bodies[handle.0];
        let after = body.translation();
        let is_at_rest = motion.shift + **shove == DVec2::ZERO && body.linvel().length_squared() < JITTER * JITTER;
        let by_velocity = (!is_at_rest).then(|| body.linvel().as_dvec2() * seconds);
        let mut position = pose.position + displacement(before.0, after, by_velocity) * scale;
        // The arena's edge is thin: a robot that starts outside, or is shoved through it, is put back.
        if settings.arena.overlap(position, settings.body()) > settings.radius / 4.0 {
            position = settings.arena.confine(position, settings.body());
        }
        position = stopped_by_walls(&settings.fixtures, pose.position, position);
        let place = (position - **origin) / scale;
        before.0 =
            if place.distance_squared(after.as_dvec2()) > MOST_DRIFT * MOST_DRIFT { place.as_vec2() } else { after };
        if before.0 != after {
            bodies.bodies[handle.0].set_translation(before.0, true);
        }
        pose.position = position;
        motion.turn(&mut pose);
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
