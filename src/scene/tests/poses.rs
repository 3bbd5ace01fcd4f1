use std::f64::consts::FRAC_PI_2;

use crate::model::robot::Robot;
use crate::scene::pose_csv::{read, write};
use crate::testing::{farthest_move, run_for, scene};

#[test]
fn tables_as_people_save_them_read_like_clean_ones() {
    let expected = [Robot::new(0.5, -1.0, FRAC_PI_2), Robot::new(2.0, 0.25, 0.0)];
    for text in [
        "x,y,theta\n0.5,-1,H\n2,0.25,0\n",
        "X;Y;Theta\n0,5;-1;h\n2;0,25;0",
        "sep=;\nx;y;theta;;\n0,5;-1;h;;\n;;;;\n2;0,25;0;;",
        "theta\tx\ty\nH\t0.5\t-1\n0\t2\t0.25",
        "id,note,y,x,theta\n1,\"a, b\",-1,0.5,H\n2,,0.25,2,0",
        "Run 3 of 5: x and y of each robot\n\nx, y, theta\n\n0.5, -1, H\n\n2, 0.25, 0\n\n",
        "0.5,-1,H\n2,0.25,0",
        "My robots\n0,5;-1;h\n2;0,25;0",
        "# x y theta\n5.000e-01 -1.000e+00 H\n2.000e+00 2.500e-01 0.000e+00",
        "# y,x,theta\n-1.0e+00 5.0e-01 H\n2.5e-01 2.0e+00 0.0e+00",
        "# made by numpy\n  0.5   -1   H\n  2   0.25   0",
        "x,y,theta_deg\n0.5,\u{2212}1,90\n2,0.25,0",
        "\"x (cm)\",\"y (cm)\",\"Heading (°)\"\n\"50,0\",\"-100\",\"90\"\n200,25,0",
        ",x,y,theta\n0,0.5,-1,H\n1,2,0.25,0",
    ] {
        let text = text
            .replace("H\n", "1.5707963267948966\n")
            .replace("H\t", "1.5707963267948966\t")
            .replace(";h", ";1,5707963267948966");
        let robots = read(&text).unwrap_or_else(|error| panic!("{text}: {error}")).scene.start_state().unwrap().robots;
        assert!(robots.len() == 2 && farthest_move(&robots, &expected) < 1e-15, "{text}: {robots:?}");
        assert!((robots[0].theta - FRAC_PI_2).abs() < 1e-15, "{text}");
    }
}

#[test]
fn what_is_ambiguous_or_wrong_is_refused_with_its_cause() {
    for (text, expected) in [
        ("x,y,theta\n0,5,1,5,0", "line 2: a row has 5 values under 3 column names"),
        ("1,0.5,1,0\n", "line 1: a row has 4 values; without a header"),
        ("x;y;theta\n0.5;1,234;0", "line 2: `y` `1,234` is ambiguous"),
        ("x,y\n0,0", "line 1: the header has no column `theta`"),
        ("x,y,theta,theta_deg\n0,0,0,0", "more than one column"),
        ("north,east,angle\n0,0,0", "line 1: `north,east,angle` is neither"),
        ("0.5,abc,def\n1,1,0", "line 1"),
        ("x,y,theta\n0,0,0\n1,,0", "line 3: `y` is missing"),
        ("x,y,theta\n0,0,nan", "`theta` must be a number"),
        ("x,y,theta\n1e9,0,0", "`x` must be a number from -100000 to 100000 m"),
        ("x,y,theta\n#DIV/0!,0,0", "line 2: `x` must be a plain number, not `#DIV/0!`"),
        ("hello", "found no poses"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.contains(expected), "{text}: {message}");
    }
    assert!(read("x,y,theta\n0,0,90").unwrap().warnings[0].contains("theta_deg"));
}

#[test]
fn written_poses_read_back_exactly_in_both_worlds() {
    for settings in ["physics=paper robots=9", "lattice robots=9"] {
        let state = run_for(&scene(settings), 2.0).state();
        let again = read(&write(&state.robots, state.world())).unwrap().scene.start_state().unwrap();
        assert_eq!((again.world(), &again.robots), (state.world(), &state.robots));
    }
}
