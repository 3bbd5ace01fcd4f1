//! The real window: frames, CPU time and memory while it plays, and while a hand works on it.

use std::io::{BufRead, BufReader, Lines};
use std::path::Path;
use std::process::{Child, ChildStderr, Command, Stdio};
use std::time::{Duration, Instant};

use crate::timing::{HUDDLE, peak_megabytes, timed};

struct Window {
    process: Child,
    log: Lines<BufReader<ChildStderr>>,
    _home: tempfile::TempDir,
}

impl Drop for Window {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

/// Counts since the window opened, or their growth over some time.
#[derive(Clone, Copy)]
struct Reading {
    seconds: f64,
    frames: f64,
    /// Simulated seconds.
    played: f64,
    selected: f64,
    edits: f64,
    main_cpu: f64,
    job_cpu: f64,
    renderer_cpu: f64,
}

impl Window {
    /// `step` is the rest of a lesson's step, which is how the speed is set.
    fn open(robots: u32, physics: &str, step: &str) -> Self {
        let home = tempfile::tempdir().unwrap();
        let scene = format!("(layout: random({robots}), settings: (physics: {physics}))");
        std::fs::write(home.path().join("a.ron"), format!("(steps: [(inline: {scene}, {step})])")).unwrap();
        let mut command = Command::new(HUDDLE);
        command.arg("a.ron").current_dir(home.path()).env("HUDDLE_FRAME_LOG", "1").stderr(Stdio::piped());
        let mut process =
            command.env("XDG_CONFIG_HOME", home.path()).env("XDG_DATA_HOME", home.path()).spawn().unwrap();
        Self { log: BufReader::new(process.stderr.take().unwrap()).lines(), process, _home: home }
    }

    /// The seconds of CPU used by the threads whose id and name are `counted`.
    fn cpu_seconds(&self, counted: impl Fn(&str, &str) -> bool) -> f64 {
        let nanoseconds = |thread: std::fs::DirEntry| {
            let read = |file| std::fs::read_to_string(thread.path().join(file)).ok();
            counted(thread.file_name().to_str()?, read("comm")?.trim()).then_some(())?;
            read("schedstat")?.split(' ').next()?.parse::<f64>().ok()
        };
        std::fs::read_dir(format!("/proc/{}/task", self.process.id()))
            .unwrap()
            .flatten()
            .filter_map(nanoseconds)
            .sum::<f64>()
            / 1e9
    }

    /// Waits for the window's next line, which comes once a second.
    fn read(&mut self, since: Instant) -> Reading {
        let line = self.log.by_ref().map_while(Result::ok).find(|line| line.starts_with("frames ")).unwrap();
        let counts: Vec<f64> = line.split(' ').filter_map(|word| word.parse().ok()).collect();
        Reading {
            seconds: since.elapsed().as_secs_f64(),
            frames: counts[0],
            played: counts[1],
            selected: counts[2],
            edits: counts[3],
            main_cpu: self.cpu_seconds(|id, _| id == self.process.id().to_string()),
            job_cpu: self.cpu_seconds(|_, name| name == "job"),
            renderer_cpu: self.cpu_seconds(|_, name| name.starts_with("llvmpipe")),
        }
    }

    /// Watches for ten seconds, after four to warm up. Returns the growth, and the last reading.
    fn watch(&mut self) -> (Reading, Reading) {
        let began = Instant::now();
        let readings: Vec<Reading> =
            std::iter::repeat_with(|| self.read(began)).skip_while(|reading| reading.seconds < 4.0).take(11).collect();
        let (first, last) = (readings[0], readings[10]);
        let growth = Reading {
            seconds: last.seconds - first.seconds,
            frames: last.frames - first.frames,
            played: last.played - first.played,
            selected: last.selected,
            edits: last.edits - first.edits,
            main_cpu: last.main_cpu - first.main_cpu,
            job_cpu: last.job_cpu - first.job_cpu,
            renderer_cpu: last.renderer_cpu - first.renderer_cpu,
        };
        (growth, last)
    }

    /// `usual` is the frame rate to compare with.
    fn report(&mut self, name: &str, usual: Option<f64>) -> Reading {
        let (growth, _) = self.watch();
        let (rate, memory) = (growth.frames / growth.seconds, peak_megabytes(&self.process).unwrap_or(f64::NAN));
        let share = usual.map_or(String::new(), |usual| format!(" ({:.2} of 100 robots')", rate / usual));
        let per_frame = growth.main_cpu * 1e3 / growth.frames;
        println!(
            "{name}: {rate:.1} frames a second{share}, {per_frame:.1} ms of main-thread CPU a frame, peak {memory:.0} MB"
        );
        growth
    }
}

fn xdotool(arguments: &str) -> Child {
    Command::new("xdotool").args(arguments.split_whitespace()).spawn().expect("xdotool is installed")
}

pub fn window(_: &Path) {
    if std::env::var_os("DISPLAY").is_none() || !Path::new("/proc/self").exists() {
        return println!("skipped: it needs Linux and a display; try xvfb-run");
    }
    let small = Window::open(100, "paper", "speed: 4").report("100 robots at 4×", None);
    let usual = Some(small.frames / small.seconds);
    Window::open(1000, "paper", "speed: 0.25").report("1000 robots at 0.25×", usual);
    top_speed();
    for physics in ["paper", "rigid"] {
        let mut window = Window::open(100_000, physics, "speed: 1000");
        window.report(&format!("100000 {physics} robots at top speed"), usual);
        xdotool("search --name Huddle windowfocus --sync key ctrl+a").wait().unwrap();
        assert_eq!(window.report("  all selected", usual).selected, 100_000.0);
        let wiggle = "mousemove 660 350 sleep 0.05 mousemove 620 380 sleep 0.05 ".repeat(150);
        let mut hand = xdotool(&format!("mousemove 644 360 sleep 0.3 mousedown 1 {wiggle} mouseup 1"));
        let dragged = window.report("  all dragged", usual);
        assert!(dragged.edits > 0.0 && dragged.selected == 100_000.0, "the drag missed");
        println!("  the swarm follows the hand {:.1} times a second", dragged.edits / dragged.seconds);
        hand.wait().unwrap();
    }

    let window = Window::open(1000, "rigid", "play: false");
    std::thread::sleep(Duration::from_secs(8));
    let before = window.cpu_seconds(|_, _| true);
    std::thread::sleep(Duration::from_secs(30));
    println!("paused: {:.2}% of one core, all threads", (window.cpu_seconds(|_, _| true) - before) / 30.0 * 100.0);
}

/// Against the very same stretch of the run without a window.
fn top_speed() {
    let (growth, last) = Window::open(10_000, "paper", "speed: 1000").watch();
    let run_to = |time: f64| timed(HUDDLE, &format!("run --physics paper --robots 10000 --seconds {time}")).0;
    let alone = run_to(last.played) - run_to(last.played - growth.played);
    println!(
        "10000 robots at top speed: {:.1}× real time, {:.0}% of the speed without a window. The simulation got {:.2} cores, \
         and software rendering {:.2}",
        growth.played / growth.seconds,
        100.0 * alone / growth.seconds,
        growth.job_cpu / growth.seconds,
        growth.renderer_cpu / growth.seconds,
    );
}
