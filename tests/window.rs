//! The real binary in a real window. Run with `cargo test --release --test window -- --ignored`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

/// The part of the 1280x720 window in which the floor lies.
const FLOOR: &str = "660x440+310+125";
const PLAY: [u32; 2] = [40, 700];
const ERROR_PROBABILITY: [u32; 2] = [240, 359];
const SEEING: [u8; 3] = [0xf5, 0xb0, 0x31];
const BLOCKED: [u8; 3] = [0xe5, 0x8c, 0xbd];
const DARK_FLOOR: [u8; 3] = [0x10, 0x14, 0x1b];
const DIMMED_FLOOR: [u8; 3] = [10, 12, 16];
const LIGHT_FLOOR: [u8; 3] = [0xfc, 0xfc, 0xfa];

struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

struct Desktop {
    display: String,
    home: tempfile::TempDir,
    _server: Process,
}

impl Desktop {
    fn start() -> Self {
        Self::of_size("1366x900")
    }

    fn of_size(size: &str) -> Self {
        let mut server = Command::new("Xvfb");
        let arguments = format!("-displayfd 1 -nolisten tcp -noreset -screen 0 {size}x24");
        server.args(arguments.split(' ')).stdout(Stdio::piped());
        let mut server = Process(server.spawn().expect("Xvfb is installed"));
        let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { display: format!(":{number}"), home: tempfile::tempdir().unwrap(), _server: server }
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY").current_dir(self.home.path());
        command.env("XDG_CONFIG_HOME", self.home.path()).env("XDG_DATA_HOME", self.home.path());
        command
    }

    fn tool(&self, program: &str, arguments: &str) -> Vec<u8> {
        let output = self.command(program).args(arguments.split(' ')).output().unwrap();
        assert!(output.status.success(), "{program} {arguments}: {output:?}");
        output.stdout
    }

    fn open(&self) -> Process {
        self.open_with(&[])
    }

    fn open_with(&self, variables: &[&str]) -> Process {
        // Tests that run in the background would hand on an ignored Ctrl+C.
        let huddle = Process(
            self.command("env")
                .arg("--default-signal")
                .args(variables)
                .arg(env!("CARGO_BIN_EXE_huddle"))
                .spawn()
                .unwrap(),
        );
        self.expect("the window shows a swarm", |floor| {
            count(floor, DARK_FLOOR) > 100_000 && count(floor, SEEING) > 20
        });
        self.tool("xdotool", "search --name Huddle windowfocus --sync");
        huddle
    }

    fn keys(&self, keys: &str) {
        self.tool("xdotool", &format!("key {keys}"));
    }

    /// Long enough for the key to repeat.
    fn hold(&self, key: &str) {
        self.tool("xdotool", &format!("keydown {key} sleep 1.1 keyup {key}"));
    }

    /// As a hand does it: after a rest in which the window falls asleep, for a tenth of a second, and with a slip.
    fn click(&self, [x, y]: [u32; 2], times: usize) {
        let press = " mousedown 1 sleep 0.05 mousemove_relative -- 3 3 sleep 0.05 mouseup 1 sleep 0.15";
        self.tool("xdotool", &format!("mousemove {x} {y} sleep 1.5{}", press.repeat(times)));
    }

    fn floor(&self) -> Vec<u8> {
        self.tool("import", &format!("-window root -crop {FLOOR} -depth 8 rgb:-"))
    }

    /// Waits for a screenshot that passes.
    fn expect(&self, what: &str, passes: impl Fn(&[u8]) -> bool) {
        let seen = (0..200).any(|_| {
            std::thread::sleep(Duration::from_millis(200));
            passes(&self.floor())
        });
        assert!(seen, "never saw that {what}");
    }

    fn expect_motion(&self, what: &str, moving: bool) {
        self.expect(what, |before| {
            std::thread::sleep(Duration::from_millis(700));
            (before != self.floor()) == moving
        });
    }
}

fn count(pixels: &[u8], colour: [u8; 3]) -> usize {
    pixels.as_chunks::<3>().0.iter().filter(|pixel| pixel.iter().zip(colour).all(|(a, b)| a.abs_diff(b) <= 3)).count()
}

#[test]
#[ignore = "needs Xvfb, xdotool, ImageMagick and a Vulkan driver"]
fn the_window_runs_takes_keys_and_gives_work_back_after_a_kill() {
    let desktop = Desktop::start();
    let huddle = desktop.open();
    desktop.expect_motion("the swarm moves", true);
    desktop.keys("space");
    desktop.expect_motion("Space pauses", false);

    desktop.keys("ctrl+n");
    desktop.expect("Ctrl+N empties the floor", |floor| count(floor, SEEING) == 0);
    // The second robot snaps to the first, back to back.
    desktop.keys("Return Return");
    desktop.expect("they are blocked", |floor| count(floor, BLOCKED) > 1500 && count(floor, SEEING) == 0);
    desktop.expect_motion("all keys are taken", false);

    std::thread::sleep(Duration::from_secs(3));
    drop(huddle);
    let mut huddle = Process(desktop.command(env!("CARGO_BIN_EXE_huddle")).spawn().unwrap());
    desktop.expect("a question dims the floor", |floor| count(floor, DIMMED_FLOOR) > 100_000);
    desktop.tool("xdotool", "search --name Huddle windowfocus --sync");
    desktop.keys("Return");
    desktop.expect("the deadlock is back", |floor| count(floor, BLOCKED) > 1500);
    desktop.keys("t");
    desktop.expect("T gives the light theme", |floor| count(floor, LIGHT_FLOOR) > 100_000);

    desktop.keys("ctrl+q");
    desktop.expect("quitting asks first", |floor| count(floor, LIGHT_FLOOR) < 100_000);
    desktop.keys("Tab Tab Return");
    desktop.expect("the window closes", |floor| count(floor, [0; 3]) > 100_000);
    assert!(huddle.0.wait().unwrap().success());
}

#[test]
#[ignore = "needs Xvfb, xdotool, ImageMagick and a Vulkan driver"]
fn alt_does_not_stick_and_ctrl_c_or_a_failed_device_ends_it_with_the_work_kept() {
    for interrupts in [true, false] {
        let desktop = Desktop::start();
        let mut huddle = desktop.open();
        desktop.tool("xdotool", "keydown Alt_L keydown Shift_L keyup Alt_L keyup Shift_L key ctrl+n");
        desktop.expect("Ctrl+N works after Alt+Shift", |floor| count(floor, SEEING) == 0);
        desktop.keys("Return");
        desktop.expect("a robot is placed", |floor| count(floor, [0x56, 0xb4, 0xe9]) > 200);
        // Long enough for the window to fall asleep.
        std::thread::sleep(Duration::from_secs(3));
        match interrupts {
            true => desktop.tool("kill", &format!("-INT {}", huddle.0.id())),
            // No device can draw a window this wide.
            false => desktop.tool("xdotool", "search --name Huddle windowsize 32000 200"),
        };
        let ended = (0..100).find_map(|_| {
            std::thread::sleep(Duration::from_millis(200));
            huddle.0.try_wait().unwrap()
        });
        assert_eq!(ended.map(|status| status.code()), Some(Some(1)), "interrupts: {interrupts}");
        let mut copies = std::fs::read_dir(desktop.home.path().join("huddle/recovery")).unwrap().flatten();
        assert!(copies.any(|copy| copy.path().join("unsaved.ron").exists()));
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool, ImageMagick and a Vulkan driver"]
fn hands_that_rest_slip_double_click_and_hold_keys_build_a_deadlock_and_free_it() {
    let desktop = Desktop::start();
    let _huddle = desktop.open();
    desktop.keys("ctrl+n");
    desktop.expect("Ctrl+N empties the floor", |floor| count(floor, SEEING) == 0);
    desktop.click(PLAY, 1);
    desktop.click(PLAY, 1);
    for place in [[540, 300], [540, 352], [740, 300], [740, 352]] {
        desktop.click(place, 2);
    }
    desktop.expect("four robots are blocked", |floor| count(floor, BLOCKED) > 4000 && count(floor, SEEING) == 0);
    desktop.click(ERROR_PROBABILITY, 2);
    desktop.tool("xdotool", "type --delay 150 0,2");
    desktop.hold("Return");
    desktop.expect_motion("the floor is at rest", false);
    desktop.click(PLAY, 2);
    desktop.expect_motion("the noise frees them", true);
    desktop.hold("space");
    desktop.expect_motion("a held Space pauses", false);

    desktop.keys("ctrl+s");
    desktop.expect("a dialog dims the floor", |floor| count(floor, DARK_FLOOR) < 100_000);
    desktop.hold("Return");
    let saved = desktop.home.path().join("4-robots.ron");
    desktop.expect("the scene is saved", |_| saved.exists());
    assert!(std::fs::read_to_string(saved).unwrap().contains("error_prob: 0.2"));
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver"]
fn on_a_scaled_display_the_window_leaves_room_for_its_title_bar() {
    for (width, height, scale) in [(1366, 768, 1.25), (1920, 1080, 1.5)] {
        let desktop = Desktop::of_size(&format!("{width}x{height}"));
        let mut huddle = desktop.command(env!("CARGO_BIN_EXE_huddle"));
        let _huddle = Process(huddle.env("WINIT_X11_SCALE_FACTOR", scale.to_string()).spawn().unwrap());
        desktop.expect("the window fits", |_| {
            let shell = desktop.tool("xdotool", "search --sync --name Huddle getwindowgeometry --shell");
            let value =
                |name| String::from_utf8_lossy(&shell).lines().find_map(|line| line.strip_prefix(name)?.parse().ok());
            let [x, y, wide, high] = ["X=", "Y=", "WIDTH=", "HEIGHT="].map(|name| value(name).unwrap_or(f64::NAN));
            x + wide <= f64::from(width) && y + high + 70.0 * scale <= f64::from(height) && high > 600.0
        });
    }
}

const NO_VULKAN: [&str; 2] = ["VK_ICD_FILENAMES=none.json", "VK_DRIVER_FILES=none.json"];

#[test]
#[ignore = "needs Xvfb, xdotool, ImageMagick and an OpenGL driver"]
fn without_vulkan_the_window_uses_opengl() {
    let desktop = Desktop::start();
    let _huddle = desktop.open_with(&NO_VULKAN);
    desktop.expect_motion("the swarm moves", true);
    desktop.keys("t");
    desktop.expect("T gives the light theme", |floor| count(floor, LIGHT_FLOOR) > 100_000);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_missing_graphics_driver_is_explained() {
    let (desktop, no_opengl) = (Desktop::start(), "__EGL_VENDOR_LIBRARY_FILENAMES=none.json");
    let output =
        desktop.command("env").args(NO_VULKAN).args([no_opengl, env!("CARGO_BIN_EXE_huddle")]).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        message.contains("no graphics driver works (Vulkan: no driver; OpenGL: no driver)")
            && message.contains("huddle run")
            && !message.contains("panicked"),
        "{message}"
    );
    assert_eq!(output.status.code(), Some(1));
}

#[test]
#[ignore = "needs Xvfb, xdotool, ImageMagick, GNOME's settings and a Vulkan driver"]
fn a_desktop_without_animations_gets_a_paused_swarm() {
    let (desktop, backend) = (Desktop::start(), "GSETTINGS_BACKEND=keyfile");
    desktop.tool("env", &format!("{backend} gsettings set org.gnome.desktop.interface enable-animations false"));
    let _huddle = desktop.open_with(&[backend]);
    desktop.expect_motion("the swarm waits", false);
    desktop.keys("space");
    desktop.expect_motion("Space plays", true);
}

#[test]
#[ignore = "needs Xvfb, xdotool, ImageMagick, zbarimg and a Vulkan driver"]
fn a_qr_code_of_a_lesson_is_read_from_a_poor_picture_of_the_screen() {
    let (desktop, fixtures) = (Desktop::of_size("1024x768"), concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures"));
    std::fs::create_dir(desktop.home.path().join("huddle")).unwrap();
    let preferences = r#"(version: 2, window: (1024, 768), site: "https://example.org/huddle/")"#;
    std::fs::write(desktop.home.path().join("huddle/preferences.ron"), preferences).unwrap();
    let scan = |source: &str| {
        let _huddle = Process(desktop.command(env!("CARGO_BIN_EXE_huddle")).arg(source).spawn().unwrap());
        desktop.expect("the lesson opens", |floor| count(floor, DARK_FLOOR) > 100_000);
        desktop.tool("xdotool", "search --name Huddle windowfocus --sync key F5 sleep 1 key k");
        desktop.expect("a code shows", |floor| count(floor, [255; 3]) > 50_000);
        // As a phone at the back of a room would see it: small, askew and blurred.
        desktop.tool("import", "-window root screen.png");
        desktop.tool("convert", "screen.png -rotate 4 -resize 45% -blur 0x0.5 far.png");
        String::from_utf8(desktop.tool("zbarimg", "--quiet --nodbus --raw far.png")).unwrap().trim().to_owned()
    };
    let link = scan(&format!("{fixtures}/lesson-v3.ron"));
    assert!(link.starts_with("https://example.org/huddle/#v2."), "{link}");
    desktop.expect("the window has closed", |floor| count(floor, [0; 3]) > 280_000);
    assert_eq!(scan(&link), link, "the link opens that very lesson");
}
