//! Pipes, links and signals.

use std::io::Write;
use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;

use crate::files::RUN;
use crate::shell::Shell;

#[test]
fn the_manuals_completions_lines_work_in_a_fresh_home() {
    let lines = include_str!("../../docs/command-line.md").lines().filter(|line| line.contains("bash-completion"));
    let shell = Shell::new();
    shell.bash(&lines.collect::<Vec<_>>().join("\n"));
    assert!(shell.read(".local/share/bash-completion/completions/huddle").contains("--until-aggregated"));
}

#[test]
fn every_input_may_be_a_pipe() {
    let shell = Shell::with_faults();
    let said = shell.bash(
        "huddle check <(cat four.csv); huddle check <(cat degrees-sweep.ron); huddle check /dev/stdin < nested-comment.ron
         huddle sweep <(cat four.csv) --physics paper --seconds 1 --out a; huddle sweep <(cat a/sweep.ron) --out b
         mkfifo pipe; cat four.csv > pipe & timeout 60 huddle search pipe --physics paper --step 2 --runs 1 --seconds 1",
    );
    for expected in ["a scene of 4 robots", "a sweep of 1 run", "a scene of 5 robots", "Winner"] {
        assert!(said.contains(expected), "{said}");
    }
    assert_eq!(shell.read("a/runs.csv"), shell.read("b/runs.csv"));
}

#[test]
fn standard_input_and_output_may_be_a_socket() {
    let (mut ours, theirs) = UnixStream::pair().unwrap();
    ours.write_all(b"x,y,theta\n0,0,0\n1,0,0\n").and_then(|()| ours.shutdown(Shutdown::Write)).unwrap();
    let [input, output] = [theirs.try_clone().unwrap(), theirs].map(OwnedFd::from);
    let shell = Shell::new();
    let ended = shell.command(&format!("{RUN} /dev/stdin --final /dev/stdout")).stdin(input).stdout(output).status();
    assert!(ended.unwrap().success() && std::io::read_to_string(ours).unwrap().starts_with("x,y,theta\n"));
}

#[test]
fn links_are_written_through_and_a_log_is_appended_to() {
    let shell = Shell::with_faults();
    shell.bash(&format!(
        "mkdir far; ln -s far/first dangling.csv; ln -s target.csv far/first; huddle {RUN} four.csv --final dangling.csv
         test -L dangling.csv; ln -s /dev/fd/1 own; ln -s /dev/fd/3 third; echo earlier | tee log > other
         huddle {RUN} four.csv --json --final own >> log; huddle {RUN} four.csv --final third 3>> other
         {{ echo earlier; huddle {RUN} four.csv --json --final own; }} > fresh; ln -s four.csv alias.csv"
    ));
    let poses = shell.read("far/target.csv");
    assert!(poses.starts_with("x,y,theta\n") && shell.read("log").starts_with(&format!("earlier\n{poses}{{\"world\"")));
    assert_eq!((shell.read("fresh"), shell.read("other")), (shell.read("log"), format!("earlier\n{poses}")));
    assert!(shell.refusal(&format!("{RUN} four.csv --metrics alias.csv")).contains("is the input"));
    assert!(shell.refusal(&format!("{RUN} --metrics dangling.csv --final far/target.csv")).contains("two outputs"));
}

#[test]
fn a_command_that_is_killed_leaves_no_draft() {
    let shell = Shell::new();
    // Rows come through the pipe only once every output is open.
    shell.bash(
        "mkfifo pipe; huddle run --physics paper --seconds 1e6 --metrics m.csv --final f.csv --trajectory pipe &
         exec 3< pipe; head -c 100000 <&3 > /dev/null; kill -KILL $!; wait $! || true; rm pipe",
    );
    assert_eq!(std::fs::read_dir(shell.0.path()).unwrap().count(), 0);
}

/// glibc picks its sine by what the processor can do, and this variable hides some of that.
#[cfg(target_os = "linux")]
#[test]
fn results_do_not_depend_on_the_processor() {
    let (shell, sweep) = (Shell::new(), "sweep --physics paper --robots 30 --cone 0,0.4 --repeats 10");
    shell.ok(&format!("{sweep} --out a"));
    let mut masked = shell.command(&format!("{sweep} --out b"));
    assert!(masked.env("GLIBC_TUNABLES", "glibc.cpu.hwcaps=-FMA,-FMA4,-AVX2").output().unwrap().status.success());
    for name in ["runs.csv", "summary.csv", "figure.svg"] {
        assert_eq!(shell.read(&format!("a/{name}")), shell.read(&format!("b/{name}")));
    }
}
