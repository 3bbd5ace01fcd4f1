use std::f64::consts::FRAC_PI_2;

use crate::error::{Loaded, Result};
use crate::files::Content;
use crate::model::rules::{Body, Robot};
use crate::scene::Scene;
use crate::scene::pose_csv::{self, Detail, Legend};
use crate::testing::{at_rest, farthest_move, run_for, scene, test_file};

fn read(text: &str, at: Option<f64>) -> Result<Loaded<(Scene, Content)>> {
    pose_csv::read(text, &Legend { at, ..Legend::default() })
}

fn robots_and_warnings(text: &str, at: Option<f64>) -> (Vec<Robot>, String) {
    let loaded = read(text, at).unwrap_or_else(|error| panic!("{text}: {error}"));
    (
        loaded.content.0.start_state().unwrap().discs.to_vec(),
        loaded.warnings.iter().map(|warning| format!("{warning}\n")).collect(),
    )
}

fn fault(name: &str) -> String {
    std::fs::read_to_string(test_file("faults").join(name)).unwrap()
}

/// `warning` is a part of the warnings, or empty if there must be none.
fn assert_reads(text: &str, at: Option<f64>, poses: &[[f64; 3]], warning: &str) {
    let (robots, warnings) = robots_and_warnings(text, at);
    let alike = |(robot, pose): (&Robot, &[f64; 3])| {
        robot.position.distance([pose[0], pose[1]].into()) + (robot.theta - pose[2]).abs() < 1e-12
    };
    assert!(robots.len() == poses.len() && robots.iter().zip(poses).all(alike), "{text}: {robots:?}");
    assert!(warnings.contains(warning) && warnings.is_empty() == warning.is_empty(), "{text}: {warnings}");
}

#[test]
fn headers_of_every_form_give_their_columns_and_units() {
    let (plain, degrees) = ([[0.1, 0.2, 0.5], [0.5, -0.25, 1.5]], f64::to_radians);
    for name in ["spaced-units.txt", "spaced-units-3.txt"] {
        assert_reads(&fault(name), None, &[[0.1, 0.2, degrees(30.0)], [0.5, -0.25, FRAC_PI_2]], "");
    }
    for name in ["labelled-header.txt", "two-line-note.csv", "r-write-table.txt"] {
        assert_reads(&fault(name), None, &plain, "");
    }
    assert_reads(&fault("two-line-header.csv"), None, &[[1.0, 0.0, degrees(3.0)], [0.5, 0.2, FRAC_PI_2]], "");
    assert_reads(&fault("netlogo-turtles.csv"), None, &[[0.1, 0.2, 0.0], [0.5, -0.25, degrees(270.0)]], "");
    assert_reads(
        &fault("unknown-comment-header.csv"),
        None,
        &[[0.1, 0.2, degrees(89.5)], [0.5, -0.25, degrees(88.5)]],
        "",
    );
    for text in [
        "x,y,theta\ncm,mm,rad\n10,200,0.5\n50,-250,1.5",
        "x cm y cm theta rad\n10 20 0.5\n50 -25 1.5",
        "pos.x,pos.y,yaw\n0.1,0.2,0.5\n0.5,-0.25,1.5",
        "\"x\",\"y\",\"theta\"\n\"4\",0.1,0.2,0.5\n\"9\",0.5,-0.25,1.5",
        "#,x,y,theta\n#1,0.1,0.2,0.5\n#2,0.5,-0.25,1.5",
    ] {
        assert_reads(text, None, &plain, "");
    }
}

#[test]
fn a_line_that_is_left_out_or_doubtful_is_named() {
    let plain = [[0.1, 0.2, 0.5], [0.5, -0.25, 1.5]];
    let rows = "0.1 0.2 0.5\n0.5 -0.25 1.5";
    for (text, warning) in [
        (fault("pandas-default-names.csv"), "line 1: 0, 1 and 2 were taken for the names"),
        (",0,1,2\n0,0.1,0.2,0.5\n1,0.5,-0.25,1.5".into(), "line 1: 0, 1 and 2 were taken for the names"),
        ("x,y,theta,name\n0.1,0.2,0.5,a\n0.5,-0.25,1.5,b\n1,1,1,Mean".into(), "line 4: the row `Mean` is no robot"),
        (fault("total-row.csv"), "line 4: the row `Total` is no robot"),
        ("   x     y  theta\n0  0.1  0.2  0.5\n1  0.5 -0.25 1.5".into(), "line 2: the rows have one value more"),
        (format!("My robots\n{rows}"), "line 1: `My robots` was taken for a title"),
        (format!("seed,5,100\nx y theta\n{rows}"), "line 1: `seed,5,100` was taken for a title"),
        (format!("# east north turn\n{rows}"), "line 1: `east north turn` names no known columns"),
        (format!("# units: cm\n{rows}"), "line 1: this line says `cm`"),
        (format!("x y theta note\n{rows}"), "line 2: a row has 3 values under 4 column names"),
    ] {
        assert_reads(&text, None, &plain, warning);
    }
    assert_reads(&fault("header-only.csv"), None, &[], "no robots");
    assert_reads("0,1,2\n3,4,5", None, &[[0.0, 1.0, 2.0], [3.0, 4.0, 5.0]], "line 1: 0, 1 and 2 were read as a pose");
    assert!(
        robots_and_warnings(&fault("total-row.csv").replace("Total", "Summe"), None)
            .1
            .starts_with("line 4: this row is the sum")
    );
}

#[test]
fn a_trajectory_gives_one_moment_and_says_which() {
    let trajectory = fault("trajectory.csv");
    for name in ["time", "Frame", "step", "t (s)"] {
        let text = trajectory.replace("time", name);
        assert_reads(
            &text,
            None,
            &[[0.0, 0.0, 0.0], [1.0, 0.0, 3.0]],
            "only the moment `0` was taken: 2 rows of 4; --at T",
        );
        assert_reads(&text, Some(2.0), &[[-0.2, 0.1, 1.0], [1.2, -0.1, 4.0]], "");
    }
    assert!(
        read(&trajectory, Some(1.5)).unwrap_err().to_string().starts_with("no row has `time` = 1.5; the nearest is 2.")
    );
    assert!(
        read(&fault("four.csv"), Some(0.0))
            .unwrap_err()
            .to_string()
            .contains("--at needs a table with a column for time")
    );
    assert!(
        robots_and_warnings(&trajectory.replace("time", "Zeit"), None)
            .1
            .starts_with("line 4: the robot `1` is also on line 2")
    );
    assert_reads(
        "id,t,x,y,theta\n1,0.1,0,0,0\n2,0.2,1,0,0",
        None,
        &[[0.0; 3], [1.0, 0.0, 0.0]],
        "each robot has one row",
    );
}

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
        let robots = robots_and_warnings(&text, None).0;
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
        (&fault("unknown-header.txt"), "line 1: the header has no column `theta`"),
        (&fault("tab-header.txt"), "line 1: `east\\tnorth\\tturn` is neither"),
        ("east north turn\n1 2 3", "line 1: `east north turn` is neither"),
        ("# id east north\n1 2 3", "line 1: `id east north` is neither"),
        ("x (px) y (px) theta\n1 2 3", "line 1: `x (px) y (px) theta` is neither"),
        ("# saved x y theta speed\n1 2 3 4", "line 1: a row has 4 values under 5 column names, so it is unclear"),
        ("x,y,theta,note\n0,0,0,\"open\n1,1,1,b\n", "line 2: a quote opens a cell here"),
        ("hello", "found no poses"),
    ] {
        let message = read(text, None).unwrap_err().to_string();
        assert!(message.contains(expected) && message.contains("--columns"), "{text}: {message}");
    }
    assert!(robots_and_warnings("x,y,theta\n0,0,90", None).1.contains("theta_deg"));
}

#[test]
fn written_poses_read_back_exactly_in_both_worlds() {
    for settings in ["physics=paper robots=9", "lattice robots=9"] {
        let state = run_for(&scene(settings), 2.0).state();
        let again = read(&Detail::Poses.table(&state), None).unwrap().content.0.start_state().unwrap();
        assert_eq!((again.world(), again.discs.to_vec()), (state.world(), at_rest(&state.discs)));
    }
}

#[test]
fn one_moment_of_one_run_is_taken_and_the_columns_that_chose_it_are_named() {
    assert_reads(&fault("frame-and-time.csv"), Some(1.0), &[[1.0, 0.0, 0.0]], "looked for in `time`, not in `frame`");
    let pair = [[0.0; 3], [1.0, 0.0, 3.0]];
    for name in ["frame_id", "frame_number", "sim_time"] {
        assert_reads(&fault("frame-id.csv").replace("frame_id", name), None, &pair, &format!("`{name}` varies"));
    }
    for named in ["`RunId` varies, so only the run `0`", "`Step` varies, so only the moment `0`"] {
        assert_reads(&fault("run-and-step.csv"), None, &pair, named);
    }
    assert_reads(
        &fault("run-and-step.csv").replace("RunId", "a"),
        None,
        &pair,
        "`iteration` varies, so only the value `0`",
    );
    assert_reads(&fault("own-clocks.csv"), None, &[[0.0; 3], [1.0, 0.0, 3.0], [1.0, 1.0, 3.0]], "its own `time`");
    assert_reads(
        &fault("own-clocks.csv"),
        Some(0.1),
        &[[0.01, 0.0, 0.0], [1.0, 0.0, 3.0], [1.0, 1.0, 3.0]],
        "nearest to 0.1",
    );
    assert_reads(
        &fault("sections.csv"),
        None,
        &[[0.1, 0.2, 0.0], [0.5, -0.25, 270_f64.to_radians()]],
        "line 6: `PATCHES` begins another section",
    );
    assert_reads(
        "time,x,y,theta\n0,0,0,0\nn/a,1,1,1",
        None,
        &[[0.0; 3]],
        "line 3: `time` is `n/a`, which is not a number",
    );
    assert_reads("x,y,theta\n0,0,0\nNaN,NaN,NaN", None, &[[0.0; 3]], "line 3: a row without x and y");
}

#[test]
fn robots_that_repeat_under_unknown_names_are_never_taken_for_one_moment_in_silence() {
    for first_cells in [["1", "1", "2", "2"], ["a", "b", "a", "b"], ["5", "5", "5", "6"]] {
        let rows = first_cells.iter().zip(0..).map(|(cell, x)| format!("{cell},{x},0,0\n"));
        let (robots, warnings) = robots_and_warnings(&format!("Bild,x,y,theta\n{}", rows.collect::<String>()), None);
        assert!(
            robots.len() == 4 && warnings.contains("`Bild` repeats") && warnings.contains("time=NAME"),
            "{warnings}"
        );
    }
}

fn described(text: &str, columns: &str, units: &str) -> Result<Vec<[f64; 3]>> {
    let mut legend = Legend::default();
    legend.set_columns(columns)?;
    legend.set_units(units)?;
    let discs = pose_csv::read(text, &legend)?.content.0.start_state()?.discs;
    Ok(discs
        .iter()
        .map(|disc| [disc.position.x, disc.position.y, disc.theta.to_degrees()].map(|part| (part * 1e9).round() / 1e9))
        .collect())
}

#[test]
fn a_table_of_any_form_is_read_once_its_columns_and_units_are_given() {
    let (turned, plain) = ([[0.12, 0.3, 90.0], [0.55, -0.08, 180.0]], [[0.12, 0.3, 0.0], [0.55, -0.08, 0.0]]);
    for (text, columns, units, expected) in [
        (&fault("own-names.csv")[..], "x=px,y=py,vx=vx,vy=vy,time=stamp_ms,robot=track", "cm,ms", turned),
        (&fault("own-names.csv"), "x=3,y=4,vx=vx,vy=6", "cm", turned),
        ("7\t1\t24\t60\n7\t2\t110\t-16\n8\t1\t0\t0", "time=1,robot=2,x=3,y=4,heading=none", "5mm", plain),
        ("# fps 25\n# id Bild X/cm Y/cm\n1 0 12 30\n2 0 55 -8\n1 1 0 0", "time=Bild,heading=none", "0.04s", plain),
        (
            "ID;POS_A;POS_B;DIR\nSpot;A;B;Way\n;(cm);(cm);(deg)\n1;12;30;0\n2;55;-8;270",
            "x=POS_A,y=pos b,heading=DIR",
            "cm,compass",
            turned,
        ),
        ("east,north,turn_deg\n0.12,0.3,90\n0.55,-0.08,180", "x=east,y=north,heading=turn_deg", "m", turned),
        (",0,1\n0,0.12,0.3\n1,0.55,-0.08", "x=2,y=3,heading=none", "m", plain),
    ] {
        assert_eq!(described(text, columns, units), Ok(expected.to_vec()), "{text}");
    }
    for (columns, units, expected) in [
        ("x=px,y=pz,heading=none", "cm", "no column `pz`, only `track`, `stamp_ms`"),
        ("x=px,y=py", "cm", "no column `theta`"),
        ("x=px,y=px,heading=none", "cm", "`px` is given for two parts"),
        ("x=px,y=py,vx=vx,vy=vy,heading=3", "cm", "not both"),
        ("x=3,y=9,heading=none", "cm", "line 2: `y` is missing"),
        ("x=0", "cm", "counted from 1"),
        ("z=px", "cm", "a role: must be one of x, y"),
        ("x=px", "px", "give their size"),
        ("x=px", "cm,mm", "a second unit"),
    ] {
        let message = described(&fault("own-names.csv"), columns, units).unwrap_err().to_string();
        assert!(message.contains(expected), "{columns}: {message}");
    }
}

#[test]
fn groups_pins_and_objects_are_read_and_written() {
    let kinds = read(&fault("kinds-column.csv"), None).unwrap().content.0;
    let discs = kinds.start_state().unwrap().discs;
    assert_eq!(
        Vec::from_iter(discs.iter().map(|disc| (disc.group, disc.pinned))),
        [(0, true), (1, false), (0, false), (1, false)]
    );
    assert!(
        crate::scene::spellings::kinds(&kinds.settings) == 2
            && crate::model::measures::metrics::segregation(&discs, Body::E_PUCK, 0.0) == 1.0
    );

    let mut state = run_for(&scene("physics=paper robots=6 kinds=3 objects=2"), 2.0).state();
    std::sync::Arc::make_mut(&mut state.discs)[7].pinned = true;
    let again = read(&Detail::Everything.table(&state), None).unwrap();
    assert!(again.warnings.is_empty() && *again.content.0.start_state().unwrap().discs == at_rest(&state.discs));
    assert_reads("x,y,theta,pinned\n0,0,0,maybe", None, &[[0.0; 3]], "`pinned` was not used");
}

#[test]
fn an_excerpt_names_the_columns_so_that_its_picks_read_the_same_rows() {
    use crate::scene::pose_csv::excerpt::Excerpt;
    use crate::scene::pose_csv::legend::{Pick, Role};
    for (text, names, places) in [
        (fault("own-names.csv"), "track stamp_ms px py vx vy", [2, 3]),
        (fault("sections.csv"), "who color heading xcor ycor", [3, 4]),
    ] {
        let excerpt = Excerpt::of(&text).unwrap();
        assert!(
            excerpt.names.join(" ") == names && excerpt.first_rows.len() == 2 && excerpt.guesses[&Role::Robot] == 0
        );
        let picks = [Role::X, Role::Y].into_iter().zip(places).map(|(role, column)| (role, excerpt.pick(role, column)));
        let legend = Legend { columns: picks.chain([(Role::Heading, Pick::None)]).collect(), ..Legend::default() };
        assert_eq!(pose_csv::read(&text, &legend).unwrap().content.0.start.count(), 2);
    }
    assert!(Excerpt::of("hello").is_none());
}

#[test]
fn objects_are_scattered_among_robots_that_stand_far_from_the_origin() {
    let mut far = read(&fault("off-centre.csv"), None).unwrap().content.0;
    far.objects = crate::scene::Objects::Scattered(4);
    let state = far.start_state().unwrap();
    assert!(state.objects().iter().all(|object| object.position.distance(state.robots()[0].position) < 1.5));
}

#[test]
fn a_wide_table_gives_a_robot_for_each_animal() {
    let (first, second) = ("0.1,0.2,0.9,0.3,0.5,0.8", "0.2,0.2,0.8,0.3,0.5,0.7");
    let with_chances = |row: &str| {
        Vec::from_iter(row.split(',')).chunks(2).map(|xy| xy.join(",") + ",1").collect::<Vec<_>>().join(",")
    };
    let (sure_first, sure_second) = (with_chances(first), with_chances(second));
    let tables = [
        fault("wide-tracks.csv"),
        format!("X1,Y1,ProbId1,X2,Y2,ProbId2,X3,Y3,ProbId3,\n{sure_first},\n{sure_second},\n").replace(',', "\t"),
        format!(
            "Frame,Time,{}\n0,0.0,{first}\n1,0.5,{second}\n",
            [0, 1, 2].map(|n| format!("X_Arena0_Ind{n},Y_Arena0_Ind{n}")).join(",")
        )
        .replace(',', ";"),
        format!(
            "scorer{}\nindividuals,a,a,a,b,b,b,c,c,c\nbodyparts{}\ncoords{}\n0,{sure_first}\n1,{sure_second}\n",
            ",DLC".repeat(9),
            ",head".repeat(9),
            ",x,y,likelihood".repeat(3)
        ),
        "fish10_x_cm,fish10_y_cm,fish1_x_cm,fish1_y_cm,fish2_x_cm,fish2_y_cm\n50,80,10,20,90,30\n".into(),
    ];
    for text in &tables {
        assert_reads(text, None, &[[0.1, 0.2, 0.0], [0.9, 0.3, 0.0], [0.5, 0.8, 0.0]], "one moment of 3 robots");
    }
    assert_reads(&tables[1], Some(1.0), &[[0.2, 0.2, 0.0], [0.8, 0.3, 0.0], [0.5, 0.7, 0.0]], "one moment");
    assert_reads("x1,y1,angle1,x2,y2,angle2\n0,0,1,1,0,2\n", None, &[[0.0, 0.0, 1.0], [1.0, 0.0, 2.0]], "one moment");
    assert_reads("x,y,theta,x1,y1,x2,y2\n0,0,1,5,5,6,6\n", None, &[[0.0, 0.0, 1.0]], "");
}

#[test]
fn columns_that_a_user_names_are_found_under_any_title_and_never_guessed() {
    let places = |name: &str, columns: &str| {
        let mut legend = Legend::default();
        legend.set_columns(&format!("{columns},heading=none"))?;
        let start = pose_csv::read(&fault(name), &legend)?.content.0.start_state()?;
        Ok::<_, crate::error::Error>(Vec::from_iter(start.discs.iter().map(|robot| robot.position.to_array())))
    };
    assert_eq!(places("number-in-title.csv", "time=2,x=3,y=4"), Ok(vec![[1.25, 2.5]]));
    assert_eq!(places("number-in-title.csv", "time=1,x=2,y=4"), Ok(vec![[0.0, 2.5]]));
    assert!(places("same-name-twice.csv", "x=X,y=Z").unwrap_err().to_string().contains("`X` names columns 3 and 7"));
    assert_eq!(places("same-name-twice.csv", "x=7,y=9,time=Time"), Ok(vec![[1.25, 2.5]]));
    assert_eq!(places("wide-tracks.csv", "x=x2,y=y2"), Ok(vec![[0.9, 0.3]]));
    assert_eq!(places("wide-tracks.csv", "x=x2,y=y2,time=none").unwrap().len(), 4);
}
