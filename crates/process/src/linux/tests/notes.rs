//! The page cache and access times outlast a match, and must carry nothing to the next.

use std::fs::{File, FileTimes};
use std::io::{self, Write};
use std::os::fd::AsRawFd;
use std::time::SystemTime;

use libc::*;

use super::deeds::{call, deeds};
use super::*;
use crate::platform::check;
use crate::{freeze_access_times, run_to_end};

/// One page, or part of one.
const SIZE: usize = 4096;

// The working folder holds `own`.
deeds! { on_the_cache:
    "drop a page by descriptor" => {
        rustix::fs::fadvise(File::open("own")?, 0, None, rustix::fs::Advice::DontNeed)?
    },
    "drop a page by address" => {
        let page = map(&File::open("own")?)?;
        // SAFETY: the page has just been mapped.
        unsafe { (page as *const u8).read_volatile() };
        call!(SYS_madvise, page, SIZE, MADV_PAGEOUT)?
    },
    "ask what is cached" => is_cached(&File::open("own")?)?,
    "count what is cached" => {
        const SYS_CACHESTAT: c_long = 451;
        let (range, mut counts) = ([0u64; 2], [0u64; 5]);
        call!(SYS_CACHESTAT, File::open("own")?.as_raw_fd(), range.as_ptr(), counts.as_mut_ptr(), 0)?
    },
    "read without waiting" => {
        let flags = rustix::io::ReadWriteFlags::NOWAIT;
        rustix::io::preadv2(File::open("own")?, &mut [io::IoSliceMut::new(&mut [0])], 0, flags)?
    },
    "read ahead" => call!(SYS_readahead, File::open("own")?.as_raw_fd(), 0, SIZE)?,
    "fill a mapping" => call!(SYS_madvise, map(&File::open("own")?)?, SIZE, MADV_POPULATE_READ)?,
    "open past the cache" => call!(SYS_openat, AT_FDCWD, c"own".as_ptr(), O_DIRECT)?,
    "turn the cache off" => call!(SYS_fcntl, File::open("own")?.as_raw_fd(), F_SETFL, O_DIRECT)?,
}

fn map(file: &File) -> io::Result<c_long> {
    call!(
        SYS_mmap,
        0,
        SIZE,
        PROT_READ,
        MAP_SHARED,
        file.as_raw_fd(),
        0
    )
}

fn is_cached(file: &File) -> io::Result<bool> {
    let (page, mut state) = (map(file)?, 0u8);
    call!(SYS_mincore, page, SIZE, &raw mut state)?;
    call!(SYS_munmap, page, SIZE)?;
    Ok(state & 1 == 1)
}

fn in_folder(mut command: Command, folder: &Path) -> Command {
    command.dir = Some(folder.into());
    command.readable = vec![folder.into()];
    command
}

/// Whether a page that is on the disk is still cached after the deed, which must seem to succeed.
async fn survives(deed: &str, options: &Options) -> bool {
    let folder = tempfile::tempdir().unwrap();
    let mut file = File::create_new(folder.path().join("own")).unwrap();
    file.write_all(&[1; SIZE]).unwrap();
    file.sync_all().unwrap();
    let command = in_folder(super::deeds::command(deed), folder.path());
    let mut child = Child::spawn(&command, options).unwrap();
    assert_eq!(ask(&mut child).await.unwrap(), "done");
    child.finish(b"", AMPLE).await;
    is_cached(&file).unwrap()
}

#[tokio::test]
#[ignore = "needs TMPDIR on a disk, and Landlock"]
async fn no_page_can_be_dropped_from_the_cache() {
    // The kernel cannot drop a page that another core has yet to put on its lists.
    crate::pin_thread(crate::allowed_cores()[0]).unwrap();
    for deed in ["drop a page by descriptor", "drop a page by address"] {
        assert!(!survives(deed, &Options::default()).await, "{deed}");
        assert!(survives(deed, &confined().unwrap()).await, "{deed}");
    }
}

#[tokio::test]
async fn advice_that_would_drop_a_page_is_taken_and_not_followed() {
    let Some(options) = confined() else { return };
    for deed in ["drop a page by descriptor", "drop a page by address"] {
        assert!(survives(deed, &options).await, "{deed}");
    }
}

/// Whether a child changes the access times of a folder, a file and a link by reading them, after `prepare`.
async fn traces(prepare: fn(&Path), options: &Options) -> [bool; 3] {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["inner", "inner/file", "link"].map(|name| folder.path().join(name));
    fs::create_dir(&paths[0]).unwrap();
    let long_ago = FileTimes::new().set_accessed(SystemTime::UNIX_EPOCH);
    File::create(&paths[1])
        .unwrap()
        .set_times(long_ago)
        .unwrap();
    std::os::unix::fs::symlink("inner/file", &paths[2]).unwrap();
    prepare(folder.path());
    let time = |path| fs::symlink_metadata(path).unwrap().accessed().unwrap();
    let before = paths.each_ref().map(time);
    let command = in_folder(sh("ls inner; head -c 1 link"), folder.path());
    let finished = run_to_end(&command, options, AMPLE).await.unwrap();
    assert_eq!(finished.output, "file\n");
    let after = paths.each_ref().map(time);
    [0, 1, 2].map(|at| after[at] != before[at])
}

#[tokio::test]
#[ignore = "needs TMPDIR on a file system that is mounted with relatime"]
async fn frozen_access_times_are_not_changed_by_reading() {
    let open = Options::default();
    assert!(traces(|_| (), &open).await[1]);
    let freeze = |root: &Path| freeze_access_times(root).unwrap();
    assert_eq!(traces(freeze, &open).await, [false; 3]);
}

#[tokio::test]
#[ignore = "needs Landlock, relatime, and, if run as root, the right to make mount namespaces"]
async fn under_root_no_access_time_is_changed_by_reading() {
    let is_root = rustix::process::geteuid().is_root();
    // We list the folder ourselves.
    let [_, traced, _] = traces(|_| (), &confined().unwrap()).await;
    assert_eq!(traced, !is_root);
}
