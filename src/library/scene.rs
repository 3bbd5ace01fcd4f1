use std::path::Path;

use super::error::Error;
use super::table_options::TableOptions;
use crate::error::{self, Warning, bail, ensure};
use crate::link::{self, View};
use crate::model::rules::{Fixture, Robot, WorldKind};
use crate::model::starts::layout::assign_groups;
use crate::picture::{Framing, Overlays};
use crate::scene::{self, Setting, Start, add_fixture, apply_all, choose, format, onto_lattice, parse_seed};

/// A start, settings and a seed, which together decide a run. The default scene has 100 random robots.
///
/// A change that fails leaves the scene as it was.
#[derive(Debug, Clone, Default)]
pub struct Scene {
    pub(super) inner: scene::Scene,
    /// Warnings about the scene's file, and about settings that a change of world has dropped.
    remarks: Vec<Warning>,
}

impl Scene {
    pub(crate) fn wrapping(inner: scene::Scene) -> Self {
        Self { inner, remarks: Vec::new() }
    }

    fn as_typed(inner: scene::Scene) -> Self {
        Self { remarks: Vec::from_iter(inner.heading_warning()), inner }
    }

    /// Opens a bundled scene's name, a scene file, a table of poses or a link.
    pub fn open(source: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(source, &TableOptions::default())
    }

    /// Like [`Scene::open`], for a table of poses that needs `options`.
    pub fn open_with(source: impl AsRef<Path>, options: &TableOptions) -> Result<Self, Error> {
        let loaded = options.legend().and_then(|legend| link::open(source.as_ref())?.scene(&legend)).map_err(Error)?;
        Ok(Self { inner: loaded.content.0, remarks: loaded.warnings })
    }

    /// Reads the text of a table of poses.
    pub fn from_csv(text: &str, options: &TableOptions) -> Result<Self, Error> {
        let loaded = options.legend().and_then(|legend| scene::pose_csv::read(text, &legend)).map_err(Error)?;
        Ok(Self { inner: loaded.content.0, remarks: loaded.warnings })
    }

    /// Reads the text of a scene file.
    pub fn from_ron(text: &str) -> Result<Self, Error> {
        format::read(text).map(Self::as_typed).map_err(Error)
    }

    /// A scene with the default settings, and one robot at each x, y and heading.
    pub fn from_poses(poses: &[[f64; 3]]) -> Result<Self, Error> {
        Self::default().with_poses(poses)
    }

    /// This scene with other robots. They join its groups as the robots of a layout do.
    pub(super) fn with_poses(&self, poses: &[[f64; 3]]) -> Result<Self, Error> {
        let mut robots = Vec::from_iter(poses.iter().map(|&[x, y, theta]| Robot::new(x, y, theta)));
        assign_groups(&mut robots, &self.inner.settings);
        let inner = scene::Scene { start: Start::from_robots(&robots), ..self.inner.clone() };
        inner.start_state().map_err(Error)?;
        Ok(Self { remarks: self.remarks.iter().cloned().chain(inner.heading_warning()).collect(), inner })
    }

    /// Changes a setting. The name is the one in the scene file, and the value is written as for the flag.
    ///
    /// Besides the names in a file's `settings`, there are `world`, `seed`, `layout`, `robots`, `objects` and `task`.
    pub fn set(&mut self, name: &str, value: impl ToString) -> Result<(), Error> {
        self.set_all([(name, value)])
    }

    /// Changes several settings, in the order that the command line would: a sensor before its controller.
    pub fn set_all<'a>(&mut self, settings: impl IntoIterator<Item = (&'a str, impl ToString)>) -> Result<(), Error> {
        let settings = Vec::from_iter(settings.into_iter().map(|(name, value)| (name, value.to_string())));
        *self = self.clone().changed(settings).map_err(Error)?;
        Ok(())
    }

    fn changed(mut self, settings: Vec<(&str, String)>) -> error::Result<Self> {
        let mut values: Vec<(Setting, String)> = Vec::new();
        for (name, value) in settings {
            let about = |error: error::Error| error.about(name);
            let (setting, value) = match name {
                "seed" => {
                    self.inner.seed = parse_seed(&value).map_err(about)?;
                    continue;
                }
                "world" => {
                    self.move_to(&value).map_err(about)?;
                    continue;
                }
                _ if let Some(angle) = Setting::in_degrees(name) => (angle, format!("{value}deg")),
                _ => (Setting::named(name)?, value),
            };
            ensure!(!values.iter().any(|(other, _)| *other == setting), "{}: is given twice", setting.column());
            values.push((setting, value));
        }
        apply_all(&mut self.inner, values.iter().map(|(setting, value)| (*setting, value.as_str())), "")?;
        Ok(self)
    }

    fn move_to(&mut self, world: &str) -> error::Result<()> {
        let worlds = [WorldKind::Plane, WorldKind::Lattice];
        match worlds[choose(world, &worlds.map(WorldKind::name))?] {
            WorldKind::Lattice => self.remarks.extend(onto_lattice(&mut self.inner)?),
            WorldKind::Plane if self.inner.world() == WorldKind::Plane => {}
            WorldKind::Plane => bail!(Unsupported: "a scene of the lattice cannot be run on the plane"),
        }
        Ok(())
    }

    /// A setting's value, as text that [`Scene::set`] takes.
    pub fn get(&self, name: &str) -> Result<String, Error> {
        Ok(match name {
            "seed" => self.inner.seed.to_string(),
            "world" => self.inner.world().name().into(),
            _ if let Some(angle) = Setting::in_degrees(name) => {
                angle.value(&self.inner).parse().map_or(0.0, f64::to_degrees).to_string()
            }
            _ => Setting::named(name).map_err(Error)?.value(&self.inner),
        })
    }

    /// How long a run of this scene lasts unless it is told otherwise: 300 seconds, or on the lattice 20,000 rounds.
    pub fn default_duration(&self) -> f64 {
        self.inner.world().cutoff()
    }

    /// Adds a wall between two points.
    pub fn add_wall(&mut self, from: [f64; 2], to: [f64; 2]) -> Result<(), Error> {
        add_fixture(&mut self.inner.settings, Fixture::Wall([from.into(), to.into()])).map_err(Error)
    }

    /// Adds a beacon.
    pub fn add_beacon(&mut self, centre: [f64; 2], radius: f64) -> Result<(), Error> {
        add_fixture(&mut self.inner.settings, Fixture::Beacon { centre: centre.into(), radius }).map_err(Error)
    }

    /// Warnings about probable mistakes, such as robots that overlap. Fails if the start cannot be placed.
    pub fn warnings(&self) -> Result<Vec<String>, Error> {
        Ok(self.remarks.iter().chain(&self.inner.warnings().map_err(Error)?).map(Warning::to_string).collect())
    }

    /// The text of a scene file.
    pub fn to_ron(&self) -> Result<String, Error> {
        format::write(&self.inner).map_err(Error)
    }

    /// A link for the `huddle` command and [`Scene::open`]. Put a site's address before it to open it in a browser.
    pub fn link(&self) -> Result<String, Error> {
        let overlays = Overlays::usual(self.inner.world());
        link::write(&View { scene: self.inner.clone(), overlays, camera: Framing::default() }).map_err(Error)
    }
}
