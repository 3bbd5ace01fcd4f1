//! What the window remembers from one launch to the next.

use std::path::PathBuf;

use bevy::prelude::{NonSend, NonSendMut, On, Res, ResMut, Resource};
use egui::Context;
use serde::{Deserialize, Serialize};

use super::page::{Page, unzoomed_size};
use super::system_wishes::SystemWishes;
use crate::app::commands::LanguageChoice;
use crate::app::commands::{Action, Outbox, ScreenLayout, ViewCommand};
use crate::app::frame::Screen;
use crate::app::platform::{Storage, StorageKey, StoreTimer};
use crate::app::widgets::theme;
use crate::error::{About, Result};
use crate::files::Limits;
use crate::files::ron_text::{self, Format, Version};
use crate::language::tr;
use crate::picture::Theme;
use crate::scene::Section;

/// The least size of the zoomed window, in points. The zoom is limited to keep this size.
pub const SMALLEST_WINDOW: egui::Vec2 = egui::vec2(760.0, 500.0);
/// The largest side that a stored window size may have.
pub const LONGEST_SIDE: u32 = 8192;
const ZOOMS: Limits = Limits::real(0.5, 3.0, "");
/// How much larger everything is while presenting.
const PRESENTING_ZOOM: f32 = 1.4;
const NEWEST_VERSION: u32 = 5;
const MOST_RECENT: usize = 8;

#[derive(Resource, Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Preferences {
    /// Version 2 adds `site`, version 3 adds `unfolded`, and version 4 adds the section `robot`.
    /// The lowest sufficient version is written.
    version: Version<NEWEST_VERSION>,
    theme: Theme,
    zoom: f32,
    window: (u32, u32),
    recent: Vec<PathBuf>,
    tour_offered: bool,
    /// The address that links begin with.
    #[serde(skip_serializing_if = "String::is_empty")]
    site: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[serde(rename = "unfolded")]
    open_sections: Vec<Section>,
    #[serde(skip_serializing_if = "is_default")]
    language: LanguageChoice,
    /// Without a value, Huddle follows the system.
    #[serde(skip_serializing_if = "Option::is_none")]
    reduce_motion: Option<bool>,
}

fn is_default(language: &LanguageChoice) -> bool {
    *language == LanguageChoice::default()
}

impl Format for Preferences {
    const NEWEST_VERSION: u32 = NEWEST_VERSION;
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            version: Version::default(),
            theme: Theme::default(),
            zoom: 1.0,
            window: (1280, 720),
            recent: Vec::new(),
            tour_offered: false,
            site: String::new(),
            open_sections: Vec::new(),
            language: LanguageChoice::default(),
            reduce_motion: None,
        }
    }
}

impl Preferences {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let preferences: Self = ron_text::parse(text)?;
        ZOOMS.check(preferences.zoom.into()).about("`zoom`")?;
        let (sides, (width, height)) = (Limits::whole(1, LONGEST_SIDE as usize), preferences.window);
        sides.check(width.into()).and(sides.check(height.into())).about("`window`")?;
        Ok(preferences)
    }

    pub fn theme(&self) -> Theme {
        self.theme
    }

    pub fn window(&self) -> (u32, u32) {
        self.window
    }

    pub fn recent(&self) -> &[PathBuf] {
        &self.recent
    }

    pub fn site(&self) -> &str {
        &self.site
    }

    pub fn language(&self) -> &LanguageChoice {
        &self.language
    }

    pub fn reduces_motion(&self, wishes: &SystemWishes) -> bool {
        self.reduce_motion.unwrap_or(wishes.reduces_motion)
    }

    pub fn tour_was_offered(&self) -> bool {
        self.tour_offered
    }

    pub fn open_sections(&self) -> [bool; Section::ALL.len()] {
        Section::ALL.map(|section| self.open_sections.contains(&section))
    }

    fn least_version(&self) -> Version<NEWEST_VERSION> {
        let needs = [
            !self.site.is_empty(),
            !self.open_sections.is_empty(),
            self.open_sections.contains(&Section::Robot),
            !is_default(&self.language) || self.reduce_motion.is_some(),
        ];
        Version(needs.iter().rposition(|&is_needed| is_needed).map_or(1, |place| place as u32 + 2))
    }

    fn set_zoom(&mut self, zoom: f32) {
        self.zoom = ((zoom * 10.0).round() / 10.0).clamp(ZOOMS.min as f32, ZOOMS.max as f32);
    }
}

/// The window's size in points at a zoom of 1, and the largest zoom that it has room for.
fn room(context: &Context) -> (egui::Vec2, f32) {
    let unzoomed = unzoomed_size(context);
    (unzoomed, ((unzoomed / SMALLEST_WINDOW).min_elem() * 20.0 + 0.01).floor().max(6.0) / 20.0)
}

pub fn respond(
    command: On<ViewCommand>,
    screen: NonSend<Screen>,
    wishes: Res<SystemWishes>,
    mut preferences: ResMut<Preferences>,
) {
    let (zoom, largest) = (preferences.zoom, || room(screen.ctx()).1);
    match command.event() {
        ViewCommand::Do(Action::LargerInterface) => preferences.set_zoom((zoom + 0.1).min(largest().max(zoom))),
        ViewCommand::Do(Action::SmallerInterface) => preferences.set_zoom(zoom.min(largest()) - 0.1),
        ViewCommand::Do(Action::NormalInterface) => preferences.set_zoom(1.0),
        ViewCommand::Do(Action::LightTheme) => {
            preferences.theme = if preferences.theme == Theme::Light { Theme::Dark } else { Theme::Light }
        }
        ViewCommand::Do(Action::ReduceMotion) => preferences.reduce_motion = Some(!preferences.reduces_motion(&wishes)),
        ViewCommand::ChooseLanguage(choice) => preferences.language = choice.clone(),
        ViewCommand::SetSite(site) => preferences.site.clone_from(site),
        ViewCommand::ToggleSection(section) if preferences.open_sections.contains(section) => {
            preferences.open_sections.retain(|other| other != section)
        }
        ViewCommand::ToggleSection(section) => preferences.open_sections.push(*section),
        ViewCommand::TourWasOffered => preferences.tour_offered = true,
        &ViewCommand::WindowWasResized(size) => preferences.window = size,
        // RON cannot hold a path that is not Unicode.
        ViewCommand::AddRecentFile(file) if file.to_str().is_some() => {
            preferences.recent.retain(|other| other != file);
            preferences.recent.insert(0, file.clone());
            preferences.recent.truncate(MOST_RECENT);
        }
        _ => return,
    }
    preferences.version = preferences.least_version();
}

pub fn apply(
    mut screen: NonSendMut<Screen>,
    preferences: Res<Preferences>,
    page: Res<Page>,
    wishes: Res<SystemWishes>,
) {
    let context = screen.ctx().clone();
    theme::set_animation(&context, !preferences.reduces_motion(&wishes));
    context.set_theme(theme::in_egui(preferences.theme));
    screen.set_style(context.global_style());
    let (unzoomed, largest) = room(&context);
    let wanted = preferences.zoom * if page.presenting { PRESENTING_ZOOM * (unzoomed.y / 800.0).max(1.0) } else { 1.0 };
    context.set_zoom_factor(if page.screen_layout == ScreenLayout::Full {
        ((wanted * 20.0).round() / 20.0).min(largest)
    } else {
        1.0
    });
}

/// The preferences as they were last stored.
#[derive(Resource)]
pub struct StoredPreferences(pub Preferences);

pub fn store(
    (preferences, storage): (Res<Preferences>, Res<Storage>),
    (mut stored, mut timer): (ResMut<StoredPreferences>, ResMut<StoreTimer>),
    mut out: Outbox,
) {
    if stored.0 != *preferences && timer.allows() {
        stored.0 = preferences.clone();
        let written = ron_text::write(&stored.0, 1).and_then(|text| storage.write(StorageKey::Preferences, &text));
        out.report(written.about(tr!("Your preferences could not be kept")));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_5_preferences_open_whole() {
        let text = std::fs::read_to_string(crate::testing::test_file("fixtures/preferences-v5.ron")).unwrap();
        let preferences = Preferences::parse(&text).unwrap();
        assert_eq!(preferences.least_version().0, 5);
        assert_eq!(
            (preferences.language, preferences.reduce_motion),
            (LanguageChoice::Bundled("es".into()), Some(true))
        );
    }

    #[test]
    fn version_4_preferences_open_whole() {
        let text = std::fs::read_to_string(crate::testing::test_file("fixtures/preferences-v4.ron")).unwrap();
        let preferences = Preferences::parse(&text).unwrap();
        assert_eq!(
            (preferences.least_version().0, &preferences.open_sections[..]),
            (4, &[Section::Robot, Section::Faults][..])
        );
    }

    #[test]
    fn version_3_preferences_open_whole() {
        let text = std::fs::read_to_string(crate::testing::test_file("fixtures/preferences-v3.ron")).unwrap();
        use Section::*;
        assert_eq!(
            Preferences::parse(&text).unwrap().open_sections,
            [Swarm, Controllers, Sensor, Contact, Faults, Words]
        );
    }

    #[test]
    fn version_2_preferences_open_whole() {
        let text = std::fs::read_to_string(crate::testing::test_file("fixtures/preferences-v2.ron")).unwrap();
        let Preferences { theme, window, site, .. } = Preferences::parse(&text).unwrap();
        assert_eq!((theme, window, site.as_str()), (Theme::Dark, (1366, 768), "https://example.org/huddle/"));
    }

    #[test]
    fn version_1_preferences_open_whole() {
        let text = std::fs::read_to_string(crate::testing::test_file("fixtures/preferences-v1.ron")).unwrap();
        let Preferences { theme, zoom, window, recent, tour_offered, .. } = Preferences::parse(&text).unwrap();
        assert_eq!(
            (theme, zoom, window, recent, tour_offered),
            (Theme::Light, 1.5, (1024, 768), vec!["ring.ron".into()], true)
        );
    }
}
