//! The lesson, the main buttons and the notices as plain data, which `web/outline.js` shows to screen readers.

use serde::{Serialize, Serializer};

use crate::app::commands::{Action, Command, LessonCommand, UiState};
use crate::app::floor::headline;
use crate::app::lessons::{LessonProgress, TaskStatus, side_names};
use crate::app::view::Notices;
use crate::session::Snapshot;

#[derive(Debug, Default, PartialEq, Serialize)]
pub struct Outline {
    status: String,
    heading: String,
    paragraphs: Vec<String>,
    question: String,
    choices: Vec<Button>,
    outcome: String,
    buttons: Vec<Button>,
    notices: Vec<String>,
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
struct Button {
    words: String,
    /// The text that the page sends back when the button is pressed.
    #[serde(serialize_with = "as_text")]
    request: PageRequest,
    is_enabled: bool,
    is_pressed: Option<bool>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum PageRequest {
    Do(Action),
    Guess(usize),
}

fn as_text<S: Serializer>(request: &PageRequest, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&format_args!("{request:?}"))
}

impl Outline {
    pub fn of(snapshot: &Snapshot, ui_state: &UiState, progress: Option<&LessonProgress>, notices: &Notices) -> Self {
        let button = |words: &str, action: Action| Button {
            words: words.into(),
            request: PageRequest::Do(action),
            is_enabled: ui_state.can(action) && !ui_state.asks_user,
            is_pressed: None,
        };
        let of_side = |side| headline(side, ui_state.asks_class());
        let mut outline = Self {
            status: match &snapshot.sides[..] {
                [a, b] if !ui_state.asks_class() => {
                    let [first, second] = side_names(progress);
                    format!("{first}: {}. {second}: {}", of_side(a), of_side(b))
                }
                _ => of_side(snapshot.side()),
            },
            buttons: vec![button(if ui_state.playing { "Pause" } else { "Play" }, Action::PlayPause)],
            notices: notices.texts().map(String::from).collect(),
            ..Self::default()
        };
        if let Some(progress) = progress {
            outline.tell_of(progress);
            let next = button(progress.next_words(ui_state.presenting), Action::NextStep);
            outline.buttons.extend([button("Back", Action::PreviousStep), next]);
        }
        outline
    }

    fn tell_of(&mut self, progress: &LessonProgress) {
        let step = progress.step();
        let stop = if step.title.ends_with(['?', '!', '.']) { "" } else { "." };
        self.status.insert_str(0, &format!("{}{stop} ", step.title));
        self.heading = format!("{}, step {} of {}", step.title, progress.index() + 1, progress.lesson().steps.len());
        self.paragraphs.push(step.text.clone());
        self.paragraphs.extend(step.task.as_ref().map(|task| format!("Your task: {}", task.text)));
        self.paragraphs
            .extend(step.task.iter().filter(|task| progress.attempts.shows_hint(task)).map(|task| task.hint.clone()));
        self.outcome = match progress.attempts.status {
            TaskStatus::Open => "",
            TaskStatus::Done(_) => "The task is done. ",
            TaskStatus::Stuck => "The robots are still stuck. ",
            TaskStatus::TooSlow(_) => "That was too slow. ",
        }
        .into();
        let Some(prediction) = &step.predict else { return };
        let choice = |(words, number): (String, usize)| Button {
            words,
            request: PageRequest::Guess(number),
            is_enabled: !progress.is_answered(),
            is_pressed: Some(progress.guess == Some(number)),
        };
        (self.question, self.choices) =
            (prediction.question.clone(), prediction.lettered().zip(1..).map(choice).collect());
        if let Some(answer) = prediction.choices.get(prediction.answer - 1).filter(|_| progress.is_answered()) {
            self.outcome += &format!("The answer: {answer}. {}", prediction.because);
        }
    }

    /// The command of one of the outline's buttons. `None` if the button is gone or disabled.
    pub fn command_for(&self, request: &str) -> Option<Command> {
        let mut buttons = self.choices.iter().chain(&self.buttons);
        Some(match buttons.find(|button| button.is_enabled && format!("{:?}", button.request) == request)?.request {
            PageRequest::Do(action) => Command::Do(action),
            PageRequest::Guess(number) => LessonCommand::Predict(number).into(),
        })
    }
}
