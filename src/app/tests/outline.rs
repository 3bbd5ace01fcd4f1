//! What a page tells screen readers.

use super::User;
use crate::app::commands::Command;
use crate::app::lessons::OpenLesson;
use crate::app::outline::Outline;
use crate::app::playback::Simulation;
use crate::lesson::bundled;

fn outline(user: &User) -> Outline {
    Outline::of(user.get::<Simulation>().snapshot(), user.ui_state(), user.get::<OpenLesson>().progress(), user.get())
}

#[test]
fn a_question_is_put_and_answered_through_the_outline() {
    let (lesson, mut user) = (&bundled::all()[1], User::new("empty"));
    let index = lesson.steps.iter().position(|step| step.predict.is_some()).unwrap();
    let prediction = lesson.steps[index].predict.as_ref().unwrap();
    let tells =
        |user: &User, text: &str| format!("{:?}", outline(user)).contains(&text.escape_debug().to_string()[..20]);
    user.send(Command::open_step(lesson, index));
    assert!(tells(&user, &prediction.question) && !tells(&user, &prediction.because));
    user.send(outline(&user).command_for("Guess(2)").unwrap());
    user.send(outline(&user).command_for("Do(NextStep)").unwrap());
    user.wait_until(|user| tells(user, &prediction.because));
    assert!(
        user.get::<OpenLesson>().progress().unwrap().guess == Some(2)
            && outline(&user).command_for("Guess(1)").is_none()
    );
}
