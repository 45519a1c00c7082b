//! Tells what a file is by how it begins, since people rename files and archives lose their marks.

/// A kind of archive that can be unpacked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "they are named as their files are")]
pub enum Packing {
    Tar,
    Zip,
    TarGz,
}

impl Packing {
    /// It takes 262 bytes to know a tar.
    pub fn of(start: &[u8]) -> Option<Self> {
        match start {
            _ if start.get(257..262) == Some(b"ustar") => Some(Self::Tar),
            [b'P', b'K', ..] => Some(Self::Zip),
            [0x1f, 0x8b, ..] => Some(Self::TarGz),
            _ => None,
        }
    }
}

/// Whether a file that begins so is meant to be run.
pub fn is_program(start: &[u8]) -> bool {
    let marks: [&[u8]; 3] = [b"#!", b"\x7fELF", b"\xcf\xfa\xed\xfe"];
    marks.iter().any(|mark| start.starts_with(mark))
}
