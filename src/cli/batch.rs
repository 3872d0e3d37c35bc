//! `rlct prove --out-dir`: many inputs, each with a file for its certificate.

use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::sync::RwLock;
use std::thread;

use anyhow::{Context, Result};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use unicode_normalization::UnicodeNormalization;

use super::console::{self, one_line};
use super::limits::Limits;
use super::prove::Prove;
use super::source::Source;
use super::supervisor;
use super::table::{Row, Saved};

/// Held for reading as long as a temporary file exists, and for writing to end the process.
static TEMPORARY_FILES: RwLock<()> = RwLock::new(());

/// Proves each input and saves its certificate. One failure does not stop the others.
pub fn prove_all(
    jobs: &[Prove],
    folder: &Path,
    limits: &Limits,
    at_once: Option<NonZeroUsize>,
) -> Result<Vec<Row>> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create the folder {}", shown(folder)))?;
    let paths = certificate_paths(&jobs.iter().map(|job| &job.source).collect::<Vec<_>>(), folder);
    finish_saving_on_interrupt()?;
    Ok(supervisor::run_all(jobs, limits, at_once, |position, outcome| {
        let (file, path) = (jobs[position].source.name(), &paths[position]);
        let outcome = outcome.and_then(|proved| {
            save(&proved.certificate, folder, path)
                .with_context(|| format!("cannot write {}", shown(path)))?;
            console::say(&console::block(&format!("{file}: proved"), &proved.conclusion));
            Ok(Saved { result: proved.result, certificate: shown(path) })
        });
        if let Err(failure) = &outcome {
            console::say(&format!("{file}: {failure}"));
        }
        Row { file, outcome }
    }))
}

fn shown(path: &Path) -> String {
    one_line(&path.to_string_lossy())
}

/// `STEM.json` for each source, or `STEM-2.json` and so on if that is another's or is an input.
fn certificate_paths(sources: &[&Source], folder: &Path) -> Vec<PathBuf> {
    let inputs: HashSet<_> = sources.iter().filter_map(|source| identity(source)).collect();
    let mut taken = HashSet::new();
    let mut claim = |source: &Source, suffix: &str| {
        let name = OsString::from_iter([stem(source), suffix.as_ref(), ".json".as_ref()]);
        let path = folder.join(&name);
        let is_input = identity(&Source::File(path.clone().into())).is_some_and(|id| inputs.contains(&id));
        // Some file systems ignore case, and how an accent is encoded.
        let spelling: String = name.to_string_lossy().to_lowercase().nfc().collect();
        (!is_input && taken.insert(spelling)).then_some(path)
    };
    // Plain names go out first, so that `f-2.txt` keeps `f-2.json` beside two files called `f.txt`.
    let plain: Vec<_> = sources.iter().map(|source| claim(source, "")).collect();
    let numbered = |(mut path, source): (Option<PathBuf>, &&Source)| {
        let mut number = 1;
        loop {
            number += 1;
            match path {
                Some(path) => return path,
                None => path = claim(source, &format!("-{number}")),
            }
        }
    };
    plain.into_iter().zip(sources).map(numbered).collect()
}

fn stem(source: &Source) -> &OsStr {
    match source {
        Source::File(path) => Path::new(path).file_stem().unwrap_or("input".as_ref()),
        Source::Stdin => "stdin".as_ref(),
        Source::Given { .. } => "expression".as_ref(),
    }
}

/// The same for all paths and links that lead to one file.
fn identity(source: &Source) -> Option<(rustix::fs::Dev, u64)> {
    let about = match source {
        Source::File(path) => rustix::fs::stat(path),
        Source::Stdin => rustix::fs::fstat(io::stdin()),
        Source::Given { .. } => return None,
    };
    about.ok().map(|about| (about.st_dev, about.st_ino))
}

/// Whoever opens `path`, at any moment, finds the old file or the whole new one.
fn save(certificate: &str, folder: &Path, path: &Path) -> io::Result<()> {
    let _in_use = TEMPORARY_FILES.read();
    let as_umask_allows = Permissions::from_mode(0o666);
    let mut file =
        tempfile::Builder::new().prefix(".rlct-").permissions(as_umask_allows).tempfile_in(folder)?;
    file.as_file_mut().write_all(certificate.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}

/// Delays the effect of Ctrl-C until no temporary file exists.
fn finish_saving_on_interrupt() -> io::Result<()> {
    let mut signals = Signals::new([SIGINT, SIGTERM])?;
    let watch = move || {
        for signal in &mut signals {
            let _none_in_use = TEMPORARY_FILES.write();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    thread::Builder::new().spawn(watch).map(drop)
}
