//! Terminal output: results go to standard output, and warnings and progress to standard error.

use std::io::{ErrorKind, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::error::{Result, Warning};
use crate::experiment::Progress;
use crate::files::printable;

pub fn say(line: &str) -> Result<()> {
    say_exactly(&(printable(line) + "\n"))
}

/// Prints a table in which each column is as wide as its widest cell.
pub fn say_table(rows: &[Vec<String>]) -> Result<()> {
    let width = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max();
    let widths: Vec<usize> = (0..).map_while(width).collect();
    rows.iter().try_for_each(|row| {
        say(row.iter().zip(&widths).map(|(cell, width)| format!("{cell:<width$}   ")).collect::<String>().trim_end())
    })
}

pub fn say_exactly(text: &str) -> Result<()> {
    match std::io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` has closed the pipe. That is not an error.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => Ok(other?),
    }
}

pub fn remark(line: &str) {
    // If standard error is closed, the failure to write cannot be reported anywhere.
    let _ = writeln!(std::io::stderr(), "{}", printable(line));
}

pub fn warn(warnings: &[Warning]) {
    warnings.iter().for_each(|warning| remark(&format!("warning: {warning}")));
}

/// A progress bar that shows only on a terminal, and clears itself at the end.
pub fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}, {eta} left")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(0).with_style(style).with_finish(ProgressFinish::AndClear)
}

impl Progress for ProgressBar {
    fn begin(&self, label: &str, total: usize, already_done: usize) {
        self.set_message(printable(label).chars().take(40).collect::<String>());
        self.set_length(total as u64);
        self.set_position(already_done as u64);
        self.reset_eta();
    }

    fn advance(&self) {
        self.inc(1);
    }

    fn warn(&self, warning: Warning) {
        self.suspend(|| warn(&[warning]));
    }
}
