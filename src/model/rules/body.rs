//! The round body on two wheels that all robots and objects of a scene share.

/// The radius, the axle and the top speed are settings. All other lengths of the rules grow with the radius.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Body {
    pub radius: f64,
    /// The distance between the wheels.
    pub axle: f64,
    /// The speed of a wheel that is set to 1.
    pub top_speed: f64,
    /// How many times as large as an e-puck the body is.
    scale: f64,
}

impl Body {
    /// The paper's robot.
    pub const E_PUCK: Self = Self { radius: 0.037, axle: 0.051, top_speed: 0.128, scale: 1.0 };
    /// Lattice robots on adjacent nodes touch. They have no wheels.
    pub const ON_LATTICE: Self = Self { radius: 0.5, ..Self::E_PUCK };

    #[inline]
    pub fn new(radius: f64, axle: f64, top_speed: f64) -> Self {
        Self { radius, axle, top_speed, scale: radius / Self::E_PUCK.radius }
    }

    /// A length that is given for the e-puck, at the size of this body.
    #[inline(always)]
    pub const fn scaled(self, length: f64) -> f64 {
        length * self.scale
    }

    #[inline(always)]
    pub fn diameter(self) -> f64 {
        2.0 * self.radius
    }

    /// Discs touch when their rims are at most this far apart.
    #[inline(always)]
    pub const fn touch_gap(self) -> f64 {
        self.scaled(1e-4)
    }

    /// Discs touch when their centres are at most this far apart.
    #[inline(always)]
    pub fn touch_distance(self) -> f64 {
        self.diameter() + self.touch_gap()
    }

    /// Discs overlap by more than the tolerance of a touch when their centres are nearer than this.
    pub fn overlap_distance(self) -> f64 {
        self.diameter() - self.touch_gap()
    }

    /// How far a wall's body reaches to every side of its line.
    #[inline(always)]
    pub fn wall_half_width(self) -> f64 {
        self.scaled(0.01)
    }
}
