//! What a pair of wheel speeds does, in words and as a drawing.

use glam::{DVec2, Vec2};

use crate::language::tr;
use crate::maths;
use crate::model::geometry::bounds;
use crate::model::rules::{Body, WheelSpeeds};
use crate::picture::{Camera, Glyph, Palette, Picture, Projection, Stroke};

pub fn motion(wheels: WheelSpeeds, body: Body) -> &'static str {
    /// A wider circle than this looks like a straight line on any floor. The length is for the e-puck.
    const WIDEST: f64 = 2.0;
    let either = |forward, backward| if wheels.speed(body) > 0.0 { forward } else { backward };
    match wheels.orbit_radius(body).map(f64::abs) {
        None if wheels.speed(body) == 0.0 => tr!("stands still"),
        None => either(tr!("drives straight forward"), tr!("drives straight backwards")),
        Some(0.0) => tr!("spins in place"),
        Some(radius) if radius < body.scaled(WIDEST) => {
            either(tr!("drives forward in a circle"), tr!("drives backwards in a circle"))
        }
        Some(_) => either(tr!("drives forward, almost straight"), tr!("drives backwards, almost straight")),
    }
}

pub fn figures(wheels: WheelSpeeds, body: Body) -> String {
    let (speed, rate) =
        (format!("{:.1}", wheels.speed(body).abs() * 100.0), wheels.turn_rate(body).abs().to_degrees().round());
    let movement = match wheels.turn_rate(body) < 0.0 {
        true => tr!("The robot moves at {speed} cm/s. It turns clockwise at {rate}° per second", speed, rate),
        false => tr!("The robot moves at {speed} cm/s. It turns counter-clockwise at {rate}° per second", speed, rate),
    };
    let Some(radius) = wheels.orbit_radius(body) else { return movement };
    [movement, tr!("The radius of its circle is {radius} cm", radius = format!("{:.2}", radius.abs() * 100.0))]
        .join(". ")
}

/// Draws a robot that faces up, and an arrow along its path.
pub fn motion_picture(glyph: Glyph, wheels: WheelSpeeds, body: Body, palette: &Palette, size: Vec2) -> Picture {
    const STEPS: u8 = 24;
    let seconds = (4.7 / wheels.turn_rate(body).abs()).min(body.scaled(0.7) / wheels.speed(body).abs());
    // The robot would hide a tight turn, so the arrow then follows a point ahead of the robot.
    let lead = if wheels.orbit_radius(body).is_some_and(|radius| radius.abs() < body.radius) {
        2.0 * body.radius
    } else {
        0.0
    };
    let at_step = |step: u8| {
        let drive = wheels.arc(body, seconds * f64::from(step) / f64::from(STEPS));
        (drive.shift + maths::direction(drive.angle) * lead).perp()
    };
    let way: Vec<DVec2> = if seconds.is_finite() { (0..=STEPS).map(at_step).collect() } else { Vec::new() };
    let (low, high) =
        bounds(way.iter().copied().chain([DVec2::splat(-body.radius), DVec2::splat(body.radius)])).unwrap_or_default();
    let view = Camera { centre: low.midpoint(high), span: 1.3 * (high - low).max_element().max(4.0 * body.radius) }
        .project(size);

    let mut picture = Picture { size, background: palette.floor, shapes: Vec::new() };
    let (points, colour): (Vec<Vec2>, _) = (way.iter().map(|&point| view.to_screen(point)).collect(), palette.muted());
    if let [.., before, tip] = points[..] {
        let along = (tip - before).normalize_or_zero() * 3.0;
        picture.polygon(
            vec![tip + along * 1.5, tip - along + along.perp(), tip - along - along.perp()],
            colour,
            Stroke::NONE,
        );
    }
    picture.path(points, Stroke { width: 1.6, colour });
    glyph.draw(
        &mut picture,
        view.to_screen(DVec2::ZERO),
        view.length(body.radius).max(7.0),
        Projection::direction(DVec2::Y),
        glyph.colour(palette),
    );
    picture
}
