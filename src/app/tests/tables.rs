//! Tables from other programs.

use super::User;
use super::panels::assert_usable;
use crate::app::commands::DocumentCommand;
use crate::testing::test_file;

fn opening(name: &str) -> User {
    let mut user = User::new("empty");
    user.send(DocumentCommand::OpenPath(test_file("faults").join(name)));
    user
}

#[test]
fn a_table_that_is_not_understood_is_described_with_a_preview() {
    let mut user = opening("own-names.csv");
    assert!(
        user.sees("Choose the columns of this table") && user.sees("Choose the column for x") && user.sees("stamp_ms")
    );
    user.pick("Position x", "px");
    user.pick("Position y", "py");
    assert!(user.sees("2 robots, 57.38 m across") && user.robots().is_empty());
    user.pick("Lengths", "Centimetres");
    assert!(user.sees("2 robots, 0.57 m across"));
    assert_usable(&user, 1280.0, "the dialog");
    user.click("Open");
    let start = user.snapshot().side().scene.start_state().unwrap();
    let poses = start.discs.iter().map(|robot| (robot.position.x, robot.position.y, robot.theta.to_degrees()));
    assert_eq!(Vec::from_iter(poses), [(0.12, 0.3, 90.0), (0.55, -0.08, 180.0)]);
    assert!(!user.ui_state().asks_user && user.snapshot().side().location.is_none());
}

#[test]
fn a_trajectory_offers_its_moments_and_a_plain_table_opens_at_once() {
    let mut user = opening("trajectory.csv");
    user.enter("Moment", "1.5");
    assert!(user.sees("the nearest is 2") && !user.sees("--"));
    user.enter("Moment", "2");
    user.click("Open");
    assert_eq!(user.snapshot().side().scene.start_state().unwrap().discs[0].position.x, -0.2);
    assert_eq!(opening("four.csv").robots().len(), 4);
}
