//! Links: addresses that name a bundled scene or lesson, or that contain a whole one.
//!
//! The content is in the fragment, which no server sees: `#v1.DATA.z` for a scene and `#v2.DATA.z` for a lesson. DATA
//! is RON, compressed with zlib and written in URL-safe Base64. The final `.z` shows that the link is whole, and keeps
//! mail programs from reading the end of DATA as punctuation.

use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};

use crate::error::{About, Error, ErrorKind, Loaded, Result, bail, error, quoted};
use crate::files::LARGEST_FILE_MB;
use crate::files::ron_text::{self, Format, check_version};
use crate::language::tr;
#[cfg(feature = "window")]
use crate::lesson::{self, Lesson};
use crate::picture::{Framing, Overlay, Overlays};
use crate::scene::{Scene, SceneFile, Source, bundled};

const SCENE_VERSION: u32 = 1;
const LESSON_VERSION: u32 = 2;
pub const NOT_A_SCENE: &str = "this link is to a lesson, not to a scene; open it in the window";
const END: &str = ".z";

/// A scene with the overlays and the camera that the sender had.
#[derive(Debug, Clone, PartialEq)]
pub struct View {
    pub scene: Scene,
    pub overlays: Overlays,
    pub camera: Framing,
}

pub enum Target {
    Scene(Scene),
    /// A lesson, and the index of the step to begin at.
    #[cfg(feature = "window")]
    Lesson(Loaded<Lesson>, usize),
    View(Loaded<View>),
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Link", deny_unknown_fields)]
struct LinkFile {
    scene: SceneFile,
    overlays: Vec<Overlay>,
    camera: Framing,
}

impl Format for LinkFile {
    fn most_entries(field: &str) -> Option<usize> {
        SceneFile::most_entries(field)
    }
}

/// Undoes what mail programs do to a link. They break its lines, put it in brackets, and encode signs as in `%23`. They
/// encode twice if they also wrap the link in an address of their own.
fn plain(address: &str) -> String {
    let decoded = |text: &str| percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned();
    decoded(&decoded(address)).replace(char::is_whitespace, "").trim_start_matches('<').into()
}

/// Whether a command-line argument or pasted text is meant as a link.
pub fn is_link(text: &str) -> bool {
    let text = plain(text);
    let is_fragment = text.strip_prefix("#v").is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    // A link that was made without a site begins with its query.
    let is_query = ["?lesson=", "?step=", "?scene="].iter().any(|start| text.starts_with(start));
    is_fragment || is_query || ["http://", "https://"].iter().any(|start| text.starts_with(start))
}

/// An address without its query and fragment.
pub fn site_of(address: &str) -> &str {
    address.trim().split(['?', '#']).next().unwrap_or_default()
}

/// The value of a parameter in the address's query. It is empty for a parameter without a value.
pub fn parameter<'a>(address: &'a str, name: &str) -> Option<&'a str> {
    let (_, query) = address.split('#').next()?.split_once('?')?;
    query
        .split('&')
        .map(|pair| pair.split_once('=').unwrap_or((pair, "")))
        .find(|(key, _)| *key == name)
        .map(|(_, value)| value)
}

/// The fragment to put after a site's address.
pub fn write(View { scene, overlays, camera }: &View) -> Result<String> {
    // Check that the link can be opened again.
    scene.start_state()?;
    let text = ron_text::write_packed(&LinkFile {
        scene: SceneFile::from(scene).shortened(),
        overlays: overlays.list(),
        camera: *camera,
    })?;
    fitted(SCENE_VERSION, &text)
}

/// The text to put after a site's address, to open a lesson at a step. A bundled lesson needs only its name.
#[cfg(feature = "window")]
pub fn write_lesson(lesson: &Lesson, index: usize) -> Result<String> {
    let name = lesson::bundled::name_of(lesson).map(|name| format!("lesson={name}"));
    let fragment = match name {
        Some(_) => String::new(),
        None => fitted(LESSON_VERSION, &lesson::format::write_packed(lesson)?)?,
    };
    let query = Vec::from_iter(name.into_iter().chain((index > 0).then(|| format!("step={}", index + 1)))).join("&");
    Ok(format!("{}{query}{fragment}", if query.is_empty() { "" } else { "?" }))
}

fn fitted(version: u32, text: &str) -> Result<String> {
    /// The longest address that Firefox opens.
    const LONGEST: usize = 1_000_000;
    // A longer text cannot fit even when compressed, and compressing it would be slow.
    let packed = (text.len() < 4 * LONGEST).then(|| pack(version, text)).filter(|fragment| fragment.len() <= LONGEST);
    packed.ok_or_else(|| match version {
        LESSON_VERSION => error!(tr!("this lesson is too large for a link; save it as a file")),
        _ => error!(tr!("this scene is too large for a link; save it as a file")),
    })
}

fn pack(version: u32, text: &str) -> String {
    format!("#v{version}.{}{END}", pack_text(text))
}

/// A text compressed with zlib, in URL-safe Base64.
pub fn pack_text(text: &str) -> String {
    URL_SAFE_NO_PAD
        .encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), if text.len() < 10_000 { 10 } else { 6 }))
}

/// Opens `name` as a link to a scene, or else as a file or a bundled scene.
pub fn open(name: &Path) -> Result<Source> {
    let Some(address) = name.to_str().filter(|text| is_link(text)) else { return Source::open(name) };
    Ok(Source::Bundled(Box::new(match read(address)? {
        Some(Target::Scene(scene)) => scene,
        Some(Target::View(view)) => view.content.scene,
        #[cfg(feature = "window")]
        Some(Target::Lesson(..)) => bail!("{}", NOT_A_SCENE),
        None => bail!(Syntax: tr!("{address} is not a link to a scene", address = quoted(address))),
    })))
}

/// Reads an address. Returns `None` if it names only the site.
pub fn read(address: &str) -> Result<Option<Target>> {
    let address = plain(address);
    let fragment = address.split_once('#').map(|(_, fragment)| fragment).filter(|fragment| !fragment.is_empty());
    let step = parameter(&address, "step").unwrap_or("1");
    let target = match (fragment.map(unpack), parameter(&address, "lesson"), parameter(&address, "scene")) {
        (Some(Err(error)), ..) => Err(error),
        (Some(Ok((SCENE_VERSION, text))), ..) => view_in(&text).map(Target::View),
        (Some(Ok((_, text))), ..) => lesson_in(Held::Packed(&text), step),
        (_, Some(name), _) => lesson_in(Held::Named(name), step),
        (.., Some(name)) => bundled::scene(name).map(Target::Scene),
        _ => return Ok(None),
    };
    target.map(Some).about(tr!("This link cannot be opened"))
}

/// How a link holds a lesson.
enum Held<'a> {
    Packed(&'a str),
    Named(&'a str),
}

#[cfg(feature = "window")]
fn lesson_in(held: Held, step: &str) -> Result<Target> {
    let loaded = match held {
        Held::Packed(text) => lesson::format::parse(text, None)?,
        Held::Named(name) => Loaded::plain(lesson::bundled::named(name)?.clone()),
    };
    let number = crate::files::Limits::whole(1, loaded.content.steps.len()).parse(step);
    Ok(Target::Lesson(loaded, number.about("`step`")? as usize - 1))
}

#[cfg(not(feature = "window"))]
fn lesson_in(_: Held, _: &str) -> Result<Target> {
    bail!("{NOT_A_SCENE}")
}

/// Decompresses a fragment. Returns its version and its RON text.
fn unpack(fragment: &str) -> Result<(u32, String)> {
    let versioned = fragment.strip_prefix('v').map(|rest| rest.split_once('.').unwrap_or((rest, "")));
    let Some((Ok(version), rest)) = versioned.map(|(version, rest)| (version.parse::<u32>(), rest)) else {
        bail!(Syntax: tr!("{fragment} is not a scene that Huddle has packed", fragment = quoted(fragment)));
    };
    check_version(version.into(), LESSON_VERSION)?;
    // Ignore any text after the end mark, such as the rest of a sentence.
    let Some((data, _)) = rest.split_once(END) else {
        bail!(Syntax: tr!("it is incomplete; copy the whole link, which ends in `.z`"))
    };
    // A mail reply puts a quotation sign before each line.
    Ok((version, unpack_text(&data.replace('>', ""))?))
}

/// The inverse of [`pack_text`].
pub fn unpack_text(data: &str) -> Result<String> {
    let damaged = tr!("it is damaged; ask the sender for a new link");
    let packed =
        URL_SAFE_NO_PAD.decode(data).map_err(|error| Error::of_kind(ErrorKind::Syntax, damaged).caused_by(error))?;
    match decompress_to_vec_zlib_with_limit(&packed, LARGEST_FILE_MB << 20) {
        Ok(bytes) => {
            String::from_utf8(bytes).map_err(|error| Error::of_kind(ErrorKind::Syntax, damaged).caused_by(error))
        }
        Err(error) if error.status == TINFLStatus::HasMoreOutput => {
            bail!(tr!("it unpacks to more than the limit of {limit} MB", limit = LARGEST_FILE_MB))
        }
        Err(_) => bail!(Syntax: "{damaged}"),
    }
}

fn view_in(text: &str) -> Result<Loaded<View>> {
    let LinkFile { scene, overlays, camera } = ron_text::parse(text)?;
    let scene = scene.into_scene("")?;
    camera.check(scene.world())?;
    Ok(Loaded {
        warnings: scene.warnings()?,
        content: View { scene, overlays: overlays.into_iter().collect(), camera },
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{open_scene, scene, test_file};

    fn view_of(address: &str) -> Result<View> {
        read(address)
            .map(|target| if let Some(Target::View(view)) = target { view.content } else { panic!("{address}") })
    }

    fn example() -> View {
        let overlays = [Overlay::Sight, Overlay::Hull].into_iter().collect();
        View { scene: open_scene(&test_file("fixtures/scene-v1.ron")), overlays, camera: Framing::At(0.5, -0.25, 3.0) }
    }

    #[test]
    fn a_version_1_link_opens_whole() {
        assert_eq!(view_of(&std::fs::read_to_string(test_file("fixtures/link-v1.txt")).unwrap()).unwrap(), example());
    }

    #[test]
    fn a_link_gives_its_view_back_even_after_a_trip_through_mail() {
        for scene in bundled::all().iter().map(|entry| entry.scene.clone()).chain([example().scene]) {
            let view = View { scene, ..example() };
            let fragment = write(&view).unwrap();
            assert_eq!(
                view_of(&format!("https://example.org/a/?embed{}\n {}.", &fragment[..20], &fragment[20..])).unwrap(),
                view
            );
        }
    }

    #[test]
    fn a_link_whose_signs_were_escaped_on_the_way_is_the_same() {
        let link = std::fs::read_to_string(test_file("faults/link.txt")).unwrap();
        let wrapped =
            format!("https://example.org/safe?url={}&data=1", link.trim().replace('/', "%2F").replace('#', "%2523"));
        let escaped = [("#", "%23"), ("TKE", "T%20KE"), ("TKE", "T%0D%0AKE"), ("TKE", "T\n> KE")]
            .map(|(old, new)| link.replace(old, new));
        for address in escaped.into_iter().chain([wrapped, format!("<{link}>")]) {
            assert!(is_link(&address) && view_of(&address).unwrap().scene.start.count() == 5, "{address}");
        }
    }

    #[test]
    fn a_link_that_is_cut_or_changed_anywhere_is_refused_or_means_the_same() {
        let fragment = write(&example()).unwrap();
        for at in 4..fragment.len() {
            assert!(view_of(&fragment[..at]).unwrap_err().to_string().contains("incomplete"), "{at}");
            for changed in [
                format!("{}{}", &fragment[..at], &fragment[at + 1..]),
                format!("{}A{}", &fragment[..at], &fragment[at + 1..]),
            ] {
                assert!(view_of(&changed).map_or(true, |view| view == example()), "{at}");
            }
        }
    }

    #[test]
    fn what_is_wrong_with_a_link_is_named() {
        let holding = |scene: &str, camera: &str| pack(1, &format!("(scene: {scene}, overlays: [], camera: {camera})"));
        for (address, expected) in [
            ("#v3.abc.z".to_owned(), "needs a newer Huddle"),
            ("#v1.é€.z".into(), "damaged"),
            ("#<script>".into(), "`<script>` is not a scene"),
            (pack(1, &" ".repeat(33 << 20)), "unpacks to more than the limit of 32 MB"),
            (holding("(layout: random(100001))", "follow"), "from 0 to 100000"),
            (holding("()", "at(0, 0, NaN)"), "`camera`: must be"),
            ("?scene=baselin".into(), "did you mean `baseline`?"),
        ] {
            let message = read(&address).err().unwrap().to_string();
            assert!(message.contains(expected), "{message}");
        }
        let crowd = scene("robots=60000");
        let crowd = crowd.starting_from(&crowd.start_state().unwrap());
        assert!(write(&View { scene: crowd, ..example() }).unwrap_err().to_string().contains("too large for a link"));
    }

    #[test]
    fn a_query_names_what_is_bundled() {
        assert!(
            matches!(read("https://example.org/?embed&scene=deadlock-ring"), Ok(Some(Target::Scene(ring))) if ring == scene("deadlock-ring"))
        );
        assert!(matches!(read("https://example.org/huddle/?from=mail"), Ok(None)));
    }

    #[cfg(feature = "window")]
    fn lesson_of(address: &str) -> Result<(Lesson, usize)> {
        let Some(Target::Lesson(loaded, index)) = read(address)? else { panic!("{address}") };
        Ok((loaded.content, index))
    }

    #[test]
    #[cfg(feature = "window")]
    fn a_version_2_link_opens_whole() {
        let on_file = lesson::format::read(&crate::files::Input::read(&test_file("fixtures/lesson-v3.ron")).unwrap());
        let link = std::fs::read_to_string(test_file("fixtures/link-v2.txt")).unwrap();
        assert_eq!(lesson_of(&link).unwrap(), (on_file.unwrap().content, 1));
    }

    #[test]
    #[cfg(feature = "window")]
    fn every_step_has_a_link_and_only_a_lesson_that_is_not_bundled_is_packed() {
        for bundled in lesson::bundled::course() {
            let own = Lesson { title: "Mine".into(), ..bundled.clone() };
            for (lesson, index) in [(bundled, 0), (bundled, bundled.steps.len() - 1), (&own, own.steps.len() - 1)] {
                let link = format!("https://example.org/{}", write_lesson(lesson, index).unwrap());
                assert_eq!((lesson_of(&link).unwrap(), link.contains('#')), ((lesson.clone(), index), lesson == &own));
            }
        }
    }

    #[test]
    #[cfg(feature = "window")]
    fn a_packed_lesson_has_the_limits_of_a_scene_and_reads_no_file() {
        let naming_a_file = format!("(steps: [(scene: {:?})])", test_file("fixtures/scene-v1.ron"));
        for (address, expected) in [
            (pack(2, &naming_a_file), "only a lesson in a file"),
            (pack(2, &" ".repeat(33 << 20)), "unpacks to more than"),
            (format!("?step=2{}", pack(2, "(steps: [()])")), "`step`: must be a whole number from 1 to 1"),
        ] {
            let message = lesson_of(&address).unwrap_err().to_string();
            assert!(message.contains(expected), "{message}");
        }
    }
}
