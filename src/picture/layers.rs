//! A picture of a swarm, drawn layer by layer.

use glam::Vec2;

use super::camera::Camera;
use super::frame::{DrawOptions, DrawnSwarm, Frame};
use super::shape::Picture;
use super::{decor, events, fixtures, floor, lamp, measures, robots, sight, task};

pub fn draw(subject: &DrawnSwarm, options: DrawOptions, camera: Camera, size: Vec2) -> Picture {
    let (mut picture, frame) = (
        Picture { size, background: options.palette.floor, shapes: Vec::new() },
        Frame::new(subject, options, camera, size),
    );
    let layers = [
        floor::floor,
        task::task,
        measures::clusters,
        measures::trails,
        measures::hull_and_disc,
        measures::livelock,
        sight::sight,
        sight::orbits,
        measures::approach,
        events::sightings,
        fixtures::fixtures,
        robots::robots,
        events::noise,
        measures::centroid,
        decor::decor,
        lamp::lamp,
    ];
    layers.into_iter().for_each(|layer| layer(&mut picture, &frame));
    picture
}
