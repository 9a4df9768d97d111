//! Finds out what the name of an output stands for, and so whether it may be replaced.
//!
//! `/dev/stdout` and `/dev/fd/3` look like ordinary files when the shell has redirected them to
//! one. Replacing that file would lose what it held, so those names are treated as streams.

use std::fs::{self, Metadata};
use std::io::{self, ErrorKind};
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

/// The name that stands for standard output.
pub const STANDARD_OUTPUT: &str = "-";

/// The most symbolic links that are followed in a row. This is the limit of Linux.
const MOST_LINKS: usize = 40;

pub struct Destination {
    pub kind: Kind,
    /// The path to write to. For a file it is the full path, with symbolic links resolved.
    pub path: PathBuf,
    pub identity: Identity,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An ordinary file, which is created or replaced.
    File,
    StandardOutput,
    StandardError,
    /// A FIFO, a device or another open descriptor, which is appended to.
    Stream,
}

/// A value that is equal for two names of the same file.
#[derive(PartialEq, Eq)]
pub enum Identity {
    /// The device and inode of a file that exists on Unix.
    #[cfg(unix)]
    Inode(u64, u64),
    Path(PathBuf),
}

impl Destination {
    pub fn find(name: &Path) -> Result<Self> {
        let destination = |kind, path, identity| Self {
            kind,
            path,
            identity,
        };
        if name.as_os_str() == STANDARD_OUTPUT {
            let identity = Identity::of_stream(io::stdout());
            let identity = identity.unwrap_or_else(|| Identity::Path(name.into()));
            return Ok(destination(Kind::StandardOutput, name.into(), identity));
        }
        let metadata = match fs::metadata(name) {
            Ok(metadata) => metadata,
            Err(error) if error.kind() == ErrorKind::NotFound => {
                let path = follow_links(name)?;
                ensure!(!is_descriptor(&path), "that descriptor is not open");
                return Ok(destination(Kind::File, path.clone(), Identity::Path(path)));
            }
            // Windows has no metadata for devices such as NUL.
            Err(_) if cfg!(windows) => {
                return Ok(destination(
                    Kind::Stream,
                    name.into(),
                    Identity::Path(name.into()),
                ));
            }
            Err(error) => return Err(error.into()),
        };
        ensure!(!metadata.is_dir(), "it is a folder, not a file");
        let path = follow_links(name)?;
        let identity = Identity::of(&path, &metadata);
        // `--out /dev/null > /dev/null` names a device, and does not ask for standard output.
        let may_be_redirected = metadata.is_file() || is_descriptor(&path);
        let is = |stream: Option<Identity>| may_be_redirected && stream.as_ref() == Some(&identity);
        let kind = if is(Identity::of_stream(io::stdout())) {
            Kind::StandardOutput
        } else if is(Identity::of_stream(io::stderr())) {
            Kind::StandardError
        } else if is_descriptor(&path) {
            // Linux would open the file again for writing, even if the descriptor is an input.
            let is_input = fs::symlink_metadata(&path)?.permissions().readonly();
            ensure!(!is_input, "that descriptor is open only for reading");
            Kind::Stream
        } else if metadata.is_file() {
            Kind::File
        } else {
            Kind::Stream
        };
        Ok(destination(kind, path, identity))
    }
}

impl Identity {
    /// Returns the identity of an input, if it is a file that an output could damage.
    pub fn of_input(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok().filter(Metadata::is_file)?;
        Some(Self::of(path, &metadata))
    }

    #[cfg(unix)]
    fn of(_: &Path, metadata: &Metadata) -> Self {
        use std::os::unix::fs::MetadataExt;
        Self::Inode(metadata.dev(), metadata.ino())
    }

    #[cfg(not(unix))]
    fn of(path: &Path, _: &Metadata) -> Self {
        Self::Path(fs::canonicalize(path).unwrap_or_else(|_| path.into()))
    }

    #[cfg(unix)]
    fn of_stream(stream: impl std::os::fd::AsFd) -> Option<Self> {
        let file = fs::File::from(stream.as_fd().try_clone_to_owned().ok()?);
        Some(Self::of(Path::new(""), &file.metadata().ok()?))
    }

    #[cfg(not(unix))]
    fn of_stream<S>(_: S) -> Option<Self> {
        None
    }
}

/// Returns the full path that `name` leads to, which need not exist yet. It stops at a descriptor,
/// and does not follow that to the file which is open there.
fn follow_links(name: &Path) -> Result<PathBuf> {
    let mut path = name.to_owned();
    for _ in 0..=MOST_LINKS {
        let file_name = path.file_name().unwrap_or_default();
        let typed = path.as_os_str().as_encoded_bytes();
        ensure!(
            !file_name.is_empty() && typed.ends_with(file_name.as_encoded_bytes()),
            "it names a folder, not a file"
        );
        let mut folder = path::absolute(&path)?;
        folder.pop();
        let folder = fs::canonicalize(folder).ok();
        let folder = folder.context("its folder does not exist")?;
        let full = folder.join(file_name);
        match fs::read_link(&full) {
            Ok(target) if !is_descriptor(&full) => path = folder.join(target),
            _ => return Ok(full),
        }
    }
    bail!("it leads through too many symbolic links")
}

/// Returns whether a full path is in `/dev/fd`, or in Linux's `/proc/PID/fd`.
fn is_descriptor(path: &Path) -> bool {
    path.parent().is_some_and(|folder| {
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
    })
}
