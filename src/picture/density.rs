//! A density image, for a swarm whose robots are too small to draw one by one. Each pixel shows how much of a patch of
//! floor is covered, in the mixed colour of the robots there.

use std::f32::consts::PI;

use glam::{Vec2, Vec4};

use super::shape::{Colour, Shape};

/// The least opacity of a patch with a robot on it, so that a single robot stays visible.
const FAINTEST: f32 = 0.14;

/// The opacity of a patch: the square root of the covered share. A patch that is 2% covered would be invisible at 2%
/// opacity.
pub fn opacity(covered: f32) -> f32 {
    covered.min(1.0).sqrt()
}

/// `robots` are positions in a picture of this `size`, and `radius` is a robot's true radius in it.
pub fn image(robots: impl Iterator<Item = (Vec2, Colour)>, radius: f32, size: Vec2) -> Shape {
    /// A large window gets larger patches and not more of them, which limits the work.
    const MOST_PATCHES: f32 = 60_000.0;
    // Patches smaller than a disc would show densely packed robots as stripes.
    let patch = (2.2 * radius).max(2.0).max((size.element_product() / MOST_PATCHES).sqrt());
    // The image has a margin of one patch on each side.
    let [width, height] = (size / patch).ceil().to_array().map(|side| side as usize + 2);
    let (mut sums, last) = (vec![Vec4::ZERO; width * height], Vec2::new(width as f32, height as f32) - 1.0);
    let covered_by_one = PI * radius * radius / (patch * patch);
    let (is_fine, per_point) = (covered_by_one < 0.05, patch.recip());
    robots.for_each(|(place, Colour([red, green, blue, _]))| {
        let (at, robot) = (place * per_point + 0.5, Vec4::new(red.into(), green.into(), blue.into(), 1.0));
        if !(at.cmpge(Vec2::ZERO) & at.cmplt(last)).all() {
        } else if is_fine {
            let nearest = (at + 0.5).as_uvec2();
            sums[nearest.y as usize * width + nearest.x as usize] += robot;
        } else {
            // Share a large robot among four patches. Otherwise the patches flicker as it moves.
            let corner = at.as_uvec2();
            let (Vec2 { x: right, y: down }, index) =
                (at - corner.as_vec2(), corner.y as usize * width + corner.x as usize);
            for (index, share) in [(index, 1.0 - down), (index + width, down)] {
                sums[index] += robot * (share * (1.0 - right));
                sums[index + 1] += robot * (share * right);
            }
        }
    });
    let pixel = |sum: &Vec4| {
        if sum.w == 0.0 {
            return Colour::NONE;
        }
        let opacity = opacity(sum.w * covered_by_one).max(FAINTEST * (2.0 * sum.w).min(1.0));
        Colour((sum / sum.w).with_w(255.0 * opacity).to_array().map(|channel| (channel + 0.5) as u8))
    };
    Shape::Image { min: Vec2::splat(-patch), pixel_size: patch, width, pixels: sums.iter().map(pixel).collect() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_image_shows_the_share_covered_and_the_mix_of_colours() {
        let (red, blue) = (Colour::rgb([200, 0, 0]), Colour::rgb([0, 0, 200]));
        for covered in [0.02, 0.3, 0.9] {
            // Four robots to a square point, one of them blue.
            let robot = |k: u16| {
                (Vec2::new((k % 80).into(), (k / 80).into()) / 2.0, if k % 2 + k / 80 % 2 == 0 { blue } else { red })
            };
            let radius = (covered / 4.0 / PI).sqrt();
            let Shape::Image { width, pixels, .. } = image((0..6400).map(robot), radius, Vec2::splat(60.0)) else {
                panic!()
            };
            let Colour([red, _, blue, alpha]) = pixels[10 * width + 10];
            assert_eq!((red, blue), (150, 50));
            assert!((f32::from(alpha) / 255.0 - covered.sqrt()).abs() < 0.005);
            assert_eq!(pixels[28 * width + 28], Colour::NONE);
        }
    }
}
