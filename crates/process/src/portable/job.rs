//! A tree as a Windows job object. No descendant can leave it, and it dies with our handle on it, however we end.

use std::any::Any;
use std::io;
use std::os::windows::io::{AsHandle, AsRawHandle, BorrowedHandle, HandleOrNull, OwnedHandle};
use std::process::ExitStatus;
use std::ptr::null_mut;

use process_wrap::tokio::{
    ChildWrapper, CommandWrap, CreationFlags, JobObject, JobObjectChild, KillOnDrop,
};
use tokio::process::{ChildStderr, ChildStdin, ChildStdout, Command};
use windows_sys::Win32::System::JobObjects::{
    JobObjectBasicProcessIdList, QueryInformationJobObject,
};
use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::Threading::{
    CREATE_NEW_PROCESS_GROUP, OpenProcess, PROCESS_QUERY_LIMITED_INFORMATION,
};

use super::Memory;

pub(super) struct Family {
    job: Box<JobObjectChild>,
    /// Keeps the first process's figures after it has ended.
    first: Option<OwnedHandle>,
}

/// `JOBOBJECT_BASIC_PROCESS_ID_LIST`, with room for its list.
#[repr(C)]
struct Members {
    assigned: u32,
    listed: u32,
    ids: [usize; 2048],
}

impl Family {
    pub(super) fn spawn(command: Command) -> io::Result<Self> {
        let mut command = CommandWrap::from(command);
        // Otherwise Ctrl-C would reach the child too, and its death could be scored.
        command.wrap(CreationFlags(CREATE_NEW_PROCESS_GROUP));
        let child = command.wrap(KillOnDrop).wrap(JobObject).spawn()?;
        let first = child.process_handle();
        let first = first.and_then(|handle| handle.try_clone_to_owned().ok());
        let job = (child as Box<dyn Any>).downcast();
        let job = job.expect("the job is the outermost wrapper");
        Ok(Self { job, first })
    }

    pub(super) fn pipes(&mut self) -> Option<(ChildStdin, ChildStdout, ChildStderr)> {
        let job = &mut self.job;
        Some((
            job.stdin().take()?,
            job.stdout().take()?,
            job.stderr().take()?,
        ))
    }

    /// Waits for the first process.
    pub(super) async fn wait(&mut self) -> io::Result<ExitStatus> {
        self.job.inner_mut().wait().await
    }

    pub(super) fn kill(&mut self) {
        let _ = self.job.start_kill();
    }

    /// Windows has no signal for one process.
    pub(super) fn interrupt(&self) {}

    /// The job's own limit on memory is not used. It counts what is reserved for use and never touched, and it makes an
    /// allocation fail, which would pass for a crash.
    pub(super) fn memory(&self) -> Vec<Memory> {
        let mut members = Members {
            assigned: 0,
            listed: 0,
            ids: [0; _],
        };
        // SAFETY: the handle is live, and the buffer has the layout and the size that are given.
        unsafe {
            QueryInformationJobObject(
                self.job.job_handle().as_handle().as_raw_handle(),
                JobObjectBasicProcessIdList,
                (&raw mut members).cast(),
                size_of::<Members>() as u32,
                null_mut(),
            )
        };
        let ids = members.ids.iter().take(members.listed as usize);
        let processes = ids.filter_map(|&id| open(id as u32));
        processes
            .map(|process| memory(process.as_handle()))
            .collect()
    }

    pub(super) fn first_peak(&self) -> u64 {
        let first = self.first.as_ref();
        first.map_or(0, |first| memory(first.as_handle()).peak)
    }
}

fn open(id: u32) -> Option<OwnedHandle> {
    // SAFETY: `OpenProcess` takes no pointer, and gives a new handle or null.
    let handle = unsafe {
        HandleOrNull::from_raw_handle(OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, 0, id))
    };
    handle.try_into().ok()
}

fn memory(process: BorrowedHandle<'_>) -> Memory {
    let mut counters = PROCESS_MEMORY_COUNTERS::default();
    let size = size_of_val(&counters) as u32;
    // SAFETY: the handle is live, and the pointer is to a local of that size. A failure leaves its zeroes.
    unsafe { K32GetProcessMemoryInfo(process.as_raw_handle(), &mut counters, size) };
    Memory {
        now: counters.WorkingSetSize as u64,
        peak: counters.PeakWorkingSetSize as u64,
    }
}
