//! The selected robots in detail.

use egui::{RichText, Ui};
use glam::DVec2;

use super::fixture_card::fixture_card;
use crate::app::commands::{Action, Controls};
use crate::app::widgets::{drop_down, fact, facts_card, number, padded_label, sentence_case, strong, widest_word};
use crate::files::Limits;
use crate::language::tr;
use crate::model::rules::State;
use crate::model::rules::{Node, Obstacle, Robot, Seen, Site, WorldKind, heading_of};
use crate::model::verdicts::{Measurements, NextMove};
use crate::scene::label::group_name;
use crate::scene::{coordinate_limits, count_in_words};
use crate::session::{Selection, SelectionEdit, SessionRequest, Snapshot};

pub fn inspector(ui: &mut Ui, snapshot: &Snapshot, controls: &mut Controls) {
    match (&snapshot.selection, snapshot.fixture) {
        _ if controls.ui_state().presenting => {}
        (Some(selection), _) => {
            facts_card(ui, |ui| selection_card(ui, selection, &snapshot.side().measurements, controls))
        }
        (_, Some(index)) => {
            facts_card(ui, |ui| fixture_card(ui, &snapshot.present().settings.fixtures, index, controls))
        }
        (None, None) => {}
    }
}

fn selection_card(ui: &mut Ui, selection: &Selection, measurements: &Measurements, controls: &mut Controls) {
    let robots = selection.indices.partition_point(|&index| index < measurements.state.robots().len());
    match selection.indices[..] {
        [index] => ui.label(strong(sentence_case(&measurements.state.name_of(index)), 14.0)),
        _ => ui.label(strong(count_in_words(robots, selection.indices.len() - robots), 14.0)),
    };
    let mut change = pose_fields(ui, selection, measurements.state.world());
    if let ([index], 1) = (&selection.indices[..], robots) {
        facts(ui, measurements, *index, &selection.first);
    }
    let groups = &measurements.state.settings.groups;
    if !groups.is_empty() && robots > 0 {
        let names: Vec<String> = std::iter::once(tr!("Main swarm").into())
            .chain(groups.iter().map(|group| group_name(&group.name)))
            .collect();
        let shown = selection.group.map_or(tr!("Several groups"), |group| &names[usize::from(group)]);
        let picked =
            drop_down(ui, tr!("Group"), tr!("The group of the selected robots"), ui.available_width(), shown, &names);
        change = change.or(picked.map(|group| SelectionEdit::Join(group as u8)));
    }
    change.into_iter().for_each(|change| controls.send(SessionRequest::EditSelection(change)));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 6.0;
        for action in [Action::Pin, Action::Duplicate, Action::Delete, Action::FollowSelection] {
            controls.button(ui, action);
        }
    });
}

/// The fields for the pose. For several robots, they show the centre and the first robot's heading.
fn pose_fields(ui: &mut Ui, selection: &Selection, world: WorldKind) -> Option<SelectionEdit> {
    let (centre, first, site) = (selection.pivot, selection.first, Site::of(&selection.first));
    let (node, places) = (Node::nearest(centre), coordinate_limits(world));
    let nodes = Limits { unit: "", whole: true, ..places };
    let fields = match world {
        WorldKind::Plane => [
            ("x", centre.x, places, 0.001),
            ("y", centre.y, places, 0.001),
            (tr!("Heading"), first.theta.to_degrees(), Limits::real(-360.0, 720.0, "°"), 0.5),
        ],
        WorldKind::Lattice => [
            ("u", node.u.into(), nodes, 0.1),
            ("v", node.v.into(), nodes, 0.1),
            (tr!("Direction c"), site.c.into(), Limits::whole(0, 5), 0.05),
        ],
    };
    let mut typed = [None; 3];
    let label_width = widest_word(ui, fields[2].0).max(world.pick(52.0, 70.0));
    let shown = fields.into_iter().take(if selection.can_turn() { 3 } else { 2 });
    for (typed, (name, value, limits, step)) in typed.iter_mut().zip(shown) {
        ui.horizontal(|ui| {
            padded_label(ui, RichText::new(name).weak(), label_width);
            *typed = number(ui, name, tr!("Type an exact value, or drag sideways"), value, limits, step);
        });
    }
    let [a, b] = [0, 1].map(|index| typed[index].unwrap_or(fields[index].1));
    let heading = typed[2]
        .map(|direction| SelectionEdit::Face(world.pick(direction.to_radians(), heading_of((direction as u8).min(5)))));
    let place = world.pick(DVec2::new(a, b), Node { u: a as i32, v: b as i32 }.position());
    heading.or(typed[0].or(typed[1]).map(|_| SelectionEdit::MoveTo(place)))
}

fn facts(ui: &mut Ui, measurements: &Measurements, index: usize, robot: &Robot) {
    let Some(view) = measurements.analysis.robots.get(index) else { return };
    let reading = match view.nearest.map(|seen| measurements.state.name_of_seen(seen)) {
        None => tr!("0, blind").into(),
        Some(name) if view.reading.is_sighting() => tr!("{reading}, sees {name}", reading = view.reading.0, name),
        Some(name) => tr!("0, because {name} reads as 0", name),
    };
    fact(ui, tr!("Reading"), &reading);
    let (input, controller) = (view.input(robot), measurements.state.settings.controller_of(robot.group));
    if controller.states() > 1 {
        fact(
            ui,
            tr!("Memory"),
            &tr!(
                "in state {now} now, in state {next} next",
                now = controller.row(input) / controller.readings(),
                next = controller.state_after(input)
            ),
        );
    }
    let obstacle = obstacle_of(view.next_move, &measurements.state).unwrap_or(tr!("nothing").into());
    let slips = matches!(view.next_move, NextMove::Blocked(_)) && !view.blocked;
    fact(ui, if slips { tr!("Slides along") } else { tr!("Blocked by") }, &obstacle);
    if measurements.state.world() == WorldKind::Lattice {
        let centre = Site::of(robot).centre();
        return fact(ui, tr!("Orbit"), &tr!("around ({u}, {v})", u = centre.u, v = centre.v));
    }
    let wheels = measurements.state.wheels(index, input);
    let speeds = if robot.pinned {
        tr!("pinned").into()
    } else {
        tr!("left {left}, right {right}", left = format!("{:.2}", wheels.left), right = format!("{:.2}", wheels.right))
    };
    fact(ui, tr!("Wheels"), &speeds);
    let [radius, centre] = measurements.state.orbit(index, robot).map_or([tr!("none"); 2].map(String::from), |orbit| {
        [format!("{:.2} cm", orbit.radius * 100.0), format!("({:.2}, {:.2})", orbit.centre.x, orbit.centre.y)]
    });
    fact(ui, tr!("Orbit radius"), &radius);
    fact(ui, tr!("Centre"), &centre);
}

/// The name of what is in a robot's way.
pub(super) fn obstacle_of(next_move: NextMove, state: &State) -> Option<String> {
    let NextMove::Blocked(obstacle) = next_move else { return None };
    Some(match obstacle {
        Obstacle::Robot(other) => state.name_of(other),
        Obstacle::Fixture(index) => state.name_of_seen(Seen::Fixture(index)),
        Obstacle::Arena => tr!("the arena's edge").into(),
    })
}
