//! What each robot sees at one moment, and what it would do next.
//!
//! Readings here are the true ones, before sensor errors.

use std::collections::HashMap;

use crate::model::fast::bodies::Bodies;
use crate::model::fast::contacts::Contacts;
use crate::model::fast::lattice::occupancy::Occupancy;
use crate::model::fast::prepared::PreparedRules;
use crate::model::fast::sightings::Sightings;
use crate::model::rules::controller::Controller;
use crate::model::rules::lattice::{Node, ROW_HEIGHT, Site};
use crate::model::rules::reading::{Cue, Reading};
use crate::model::rules::robot::Robot;
use crate::model::rules::sensor::Seen;
use crate::model::rules::settings::{Settings, Wheels};
use crate::model::rules::state::State;
use crate::model::rules::touch::{Obstacle, TOUCH_GAP};
use crate::model::rules::wheels::Drive;

/// What a robot would do next under ideal wheels and without noise.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Prospect {
    Pinned,
    /// Both its wheels are set to 0, or it is an object.
    Idle,
    Blocked(Obstacle),
    Spins,
    Drives,
    /// It overlaps something, which will push it.
    Squeezed,
    /// It is held, but so narrowly that rounding or what is left of an overlap could free it.
    Precarious,
}

impl Prospect {
    pub fn is_free(self) -> bool {
        matches!(self, Self::Spins | Self::Drives | Self::Squeezed | Self::Precarious)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RobotView {
    /// What its sensor reports on, though that may read 0.
    pub nearest: Option<Seen>,
    pub reading: Reading,
    pub prospect: Prospect,
    /// Whether the present wheels really hold it: slipping ones never do.
    pub blocked: bool,
}

impl RobotView {
    /// What `robot` drives by just now.
    #[cfg(feature = "window")]
    pub fn cue(&self, robot: &Robot) -> Cue {
        robot.held.unwrap_or(Cue { state: robot.memory, reading: self.reading })
    }

    /// The cues that `robot` will go by while its reading stays the same. Some may come twice.
    pub fn cues<'a>(&self, robot: &Robot, settings: &'a Settings) -> impl Iterator<Item = Cue> + Clone + use<'a> {
        settings.controller_of(robot.group).cues_from(robot.memory, self.reading)
    }
}

pub fn on_plane(state: &State) -> Vec<RobotView> {
    let (rules, discs, bodies) = (PreparedRules::of(state), &state.discs, Bodies::of(&state.discs));
    let mut contacts = Contacts::default();
    contacts.update(&bodies.positions, &rules.fixtures);
    let is_squeezed = |disc: &Robot| {
        rules.arena.overlap(disc.position) > 2.0 * TOUCH_GAP
            || rules.fixtures.iter().any(|fixture| fixture.gap(disc.position) < -TOUCH_GAP)
    };
    let mut squeezed: Vec<bool> = discs.iter().map(is_squeezed).collect();
    contacts.overlapping(&bodies.positions).for_each(|(i, j)| (squeezed[i], squeezed[j]) = (true, true));

    let found = Sightings::nearest(&rules, &bodies).into_iter().chain(std::iter::repeat(None));
    let at_rest = |((index, disc), nearest): ((usize, &Robot), _)| {
        let reading = rules.sensors[usize::from(disc.group)].reading(index, nearest, discs, &rules.fixtures);
        RobotView { nearest, reading, prospect: Prospect::Idle, blocked: false }
    };
    let mut views: Vec<RobotView> = discs.iter().enumerate().zip(found).map(at_rest).collect();

    // A robot that is held may still change its state, so each row that it will come to has its turn.
    for turn in 0..rules.controllers.iter().map(Controller::states).max().unwrap_or(1) {
        let cue =
            |index: usize| views[index].cues(&discs[index], &state.settings).take(turn + 1).last().unwrap_or_default();
        let drives = Vec::from_iter((0..discs.len()).map(|index| rules.command(index, &bodies.get(index), cue(index))));
        let obstacles = contacts.obstacles(&bodies.positions, &drives, &rules);
        for (index, view) in views.iter_mut().enumerate().filter(|(_, view)| !view.prospect.is_free()) {
            view.prospect = match obstacles[index] {
                _ if discs[index].pinned => Prospect::Pinned,
                None if drives[index].shift != Drive::STILL.shift => Prospect::Drives,
                None if drives[index].angle != 0.0 => Prospect::Spins,
                _ if squeezed[index] => Prospect::Squeezed,
                Some(obstacle) => Prospect::Blocked(obstacle),
                None => view.prospect,
            };
            view.blocked |= obstacles[index].is_some() && rules.wheels == Wheels::Ideal;
        }
    }
    views
}

/// Also says whether the swarm is jammed.
pub fn on_lattice(robots: &[Robot]) -> (Vec<RobotView>, bool) {
    let sites: Vec<Site> = robots.iter().map(Site::of).collect();
    let occupancy = Occupancy::new(&sites);
    let robot_on: HashMap<Node, usize> = sites.iter().enumerate().map(|(index, site)| (site.node, index)).collect();

    let mut by_row: Vec<(Node, usize)> = sites.iter().map(|site| site.node).zip(0..).collect();
    by_row.sort_unstable_by_key(|(node, _)| (node.v, node.u));
    let view = |(&site, robot): (&Site, &Robot)| {
        let sees = occupancy.anyone_seen_from(site).then(|| nearest_seen(site, &by_row)).flatten();
        let prospect = match robot_on.get(&site.next_node()) {
            _ if robot.pinned => Prospect::Pinned,
            _ if sees.is_some() => Prospect::Spins,
            Some(&other) => Prospect::Blocked(Obstacle::Robot(other)),
            None => Prospect::Drives,
        };
        RobotView {
            nearest: sees.map(Seen::Disc),
            reading: Reading::of_bit(sees.is_some()),
            prospect,
            blocked: matches!(prospect, Prospect::Blocked(_)),
        }
    };
    let stays = |(&site, robot): (&Site, &Robot)| {
        let mut turns = std::iter::successors(Some(site), |site| Some(site.turned())).take(6);
        let first_blind = turns.find(|&site| !occupancy.anyone_seen_from(site));
        robot.pinned || first_blind.is_none_or(|site| occupancy.holds(site.next_node()))
    };
    (sites.iter().zip(robots).map(view).collect(), sites.iter().zip(robots).all(stays))
}

/// Looks outward row by row, until no row can hold a nearer robot.
fn nearest_seen(site: Site, by_row: &[(Node, usize)]) -> Option<usize> {
    let (below, above) =
        by_row.split_at(by_row.partition_point(|(node, _)| (node.v, node.u) < (site.node.v, site.node.u)));
    let (mut below, mut above) = (below.iter().rev(), above.iter());
    let rows_away = |node: &Node| f64::from((node.v - site.node.v).abs()) * ROW_HEIGHT;
    let (mut least, mut nearest) = (f64::INFINITY, None);
    loop {
        let in_reach = [below.next(), above.next()].map(|next| next.filter(|(node, _)| rows_away(node) < least));
        if in_reach == [None, None] {
            return nearest;
        }
        for &(node, index) in in_reach.into_iter().flatten().filter(|(node, _)| site.sees(*node)) {
            let distance = node.position().distance(site.node.position());
            if distance < least {
                (least, nearest) = (distance, Some(index));
            }
        }
    }
}
