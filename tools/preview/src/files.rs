//! Reads input files up to a size limit, and writes output files so that a failed run changes none.

use std::fs::{self, File, OpenOptions};
use std::io::{ErrorKind, Read, Write};
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

const LARGEST_INPUT_MIB: u64 = 256;

/// Returns the contents of an input file. Fails if it is empty or too large.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    read_all(File::open(path)?)
}

pub fn read_all(file: impl Read) -> Result<Vec<u8>> {
    let limit = LARGEST_INPUT_MIB << 20;
    let mut contents = Vec::new();
    let len = file.take(limit + 1).read_to_end(&mut contents)?;
    ensure!(len > 0, "the file is empty");
    ensure!(
        len as u64 <= limit,
        "the file is over the limit of {LARGEST_INPUT_MIB} MiB"
    );
    Ok(contents)
}

/// The outputs of a run. Each is first written to a temporary file beside its destination. Dropping
/// this value removes those temporary files.
pub struct Outputs {
    inputs: Vec<PathBuf>,
    outputs: Vec<Output>,
}

struct Output {
    /// The path as the user typed it.
    name: PathBuf,
    /// The full path, with symbolic links resolved.
    destination: PathBuf,
    pending: Pending,
}

enum Pending {
    File(NamedTempFile),
    /// A pipe or a device, which must be written to and not replaced.
    Stream(File, Vec<u8>),
}

impl Outputs {
    /// Starts an empty set of outputs, none of which may overwrite one of `inputs`.
    pub fn sparing<'a>(inputs: impl Iterator<Item = &'a PathBuf>) -> Self {
        Self {
            inputs: inputs.flat_map(fs::canonicalize).collect(),
            outputs: Vec::new(),
        }
    }

    /// Prepares an output. If it cannot be written, this fails now, before any file is replaced.
    pub fn add(&mut self, name: &Path, contents: Vec<u8>) -> Result<()> {
        let output = self.prepare(name, contents);
        self.outputs.push(output.with_context(|| failure(name))?);
        Ok(())
    }

    /// Moves every output to its destination, and returns their names.
    pub fn write(mut self) -> Result<Vec<PathBuf>> {
        // Writing to a stream can still fail, so streams are written before any file is replaced.
        self.outputs
            .sort_by_key(|output| matches!(output.pending, Pending::File(_)));
        let written = self.outputs.into_iter().map(|output| {
            match output.pending {
                Pending::Stream(mut stream, contents) => stream.write_all(&contents),
                Pending::File(file) => file
                    .persist(&output.destination)
                    .map(drop)
                    .map_err(Into::into),
            }
            .with_context(|| failure(&output.name))?;
            Ok(output.name)
        });
        written.collect()
    }

    fn prepare(&self, name: &Path, contents: Vec<u8>) -> Result<Output> {
        let existing = match OpenOptions::new().write(true).open(name) {
            Ok(file) => Some((file.metadata()?, file)),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error.into()),
        };
        let (destination, pending) = match existing {
            Some((metadata, stream)) if !metadata.is_file() => {
                (name.to_owned(), Pending::Stream(stream, contents))
            }
            Some((metadata, _)) => {
                let destination = fs::canonicalize(name)?;
                let file = stage(&destination, &contents)?;
                file.as_file().set_permissions(metadata.permissions())?;
                (destination, Pending::File(file))
            }
            None => {
                let destination = resolve_new(name)?;
                let file = stage(&destination, &contents)?;
                (destination, Pending::File(file))
            }
        };
        ensure!(
            !self.inputs.contains(&destination),
            "it is also an input; choose another name"
        );
        ensure!(
            self.outputs.iter().all(|o| o.destination != destination),
            "two outputs have this name; give each its own"
        );
        Ok(Output {
            name: name.to_owned(),
            destination,
            pending,
        })
    }
}

/// Returns the full path of a file that does not exist yet.
fn resolve_new(name: &Path) -> Result<PathBuf> {
    let file_name = name.file_name().unwrap_or_default();
    let written = name.as_os_str().as_encoded_bytes();
    ensure!(
        !file_name.is_empty() && written.ends_with(file_name.as_encoded_bytes()),
        "it names a folder, not a file"
    );
    let mut folder = path::absolute(name)?;
    folder.pop();
    let folder = fs::canonicalize(&folder).ok();
    Ok(folder.context("its folder does not exist")?.join(file_name))
}

fn stage(destination: &Path, contents: &[u8]) -> Result<NamedTempFile> {
    let folder = destination.parent().context("it is in no folder")?;
    // `create_new` makes the file with the usual permissions. A normal temporary file could be read
    // only by its owner.
    let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    file.as_file_mut().write_all(contents)?;
    Ok(file)
}

fn failure(name: &Path) -> String {
    format!("cannot write {}", name.display())
}
