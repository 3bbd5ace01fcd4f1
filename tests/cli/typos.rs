//! A typo in a RON file is shown in its line, and the message says how the field is written.

use crate::shell::Shell;

/// Each row has the right text, the typo, the line of the error, what the mark stands under, and words of the message.
const TYPOS: &[(&str, &str, usize, &str, &str)] = &[
    ("x: 0.5", "x: 0,5", 16, "0,5", "`x`: decimals need a point, so this is `0.5`"),
    ("(from: (0, -1), to: (0, 1))", "(0, -1, 0, 1)", 11, "0", "`walls` must be a list of walls, as in `walls: [(from:"),
    ("cone: 0.5", "error-prob: 0.1", 6, "error-prob", "is written `error_prob`"),
    ("wheels: ideal", "wheels: \"ideal\"", 5, "\"ideal\"", "`wheels` must be slip or ideal, without quotes"),
    ("wheels: ideal", "wheels: idael", 5, "idael", "did you mean `ideal`?"),
    ("wheels: ideal", "wheels = ideal", 5, "=", "as in `wheels: ideal`"),
    ("wheels: ideal", "wheels ideal", 5, "wheels", "a colon is missing"),
    ("wheels: ideal,", "wheels: ideal", 5, "", "a comma is missing before `cone`"),
    ("wheels: ideal,", "wheels: ideal;", 5, ";", "not a semicolon"),
    ("(0, 1)),", "(0, 1))", 11, "", "`walls`: a comma is missing"),
    ("title: \"Mine\"", "robots: 10", 3, "10", "`layout: random(10)`"),
    ("title: \"Mine\"", "title: Mine", 3, "Mine", "`title` must be text in double quotes"),
    ("title: \"Mine\"", "title: “Mine”", 3, "“Mine”", "straight double quotes"),
    ("title: \"Mine\"", "title: \"Mine", 3, "\"", "no quote ends this text"),
    ("title: \"Mine\"", "\"title\": \"Mine\"", 3, "\"title\"", "has no quotes"),
    ("title: \"Mine\",", "# mine", 3, "#", "a comment begins with `//`"),
    ("cone: 0.5", "next: [1, 0, 0, 0]", 6, "[", "as in `next: (1, 0, 0, 0)`"),
    ("cone: 0.5", "range: unlimited", 6, "unlimited", "left out for an unlimited range"),
    ("cone: 0.5", "cone: 30", 6, "30", "`cone_deg: 30`"),
    ("cone: 0.5", "cone: 1deg", 6, "1deg", "`cone_deg: 30`"),
    ("cone: 0.5", "motion_noise: 5 N", 6, "N", "as in `motion_noise: 10`"),
    ("rectangle(3, 3)", "3x3", 8, "3x3", "as in `arena: rectangle(3, 2)`"),
    ("rectangle(3, 3)", "rectangle(3)", 8, ")", "as in `arena: rectangle(3, 2)`"),
    ("-0.7, -1, 1, -1", "-0.7 -1 1 -1", 7, " ", "`controller`: a comma is missing"),
    ("-0.7, -1, 1, -1", "-0.7, -1, 1", 7, "(", "`controller`"),
    (", radius: 0.12", "", 14, ")", "as in `radius: 0.12`"),
    ("pinned: true", "pinned: yes", 17, "yes", "`pinned` must be true or false"),
    ("  ),\n  walls", "  walls", 9, "walls", "is the bracket of `settings` not closed?"),
    ("0.12)],", "0.12),", 15, "robots", "the list of line 14 needs its `]`"),
    ("0.12)],", "0.12],", 14, "]", "does not close the `(` of line 14"),
    ("  ],\n)", "  ],\n", 1, "(", "is never closed"),
];

#[test]
fn a_typo_is_marked_in_its_line_and_the_fields_form_is_given() {
    let shell = Shell::with_faults();
    let right = shell.read("typo-decimal-comma.ron").replace("0,5", "0.5");
    let mut wrong = Vec::new();
    for (text, typo, line, place, words) in TYPOS {
        shell.write("typo.ron", right.replacen(text, typo, 1));
        let refusal = shell.refusal("check typo.ron");
        let lines = Vec::from_iter(refusal.lines());
        let [message, shown, mark] = lines[..3] else { panic!("{refusal}") };
        let marked =
            String::from_iter(shown.chars().zip(mark.chars()).filter(|(_, sign)| *sign == '^').map(|pair| pair.0));
        if !(message.contains(&format!("line {line}:")) && message.contains(words) && marked == *place) {
            wrong.push(format!("{typo}\n{refusal}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_typo_in_a_sweep_gets_the_form_of_the_sweeps_field_or_of_the_scenes() {
    let shell = Shell::new();
    for (text, words) in [("(repeats: 2, vary: (cone: 1))", "curly brackets"), ("(inline: (robots: 3))", "random(10)")]
    {
        shell.write("sweep.ron", text);
        assert!(shell.refusal("check sweep.ron").contains(words), "{text}");
    }
}

#[test]
fn a_long_list_is_refused_at_its_limit() {
    let shell = Shell::new();
    let cones = format!("(vary: {{\"cone\": \"{}0\"}})", "0:3:0.0004,".repeat(100_000));
    let groups =
        (format!("(groups: [{}])", "(),".repeat(10_000_000)), "`groups` has more entries than the limit of 16");
    for (text, words) in [(cones, "limit of 1000000 values"), groups] {
        shell.write("long.ron", text);
        assert!(shell.refusal("check long.ron").contains(words), "{words}");
    }
}
