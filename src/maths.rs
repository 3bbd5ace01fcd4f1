//! Sines, logarithms and similar functions, with the same bits on every machine.
//!
//! The system's maths library rounds differently on different processors, and in a chaotic run that last bit changes
//! the outcome. `clippy.toml` forbids the methods that call it. Square roots, rounding and remainders are exact
//! everywhere.

use glam::DVec2;
pub use libm::{cos, exp, log as ln, log10, pow, sin};

/// The unit vector at `angle`, counter-clockwise from +x.
#[inline]
pub fn direction(angle: f64) -> DVec2 {
    let (sin, cos) = libm::sincos(angle);
    DVec2::new(cos, sin)
}

/// The angle of `vector`, from -π to π.
pub fn angle_of(vector: DVec2) -> f64 {
    libm::atan2(vector.y, vector.x)
}

#[inline]
pub fn squared(value: f64) -> f64 {
    value * value
}

/// Like `f64::clamp`, but it cannot panic, so the compiler can vectorise it.
#[inline(always)]
pub fn clamped(value: f64, least: f64, most: f64) -> f64 {
    let value = if value > least { value } else { least };
    if value < most { value } else { most }
}

/// The nearest number that has at most this many decimals.
pub fn rounded(number: f64, decimals: u32) -> f64 {
    let scale = f64::from(10_u32.pow(decimals));
    (number * scale).round() / scale + 0.0
}
