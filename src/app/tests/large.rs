//! The simulation on a thread of its own, where a large swarm keeps it behind the window.

use super::User;
use crate::app::commands::{Action, Command, DocumentCommand, FilePurpose};
use crate::app::floor::Viewport;
use crate::app::platform::{Jobs, Storage};
use crate::testing::{open_scene, run_for, scene};

fn on_threads(settings: &str) -> User {
    let mut user = User::with_jobs(Storage::default(), [1280.0, 720.0], Jobs::on_threads());
    user.send(Command::open_scene(scene(settings)));
    user.click("Pause");
    user.click("Restart");
    user
}

#[test]
fn the_camera_answers_while_the_simulation_is_at_work_and_a_save_waits_for_it() {
    let (folder, mut user) = (tempfile::tempdir().unwrap(), on_threads("physics=paper robots=5000"));
    let (path, span) = (folder.path().join("scene.ron"), user.get::<Viewport>().camera().span);
    for action in [Action::StepWhole, Action::SelectAll, Action::Pin] {
        user.post(Command::Do(action));
    }
    user.post(DocumentCommand::Write(FilePurpose::Save { present: true }, path.clone()));
    user.post(Command::Do(Action::ZoomIn));
    user.0.step();
    assert!(user.get::<Viewport>().camera().span < 0.9 * span && !path.exists());

    user.wait(1);
    let (saved, expected) =
        (open_scene(&path).start_state().unwrap(), run_for(&scene("physics=paper robots=5000"), 1.0).robots());
    assert!(
        saved.discs.len() == 5000
            && saved.discs.iter().zip(expected).all(|(saved, robot)| saved.pinned && saved.position == robot.position)
    );
}

#[test]
fn a_run_at_top_speed_on_a_thread_is_the_batch_run() {
    let mut user = on_threads("robots=30 error-prob=0.1");
    user.pick("Speed", "Fastest");
    user.click("Play");
    user.wait_until(|user| user.time() > 20.0);
    user.click("Pause");
    assert_eq!(user.robots(), run_for(&scene("robots=30 error-prob=0.1"), user.time()).robots());
}
