//! Why a match failed, in one line: for tables, where the whole message does not fit.

use mazeref_text::{clip, printable};

const MAX_CHARS: usize = 160;

/// One line, safe for a terminal, from a failed record's `detail` and `stderr`.
pub fn cause(detail: &str, stderr: &str) -> String {
    let what = detail.lines().next().unwrap_or_default();
    let lines: Vec<_> = stderr
        .lines()
        .filter(|line| !line.trim().is_empty())
        .collect();
    let short = if what.starts_with("the build failed") {
        let output: Vec<_> = detail
            .lines()
            .filter_map(|line| line.strip_prefix("    "))
            .collect();
        let is_cut_short = !what.contains(" exited with ");
        let error = first_error(&output).filter(|_| !is_cut_short);
        error.map_or(what.into(), |error| format!("the build failed: {error}"))
    } else if what.starts_with("the bot exited") || what.starts_with("the bot was killed") {
        let last = lines.iter().rfind(|line| !line.starts_with("help: "));
        let how = what.split(" before it answered").next().unwrap_or(what);
        let fallback = || last.map_or(what.into(), |last| format!("{how}: {}", last.trim()));
        exception(&lines).unwrap_or_else(fallback)
    } else if let Some(place) =
        python_place(&lines).filter(|_| stderr.contains("KeyboardInterrupt"))
    {
        format!("{what}, at {place}")
    } else {
        what.into()
    };
    let mut short = clip(&printable(&short), MAX_CHARS);
    if let Some(note) = detail
        .lines()
        .find_map(|line| line.strip_prefix("  note: "))
    {
        short = format!("{short}; {}", clip(&printable(note), MAX_CHARS));
    }
    short
}

/// The module whose absence a cause tells of, without the part after any dot.
pub fn missing_module(cause: &str) -> Option<&str> {
    let (_, rest) = cause.split_once("No module named ")?;
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    rest.trim_start_matches('\'').split(|c| !is_part(c)).next()
}

/// A compiler's first error, or else a build's last word.
fn first_error(output: &[&str]) -> Option<String> {
    let is_error = |line: &&str| {
        let line = line.to_lowercase();
        let signs = [
            "error:",
            "error[",
            "undefined reference",
            "not found",
            ".go:",
        ];
        signs.iter().any(|sign| line.contains(sign))
    };
    let Some(index) = output
        .iter()
        .position(is_error)
        .filter(|_| python_place(output).is_none())
    else {
        return exception(output).or_else(|| Some(output.last()?.trim().into()));
    };
    // Rust gives the place on the next line.
    let place = output
        .get(index + 1)
        .and_then(|line| line.trim().strip_prefix("--> "));
    Some(with_place(output[index].trim(), place.map(Into::into)))
}

/// The exception or panic that ended a program, and where it was raised.
fn exception(lines: &[&str]) -> Option<String> {
    if let Some(frame) = lines.iter().rposition(|line| python_frame(line).is_some()) {
        let said = lines[frame..].iter().find(|line| !line.starts_with(' '))?;
        return Some(with_place(said, python_place(&lines[..=frame])));
    }
    let (index, said) = lines.iter().enumerate().find_map(|(index, line)| {
        let line = line
            .strip_prefix("Exception in thread \"")
            .and_then(|it| it.split_once("\" "))
            .map_or(*line, |it| it.1);
        let name = line.split([':', ' ']).next()?;
        let is_raised = ["Error", "Exception", "panic"]
            .iter()
            .any(|end| name.ends_with(end));
        (is_raised || line.contains(" panicked at ")).then_some((index, line))
    })?;
    if let Some((_, place)) = said.split_once(" panicked at ") {
        let message = lines.get(index + 1).unwrap_or(&"panicked");
        return Some(with_place(
            message,
            Some(place.trim_end_matches(':').into()),
        ));
    }
    Some(with_place(
        said,
        lines[index + 1..].iter().find_map(|line| stack_frame(line)),
    ))
}

/// The innermost frame that is not a library's.
fn python_place(lines: &[&str]) -> Option<String> {
    let mut frames = lines.iter().rev().filter_map(|line| python_frame(line));
    let is_library = |file: &str| {
        let file = file.to_lowercase().replace('\\', "/");
        file.starts_with('<') || file.contains("/lib/python") || file.contains("-packages/")
    };
    let (file, line) = frames
        .clone()
        .find(|(file, _)| !is_library(file))
        .or(frames.next())?;
    Some(format!("{}:{line}", file_name(file)))
}

fn python_frame(line: &str) -> Option<(&str, &str)> {
    let (file, rest) = line.strip_prefix("  File \"")?.split_once("\", line ")?;
    Some((file, rest.split(',').next()?))
}

/// A frame of the bot's own, as Node, Java or Go prints it.
fn stack_frame(line: &str) -> Option<String> {
    let is_library = ["node:", "java.base/", "/runtime/"]
        .iter()
        .any(|it| line.contains(it));
    let place = line
        .split(" +0x")
        .next()?
        .trim_end_matches(')')
        .rsplit(['(', ' ', '\t'])
        .next()?;
    let mut parts = file_name(place).split(':');
    let (file, number) = (parts.next()?, parts.next()?.parse::<u32>().ok()?);
    (line.starts_with([' ', '\t']) && !is_library).then(|| format!("{file}:{number}"))
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

fn with_place(said: &str, place: Option<String>) -> String {
    let said = clip(said.trim(), MAX_CHARS - 40);
    place.map_or(said.clone(), |place| format!("{said} ({place})"))
}

#[cfg(test)]
mod tests {
    use super::*;

    const CRASH: &str = "the bot exited with status 1 before it answered step 3";

    #[test]
    fn a_crash_is_its_exception_and_the_bots_own_line() {
        for (stderr, expected) in [
            (
                "log\nTraceback (most recent call last):\n  File \"ann/robot.py\", line 9, in next_move\n    go()\n  \
                 File \"/usr/lib/python3.11/random.py\", line 3, in choice\n    raise\nIndexError: empty\nhelp: no\n",
                "IndexError: empty (robot.py:9)",
            ),
            (
                "  File \"robot.py\", line 2\n    print 1\n    ^\nSyntaxError: no",
                "SyntaxError: no (robot.py:2)",
            ),
            (
                "file:///b/bot.mjs:3\n  a.b\n  ^\n\nTypeError: no b\n    at go (node:internal/a:1:2)\n    at file:///b/bot.mjs:3:5\n\nNode.js v20",
                "TypeError: no b (bot.mjs:3)",
            ),
            (
                "Exception in thread \"main\" java.lang.NullPointerException: x\n\tat java.base/java.util.A.b(A.java:1)\n\tat Bot.main(Bot.java:7)",
                "java.lang.NullPointerException: x (Bot.java:7)",
            ),
            (
                "thread 'main' (7) panicked at src/main.rs:4:5:\nout of bounds\nnote: run with",
                "out of bounds (src/main.rs:4:5)",
            ),
            (
                "panic: runtime error: index\n\ngoroutine 1 [running]:\nmain.main()\n\t/b/main.go:12 +0x1d",
                "panic: runtime error: index (main.go:12)",
            ),
            (
                "one\nbot.sh: 3: oops\x1b\n",
                "the bot exited with status 1: bot.sh: 3: oops\\u{1b}",
            ),
            ("", CRASH),
        ] {
            assert_eq!(cause(CRASH, stderr), expected);
        }
    }

    #[test]
    fn a_failed_build_is_its_first_error() {
        for (output, expected) in [
            (
                "a.c:1: warning: b\na.c:3:1: error: no ;\na.c:9: error: more\nmake: Error 1",
                "a.c:3:1: error: no ;",
            ),
            (
                "error[E0425]: no x\n --> src/main.rs:2:5\nerror: could not",
                "error[E0425]: no x (src/main.rs:2:5)",
            ),
            (
                "# bot\n./main.go:5:2: undefined: x",
                "./main.go:5:2: undefined: x",
            ),
            ("first\nlast", "last"),
        ] {
            let output = output.replace('\n', "\n    ");
            let detail = format!(
                "the build failed: `make` exited with status 2\n    {output}\n  help: fix it"
            );
            assert_eq!(cause(&detail, ""), format!("the build failed: {expected}"));
        }
    }

    #[test]
    fn a_missing_module_is_named_by_either_python() {
        for cause in [
            "No module named 'scipy.stats' (a.py:1)",
            "ImportError: No module named scipy",
        ] {
            assert_eq!(missing_module(cause), Some("scipy"));
        }
    }
}
