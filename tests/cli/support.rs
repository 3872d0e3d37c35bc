use std::ffi::OsStr;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

pub const CUSP: &str = "y^2 - x^3";

/// An empty folder in which to run the command.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: impl AsRef<OsStr>) -> PathBuf {
        self.0.path().join(name.as_ref())
    }

    pub fn write(&self, name: impl AsRef<OsStr>, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn list(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().display().to_string()).collect();
        names.sort();
        names
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_rlct"));
        command.args(arguments).current_dir(self.0.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.command(arguments).output().unwrap().into()
    }

    /// Runs a line of `sh`, in which `rlct` is the command under test.
    pub fn shell(&self, line: &str) -> Ran {
        let script = format!("rlct() {{ \"$0\" \"$@\"; }}; {line}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_rlct")]).current_dir(self.0.path());
        shell.output().unwrap().into()
    }

    /// Proves a formula into a file, and returns the certificate.
    pub fn certify(&self, name: &str, formula: &str, flags: &[&str]) -> String {
        let certificate = prove(formula, flags).succeeded().stdout;
        self.write(name, &certificate);
        certificate
    }
}

pub fn rlct(arguments: &[&str]) -> Ran {
    Folder::new().run(arguments)
}

pub fn prove(formula: &str, flags: &[&str]) -> Ran {
    rlct(&[&["prove", "-e", formula], flags].concat())
}

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Ran {
    #[track_caller]
    pub fn exited(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn succeeded(self) -> Self {
        self.exited(0)
    }

    /// Requires the status, the words on standard error, and nothing on standard output.
    #[track_caller]
    pub fn refused(self, code: i32, words: &str) -> Self {
        assert_eq!(self.stdout, "", "{self:#?}");
        self.exited(code).said(words)
    }

    #[track_caller]
    pub fn said(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "no {words:?} in {self:#?}");
        self
    }

    #[track_caller]
    pub fn printed(self, words: &str) -> Self {
        assert!(self.stdout.contains(words), "no {words:?} in {self:#?}");
        self
    }

    /// The threshold in the certificate that is all of standard output.
    #[track_caller]
    pub fn threshold(self) -> String {
        threshold_in(&self.succeeded().stdout)
    }
}

#[track_caller]
pub fn threshold_in(certificate: &str) -> String {
    serde_json::from_str::<Value>(certificate).unwrap()["result"]["rlct"].as_str().unwrap().to_owned()
}
