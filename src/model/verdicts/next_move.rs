//! What each robot sees at one moment, and what it would do next.
//!
//! Readings here are the true ones, before sensor errors.

use std::collections::HashMap;

use crate::model::fast;
use crate::model::fast::lattice::LargeSwarm;
use crate::model::fast::{Contacts, DiscArrays, PreparedRules, SightIndex};
use crate::model::rules::{
    Controller, ControllerInput, Features, Motion, Node, Obstacle, ROW_HEIGHT, Reading, Robot, Seen, Settings, Site,
    State, Wheels,
};

/// What a robot would do next under ideal wheels and without noise.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NextMove {
    Pinned,
    /// Both wheel speeds are 0, or the disc is an object.
    Idle,
    Blocked(Obstacle),
    Spins,
    Drives,
    /// The disc overlaps something, which will push it.
    Overlapping,
    /// The robot is blocked, but so narrowly that rounding or a remaining overlap could free it.
    BarelyBlocked,
}

impl NextMove {
    pub fn is_free(self) -> bool {
        matches!(self, Self::Spins | Self::Drives | Self::Overlapping | Self::BarelyBlocked)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RobotStatus {
    /// The thing that the sensor reports on, even if that reads 0.
    pub nearest: Option<Seen>,
    pub reading: Reading,
    pub next_move: NextMove,
    /// Whether the robot is really blocked. With slipping wheels it never is.
    pub blocked: bool,
}

impl RobotStatus {
    /// The input that `robot`'s controller has now.
    pub fn input(&self, robot: &Robot) -> ControllerInput {
        robot.held.unwrap_or(ControllerInput { state: robot.memory, reading: self.reading })
    }

    /// The inputs that `robot` will get while its reading stays the same. Some may come twice.
    pub fn inputs<'a>(
        &self,
        robot: &Robot,
        settings: &'a Settings,
    ) -> impl Iterator<Item = ControllerInput> + Clone + use<'a> {
        settings.controller_of(robot.group).inputs_from(robot.memory, self.reading)
    }
}

pub fn on_plane(state: &State) -> Vec<RobotStatus> {
    let (rules, discs, arrays) = (PreparedRules::of(state), &state.discs, DiscArrays::of(&state.discs));
    let mut contacts = Contacts::new(rules.body);
    contacts.update(&arrays.positions, &rules.settings.fixtures);
    let is_squeezed = |disc: &Robot| {
        rules.settings.arena.overlap(disc.position, rules.body) > 2.0 * rules.body.touch_gap()
            || rules
                .settings
                .fixtures
                .iter()
                .any(|fixture| fixture.gap(disc.position, rules.body) < -rules.body.touch_gap())
    };
    let mut squeezed: Vec<bool> = discs.iter().map(is_squeezed).collect();
    contacts.overlapping(&arrays.positions).for_each(|(i, j)| (squeezed[i], squeezed[j]) = (true, true));

    let nearest_to = |(me, robot): (usize, &Robot)| {
        state.settings.sensor_of(robot.group).nearest(me, &arrays.pose(me), discs, &state.settings.fixtures)
    };
    let found = match Features::of(state).are_in(fast::FEATURES) {
        true => SightIndex::of(state).nearest(&arrays),
        false => state.robots().iter().enumerate().map(nearest_to).collect(),
    };
    let found = found.into_iter().chain(std::iter::repeat(None));
    let at_rest = |((index, disc), nearest): ((usize, &Robot), _)| {
        let reading = state.settings.sees_of(disc.group).reading(index, nearest, discs, &rules.settings.fixtures);
        RobotStatus { nearest, reading, next_move: NextMove::Idle, blocked: false }
    };
    let mut statuses: Vec<RobotStatus> = discs.iter().enumerate().zip(found).map(at_rest).collect();

    // A blocked robot may still change its state, so each row that it will reach is tested.
    for turn in 0..rules.controllers.iter().map(Controller::states).max().unwrap_or(1) {
        let input = |index: usize| {
            statuses[index].inputs(&discs[index], &state.settings).take(turn + 1).last().unwrap_or_default()
        };
        let drives = Vec::from_iter(
            (0..discs.len()).map(|index| rules.motion(index, &discs[index], arrays.facings[index], input(index))),
        );
        let obstacles = contacts.obstacles(&arrays.positions, &drives, rules.settings.arena, rules.robots);
        for (index, status) in statuses.iter_mut().enumerate().filter(|(_, status)| !status.next_move.is_free()) {
            status.next_move = match obstacles[index] {
                _ if discs[index].pinned => NextMove::Pinned,
                None if drives[index].shift != Motion::STILL.shift => NextMove::Drives,
                None if drives[index].angle != 0.0 => NextMove::Spins,
                _ if squeezed[index] => NextMove::Overlapping,
                Some(obstacle) => NextMove::Blocked(obstacle),
                None => status.next_move,
            };
            status.blocked |= obstacles[index].is_some() && rules.settings.wheels == Wheels::Ideal;
        }
    }
    statuses
}

/// Returns the status of each robot, and whether the swarm is jammed.
pub fn on_lattice(robots: &[Robot]) -> (Vec<RobotStatus>, bool) {
    let sites: Vec<Site> = robots.iter().map(Site::of).collect();
    let occupancy = LargeSwarm::new(&sites);
    let robot_on: HashMap<Node, usize> = sites.iter().enumerate().map(|(index, site)| (site.node, index)).collect();

    let mut by_row: Vec<(Node, usize)> = sites.iter().map(|site| site.node).zip(0..).collect();
    by_row.sort_unstable_by_key(|(node, _)| (node.v, node.u));
    let status = |(&site, robot): (&Site, &Robot)| {
        let sees = occupancy.anyone_seen_from(site).then(|| nearest_seen(site, &by_row)).flatten();
        let next_move = match robot_on.get(&site.next_node()) {
            _ if robot.pinned => NextMove::Pinned,
            _ if sees.is_some() => NextMove::Spins,
            Some(&other) => NextMove::Blocked(Obstacle::Robot(other)),
            None => NextMove::Drives,
        };
        RobotStatus {
            nearest: sees.map(Seen::Disc),
            reading: Reading::of_bit(sees.is_some()),
            next_move,
            blocked: matches!(next_move, NextMove::Blocked(_)),
        }
    };
    let stays = |(&site, robot): (&Site, &Robot)| {
        let mut turns = std::iter::successors(Some(site), |site| Some(site.turned())).take(6);
        let first_blind = turns.find(|&site| !occupancy.anyone_seen_from(site));
        robot.pinned || first_blind.is_none_or(|site| occupancy.holds(site.next_node()))
    };
    (sites.iter().zip(robots).map(status).collect(), sites.iter().zip(robots).all(stays))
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
