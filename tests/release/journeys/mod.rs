//! Each kind of user that the README names, from an empty folder to what they came for.
//!
//! `MAZEREF_UNDER_TEST` names an installed program to use in place of the one that Cargo built.
//! Nothing here reads the checkout, so any user can run these from anywhere.

#![cfg(unix)]

mod club_member;
#[allow(dead_code)]
#[path = "../../serve/host.rs"]
mod host;
mod organiser;
#[allow(dead_code)]
#[path = "../../class/pack.rs"]
mod pack;
mod student;
mod teacher;

use std::process::{Command, Stdio};
use std::{env, fs};

use serde_json::Value;

use crate::support::{Folder, MAZEREF, Ran, scripts};

trait User {
    /// A command line, not yet started. Its first word is `mazeref`, or a program in `PATH`.
    fn prepares(&self, line: &str) -> Command;
    fn types(&self, line: &str) -> Ran;
    fn edits(&self, file: &str, from: &str, to: &str);
    /// The names in a folder, in order.
    fn lists(&self, folder: &str) -> Vec<String>;
    fn commits(&self);
    /// The fields of a CSV file under these headings, a row to a line. None may hold a comma.
    fn reads_columns(&self, file: &str, headings: &[&str]) -> Vec<String>;
}

impl User for Folder {
    fn prepares(&self, line: &str) -> Command {
        let words = shlex::split(line).unwrap();
        let mut command = Command::new(match &*words[0] {
            "mazeref" => env::var_os("MAZEREF_UNDER_TEST").unwrap_or_else(|| MAZEREF.into()),
            other => other.into(),
        });
        command.args(&words[1..]).current_dir(self.root());
        command.env("XDG_CACHE_HOME", self.path(".cache"));
        command.env("GIT_CONFIG_GLOBAL", "/dev/null");
        command.env_remove("CLICOLOR_FORCE").stdin(Stdio::null());
        // It would hide a forgotten flush.
        command.env_remove("PYTHONUNBUFFERED");
        command
    }

    fn types(&self, line: &str) -> Ran {
        self.prepares(line).output().expect(line).into()
    }

    #[track_caller]
    fn edits(&self, file: &str, from: &str, to: &str) {
        let text = self.read(file);
        assert!(text.contains(from), "no {from:?} in {file}");
        self.write(file, text.replacen(from, to, 1));
    }

    fn lists(&self, folder: &str) -> Vec<String> {
        let files = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> = files
            .map(|file| file.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    fn commits(&self) {
        self.types("git init").exits(0);
        self.types("git add --all").exits(0);
        self.types("git -c user.name=test -c user.email=test@example.org commit --message=Save")
            .exits(0);
    }

    fn reads_columns(&self, file: &str, headings: &[&str]) -> Vec<String> {
        let text = self.read(file);
        let lines = text.trim_start_matches('\u{feff}').lines();
        let mut rows = lines.map(|line| Vec::from_iter(line.split(',')));
        let all = rows.next().unwrap();
        let column = |heading: &&str| all.iter().position(|it| it == heading).expect(heading);
        let columns = Vec::from_iter(headings.iter().map(column));
        rows.map(|row| Vec::from_iter(columns.iter().map(|&at| row[at])).join(" "))
            .collect()
    }
}

/// These fields of each object in a JSON list, an object to a line.
#[track_caller]
fn fields(list: &Value, names: &[&str]) -> Vec<String> {
    let line = |object: &Value| {
        let values = names.iter().map(|&name| object[name].to_string());
        Vec::from_iter(values).join(" ").replace('"', "")
    };
    list.as_array().unwrap().iter().map(line).collect()
}

const ROBOT: &str = include_str!("robot.py");
