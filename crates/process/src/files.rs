//! The few things about files that the standard library leaves to each system.

use std::path::{Path, PathBuf};
use std::process::Child;
use std::{fs, io};

/// A folder in the temporary folder that no other user can enter. It is removed when dropped, and
/// on Unix when we are killed too.
#[derive(Debug)]
pub struct PrivateFolder {
    path: PathBuf,
    janitor: Option<Child>,
}

impl PrivateFolder {
    /// Makes one whose name begins with `prefix`.
    pub fn new(prefix: &str) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let path = real_path(builder.prefix(prefix).tempdir()?.keep())?;
        let janitor = janitor(&path);
        Ok(Self { path, janitor })
    }

    /// Its real path.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

impl Drop for PrivateFolder {
    fn drop(&mut self) {
        crate::remove_tree(&self.path);
        if let Some(janitor) = &mut self.janitor {
            let _ = janitor.kill().and_then(|()| janitor.wait());
        }
    }
}

/// Waits on a pipe that closes when we die. Its own group keeps it from the signal that ends us.
#[cfg(unix)]
fn janitor(path: &Path) -> Option<Child> {
    use std::os::unix::process::CommandExt;
    use std::process::{Command, Stdio};

    let mut shell = Command::new("/bin/sh");
    shell
        .args(["-c", r#"read -r _; command -p rm -rf -- "$0""#])
        .arg(path);
    shell
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    shell
        .env_clear()
        .current_dir("/")
        .process_group(0)
        .spawn()
        .ok()
}

#[cfg(not(unix))]
fn janitor(_: &Path) -> Option<Child> {
    None
}

/// Like [`fs::canonicalize`], but on Windows without the prefix `\\?\`, which Node and other programs reject.
pub fn real_path(path: impl AsRef<Path>) -> io::Result<PathBuf> {
    let real = dunce::canonicalize(path)?;
    // A network drive, as a school's home folders are.
    let shared = real
        .to_str()
        .and_then(|text| text.strip_prefix(r"\\?\UNC\"));
    Ok(shared
        .map(|rest| format!(r"\\{rest}").into())
        .unwrap_or(real))
}

/// Opens a folder so that its times can be set.
pub fn open_folder(path: &Path) -> io::Result<fs::File> {
    let mut options = fs::File::options();
    #[cfg(windows)]
    {
        use std::os::windows::fs::OpenOptionsExt;
        const WRITE_ATTRIBUTES: u32 = 0x100;
        const BACKUP_SEMANTICS: u32 = 0x0200_0000;
        options
            .access_mode(WRITE_ATTRIBUTES)
            .custom_flags(BACKUP_SEMANTICS);
    }
    options.read(true).open(path)
}

/// Opens a file that is there only to be locked, and makes it if need be.
pub fn open_lock(path: &Path) -> io::Result<fs::File> {
    // Windows cannot lock a file that is open only for appending.
    fs::File::options()
        .create(true)
        .write(true)
        .truncate(false)
        .open(path)
}

/// Makes a symbolic link. Fails where that needs a privilege.
pub fn make_link(target: &Path, link: &Path) -> io::Result<()> {
    #[cfg(unix)]
    return std::os::unix::fs::symlink(target, link);
    #[cfg(not(unix))]
    {
        let _ = (target, link);
        Err(io::ErrorKind::Unsupported.into())
    }
}

/// Whether anyone may run the file. False on a system with no such mark.
pub fn has_run_bit(file: &fs::Metadata) -> bool {
    #[cfg(unix)]
    return std::os::unix::fs::MetadataExt::mode(file) & 0o111 != 0;
    #[cfg(not(unix))]
    {
        let _ = file;
        false
    }
}

/// Lets anyone run the file, on a system with such a mark.
pub fn set_run_bit(file: &fs::File) -> io::Result<()> {
    #[cfg(unix)]
    return file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o755));
    #[cfg(not(unix))]
    {
        let _ = file;
        Ok(())
    }
}

/// Lets no other user into the folder, on a system with such a mark.
pub fn keep_from_others(folder: &Path) -> io::Result<()> {
    #[cfg(unix)]
    return fs::set_permissions(folder, std::os::unix::fs::PermissionsExt::from_mode(0o700));
    #[cfg(not(unix))]
    fs::metadata(folder).map(drop)
}

/// Has the folder's names survive a power cut. Only Unix needs that, or allows it.
pub fn sync_folder(folder: &Path) -> io::Result<()> {
    match cfg!(unix) {
        true => fs::File::open(Path::new(".").join(folder))?.sync_all(),
        false => Ok(()),
    }
}
