//! The two themes. Most hues follow Okabe and Ito's set, which colour-blind viewers can tell apart.

use serde::{Deserialize, Serialize};

use super::shape::Colour;
use crate::model::rules::Reading;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Theme {
    #[default]
    Dark,
    Light,
}

impl Theme {
    pub fn palette(self) -> &'static Palette {
        match self {
            Self::Dark => &DARK,
            Self::Light => &LIGHT,
        }
    }
}

pub struct Palette {
    pub floor: Colour,
    pub ink: Colour,
    pub seeing: Colour,
    /// The colours of the readings 2 and higher. None is like a group's colour.
    further_readings: [Colour; Reading::MOST - 2],
    pub blind: Colour,
    pub object: Colour,
    pub beacon: Colour,
    pub blocked: Colour,
    pub accent: Colour,
    /// The colour of false readings and shoves.
    pub noise: Colour,
    /// The colours of clusters, and of the curves of a plot.
    pub series: [Colour; 6],
}

impl Palette {
    /// The colour of less important text.
    pub fn muted(&self) -> Colour {
        self.floor.toward(self.ink, 0.68)
    }

    pub fn of_reading(&self, reading: Reading) -> Colour {
        match reading.index() {
            0 => self.blind,
            1 => self.seeing,
            further => self.further_readings[further - 2],
        }
    }

    pub fn nth(&self, index: usize) -> Colour {
        self.series[index % self.series.len()]
    }
}

pub const DARK: Palette = Palette {
    floor: Colour::hex(0x10141b),
    ink: Colour::hex(0xe9edf3),
    seeing: Colour::hex(0xf5b031),
    further_readings: [Colour::hex(0xb39dff), Colour::hex(0xe9edf3), Colour::hex(0xff5d7a), Colour::hex(0x7fe9e0)],
    beacon: Colour::hex(0xf0e442),
    blind: Colour::hex(0x56b4e9),
    object: Colour::hex(0xcfc6b4),
    blocked: Colour::hex(0xe58cbd),
    accent: Colour::hex(0x2fc79c),
    noise: Colour::hex(0xff6a4d),
    series: [
        Colour::hex(0x56b4e9),
        Colour::hex(0xf5b031),
        Colour::hex(0x2fc79c),
        Colour::hex(0xe58cbd),
        Colour::hex(0xf0e442),
        Colour::hex(0xf07c32),
    ],
};

pub const LIGHT: Palette = Palette {
    floor: Colour::hex(0xfcfcfa),
    ink: Colour::hex(0x1a202a),
    seeing: Colour::hex(0xe69f00),
    further_readings: [Colour::hex(0x6f4fd0), Colour::hex(0x1a202a), Colour::hex(0xc2185b), Colour::hex(0x00a6c8)],
    beacon: Colour::hex(0x9a7b00),
    blind: Colour::hex(0x0072b2),
    object: Colour::hex(0x74695a),
    blocked: Colour::hex(0xc2639a),
    accent: Colour::hex(0x00805d),
    noise: Colour::hex(0xc4321a),
    series: [
        Colour::hex(0x0072b2),
        Colour::hex(0xd55e00),
        Colour::hex(0x009e73),
        Colour::hex(0xc2639a),
        Colour::hex(0xe69f00),
        Colour::hex(0x56b4e9),
    ],
};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::rules::Group;

    #[test]
    fn no_new_group_has_the_colour_of_a_reading() {
        for (palette, group) in
            [&DARK, &LIGHT].into_iter().flat_map(|palette| (1..=4).map(move |group| (palette, group)))
        {
            for reading in Reading::first(Reading::MOST) {
                let channels = palette.of_reading(reading).0.into_iter().zip(Group::numbered(group).colour);
                let difference = channels.map(|(a, b)| a.abs_diff(b)).max();
                assert!(difference >= Some(60), "group {group}, {reading:?}");
            }
        }
    }
}
