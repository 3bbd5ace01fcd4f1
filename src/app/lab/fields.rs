//! What the forms of the studies share.

use bevy::prelude::{On, ResMut, Resource};
use egui::Ui;

use super::batch::{Batch, LabStudy};
use crate::app::commands::{Command, Controls, DocumentCommand, FilePurpose, LabCommand, LabMode};
use crate::app::platform::Jobs;
use crate::app::widgets::{
    CONTROLS_WIDTH, announced, choice, clicked, note, number, number_row, primary, row, scrolling, side_panel, text_box,
};
use crate::app::widgets::{one_line, strong};
use crate::error::{About, Loaded, Result};
use crate::experiment::axis::parse_values;
use crate::files::shortened;
use crate::files::{Angles, Limits, parse_number};
use crate::language::{Noun, counted, tr, tr_n};
use crate::model::rules::{Physics, WorldKind};
use crate::scene::label::differences;
use crate::scene::study_label;
use crate::scene::{Scene, Setting, durations, move_to_world, start_label};

#[derive(Resource, Default)]
pub struct Mode(pub LabMode);

pub fn switch_mode(command: On<LabCommand>, mut mode: ResMut<Mode>) {
    if let LabCommand::SetMode(chosen) = command.event() {
        mode.0 = *chosen;
    }
}

pub fn form_panel(ui: &mut Ui, mode: LabMode, controls: &mut Controls, contents: impl FnOnce(&mut Ui, &mut Controls)) {
    let help = tr!(
        "A sweep varies one or two settings, and plots a result. A map shows a result as colours, over two settings. A discovery searches for different behaviours"
    );
    side_panel(egui::Panel::left("plan"), tr!("Form of the Lab"), CONTROLS_WIDTH, ui, |ui| {
        if let Some(index) =
            ui.horizontal(|ui| choice(ui, help, &[tr!("Sweep"), tr!("Map"), tr!("Discover")], mode as usize)).inner
        {
            controls.send(LabCommand::SetMode(LabMode::ALL[index]));
        }
        scrolling(ui, &format!("{mode:?}"), |ui| contents(ui, controls));
    });
}

/// How many runs there are, how long, and in which physics.
#[derive(Clone, PartialEq)]
pub struct Runs {
    pub repeats: usize,
    pub cutoff: f64,
    pub paper_physics: bool,
}

impl Runs {
    pub fn new(repeats: usize, world: WorldKind) -> Self {
        Self { repeats, cutoff: world.pick(300.0, 5000.0), paper_physics: true }
    }

    pub fn fields(&mut self, ui: &mut Ui, world: WorldKind) {
        let repeats_help =
            tr!("The number of runs for each combination of values. Each of these runs has a different seed");

        ui.add_space(4.0);
        let repeats = number_row(ui, tr!("Repeats"), repeats_help, self.repeats as f64, Limits::whole(1, 200), 0.2);
        self.repeats = repeats.map_or(self.repeats, |repeats| repeats as usize);
        self.fields_of_one_run(ui, world);
    }

    pub fn fields_of_one_run(&mut self, ui: &mut Ui, world: WorldKind) {
        let cutoff_help = tr!("Each run stops at this time, or earlier");
        let cutoff = row(ui, world.pick(tr!("Cutoff"), tr!("Cutoff, rounds")), cutoff_help, |ui| {
            number(ui, tr!("Cutoff"), cutoff_help, self.cutoff, durations(world), 1.0)
        });
        self.cutoff = cutoff.unwrap_or(self.cutoff);
        if world == WorldKind::Plane {
            ui.checkbox(&mut self.paper_physics, tr!("Use the paper's simple collisions"))
                .on_hover_text(tr!("The setting Physics becomes `paper`. That is many times faster than `rigid`, and the swarm behaves almost the same"));
        }
    }

    /// Whether the runs have another physics than `scene`.
    pub fn changes_physics(&self, scene: &Scene) -> bool {
        self.paper_physics && scene.world() == WorldKind::Plane && scene.settings.physics != Physics::Paper
    }

    pub fn scene(&self, mut scene: Scene) -> Scene {
        if self.changes_physics(&scene) {
            scene.settings.physics = Physics::Paper;
        }
        scene
    }
}

pub fn values_field(ui: &mut Ui, name: &str, values: &mut String) {
    text_box(ui, &tr!("{name}: values", name), values, 500, |text| egui::TextEdit::singleline(text));
}

/// Draws the buttons and the progress bar. Returns whether the user started the study.
pub fn run_controls<S: LabStudy>(ui: &mut Ui, batch: &mut Batch<S>, jobs: &Jobs, controls: &mut Controls) -> bool {
    let mut starts = false;
    ui.add_space(6.0);
    ui.horizontal_wrapped(|ui| {
        if !batch.is_running() {
            starts = ui
                .add(primary(ui, [tr!("Run sweep"), tr!("Run map"), tr!("Run discovery")][S::MODE as usize]))
                .clicked();
        } else if ui
            .button(tr!("Cancel"))
            .on_hover_text(tr!("Stop now. The results of the finished runs are kept"))
            .clicked()
        {
            batch.cancel();
        }
        let has_results = batch.lab_results().is_some_and(|lab_results| !lab_results.results.is_empty());
        let save = ui.add_enabled(has_results, egui::Button::new(tr!("Save results…")));
        if save.on_hover_text(tr!("Save the tables and a picture in a folder")).clicked() {
            controls.send(DocumentCommand::AskForFile(FilePurpose::LabResults(S::MODE)));
        }
    });
    if let Some(lab_results) = batch.lab_results() {
        let (done, all) = (lab_results.results.len(), lab_results.study.runs());
        let words = match lab_results.is_unsaved() {
            true => tr_n!(all, "{done} of {count} run, not saved", "{done} of {count} runs, not saved", done),
            false => tr_n!(all, "{done} of {count} run", "{done} of {count} runs", done),
        };
        ui.add(egui::ProgressBar::new(done as f32 / all as f32).text(words));
    }
    if batch.can_continue() && clicked(ui, egui::Button::new(tr!("Continue")), tr!("Do the runs that are missing")) {
        batch.run_missing(jobs);
    }
    for warning in &batch.warnings {
        ui.weak(note(warning));
    }
    if let Some(error) = &batch.error {
        announced(ui.colored_label(ui.visuals().error_fg_color, error.to_string()));
    }
    starts
}

/// Converts typed values, with angles in degrees, to the form that the flags take.
pub fn for_flags(limits: Option<Limits>, name: &str, text: &str) -> Result<Loaded<String>> {
    let Some(degrees) = limits.map(|limits| limits.showing(Angles::Degrees)).filter(|limits| limits.unit == "°")
    else {
        return Ok(Loaded::plain(text.into()));
    };
    let is_span = text.matches(':').count() == 1 && !text.contains(',');
    let (parts, sign) = match is_span {
        true => (Ok(Loaded::plain(text.split(':').map(String::from).collect())), ":"),
        false => (parse_values(text, ",", Some(degrees)), ","),
    };
    let marked = |part: &String| {
        degrees.parse(part).map(|_| format!("{}{}", part.trim(), parse_number(part).map_or("", |_| "deg")))
    };
    let joined = |Loaded { content, warnings }: Loaded<Vec<String>>| {
        Ok(Loaded { content: content.iter().map(marked).collect::<Result<Vec<_>>>()?.join(sign), warnings })
    };
    parts.and_then(joined).about(name)
}

pub fn scene_name(scene: &Scene) -> String {
    if scene.title.is_empty() {
        tr!("the open scene").into()
    } else {
        format!("“{}”", shortened(&start_label(scene), 60))
    }
}

/// Describes the scene of some results: the number of robots, and each setting that is not default or `varied`.
pub fn conditions(scene: &Scene, varied: &[Setting]) -> String {
    let mut usual = Scene::default();
    move_to_world(&mut usual, scene.world());
    let listed = scene.start.layout().is_none().then_some(Setting::Layout);
    let left_out: Vec<Setting> = varied.iter().copied().chain([Setting::Robots]).chain(listed).collect();
    let count = (!varied.contains(&Setting::Robots)).then(|| counted(scene.start.count(), Noun::Robot));
    count.into_iter().chain(differences(scene, &usual, &left_out)).collect::<Vec<_>>().join(" · ")
}

/// Opens a run in the sandbox, with its result as the description.
pub fn watch(scene: Result<Scene>, description: String, controls: &mut Controls) {
    controls.send(scene.map_or_else(
        |error| Command::show_error(&error),
        |scene| LabCommand::WatchRun(Box::new(Scene { description, ..scene })).into(),
    ));
}

/// The title of a study's results, and beside it the settings that all its runs have.
pub fn results_title(ui: &mut Ui, scene: &Scene, varied: &[Setting]) {
    ui.horizontal(|ui| {
        ui.label(strong(shortened(&study_label(scene, varied), 40), 17.0));
        one_line(ui, &conditions(scene, varied));
    });
}
