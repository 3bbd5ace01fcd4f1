//! A hash of everything that decides one run of a study. A stored row with the same hash is reused.

use std::fmt::{self, Write};

use crate::model::rules::Robot;
use crate::scene::{Objects, Scene, Setting, Start, has_kinds, sees_text};

/// Increase this when the same run gets another verdict or outcome. Stored runs are then done again.
const VERDICT_REVISION: u32 = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Fingerprint(u64);

impl Fingerprint {
    pub const COLUMN: &str = "inputs";

    /// `measured` names what the study measures in the run. Only settings that differ from their default are hashed. A
    /// new setting thus changes no fingerprint, and folders from earlier releases stay valid.
    pub fn of(scene: &Scene, cutoff: f64, measured: &str) -> Self {
        let Scene { title: _, description: _, seed, settings, start, objects } = scene;
        let mut hash = Fnv(0xcbf2_9ce4_8422_2325);
        let mut add = |text: fmt::Arguments| _ = hash.write_fmt(text);
        add(format_args!("{VERDICT_REVISION} {measured} {cutoff} {} {seed}", settings.world.name()));
        for setting in Setting::describing(settings.world).filter(|setting| setting.is_set_in(scene)) {
            add(format_args!(" {}={}", setting.spec().key, setting.value(scene)));
        }
        for (group, number) in settings.groups.iter().zip(1..).filter(|_| !has_kinds(settings)) {
            add(format_args!(" group {} {}", settings.controller_of(number), group.size.count()));
            if group.has_own_sensor() {
                add(format_args!(" {} {:?}", sees_text(settings.sees_of(number)), settings.view_of(number)));
            }
        }
        for fixture in &settings.fixtures {
            let [from, to] = fixture.ends();
            add(format_args!(" fixture {} {} {} {} {}", from.x, from.y, to.x, to.y, fixture.reach(settings.body())));
        }
        let robots = if let Start::Robots(robots) = start { &robots[..] } else { &[] };
        let objects = if let Objects::Placed(objects) = objects { &objects[..] } else { &[] };
        for disc in robots.iter().chain(objects) {
            let Robot {
                position,
                theta,
                pinned,
                group,
                is_object,
                blocked_streak,
                memory,
                velocity: _,
                held: _,
                chosen: _,
            } = disc;
            let [x, y, theta] = [position.x, position.y, *theta].map(f64::to_bits);
            add(format_args!(" {x} {y} {theta} {pinned} {group} {is_object} {blocked_streak}"));
            if *memory > 0 {
                add(format_args!(" memory {memory}"));
            }
        }
        Self(hash.0)
    }

    pub fn parse(cell: &str) -> Option<Self> {
        u64::from_str_radix(cell.strip_prefix('h')?, 16).ok().map(Self)
    }
}

/// The text starts with a letter, so that a spreadsheet does not read it as a number.
impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "h{:016x}", self.0)
    }
}

/// The FNV-1a hash. The standard library's hash may change from one Rust release to the next.
struct Fnv(u64);

impl Write for Fnv {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = text.bytes().fold(self.0, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3));
        Ok(())
    }
}
