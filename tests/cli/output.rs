//! Outputs that are full, closed, or a terminal.

use std::fs::File;
use std::io::{self, Read, Write};
use std::process::Stdio;

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};

use crate::support::{CUSP, Folder, Ran};

fn closed_pipe() -> Stdio {
    io::pipe().unwrap().1.into()
}

fn each_command_reports_a_failed_write(stdout: impl Fn() -> Stdio) {
    let folder = Folder::new();
    folder.certify("cusp.json", CUSP, &[]);
    let commands: [&[&str]; 8] = [
        &["prove", "-e", CUSP],
        &["prove", "-e", CUSP, "--out-dir", "out"],
        &["check", "cusp.json"],
        &["check", "cusp.json", "--json"],
        &["expand", "-e", CUSP],
        &["completions", "bash"],
        &["--help"],
        &["--version"],
    ];
    for arguments in commands {
        Ran::from(folder.command(arguments).stdout(stdout()).output().unwrap()).refused(2, "cannot write");
    }
}

#[test]
fn a_closed_pipe_is_a_clean_error() {
    each_command_reports_a_failed_write(closed_pipe);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_clean_error() {
    each_command_reports_a_failed_write(|| File::options().write(true).open("/dev/full").unwrap().into());
}

#[test]
fn a_write_that_fails_half_way_leaves_no_part_of_a_certificate() {
    let folder = Folder::new();
    folder.shell("ulimit -f 1; rlct prove -e 'y^2 - x^3' > new.json").refused(2, "cannot write");
    assert_eq!(folder.read("new.json"), "");
    folder.write("log", "earlier\n");
    folder.shell("ulimit -f 1; rlct prove -e 'y^2 - x^3' >> log").refused(2, "cannot write");
    assert_eq!(folder.read("log"), "earlier\n");
}

#[test]
fn a_closed_standard_error_changes_no_outcome() {
    let folder = Folder::new();
    let run = |formula| {
        Ran::from(folder.command(&["prove", "-e", formula]).stderr(closed_pipe()).output().unwrap())
    };
    assert_eq!(run(CUSP).threshold(), "5/6");
    run("x +").exited(2);
}

#[test]
fn a_terminal_shows_progress_and_has_it_erased() {
    let controller = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    pty::grantpt(&controller).unwrap();
    pty::unlockpt(&controller).unwrap();
    let name = pty::ptsname(&controller, Vec::new()).unwrap();
    let terminal =
        rustix::fs::open(name, OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC, Mode::empty()).unwrap();
    let mut screen = File::from(controller);
    let mut await_text = |text: &str| {
        let mut seen = Vec::new();
        while !seen.ends_with(text.as_bytes()) {
            let mut byte = [0];
            screen.read_exact(&mut byte).unwrap_or_else(|_| panic!("no {text:?} in {}", seen.escape_ascii()));
            seen.extend(byte);
        }
    };

    // The batch lasts until this test supplies its second input.
    let folder = Folder::new();
    folder.write("f.txt", CUSP);
    let arguments = ["prove", "f.txt", "-", "--out-dir", "out", "--timeout", "1m"];
    let mut child = folder
        .command(&arguments)
        .env("TERM", "xterm")
        .stdin(Stdio::piped())
        .stderr(terminal)
        .spawn()
        .unwrap();
    await_text(" s] 1 of 2 done");
    child.stdin.take().unwrap().write_all(b"x*y").unwrap();
    await_text("\r\x1b[K<stdin>: proved");
    Ran::from(child.wait_with_output().unwrap()).succeeded();
}
