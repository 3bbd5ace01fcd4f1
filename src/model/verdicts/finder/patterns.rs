//! Patterns of positions in which robots may be able to block each other, the simplest first.

use std::f64::consts::{PI, TAU};

use glam::DVec2;
use rand::RngExt;

use super::arrangement::rest_gap;
use crate::maths;
use crate::model::geometry::centroid;
use crate::model::rules::{Arena, Body, Moment, RandomSource, RandomStream, Settings, stream};

/// The distance between the centres of two robots that touch.
fn link_of(body: Body) -> f64 {
    body.diameter() + rest_gap(body)
}

pub(super) fn all(count: usize, settings: &Settings, seed: u64) -> impl Iterator<Item = Vec<DVec2>> + use<> {
    /// With more robots than this, a row looks bad in the window, and random clumps are not worth trying.
    const FEW: usize = 12;
    const RANDOM_TRIES: usize = 4000;
    let (arena, body) = (settings.arena, settings.body());
    let link = link_of(body);
    let in_sight = settings.range.map_or(link, |range| (0.9 * range).min(link));
    let mut makers: Vec<Box<dyn Fn() -> Vec<DVec2>>> = vec![
        Box::new(move || pairs_in_a_row(count, link)),
        Box::new(move || pairs_on_a_circle(count, link)),
        Box::new(move || circle(count, link)),
        Box::new(move || circle(count, 2.0 * link)),
        Box::new(move || circle(count, body.diameter() + in_sight)),
        Box::new(move || along_the_walls(count, arena, body)),
        Box::new(move || pairs_in_a_grid(count, arena, body)),
    ];
    if count > FEW {
        makers[..3].rotate_left(1);
    }
    // If the cone is a half-plane, only a chain that bends less than one tick's arc can be stuck.
    let chains = [0.5, 0.05, 2e-3, 2e-4].into_iter().map(move |bend| chain(count, bend, link));
    let mut random = stream(seed, RandomSource::Layout, Moment::START);
    let clumps = (0..if count <= FEW { RANDOM_TRIES } else { 0 }).map(move |_| clumps(count, arena, body, &mut random));
    makers.into_iter().map(|make| make()).chain(chains).chain(clumps).filter(move |places| places.len() == count)
}

fn centred(mut places: Vec<DVec2>) -> Vec<DVec2> {
    let middle = centroid(&places);
    places.iter_mut().for_each(|place| *place -= middle);
    places
}

/// Vertical pairs at these spots. If the count is odd, a third robot touches the last pair.
fn pairs_at(count: usize, link: f64, spots: impl Iterator<Item = DVec2>) -> Vec<DVec2> {
    let pair = |spot: DVec2| [1.0, -1.0].map(|side| spot + DVec2::Y * (side * link / 2.0));
    let mut places: Vec<DVec2> = spots.take(count / 2).flat_map(pair).collect();
    if let [.., upper, lower] = places[..] {
        places.extend((count % 2 == 1).then(|| upper.midpoint(lower) + DVec2::X * (link * 0.75_f64.sqrt())));
    }
    places
}

/// As in the paper's Theorem 5.
fn pairs_in_a_row(count: usize, link: f64) -> Vec<DVec2> {
    centred(pairs_at(count, link, (0..).map(|index| DVec2::X * (2.0 * link * f64::from(index)))))
}

fn pairs_in_a_grid(count: usize, arena: Arena, body: Body) -> Vec<DVec2> {
    let link = link_of(body);
    let reach = (count as f64).sqrt() as i32 + 2;
    let spot = |column: i32, row: i32| DVec2::new(column.into(), row.into()) * DVec2::new(2.0, 2.5) * link;
    let spots = (-reach..=reach).flat_map(|row| (-reach..=reach).map(move |column| spot(column, row)));
    let mut spots: Vec<DVec2> = spots.filter(|&spot| arena.gap(spot, body) > link).collect();
    spots.sort_by(|a, b| a.length_squared().total_cmp(&b.length_squared()));
    pairs_at(count, link, spots.into_iter())
}

/// The pairs lie along the circle, a robot's width apart. If the count is odd, the last is a chain of three.
fn pairs_on_a_circle(count: usize, link: f64) -> Vec<DVec2> {
    let (slots, pairs) = (circle(count + count / 2, link), count / 2);
    (0..count).map(|index| slots[index + (index / 2).min(pairs - 1)]).collect()
}

pub(super) fn circle(count: usize, spacing: f64) -> Vec<DVec2> {
    let radius = spacing / 2.0 / maths::sin(PI / count as f64);
    (0..count).map(|index| maths::direction(TAU * index as f64 / count as f64) * radius).collect()
}

/// A chain of touching robots that turns through the angle `bend` from end to end.
fn chain(count: usize, bend: f64, link: f64) -> Vec<DVec2> {
    let links = (0..count).map(|index| maths::direction(bend * (index as f64 / count as f64 - 0.5)) * link);
    centred(links.scan(DVec2::ZERO, |place, step| Some(std::mem::replace(place, *place + step))).collect())
}

fn along_the_walls(count: usize, arena: Arena, body: Body) -> Vec<DVec2> {
    (0..count).filter_map(|index| at_wall(TAU * index as f64 / count as f64, arena, body)).collect()
}

/// Where a robot that leaves the centre at this angle touches the arena's edge.
fn at_wall(angle: f64, arena: Arena, body: Body) -> Option<DVec2> {
    let (limit, way) = (arena.half_size()? - body.radius - rest_gap(body), maths::direction(angle));
    Some(limit * if matches!(arena, Arena::Round(..)) { way } else { way / way.abs().max_element() })
}

fn clumps(count: usize, arena: Arena, body: Body, random: &mut RandomStream) -> Vec<DVec2> {
    let link = link_of(body);
    let spread = DVec2::splat(random.random_range(0.5..2.0) * link * (count as f64).sqrt());
    let spread = arena.half_size().map_or(spread, |half_size| spread.min(half_size));
    let (mut places, mut is_alone) = (Vec::<DVec2>::new(), false);
    for _ in 0..20 * count {
        let (angle, is_last) = (random.random_range(0.0..TAU), places.len() + 1 == count);
        let (place, stands_alone) = match (places.last(), at_wall(angle, arena, body)) {
            (_, Some(place)) if !is_alone && random.random_bool(0.3) => (place, false),
            (Some(last), _) if is_alone || is_last || random.random_bool(0.5) => {
                (last + maths::direction(angle) * link, false)
            }
            _ => ((DVec2::new(random.random(), random.random()) * 2.0 - 1.0) * spread, true),
        };
        let is_free =
            arena.gap(place, body) > 0.0 && places.iter().all(|other| other.distance(place) > body.diameter());
        if is_free && places.len() < count {
            places.push(place);
            is_alone = stands_alone;
        }
    }
    places
}
