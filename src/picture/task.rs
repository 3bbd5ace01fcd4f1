//! Where a task wants the discs to be: within a circle around a beacon, or in the cells of the arena.

use glam::DVec2;

use super::frame::Frame;
use super::shape::{Picture, Shape};
use crate::model::measures::Task;
use crate::model::measures::task::covered;
use crate::model::rules::beacons_and_walls;

pub(super) fn task(picture: &mut Picture, frame: &Frame) {
    let (settings, view, accent) = (&frame.state.settings, frame.view, frame.options.palette.accent);
    match (settings.task, settings.arena.half_size()) {
        (Task::Near(_, distance), _) => {
            for [centre, _] in beacons_and_walls(&settings.fixtures).0.iter().map(|beacon| beacon.ends()) {
                let edge = frame.stroke(1.5, accent.faded(0.7));
                picture.disc(view.to_screen(centre), view.length(distance), accent.faded(0.1), edge);
            }
        }
        (Task::Cover(cells), Some(half_size)) => {
            let corner = |cell: DVec2| view.to_screen(cell / f64::from(cells) * 2.0 * half_size - half_size);
            for cell in covered(frame.state.robots(), settings.arena, cells, 0.0).into_iter().flatten() {
                let [a, b] = [0.0, 1.0].map(|step| corner(cell.as_dvec2() + step));
                picture.shapes.push(Shape::Block { min: a.min(b), max: a.max(b), fill: accent.faded(0.16) });
            }
            let (stroke, last) = (frame.stroke(1.0, accent.faded(0.55)), f64::from(cells));
            for line in (1..cells).map(f64::from) {
                picture.line(corner(DVec2::new(line, 0.0)), corner(DVec2::new(line, last)), stroke);
                picture.line(corner(DVec2::new(0.0, line)), corner(DVec2::new(last, line)), stroke);
            }
        }
        _ => {}
    }
}
