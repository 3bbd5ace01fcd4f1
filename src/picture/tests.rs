use glam::Vec2;

use super::camera::Camera;
use super::overlay::{Overlay, Overlays};
use super::shape::{Picture, Shape};
use super::trails::Trails;
use super::{DrawOptions, DrawnSwarm, draw, palette, raster, svg};
use crate::model::verdicts::Measurements;
use crate::picture::recent_readings::RecentReadings;
use crate::sim::Run;
use crate::testing::scene;

#[test]
fn a_caption_stays_text_in_svg_and_the_picture_rasterises() {
    let (measurements, trails) = (Measurements::of(&scene("robots=5").start_state().unwrap()), Trails::default());
    let subject = DrawnSwarm {
        highlighted: &[0],
        caption: Some("</text><script>&\u{1}"),
        ..DrawnSwarm::new(&measurements, &trails)
    };
    let options = DrawOptions::new(&palette::LIGHT, Overlay::ALL.into_iter().collect());
    let size = Vec2::new(320.0, 200.0);
    let svg = svg::row(&[draw(&subject, options, Camera::fitting(&measurements, size), size)]);
    assert!(svg.contains("&lt;script&gt;&amp;") && !svg.contains("<script"));
    let pixels = raster::pixels(&svg, 1.0).unwrap();
    assert_eq!((pixels.width(), pixels.height()), (320, 200));
}

/// The whole swarm in 400 by 400 points, with nothing else.
fn bare_picture(settings: &str) -> Picture {
    let (measurements, size) = (Measurements::of(&scene(settings).start_state().unwrap()), Vec2::splat(400.0));
    let options =
        DrawOptions { legend: false, scale_bar: false, ..DrawOptions::new(&palette::DARK, Overlays::default()) };
    draw(&DrawnSwarm::new(&measurements, &Trails::default()), options, Camera::fitting(&measurements, size), size)
}

#[test]
fn a_large_swarm_is_a_few_batches_and_a_sparse_one_does_not_look_solid() {
    for (robots, layout, brightness) in [
        (1000, "random", 0.01..0.04),
        (30_000, "random", 0.1..0.3),
        (2000, "hexagonal", 0.5..1.0),
        (30_000, "hexagonal", 0.8..1.1),
    ] {
        let picture = bare_picture(&format!("robots={robots} layout={layout}"));
        assert!(
            picture.shapes.len() <= 3
                && picture.shapes.iter().all(|shape| matches!(shape, Shape::Copies { .. } | Shape::Image { .. }))
        );
        let pixels = raster::pixels(&svg::row(&[picture]), 1.0).unwrap();
        // Green is about the same in the colours of seeing and of blind robots.
        let [floor, robot] = [palette::DARK.floor, palette::DARK.seeing].map(|colour| f64::from(colour.0[1]));
        let middle = (0..200 * 200).map(|k| f64::from(pixels.pixel(100 + k % 200, 100 + k / 200).unwrap().green()));
        let share = (middle.sum::<f64>() / 40_000.0 - floor) / (robot - floor);
        assert!(brightness.contains(&share), "{robots} {layout}: {share}");
    }
}

/// The pictures of a run as it plays at 1×, ten to a second.
fn film(words: &str, overlays: &[Overlay], frames: u32) -> Vec<Picture> {
    let (mut run, size) = (Run::of(&scene(words)).unwrap(), Vec2::splat(500.0));
    let (mut recent_readings, trails) = (RecentReadings::new(&run.state()), Trails::default());
    let options = DrawOptions {
        pace: 1.0,
        legend: false,
        ..DrawOptions::new(&palette::DARK, overlays.iter().copied().collect())
    };
    let picture = |_| {
        for _ in 0..20 {
            run.step();
            recent_readings.note(&run);
        }
        let measurements = Measurements::of(&run.state());
        let subject = DrawnSwarm { recent_readings: Some(&recent_readings), ..DrawnSwarm::new(&measurements, &trails) };
        draw(&subject, options, Camera::fitting(&measurements, size), size)
    };
    (0..frames).map(picture).collect()
}

#[test]
fn a_sighting_that_is_shorter_than_a_frame_lights_the_lamp_for_half_a_second() {
    let says_yes = |shape: &Shape| matches!(shape, Shape::Text { text, .. } if text == "YES");
    let lit: Vec<bool> = film("pinned-robot physics=paper", &[Overlay::Lamp], 420)
        .iter()
        .map(|picture| picture.shapes.iter().any(says_yes))
        .collect();
    let intervals: Vec<usize> = lit.chunk_by(|a, b| a == b).filter(|counts| counts[0]).map(<[_]>::len).collect();
    assert!(intervals.len() >= 5 && intervals[..4].iter().all(|frames| (5..=7).contains(frames)), "{intervals:?}");
}

#[test]
fn more_noise_has_more_marks_and_none_has_none() {
    let is_mark = |shape: &&Shape| matches!(shape, Shape::Line { stroke, .. } if stroke.colour == palette::DARK.noise);
    let marks = |noise: &str| {
        let pictures = film(&format!("physics=paper robots=20 {noise}"), &[], 30);
        pictures.iter().flat_map(|picture| &picture.shapes).filter(is_mark).count()
    };
    let counts = ["", "error-prob=0.0005", "error-prob=0.05", "error-prob=0.45"].map(marks);
    assert!(counts[0] == 0 && counts.is_sorted_by(|a, b| a < b), "{counts:?}");
    assert!(marks("motion-noise=5") > 400);
    let on_lattice = &film("lattice robots=20 error-prob=0.5", &[], 30)[29];
    assert!(on_lattice.shapes.iter().filter(is_mark).count() >= 10);
}

#[test]
fn groups_and_clusters_differ_in_form() {
    let count = |words, overlays: &[Overlay], is_it: &dyn Fn(&Shape) -> bool| {
        film(words, overlays, 1)[0].shapes.iter().filter(|shape| is_it(shape)).count()
    };
    let is_square = |shape: &Shape| matches!(shape, Shape::Polygon { points, .. } if points.len() == 4);
    assert_eq!(
        count("mixed-swarm physics=paper arena=open", &[], &is_square),
        scene("mixed-swarm").settings.groups[0].size.count()
    );
    let is_outline = |shape: &Shape| matches!(shape, Shape::Disc { fill, .. } if *fill == palette::DARK.ink);
    assert_eq!(count("deadlock-even physics=paper", &[Overlay::Clusters], &is_outline), 8);
}
