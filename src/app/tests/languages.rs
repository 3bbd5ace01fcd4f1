//! The window in other languages.

use std::collections::BTreeSet;
use std::fs;

use egui::accesskit::Role;
use egui::{Key, Rect, Shape};
use egui_kittest::kittest::{NodeT, Queryable};

use super::User;
use crate::app::commands::{
    Action, Command, DocumentCommand, Export, FilePurpose, LabCommand, LabMode, LanguageChoice, Tab, ViewCommand,
};
use crate::app::platform::{Jobs, Storage};
use crate::app::view::SystemWishes;
use crate::catalogues::tests::long_language;
use crate::files::Input;
use crate::lesson::bundled;
use crate::scene::{Section, Setting};
use crate::session::{Edit, SessionRequest};

fn speaking(languages: &[&str], in_address: Option<&str>, storage: Storage, size: [f32; 2]) -> User {
    let languages = languages.iter().map(|&tag| tag.into()).collect();
    let wishes = SystemWishes { languages, language_in_address: in_address.map(Into::into), ..SystemWishes::default() };
    User::with_wishes(storage, size, Jobs::in_slices(), wishes)
}

#[test]
fn the_address_overrides_the_menu_and_the_menu_overrides_the_system() {
    let folder = tempfile::tempdir().unwrap();
    let launch = |in_address| {
        speaking(&["ca", "es-MX", "en"], in_address, Storage::in_folders(folder.path(), folder.path()), [1280.0, 720.0])
    };
    let mut user = launch(None);
    ["Ver", "Idioma", "English"].into_iter().for_each(|label| user.click(label));
    assert!(user.sees("Motion noise") && !user.sees("Ruido"));
    user.wait_for_copy();

    assert!(
        launch(None).sees("Motion noise")
            && launch(Some("xx")).sees("no translation") != launch(Some("xx")).sees("no tiene traducción")
    );
    let mut user = launch(Some("es"));
    assert!(user.sees("Ruido de movimiento"));
    user.send(ViewCommand::ChooseLanguage(LanguageChoice::Bundled("en".into())));
    assert!(user.sees("Motion noise"));
}

#[test]
fn a_teachers_catalogue_is_used_and_kept() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("fr.po");
    let header = "msgid \"\"\nmsgstr \"Language: fr\\nPlural-Forms: nplurals=2; plural=n>1;\\n\"\n";
    fs::write(&path, format!("{header}msgid \"Restart\"\nmsgstr \"Recommencer\"")).unwrap();
    let mut user = User::launch(folder.path());
    user.send(DocumentCommand::OpenPath(path.clone()));
    assert!(user.sees("Recommencer") && user.sees("New seed") && user.sees("translates: 1 of"));

    fs::write(&path, format!("{header}msgid \"Restart")).unwrap();
    user.send(DocumentCommand::OpenPath(path));
    assert!(user.sees("fr.po, line 3") && user.sees("Recommencer"));
    user.wait_for_copy();
    assert!(User::launch(folder.path()).sees("Recommencer"));
}

#[test]
fn scenes_and_tables_are_the_same_in_every_language() {
    let files = |language: &str| {
        let folder = tempfile::tempdir().unwrap();
        let mut user = speaking(&[language], None, Storage::default(), [1280.0, 720.0]);
        user.send(Command::Do(Action::ToStart));
        user.send(Command::Do(Action::Compare));
        user.send(SessionRequest::Edit(Edit::set(Setting::Range, 1)));
        user.send(SessionRequest::Edit(Edit::AddFixture(crate::model::rules::Fixture::Beacon {
            centre: (3.0, 3.0).into(),
            radius: 0.1,
        })));
        let exports = [Export::Metrics, Export::Poses, Export::Discs].map(FilePurpose::Export);
        Vec::from_iter(exports.into_iter().chain([FilePurpose::Save { present: false }]).enumerate().map(
            |(number, purpose)| {
                let path = folder.path().join(number.to_string());
                user.send(DocumentCommand::Write(purpose, path.clone()));
                fs::read_to_string(path).unwrap()
            },
        ))
    };
    let english = files("en");
    assert!(english[0].contains("Range unlimited, Floor no wall or beacon"), "{}", english[0]);
    assert_eq!(files("es"), english);
}

#[test]
fn an_open_lesson_follows_the_language_but_a_users_own_lesson_does_not() {
    let (mut user, mut lesson) = (User::new("empty"), bundled::all()[0].clone());
    let english = lesson.steps[0].text.clone();
    user.send(Command::open_lesson(&lesson));
    user.send(ViewCommand::ChooseLanguage(LanguageChoice::Bundled("es".into())));
    assert!(!user.sees(&english) && user.sees(bundled::lesson_text(&english)));
    lesson.title = "Mine".into();
    user.send(Command::open_lesson(&lesson));
    assert!(user.sees(&english));
}

const CONTROLS: [Role; 7] =
    [Role::Button, Role::Slider, Role::SpinButton, Role::ComboBox, Role::CheckBox, Role::TextInput, Role::Link];

/// Controls that are cut off at the side, or that cover each other.
fn clipped_controls(user: &User) -> Vec<String> {
    let screen = user.0.ctx.content_rect().expand(0.5);
    let widgets = user.0.ctx.viewport(|viewport| {
        Vec::from_iter(viewport.prev_pass.widgets.layers().flat_map(|(_, widgets)| widgets).copied())
    });
    let controls = Vec::from_iter(user.0.query_all_by(|node| CONTROLS.contains(&node.role())).filter_map(|node| {
        let name = node.accesskit_node().label().unwrap_or_default();
        let widget = widgets.iter().find(|widget| widget.id.accesskit_id() == node.accesskit_node().locate().0)?;
        // A control that has been scrolled out of view has no height.
        (widget.interact_rect.height() > 1.0).then_some((name, *widget))
    }));
    let mut faults = Vec::new();
    for (index, (name, widget)) in controls.iter().enumerate() {
        let (whole, shown) = (widget.rect, widget.interact_rect.intersect(screen));
        faults.extend((shown.width() < whole.width() - 1.0).then(|| format!("{name} is cut off at {whole:?}")));
        let covers = |other: &egui::WidgetRect| {
            other.layer_id == widget.layer_id && other.interact_rect.shrink(1.0).intersects(shown.shrink(1.0))
        };
        faults.extend(
            controls[..index]
                .iter()
                .filter(|(_, other)| covers(other))
                .map(|(other, _)| format!("{name} covers {other}")),
        );
    }
    faults
}

/// Every text that is drawn, with its place and the area to which it is clipped.
fn drawn_texts(user: &User) -> Vec<(String, Rect, Rect)> {
    let text = |clipped: &egui::epaint::ClippedShape| match &clipped.shape {
        Shape::Text(text) => Some((text.galley.text().to_owned(), text.visual_bounding_rect(), clipped.clip_rect)),
        _ => None,
    };
    user.0.output().shapes.iter().filter_map(text).collect()
}

fn clipped_texts(user: &User) -> Vec<String> {
    let is_cut = |(_, rect, clip): &(String, Rect, Rect)| {
        rect.y_range().intersects(clip.y_range())
            && (rect.left() < clip.left() - 1.0 || rect.right() > clip.right() + 1.0)
    };
    // A field scrolls its text.
    let cut = drawn_texts(user).into_iter().filter(is_cut).filter(|(text, ..)| !is_users_text(user, text));
    cut.map(|(text, rect, clip)| format!("the text {text} is cut off at {rect:?}, in {clip:?}")).collect()
}

/// egui shortens a text at any letter. Huddle's own shortening keeps whole words.
fn texts_cut_in_a_word(user: &User) -> impl Iterator<Item = String> {
    user.0.output().shapes.iter().filter_map(|clipped| match &clipped.shape {
        Shape::Text(text) if text.galley.elided => Some(format!("{} is shortened", text.galley.text())),
        _ => None,
    })
}

/// Calls `look` on every tab, section, menu, form and step of a lesson.
fn visit_everything(user: &mut User, look: &mut dyn FnMut(&User)) {
    let mut show = |user: &mut User, command: Command| {
        user.send(command);
        user.wait(4);
        look(user);
    };
    show(user, Command::Do(Action::PlayPause));
    show(user, ViewCommand::TourWasOffered.into());
    for scene in ["deadlock-ring", "lattice-jam", "shepherding", "memory-frees", "sorting", "turbopi-mill"] {
        show(user, Command::open_scene(crate::scene::bundled::scene(scene).unwrap()));
        show(user, Command::Do(Action::ToStart));
        show(user, Command::Do(Action::SelectNext));
        for section in Section::ALL {
            show(user, ViewCommand::ToggleSection(section).into());
            user.send(ViewCommand::ToggleSection(section));
        }
    }
    for action in [Action::Compare, Action::Compare, Action::TogglePresenting, Action::TogglePresenting] {
        show(user, Command::Do(action));
    }
    for action in [Action::Help, Action::CopyLink, Action::OpenLink, Action::ShowCode] {
        show(user, Command::Do(action));
        user.press(Key::Escape);
    }
    [Tab::Scenes, Tab::Lessons, Tab::Lab].into_iter().for_each(|tab| show(user, Command::Do(Action::Tab(tab))));
    LabMode::ALL.into_iter().for_each(|mode| show(user, LabCommand::SetMode(mode).into()));
    for lesson in bundled::course() {
        (0..lesson.steps.len()).for_each(|index| show(user, Command::open_step(lesson, index)));
    }
    let lesson = &bundled::all()[3];
    for index in 0..lesson.steps.len() {
        user.send(Command::open_step(lesson, index));
        show(user, Command::Do(Action::EditLesson));
    }
}

#[test]
fn a_language_that_is_two_fifths_longer_fits_and_leaves_no_text_in_english() {
    let mut user = User::with(Storage::default(), [1024.0, 768.0]);
    user.send(ViewCommand::LoadCatalogue(Input::of_bytes("long.po".as_ref(), long_language().as_bytes()).unwrap()));
    user.press(Key::Escape);
    let (mut faults, mut translated) = (BTreeSet::new(), BTreeSet::new());
    visit_everything(&mut user, &mut |user| {
        faults.extend(clipped_controls(user).into_iter().chain(clipped_texts(user)));
        for (text, ..) in drawn_texts(user) {
            // Names, keys, links and a user's own texts are not translated. A shortened text has lost its mark.
            let names = ["Huddle", "e-puck", "TurboPi", "Flockbot", "Ctrl", "#v", "https:", "…"];
            let has_word = text.split(|letter: char| !letter.is_alphabetic()).any(|word| word.len() > 3);
            match text.to_lowercase().contains('ž') {
                true => _ = translated.insert(text),
                false if has_word && !names.iter().any(|name| text.contains(name)) && !is_users_text(user, &text) => {
                    _ = faults.insert(format!("{text} is English"))
                }
                false => {}
            }
        }
    });
    assert_eq!(Vec::from_iter(faults), [""; 0]);
    assert!(translated.len() > 700, "{}", translated.len());
}

/// Whether a field holds the text.
fn is_users_text(user: &User, text: &str) -> bool {
    let is_field = |role| matches!(role, Role::TextInput | Role::MultilineTextInput);
    user.0.query_all_by(|node| is_field(node.role()) && node.value().as_deref() == Some(text)).next().is_some()
}

#[test]
fn the_bundled_languages_fit_a_small_window_and_spanish_fits_a_phone() {
    let mut faults = BTreeSet::new();
    let mut look = |user: &User| {
        faults.extend(clipped_controls(user).into_iter().chain(clipped_texts(user)).chain(texts_cut_in_a_word(user)))
    };
    for language in ["en", "es"] {
        visit_everything(&mut speaking(&[language], None, Storage::default(), [1024.0, 768.0]), &mut look);
    }

    let mut phone = speaking(&["es"], None, Storage::default(), [360.0, 700.0]);
    look(&phone);
    for lesson in bundled::course() {
        for index in 0..lesson.steps.len() {
            phone.send(Command::open_step(lesson, index));
            phone.wait(4);
            look(&phone);
        }
    }
    assert_eq!(Vec::from_iter(faults), [""; 0]);
}
