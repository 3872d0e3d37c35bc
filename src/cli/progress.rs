//! A line of progress on a terminal, once work has lasted a second.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::console;

const QUIET_START: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(250);

/// How far a list of jobs has come.
pub struct Progress {
    jobs: usize,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    finished: usize,
    /// None while the first input is awaited, which somebody may be typing on the same terminal.
    phase: Option<String>,
}

impl Progress {
    /// Does the work, and shows meanwhile what it reports.
    pub fn during<T>(jobs: usize, work: impl FnOnce(&Self) -> T) -> T {
        let progress = &Self { jobs, state: Mutex::default() };
        if !io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
            return work(progress);
        }
        thread::scope(|scope| {
            let (_working, ended) = mpsc::channel::<()>();
            scope.spawn(move || {
                let start = Instant::now();
                let mut wait = QUIET_START;
                while ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                    progress.draw(start.elapsed());
                    wait = REDRAW;
                }
                console::say("");
            });
            work(progress)
        })
    }

    pub fn enter(&self, phase: String) {
        self.state().phase = Some(phase);
    }

    pub fn finish_one(&self) {
        self.state().finished += 1;
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn draw(&self, elapsed: Duration) {
        let state = self.state();
        let Some(phase) = &state.phase else { return };
        let count = match self.jobs {
            1 => String::new(),
            jobs => format!("{} of {jobs} done, ", state.finished),
        };
        // A line that wraps could not be erased.
        let columns = rustix::termios::tcgetwinsize(io::stderr()).map_or(0, |size| size.ws_col);
        let room = usize::from(columns).checked_sub(1).unwrap_or(79);
        let line = format!("[{} s] {count}{phase}", elapsed.as_secs());
        console::show_progress(&line.chars().take(room).collect::<String>());
    }
}
