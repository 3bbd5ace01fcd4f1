//! Commands that only a build with the window has.

use crate::shell::Shell;

#[cfg(target_os = "linux")]
#[test]
fn the_desktop_entry_names_this_binary() {
    let shell = Shell::new();
    shell.ok("install-desktop");
    assert!(shell.read("applications/huddle.desktop").contains(env!("CARGO_BIN_EXE_huddle")));
    assert!(shell.read("icons/hicolor/scalable/apps/huddle.svg").starts_with("<svg"));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs GLib's gio"]
fn the_desktop_entry_starts_huddle_from_a_folder_with_any_name() {
    for folder in ["100% sure", "a=b %f $x \\ \" `"] {
        let shell = Shell::new();
        shell.write("folder", folder);
        let said = shell.bash(
            r#"unset DISPLAY WAYLAND_DISPLAY; folder=$(cat folder); mkdir "$folder"; cp "$(command -v huddle)" "$folder"
               "$folder/huddle" install-desktop; gio launch .local/share/applications/huddle.desktop "$PWD/no such.ron" 2>&1 | cat"#,
        );
        assert!(said.contains("no such.ron: could not be read"), "{said}");
    }
}

#[test]
fn the_manuals_example_files_are_valid() {
    let shell = Shell::new();
    let examples: Vec<&str> = include_str!("../../docs/files.md").split("```ron").skip(1).collect();
    assert_eq!(examples.len(), 6);
    for example in examples {
        shell.write("example.ron", example.split("```").next().unwrap());
        assert!(shell.ok("check example.ron").contains(": ok"));
    }
}

#[test]
fn a_long_lesson_is_refused_at_its_limit() {
    let shell = Shell::new();
    shell.write("long.ron", format!("(steps: [{}])", "(),".repeat(10_000_000)));
    assert!(shell.refusal("check long.ron").contains("`steps` has more entries than the limit of 200"));
}
