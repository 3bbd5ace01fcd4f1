//! Running the real program.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;

/// A folder to run `huddle` in.
pub struct Shell(pub tempfile::TempDir);

impl Shell {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn command(&self, arguments: &str) -> Command {
        let windows_program = std::env::var_os("HUDDLE_UNDER_WINE");
        let mut command = Command::new(if windows_program.is_some() { "wine" } else { env!("CARGO_BIN_EXE_huddle") });
        command.args(windows_program);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env("XDG_CONFIG_HOME", self.0.path()).env("XDG_DATA_HOME", self.0.path());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }

    pub fn output(&self, arguments: &str) -> Output {
        self.command(arguments).output().unwrap()
    }

    pub fn ok(&self, arguments: &str) -> String {
        let output = self.output(arguments);
        assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// What a command that succeeds says on standard error.
    pub fn warnings(&self, arguments: &str) -> String {
        let output = self.output(arguments);
        assert!(output.status.success(), "{arguments}: {output:?}");
        String::from_utf8(output.stderr).unwrap()
    }

    /// Runs a script in a fresh home, with `huddle` on the path. Returns all that it printed.
    #[cfg(unix)]
    pub fn bash(&self, script: &str) -> String {
        let programs = Path::new(env!("CARGO_BIN_EXE_huddle")).parent().unwrap().display();
        let mut bash = Command::new("bash");
        bash.args(["-ec", script]).current_dir(self.0.path()).env("HOME", self.0.path()).env_remove("XDG_DATA_HOME");
        let output = bash.env("PATH", format!("{programs}:{}", std::env::var("PATH").unwrap())).output().unwrap();
        assert!(output.status.success(), "{script}: {output:?}");
        String::from_utf8([output.stderr, output.stdout].concat()).unwrap()
    }

    /// Copies the files of a folder of `tests` into this one's folder `to`.
    pub fn copy(&self, folder: &str, to: &str) {
        fs::create_dir_all(self.0.path().join(to)).unwrap();
        for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(folder)).unwrap().flatten() {
            fs::copy(file.path(), self.0.path().join(to).join(file.file_name())).unwrap();
        }
    }

    pub fn with_faults() -> Self {
        let shell = Self::new();
        shell.copy("faults", "");
        shell
    }

    pub fn refusal(&self, arguments: &str) -> String {
        let output = self.output(arguments);
        assert!(matches!(output.status.code(), Some(1 | 2)) && output.stdout.is_empty(), "{arguments}: {output:?}");
        String::from_utf8(output.stderr).unwrap()
    }

    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("run {arguments} --json"))).unwrap()
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.0.path().join(name)).unwrap_or_default()).into_owned()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }
}

/// The cells of a CSV table's column.
pub fn column(table: &str, name: &str) -> Vec<String> {
    let mut rows = csv::Reader::from_reader(table.as_bytes());
    let index = rows.headers().unwrap().iter().position(|header| header == name).expect(name);
    rows.records().map(|row| row.unwrap()[index].to_owned()).collect()
}
