//! Runs each job in a [worker] process of its own, within the limits.
//!
//! Rust, GMP and FLINT all abort when memory runs out, and a call into C cannot be interrupted.
//! From outside, both are easy to handle. A result counts only if the worker sent it whole and then
//! exited normally.

use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Read};
use std::num::NonZeroUsize;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};
use std::{env, panic, thread};

use signal_hook::consts::{SIGHUP, SIGILL, SIGINT, SIGKILL, SIGQUIT, SIGTERM, SIGXCPU};

use super::console;
use super::limits::Limits;
use super::progress::Progress;
use super::status::Failure;
use super::worker::{self, Job, Message, Request};

/// What Rust, GMP and FLINT say as they abort for lack of memory.
const OUT_OF_MEMORY: [&str; 5] =
    ["memory allocation of", "Cannot allocate", "Cannot reallocate", "Unable to allocate", "out of memory"];

/// What GMP says as it aborts on a number with too many digits.
const NUMBER_TOO_LARGE: &str = "overflow in mpz type";

const MOST_STRAY_BYTES: u64 = 1 << 20;

/// A job's output, or why there is none.
pub type Outcome<J> = Result<<J as Job>::Output, Failure>;

/// Runs one job.
pub fn run<J: Job>(job: &J, limits: &Limits) -> Outcome<J> {
    Progress::during(1, |progress| supervise(job, limits, progress))
}

/// Runs jobs side by side, by default one on each core. `finish` gets each job's position and
/// outcome as it ends, and what it returns comes back in the order of the jobs.
pub fn run_all<J: Job, T: Send>(
    jobs: &[J],
    limits: &Limits,
    at_once: Option<NonZeroUsize>,
    finish: impl Fn(usize, Outcome<J>) -> T + Sync,
) -> Vec<T> {
    let at_once = at_once.or_else(|| thread::available_parallelism().ok()).map_or(1, usize::from);
    let next = AtomicUsize::new(0);
    let mut finished = Progress::during(jobs.len(), |progress| {
        let take_jobs = || {
            let mut finished = Vec::new();
            loop {
                let position = next.fetch_add(1, Ordering::Relaxed);
                let Some(job) = jobs.get(position) else { return finished };
                finished.push((position, finish(position, supervise(job, limits, progress))));
                progress.finish_one();
            }
        };
        thread::scope(|scope| {
            let others: Vec<_> = (1..at_once.min(jobs.len())).map(|_| scope.spawn(take_jobs)).collect();
            let mut finished = take_jobs();
            finished.extend(others.into_iter().flat_map(join));
            finished
        })
    });
    finished.sort_by_key(|(position, _)| *position);
    finished.into_iter().map(|(_, value)| value).collect()
}

fn join<T>(thread: thread::ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
}

fn supervise<J: Job>(job: &J, limits: &Limits, progress: &Progress) -> Outcome<J> {
    let (reply, exit, stray) = run_worker(job, limits, progress)
        .map_err(|error| Failure::limit(format!("cannot run a worker process: {error}")))?;
    match reply {
        Reply::Done(outcome) if exit.success() => {
            console::say(&stray);
            outcome
        }
        Reply::Late => Err(Failure::limit(format!(
            "the time limit of {} was reached; --timeout raises it",
            limits.timeout
        ))),
        Reply::Done(_) | Reply::Missing => Err(cause_of_death(exit, stray.trim(), limits)),
    }
}

enum Reply<J: Job> {
    Done(Outcome<J>),
    Late,
    Missing,
}

/// Returns the worker's reply, how it exited, and whatever else it printed.
fn run_worker<J: Job>(
    job: &J,
    limits: &Limits,
    progress: &Progress,
) -> io::Result<(Reply<J>, ExitStatus, String)> {
    let deadline = limits.timeout.0.and_then(|timeout| Instant::now().checked_add(timeout));
    let (socket, workers_socket) = UnixStream::pair()?;
    let (stray, workers_stderr) = io::pipe()?;
    thread::scope(|scope| {
        let stray = thread::Builder::new().spawn_scoped(scope, || drain(stray))?;
        let mut child = Command::new(env::current_exe()?)
            .args([worker::ENTRY, J::NAME])
            .stdin(Stdio::inherit())
            .stdout(OwnedFd::from(workers_socket))
            .stderr(workers_stderr)
            .spawn()?;
        // If this fails the worker has died, and its exit status tells why.
        let _ = worker::write_line(BufWriter::new(&socket), &Request { job, max_memory: limits.max_memory });
        let reply = await_reply(&socket, deadline, progress);
        if matches!(reply, Ok(Reply::Late) | Err(_)) {
            child.kill()?;
        }
        let exit = child.wait()?;
        Ok((reply?, exit, join(stray)?))
    })
}

fn await_reply<J: Job>(
    socket: &UnixStream,
    deadline: Option<Instant>,
    progress: &Progress,
) -> io::Result<Reply<J>> {
    let mut lines = BufReader::with_capacity(64 << 10, socket);
    loop {
        let time_left = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        if time_left == Some(Duration::ZERO) {
            return Ok(Reply::Late);
        }
        // Some systems refuse this once the other end is closed, and then no read can block.
        let _ = socket.set_read_timeout(time_left);
        let mut line = Vec::new();
        match lines.read_until(b'\n', &mut line).map_err(|error| (error.kind(), error)) {
            Ok(_) if line.ends_with(b"\n") => {}
            Ok(_) | Err((ErrorKind::ConnectionReset, _)) => return Ok(Reply::Missing),
            Err((ErrorKind::WouldBlock | ErrorKind::TimedOut, _)) => return Ok(Reply::Late),
            Err((_, error)) => return Err(error),
        }
        match serde_json::from_slice(&line)? {
            Message::Phase(phase) => progress.enter(phase),
            Message::Note(text) => console::say(&text),
            Message::Done(outcome) => return Ok(Reply::Done(outcome)),
        }
    }
}

/// Reads a pipe to its end, so that the writer never blocks, and keeps the start.
fn drain(mut pipe: impl Read) -> io::Result<String> {
    let mut start = Vec::new();
    pipe.by_ref().take(MOST_STRAY_BYTES).read_to_end(&mut start)?;
    io::copy(&mut pipe, &mut io::sink())?;
    Ok(String::from_utf8_lossy(&start).into_owned())
}

fn cause_of_death(exit: ExitStatus, last_words: &str, limits: &Limits) -> Failure {
    let message = match exit.signal() {
        _ if OUT_OF_MEMORY.iter().any(|sign| last_words.contains(sign)) => match limits.max_memory.0 {
            Some(_) => {
                format!("the memory limit of {} was reached; --max-memory raises it", limits.max_memory)
            }
            None => "the system has no more memory to give".to_owned(),
        },
        _ if last_words.contains(NUMBER_TOO_LARGE) => "a number is too large to hold in memory".to_owned(),
        None if exit.code() == Some(worker::GAVE_UP) => last_words.trim_start_matches("error: ").to_owned(),
        Some(SIGKILL) => "the computation was killed, most likely for lack of memory".to_owned(),
        Some(SIGXCPU) => "the system's limit on processor time was reached".to_owned(),
        Some(SIGINT | SIGTERM | SIGHUP | SIGQUIT) => "the computation was interrupted".to_owned(),
        Some(SIGILL) => {
            return Failure::bug(
                "illegal instruction; if rlct was built elsewhere, build it here".to_owned(),
            );
        }
        _ => return Failure::bug(format!("the computation ended with {exit}\n{last_words}")),
    };
    Failure::limit(message)
}

#[cfg(test)]
mod tests {
    use super::super::limits::{Memory, Timeout};
    use super::super::status::Status;
    use super::*;

    #[test]
    fn only_a_lack_of_resources_counts_as_a_limit() {
        let limits = Limits { timeout: Timeout(None), max_memory: Memory(Some(1 << 30)) };
        let signal = ExitStatus::from_raw;
        let code = |code: i32| ExitStatus::from_raw(code << 8);
        let abort = signal(signal_hook::consts::SIGABRT);
        for (exit, last_words, status, message) in [
            (abort, "memory allocation of 64 bytes failed", Status::Limit, "limit of 1 GiB"),
            (abort, "GNU MP: Cannot allocate memory (size=8)", Status::Limit, "limit of 1 GiB"),
            (abort, "GNU MP: Cannot reallocate memory", Status::Limit, "limit of 1 GiB"),
            (abort, "gmp: overflow in mpz type", Status::Limit, "number is too large"),
            (code(3), "Unable to allocate memory (80).", Status::Limit, "limit of 1 GiB"),
            (code(3), "exponent overflow", Status::Limit, "exponent overflow"),
            (signal(SIGKILL), "", Status::Limit, "lack of memory"),
            (code(101), "thread 'main' panicked at src/lib.rs", Status::Bug, "panicked at src/lib.rs"),
            (abort, "thread 'main' has overflowed its stack", Status::Bug, "overflowed its stack"),
            (code(0), "", Status::Bug, "exit status: 0"),
        ] {
            let failure = cause_of_death(exit, last_words, &limits);
            assert_eq!(failure.status, status, "{last_words}");
            assert!(failure.message.contains(message), "{failure}");
        }
    }
}
