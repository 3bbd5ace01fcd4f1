use glam::Vec2;

use super::camera::Camera;
use super::overlay::{Overlay, Overlays};
use super::shape::{Picture, Shape};
use super::trails::Trails;
use super::{Look, Subject, draw, palette, raster, svg};
use crate::model::survey::Survey;
use crate::testing::scene;

#[test]
fn a_caption_stays_text_in_svg_and_the_picture_rasterises() {
    let (survey, trails) = (Survey::of(&scene("robots=5").start_state().unwrap()), Trails::default());
    let subject =
        Subject { highlighted: &[0], caption: Some("</text><script>&\u{1}"), ..Subject::new(&survey, &trails) };
    let look = Look::new(&palette::LIGHT, Overlay::ALL.into_iter().collect());
    let size = Vec2::new(320.0, 200.0);
    let svg = svg::row(&[draw(&subject, look, Camera::fitting(&survey, size), size)]);
    assert!(svg.contains("&lt;script&gt;&amp;") && !svg.contains("<script"));
    let pixels = raster::pixels(&svg, 1.0).unwrap();
    assert_eq!((pixels.width(), pixels.height()), (320, 200));
}

/// The whole swarm in 400 by 400 points, with nothing else.
fn bare_picture(settings: &str) -> Picture {
    let (survey, size) = (Survey::of(&scene(settings).start_state().unwrap()), Vec2::splat(400.0));
    let look = Look { legend: false, scale_bar: false, ..Look::new(&palette::DARK, Overlays::default()) };
    draw(&Subject::new(&survey, &Trails::default()), look, Camera::fitting(&survey, size), size)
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
