//! Patterns of positions in which robots may be able to block each other, the simplest first.

use std::f64::consts::{PI, TAU};

use glam::DVec2;
use rand::RngExt;

use super::arrangement::REST_GAP;
use crate::maths;
use crate::model::geometry::centroid;
use crate::model::rules::{Arena, Moment, RADIUS, RandomSource, RandomStream, Settings, stream};

/// The distance between the centres of two robots that touch.
const LINK: f64 = 2.0 * RADIUS + REST_GAP;

pub(super) fn all(count: usize, settings: &Settings, seed: u64) -> impl Iterator<Item = Vec<DVec2>> + use<> {
    /// With more robots than this, a row looks bad in the window, and random clumps are not worth trying.
    const FEW: usize = 12;
    const RANDOM_TRIES: usize = 4000;
    let (arena, in_sight) = (settings.arena, settings.range.map_or(LINK, |range| (0.9 * range).min(LINK)));
    let mut makers: Vec<Box<dyn Fn() -> Vec<DVec2>>> = vec![
        Box::new(move || pairs_in_a_row(count)),
        Box::new(move || pairs_on_a_circle(count)),
        Box::new(move || circle(count, LINK)),
        Box::new(move || circle(count, 2.0 * LINK)),
        Box::new(move || circle(count, 2.0 * RADIUS + in_sight)),
        Box::new(move || along_the_walls(count, arena)),
        Box::new(move || pairs_in_a_grid(count, arena)),
    ];
    if count > FEW {
        makers[..3].rotate_left(1);
    }
    // If the cone is a half-plane, only a chain that bends less than one tick's arc can be stuck.
    let chains = [0.5, 0.05, 2e-3, 2e-4].into_iter().map(move |bend| chain(count, bend));
    let mut random = stream(seed, RandomSource::Layout, Moment::START);
    let clumps = (0..if count <= FEW { RANDOM_TRIES } else { 0 }).map(move |_| clumps(count, arena, &mut random));
    makers.into_iter().map(|make| make()).chain(chains).chain(clumps).filter(move |places| places.len() == count)
}

fn centred(mut places: Vec<DVec2>) -> Vec<DVec2> {
    let middle = centroid(&places);
    places.iter_mut().for_each(|place| *place -= middle);
    places
}

/// Vertical pairs at these spots. If the count is odd, a third robot touches the last pair.
fn pairs_at(count: usize, spots: impl Iterator<Item = DVec2>) -> Vec<DVec2> {
    let pair = |spot: DVec2| [1.0, -1.0].map(|side| spot + DVec2::Y * (side * LINK / 2.0));
    let mut places: Vec<DVec2> = spots.take(count / 2).flat_map(pair).collect();
    if let [.., upper, lower] = places[..] {
        places.extend((count % 2 == 1).then(|| upper.midpoint(lower) + DVec2::X * (LINK * 0.75_f64.sqrt())));
    }
    places
}

/// As in the paper's Theorem 5.
fn pairs_in_a_row(count: usize) -> Vec<DVec2> {
    centred(pairs_at(count, (0..).map(|index| DVec2::X * (2.0 * LINK * f64::from(index)))))
}

fn pairs_in_a_grid(count: usize, arena: Arena) -> Vec<DVec2> {
    let reach = (count as f64).sqrt() as i32 + 2;
    let spot = |column: i32, row: i32| DVec2::new(column.into(), row.into()) * DVec2::new(2.0, 2.5) * LINK;
    let spots = (-reach..=reach).flat_map(|row| (-reach..=reach).map(move |column| spot(column, row)));
    let mut spots: Vec<DVec2> = spots.filter(|&spot| arena.gap(spot) > LINK).collect();
    spots.sort_by(|a, b| a.length_squared().total_cmp(&b.length_squared()));
    pairs_at(count, spots.into_iter())
}

/// The pairs lie along the circle, a robot's width apart. If the count is odd, the last is a chain of three.
fn pairs_on_a_circle(count: usize) -> Vec<DVec2> {
    let (slots, pairs) = (circle(count + count / 2, LINK), count / 2);
    (0..count).map(|index| slots[index + (index / 2).min(pairs - 1)]).collect()
}

pub(super) fn circle(count: usize, spacing: f64) -> Vec<DVec2> {
    let radius = spacing / 2.0 / maths::sin(PI / count as f64);
    (0..count).map(|index| maths::direction(TAU * index as f64 / count as f64) * radius).collect()
}

/// A chain of touching robots that turns through the angle `bend` from end to end.
fn chain(count: usize, bend: f64) -> Vec<DVec2> {
    let links = (0..count).map(|index| maths::direction(bend * (index as f64 / count as f64 - 0.5)) * LINK);
    centred(links.scan(DVec2::ZERO, |place, link| Some(std::mem::replace(place, *place + link))).collect())
}

fn along_the_walls(count: usize, arena: Arena) -> Vec<DVec2> {
    (0..count).filter_map(|index| at_wall(TAU * index as f64 / count as f64, arena)).collect()
}

/// Where a robot that leaves the centre at this angle touches the arena's edge.
fn at_wall(angle: f64, arena: Arena) -> Option<DVec2> {
    let (limit, way) = (arena.half_size()? - RADIUS - REST_GAP, maths::direction(angle));
    Some(limit * if matches!(arena, Arena::Round(..)) { way } else { way / way.abs().max_element() })
}

fn clumps(count: usize, arena: Arena, random: &mut RandomStream) -> Vec<DVec2> {
    let spread = DVec2::splat(random.random_range(0.5..2.0) * LINK * (count as f64).sqrt());
    let spread = arena.half_size().map_or(spread, |half_size| spread.min(half_size));
    let (mut places, mut is_alone) = (Vec::<DVec2>::new(), false);
    for _ in 0..20 * count {
        let (angle, is_last) = (random.random_range(0.0..TAU), places.len() + 1 == count);
        let (place, stands_alone) = match (places.last(), at_wall(angle, arena)) {
            (_, Some(place)) if !is_alone && random.random_bool(0.3) => (place, false),
            (Some(last), _) if is_alone || is_last || random.random_bool(0.5) => {
                (last + maths::direction(angle) * LINK, false)
            }
            _ => ((DVec2::new(random.random(), random.random()) * 2.0 - 1.0) * spread, true),
        };
        let is_free = arena.gap(place) > 0.0 && places.iter().all(|other| other.distance(place) > 2.0 * RADIUS);
        if is_free && places.len() < count {
            places.push(place);
            is_alone = stands_alone;
        }
    }
    places
}
