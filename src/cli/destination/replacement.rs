//! Replacing a regular file whole, with what a shell redirection would keep of it.
//!
//! The result goes to a draft, which then takes the name of the file. Where that would change who
//! can reach the file, or is not allowed, the finished draft is copied into the file instead.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::PathBuf;

use tempfile::NamedTempFile;

use super::{draft, folder_of};

pub struct Replacement {
    draft: NamedTempFile,
    target: PathBuf,
    /// The file that is there already, open for writing.
    existing: Option<File>,
    /// Whether the draft is in the folder of the target, so that it can be renamed.
    is_beside: bool,
}

impl Replacement {
    pub fn begin(target: PathBuf, existing: Option<File>) -> io::Result<Self> {
        // Until it has the owner and permissions of the old file, nobody else may open the draft.
        let (draft, is_beside) = match draft::create(folder_of(&target), existing.is_some()) {
            Ok(draft) => (draft, true),
            // A file may be open to writing in a folder that is not.
            Err(_) if existing.is_some() => (draft::create(&std::env::temp_dir(), true)?, false),
            Err(error) => return Err(error),
        };
        Ok(Self { draft, target, existing, is_beside })
    }

    pub fn file(&mut self) -> &mut File {
        self.draft.as_file_mut()
    }

    pub fn finish(self) -> io::Result<()> {
        let Self { mut draft, target, existing, is_beside } = self;
        draft.as_file().sync_all()?;
        draft::uninterrupted(|| {
            let Some(mut old) = existing else {
                return draft.persist(target).map(drop).map_err(|failure| failure.error);
            };
            if is_beside && take_identity(draft.as_file(), &old).unwrap_or(false) {
                // This fails for a file that is mounted by itself, as in a container.
                let Err(failure) = draft.persist(target) else { return Ok(()) };
                draft = failure.file;
            }
            copy_over(draft.as_file_mut(), &mut old)
        })
    }
}

/// The permission bits without setuid, setgid and sticky, which new content must not inherit.
#[cfg(unix)]
fn plain_permissions(file: &File) -> io::Result<std::fs::Permissions> {
    use std::os::unix::fs::PermissionsExt;
    Ok(PermissionsExt::from_mode(file.metadata()?.permissions().mode() & 0o777))
}

#[cfg(not(unix))]
fn plain_permissions(file: &File) -> io::Result<std::fs::Permissions> {
    Ok(file.metadata()?.permissions())
}

/// Gives the draft the owner, group and permissions of the old file. False if it still could not
/// stand for it: the old one has other names, or an access list or other attributes are involved.
fn take_identity(draft: &File, old: &File) -> io::Result<bool> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let metadata = old.metadata()?;
        if metadata.nlink() > 1 || has_attributes(old) || has_attributes(draft) {
            return Ok(false);
        }
        fchown(draft, Some(metadata.uid()), Some(metadata.gid()))?;
    }
    draft.set_permissions(plain_permissions(old)?)?;
    Ok(true)
}

/// Whether a file has extended attributes, apart from the security labels that the system gives
/// to every file. An access list is such an attribute.
#[cfg(target_os = "linux")]
fn has_attributes(file: &File) -> bool {
    /// The longest list of names that Linux returns.
    const LIST_BYTES: usize = 1 << 16;
    let mut names = vec![0u8; LIST_BYTES];
    let length = rustix::fs::flistxattr(file, &mut names[..]).unwrap_or(0);
    let mut names = names[..length].split(|&byte| byte == 0);
    names.any(|name| !name.is_empty() && !name.starts_with(b"security."))
}

#[cfg(all(unix, not(target_os = "linux")))]
fn has_attributes(_: &File) -> bool {
    false
}

/// Puts the content of the draft in the old file.
fn copy_over(draft: &mut File, old: &mut File) -> io::Result<()> {
    let (old_length, new_length) = (old.metadata()?.len(), draft.metadata()?.len());
    let shared_length = old_length.min(new_length);
    let mut copy = |start: u64, end: u64, old: &mut File| {
        draft.seek(SeekFrom::Start(start))?;
        old.seek(SeekFrom::Start(start))?;
        io::copy(&mut draft.by_ref().take(end - start), old)
    };
    // What needs new room goes first, so that a full disk leaves the old content as it was.
    if let Err(error) = copy(shared_length, new_length, old) {
        old.set_len(old_length)?;
        return Err(error);
    }
    copy(0, shared_length, old)?;
    old.set_len(new_length)?;
    // Only its owner may do this; for anyone else, writing has cleared the special bits.
    let _ = old.set_permissions(plain_permissions(old)?);
    old.sync_all()
}
