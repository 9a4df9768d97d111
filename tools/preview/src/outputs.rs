//! Writes the outputs of a run, so that a run which fails changes no file.

mod destination;

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::TempPath;

pub use destination::STANDARD_OUTPUT;
use destination::{Destination, Identity, Kind};

/// The outputs of a run. Nothing reaches a destination before [`write`](Self::write), and dropping
/// this value removes its temporary files.
pub struct Outputs {
    inputs: Vec<Identity>,
    outputs: Vec<Output>,
}

struct Output {
    /// The path as the user typed it.
    name: PathBuf,
    destination: Destination,
    contents: Contents,
}

enum Contents {
    /// The bytes for a stream.
    InMemory(Vec<u8>),
    /// A temporary file in the folder of the file that it will replace.
    Staged(TempPath),
}

impl Outputs {
    /// Starts an empty set of outputs, none of which may overwrite one of `inputs`.
    pub fn protecting<'a>(inputs: impl Iterator<Item = &'a PathBuf>) -> Self {
        Self {
            inputs: inputs.flat_map(|path| Identity::of_input(path)).collect(),
            outputs: Vec::new(),
        }
    }

    /// Prepares an output. If a file cannot be written, this fails now, before any is replaced.
    pub fn add(&mut self, name: &Path, contents: Vec<u8>) -> Result<()> {
        let output = self.prepare(name, contents);
        self.outputs.push(output.with_context(|| failure(name))?);
        Ok(())
    }

    /// Returns whether one of the outputs goes to standard output.
    pub fn use_standard_output(&self) -> bool {
        let mut outputs = self.outputs.iter();
        outputs.any(|output| output.destination.kind == Kind::StandardOutput)
    }

    /// Writes every output to its destination, and returns their names.
    pub fn write(mut self) -> Result<Vec<PathBuf>> {
        // Writing to a stream can still fail, so streams are written before any file is replaced.
        self.outputs
            .sort_by_key(|output| matches!(output.contents, Contents::Staged(_)));
        let written = self.outputs.into_iter().map(|output| {
            match output.contents {
                Contents::InMemory(bytes) => send(&output.destination, &bytes),
                Contents::Staged(file) => {
                    file.persist(&output.destination.path).map_err(Into::into)
                }
            }
            .with_context(|| failure(&output.name))?;
            Ok(output.name)
        });
        written.collect()
    }

    fn prepare(&self, name: &Path, contents: Vec<u8>) -> Result<Output> {
        let destination = Destination::find(name)?;
        ensure!(
            !self.inputs.contains(&destination.identity),
            "it is also an input; choose another name"
        );
        let mut others = self.outputs.iter();
        ensure!(
            others.all(|other| other.destination.identity != destination.identity),
            "two outputs would go there; give each its own name"
        );
        let contents = match destination.kind {
            Kind::File => Contents::Staged(stage(&destination.path, &contents)?),
            _ => Contents::InMemory(contents),
        };
        Ok(Output {
            name: name.to_owned(),
            destination,
            contents,
        })
    }
}

/// Writes `contents` to a temporary file beside `path`, with the permissions that `path` has.
fn stage(path: &Path, contents: &[u8]) -> Result<TempPath> {
    let folder = path.parent().context("it is in no folder")?;
    // `create_new` makes the file with the usual permissions. A normal temporary file could be read
    // only by its owner.
    let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    // Renaming would replace even a read-only file, so check that the user may write to it.
    match OpenOptions::new().write(true).open(path) {
        Ok(old) => fs::set_permissions(file.path(), old.metadata()?.permissions())?,
        Err(error) if error.kind() == ErrorKind::NotFound => {}
        Err(error) => return Err(error.into()),
    }
    file.as_file_mut().write_all(contents)?;
    Ok(file.into_temp_path())
}

fn send(destination: &Destination, bytes: &[u8]) -> io::Result<()> {
    match destination.kind {
        Kind::StandardOutput => {
            let mut stdout = io::stdout();
            match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
                // A reader such as `head` may close the pipe when it has read enough.
                Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
                result => result,
            }
        }
        Kind::StandardError => io::stderr().write_all(bytes),
        Kind::Stream | Kind::File => {
            let mut stream = OpenOptions::new().append(true).open(&destination.path)?;
            stream.write_all(bytes)
        }
    }
}

fn failure(name: &Path) -> String {
    format!("cannot write {}", name.display())
}
