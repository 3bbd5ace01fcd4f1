//! The selected robots in detail, and the cone theorem's figures.

use egui::Ui;
use glam::DVec2;

use super::card;
use crate::app::actions::Action;
use crate::app::editor::{pivot, shifted, turned};
use crate::model::survey::Survey;
use crate::app::studio::Studio;
use crate::app::widgets::{drop_down, fact, number, strong};
use crate::files::Limits;
use crate::model::approach::{Approach, GOAL, ray_rotations, rotation_bound};
use crate::model::contacts::Obstacle;
use crate::model::lattice::{Node, Site};
use crate::model::observation::Prospect;
use crate::model::robot::Robot;
use crate::model::world::World;
use crate::picture::overlay::Overlay;
use crate::scene::limits::coordinate_limits;

impl Studio {
    pub(super) fn shows_theorem(&self) -> bool {
        self.stage.overlays.has(Overlay::Theorem) && self.session.side().timeline.approach().is_some()
    }

    pub(super) fn inspectors(&mut self, ui: &mut Ui) {
        let full_width = |ui: &mut Ui, contents: &mut dyn FnMut(&mut Ui)| {
            card(ui).show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing.y = 3.0;
                contents(ui);
            });
        };
        let selected = self.selected();
        if !selected.is_empty() && !self.presenting {
            full_width(ui, &mut |ui| self.selection_card(ui, &selected));
        }
        let sides = self.session.sides().iter().enumerate().filter(|_| self.stage.overlays.has(Overlay::Theorem));
        for (index, side, approach) in sides.filter_map(|(index, side)| Some((index, side, side.timeline.approach()?)))
        {
            let suffix = if self.session.sides().len() > 1 { [", side A", ", side B"][index] } else { "" };
            full_width(ui, &mut |ui| theorem_card(ui, suffix, approach, side.present().settings.cone));
        }
    }

    fn selection_card(&mut self, ui: &mut Ui, selected: &[(usize, Robot)]) {
        let observed = self.stage.observe(&self.session, self.session.active());
        match selected {
            [(index, _)] => ui.label(strong(format!("Robot {}", index + 1), 14.0)),
            _ => ui.label(strong(format!("{} robots", selected.len()), 14.0)),
        };
        self.pose_fields(ui, selected);
        if let [(index, robot)] = selected {
            facts(ui, &observed, *index, robot);
        }
        let settings = &observed.state.settings;
        if !settings.groups.is_empty() {
            let names: Vec<&str> =
                std::iter::once("Main swarm").chain(settings.groups.iter().map(|group| group.name.as_str())).collect();
            let group = selected[0].1.group;
            let shown = if selected.iter().all(|(_, robot)| robot.group == group) {
                names[usize::from(group)]
            } else {
                "Several groups"
            };
            if let Some(group) =
                drop_down(ui, "Group", "The group of the selected robots", ui.available_width(), shown, &names)
            {
                self.change_selection(|robot| Robot { group: group as u8, ..robot });
            }
        }
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            ui.spacing_mut().button_padding.x = 6.0;
            for action in [Action::Pin, Action::Duplicate, Action::Delete, Action::FollowSelection] {
                self.button(ui, action);
            }
        });
    }

    /// For several robots: their middle, and the heading of the first.
    fn pose_fields(&mut self, ui: &mut Ui, selected: &[(usize, Robot)]) {
        let (world, first) = (self.world(), selected[0].1);
        let (centre, site) = (pivot(selected, world), Site::of(&first));
        let (node, places) = (Node::nearest(centre), coordinate_limits(world));
        let nodes = Limits { unit: "", whole: true, ..places };
        let fields = match world {
            World::Plane => [
                ("x", centre.x, places, 0.001),
                ("y", centre.y, places, 0.001),
                ("Heading", first.theta.to_degrees(), Limits::real(-360.0, 720.0, "°"), 0.5),
            ],
            World::Lattice => [
                ("u", node.u.into(), nodes, 0.1),
                ("v", node.v.into(), nodes, 0.1),
                ("Direction c", site.c.into(), Limits::whole(0, 5), 0.05),
            ],
        };
        let mut typed = [None; 3];
        for row in [0..2, 2..3] {
            ui.horizontal(|ui| {
                for index in row {
                    let (name, value, limits, step) = fields[index];
                    ui.weak(name);
                    typed[index] = number(ui, name, "Type an exact value, or drag", value, limits, step);
                }
            });
        }
        let [a, b, direction] = std::array::from_fn(|index| typed[index].unwrap_or(fields[index].1));
        if typed[2].is_some() {
            let degrees = (direction - fields[2].1) * world.pick(1.0, 60.0);
            self.replace_robots(turned(selected, degrees.to_radians(), world), 0.0);
        } else if typed[0].or(typed[1]).is_some() {
            let place = world.pick(DVec2::new(a, b), Node { u: a as i32, v: b as i32 }.position());
            // By way of the origin, so that one robot lands on exactly what was typed.
            self.replace_robots(shifted(&shifted(selected, -centre, world), place, world), 0.0);
        }
    }
}

fn facts(ui: &mut Ui, observed: &Survey, index: usize, robot: &Robot) {
    let Some(view) = observed.observation.robots.get(index) else { return };
    fact(ui, "Reading", &view.sees.map_or("0, blind".into(), |other| format!("1, sees robot {}", other + 1)));
    let obstacle = match view.prospect {
        Prospect::Blocked(Obstacle::Robot(other)) => format!("robot {}", other + 1),
        Prospect::Blocked(Obstacle::Wall) => "the wall".into(),
        _ => "nothing".into(),
    };
    let slips = matches!(view.prospect, Prospect::Blocked(_)) && !view.blocked;
    fact(ui, if slips { "Slips along" } else { "Blocked by" }, &obstacle);
    if observed.state.world() == World::Lattice {
        let centre = Site::of(robot).centre();
        return fact(ui, "Orbit", &format!("around ({}, {})", centre.u, centre.v));
    }
    let controller = observed.state.settings.controller_of(robot.group);
    let wheels = controller.wheels(view.sees.is_some());
    fact(
        ui,
        "Wheels",
        &if robot.pinned { "pinned".into() } else { format!("{:.2} left, {:.2} right", wheels.left, wheels.right) },
    );
    let orbit = observed.state.settings.orbit_of(robot).map_or("none".into(), |orbit| {
        format!("{:.2} cm at ({:.2}, {:.2})", orbit.radius * 100.0, orbit.centre.x, orbit.centre.y)
    });
    fact(ui, "Orbit", &orbit);
}

fn theorem_card(ui: &mut Ui, suffix: &str, approach: &Approach, cone: f64) {
    let help = format!(
        "d runs from the pinned robot to the other's centre of rotation. They have met once it is {GOAL:.4} m or less. \
         The count starts again at each change"
    );
    ui.label(strong(format!("Cone theorem{suffix}"), 14.0)).on_hover_text(help);
    fact(ui, "d", &format!("{:.3} m, from {:.3} m", approach.d, approach.d0));
    fact(
        ui,
        "Rotations",
        &format!("{:.1}{}", approach.rotations, if approach.met { ", and they have met" } else { " so far" }),
    );
    match rotation_bound(approach.d0, cone) {
        _ if approach.d0 <= GOAL => {}
        Some(bound) => fact(ui, "Bound", &format!("fewer than {bound}")),
        None => fact(ui, "Theory for a ray", &format!("about {}", ray_rotations(approach.d0))),
    }
}
