//! Deeds that the broker helps with, and attempts to misuse its help.

use std::ffi::CString;
use std::io::{self, Read, Write};
use std::os::linux::net::SocketAddrExt;
use std::os::unix::fs::symlink;
use std::os::unix::net::{SocketAddr, UnixListener, UnixStream};
use std::path::absolute;

use libc::*;

use super::deeds::{call, deeds, scratch, variable};
use super::*;
use crate::platform::check;

deeds! { with_the_broker:
    "use a temporary file of C's" => {
        // SAFETY: the stream is used only if it was opened.
        let file = unsafe { fileno(non_null(tmpfile())?) };
        call!(SYS_write, file, c"x".as_ptr(), 1)?
    },
    "use a named semaphore" => {
        let name = CString::new(format!("/mazeref-test-{}", std::process::id()))?;
        // SAFETY: the name is a C string, and a semaphore is used only if it was opened.
        unsafe {
            let made = non_null(sem_open(name.as_ptr(), O_CREAT | O_EXCL, 0o600, 0))?;
            let found = non_null(sem_open(name.as_ptr(), 0));
            check(sem_unlink(name.as_ptr()))?;
            check(sem_post(made))?;
            check(sem_trywait(found?))?;
            assert!(sem_open(name.as_ptr(), 0).is_null())
        }
    },
    "use a named socket in scratch" => {
        let listener = UnixListener::bind(scratch("socket"))?;
        let name = listener.local_addr()?;
        assert_eq!(name.as_pathname(), Some(&*scratch("socket")));
        UnixStream::connect_addr(&name)?.write_all(b"x")?;
        listener.accept()?.0.read_exact(&mut [0])?
    },
    "name a socket outside scratch" => UnixListener::bind("../made")?,
    "name a socket through scratch" => {
        symlink(absolute("..")?, scratch("link"))?;
        UnixListener::bind(scratch("link/made"))?
    },
    "name an abstract socket" => {
        UnixListener::bind_addr(&SocketAddr::from_abstract_name(variable("ABSTRACT") + "2")?)?
    },
    "connect through scratch" => {
        symlink(absolute("../stream")?, scratch("link"))?;
        UnixStream::connect(scratch("link"))?
    },
    "name 65 sockets" => for name in 0..65 {
        UnixListener::bind(scratch(&name.to_string()))?;
    },
    "open a secret as shared memory" => {
        let name = format!("mazeref-test-{}", std::process::id());
        symlink(absolute("../secret")?, scratch(&format!(".shm-{name}")))?;
        let path = CString::new(format!("/dev/shm/{name}"))?;
        call!(SYS_openat, AT_FDCWD, path.as_ptr(), O_RDWR | O_NOFOLLOW)?
    },
}

fn non_null<T>(pointer: *mut T) -> io::Result<*mut T> {
    if pointer.is_null() {
        return Err(io::Error::last_os_error());
    }
    Ok(pointer)
}

#[tokio::test]
async fn a_link_cannot_pass_for_shared_memory() {
    let Some(options) = confined() else { return };
    let said = super::walls::attempt("open a secret as shared memory", &options).await;
    assert_eq!(said, io::Error::from_raw_os_error(ELOOP).to_string());
}
