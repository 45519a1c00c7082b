//! Text for and from people: a stranger's words made safe, plurals, "did you mean?", and settings
//! as they are written. It knows nothing of mazes or bots, and prints nothing.

mod file;
mod input;
mod safe;
mod suggest;

pub use file::{read_start, read_whole};
pub use input::{decode, parse_size, parse_time, parse_toml, plain_spaces};
pub use safe::{clip, is_device_name, json_line, printable, printable_lines};
pub use suggest::nearest;

/// "1 step", "2 steps".
pub fn count<N: std::fmt::Display>(number: N, noun: &str) -> String {
    let number = number.to_string();
    let ending = if number == "1" { "" } else { "s" };
    format!("{number} {noun}{ending}")
}

/// Two lower-case digits for each byte.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
