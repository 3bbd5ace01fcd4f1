//! Trails, the shapes that the metrics measure, and the cone theorem's d.

use glam::Vec2;

use super::frame::{Detail, Frame};
use super::overlay::Overlay;
use super::shape::{Picture, Stroke};
use crate::model::measures::{GOAL, SwarmGeometry};

pub(super) fn trails(picture: &mut Picture, frame: &Frame) {
    // In a density image only a few robots would leave trails, which would be misleading.
    if frame.shows(Overlay::Trails) && frame.detail != Detail::Density {
        let stroke = frame.stroke(1.2, frame.options.palette.ink.faded(0.3));
        for trail in frame.subject.trails.paths(frame.state) {
            picture.path(trail.map(|point| frame.view.to_screen(point)).collect(), stroke);
        }
    }
}

pub(super) fn hull_and_disc(picture: &mut Picture, frame: &Frame) {
    let (SwarmGeometry { hull, disc, .. }, palette) = (&frame.subject.measurements.geometry, frame.options.palette);
    if frame.shows(Overlay::Hull) {
        let corners = hull.iter().map(|&corner| frame.view.to_screen(corner)).collect();
        picture.polygon(corners, palette.accent.faded(0.07), frame.stroke(1.5, palette.accent));
    }
    if frame.shows(Overlay::Disc) && !hull.is_empty() {
        frame.circle(picture, disc.centre, disc.radius, frame.stroke(1.5, palette.ink.faded(0.6)));
    }
}

pub(super) fn centroid(picture: &mut Picture, frame: &Frame) {
    if frame.shows(Overlay::Centroid) && !frame.state.robots().is_empty() {
        let centre = frame.view.to_screen(frame.subject.measurements.geometry.centroid);
        for stroke in [frame.stroke(5.0, frame.options.palette.floor), frame.stroke(2.0, frame.options.palette.ink)] {
            for arm in [Vec2::X, Vec2::Y].map(|axis| axis * 8.0 * frame.options.weight) {
                picture.line(centre - arm, centre + arm, stroke);
            }
        }
    }
}

pub(super) fn approach(picture: &mut Picture, frame: &Frame) {
    let (path, accent) = (frame.subject.approach_path, frame.options.palette.accent);
    let Some(&centre) = path.last().filter(|_| frame.shows(Overlay::Theorem)) else { return };
    let Some(target) = frame.state.discs.iter().find(|robot| robot.pinned) else { return };
    frame.circle(picture, target.position, GOAL, frame.stroke(1.0, accent.faded(0.7)));
    let mut points: Vec<Vec2> = path.iter().map(|&point| frame.view.to_screen(point)).collect();
    points.dedup_by(|a, b| a.distance(*b) < 0.5);
    picture.path(points, frame.stroke(2.0, accent));
    let [from, to] = [centre, target.position].map(|point| frame.view.to_screen(point));
    picture.dashes(from, to, frame.stroke(1.0, accent));
    picture.text(from.midpoint(to) - Vec2::Y * 12.0, "d", 1.1 * frame.options.text_size, accent);
}

/// The circles that the robots of a livelock will never leave.
pub(super) fn livelock(picture: &mut Picture, frame: &Frame) {
    let proof = frame.subject.measurements.analysis.livelock.as_ref();
    let stroke = frame.stroke(2.0, frame.options.palette.blocked.faded(0.75));
    for circle in
        proof.filter(|_| frame.options.explains && frame.state.discs.len() > 1).iter().flat_map(|proof| proof.circles())
    {
        frame.circle(picture, circle.centre, circle.radius, stroke);
    }
}

/// Draws a line around each cluster. The largest has a thick line, so it differs in more than colour.
pub(super) fn clusters(picture: &mut Picture, frame: &Frame) {
    if !frame.shows(Overlay::Clusters) || !frame.draws_singly() {
        return;
    }
    let (geometry, palette) = (&frame.subject.measurements.geometry, frame.options.palette);
    let gap = (0.12 * frame.radius).clamp(0.6, 3.0);
    let is_in_cluster =
        |index: &&usize| geometry.clusters.get(**index).is_some_and(|&cluster| geometry.cluster_sizes[cluster] > 1);
    // Draw large discs that merge, then smaller discs in the floor's colour. Only the outline remains.
    for is_outline in [true, false] {
        for &index in frame.nearby.iter().filter(is_in_cluster) {
            let width = if geometry.largest_cluster == Some(geometry.clusters[index]) { 3.0 } else { 1.0 };
            let (beyond, fill) =
                if is_outline { (width * frame.options.weight, palette.ink) } else { (0.0, palette.floor) };
            let centre = frame.view.to_screen(frame.state.discs[index].position);
            picture.disc(centre, frame.radius + gap + beyond, fill, Stroke::NONE);
        }
    }
}
