//! Reads a list of people, as spreadsheets and course sites save one.

use std::collections::HashMap;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use csv::ReaderBuilder;
use mazeref_text::{clip, decode, printable};

use crate::name::Name;

const MAX_LABEL_CHARS: usize = 200;

/// Headings, in lower case and without spaces or marks. The earlier are preferred.
const WHOLE: &str =
    "name fullname studentname displayname entrant team teamname student participant names";
const FIRST: &str = "firstname givenname forename first vorname prénom nombre";
const LAST: &str = "lastname surname familyname last nachname nom apellido apellidos";
const OTHER: &str =
    "email emailaddress mail id studentid idnumber studentnumber username login number";

/// One row.
#[derive(Debug)]
pub(crate) struct Person {
    pub(crate) name: Name,
    /// What tells them from a namesake: a number or an address.
    pub(crate) label: String,
    /// The rows above it that are just the same.
    pub(crate) twins: usize,
}

pub(crate) fn read(bytes: &[u8]) -> Result<Vec<Person>, String> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err("that is a workbook; save it as CSV first".into());
    }
    let mut rows = rows(&decode(bytes).unwrap_or_else(|| guess(bytes)))?;
    let columns = rows.first().and_then(|(_, cells)| Columns::headed(cells));
    rows.drain(..usize::from(columns.is_some()));
    let columns = columns.map_or_else(|| Columns::bare(&rows), Ok)?;

    let mut seen = HashMap::<_, usize>::new();
    let person = |(line, cells): &(u64, Vec<String>)| {
        let join = |columns: &[usize], between| {
            let cells = columns
                .iter()
                .filter_map(|&it| cells.get(it))
                .filter(|it| !it.is_empty());
            Vec::from_iter(cells.map(String::as_str)).join(between)
        };
        let name = Name::new(&join(&columns.name, " "))
            .map_err(|why| format!("line {line} of the roster: {why}"))?;
        let label = clip(&printable(&join(&columns.label, ", ")), MAX_LABEL_CHARS);
        let count = seen.entry((name.folded(), label.clone())).or_default();
        let twins = std::mem::replace(count, *count + 1);
        Ok(Person { name, label, twins })
    };
    let people: Vec<_> = rows.iter().map(person).collect::<Result<_, String>>()?;
    match people.is_empty() {
        true => Err("the roster has no names".into()),
        false => Ok(people),
    }
}

/// Excel saves in the code page of its machine.
fn guess(bytes: &[u8]) -> String {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    let (text, ..) = detector.guess(None, Utf8Detection::Deny).decode(bytes);
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Each row that is not blank, with its line.
fn rows(text: &str) -> Result<Vec<(u64, Vec<String>)>, String> {
    let first = text
        .lines()
        .find(|line| !line.trim().is_empty())
        .unwrap_or_default();
    let declared = first
        .trim_matches('"')
        .strip_prefix("sep=")
        .and_then(|it| it.bytes().next());
    let unquoted: String = first.split('"').step_by(2).collect();
    let found = [b'\t', b';']
        .into_iter()
        .find(|&mark| unquoted.contains(char::from(mark)));
    let mut builder = ReaderBuilder::new();
    builder
        .delimiter(declared.or(found).unwrap_or(b','))
        .has_headers(false)
        .flexible(true);
    let mut rows = Vec::new();
    for record in builder
        .from_reader(text.as_bytes())
        .into_records()
        .skip(usize::from(declared.is_some()))
    {
        let record = record.map_err(|error| format!("the roster is not CSV: {error}"))?;
        let line = record.position().map_or(0, csv::Position::line);
        let cells: Vec<_> = record.iter().map(|cell| cell.trim().to_owned()).collect();
        // One lost quote would otherwise make the rest of the file into one name.
        if cells.iter().any(|cell| cell.lines().count() > 2) {
            return Err(format!(
                "line {line} of the roster has a quote that is not closed"
            ));
        }
        // Canvas puts this among the students.
        if cells.iter().any(|cell| !cell.is_empty()) && cells[0] != "Points Possible" {
            rows.push((line, cells));
        }
    }
    Ok(rows)
}

/// Which cells make the name, and which the label.
struct Columns {
    name: Vec<usize>,
    label: Vec<usize>,
}

impl Columns {
    fn headed(cells: &[String]) -> Option<Self> {
        let plain = |cell: &String| {
            cell.to_lowercase()
                .replace(|c: char| !c.is_alphabetic(), "")
        };
        let headings: Vec<_> = cells.iter().map(plain).collect();
        let all = |known: &'static str| {
            known
                .split(' ')
                .filter_map(|word| headings.iter().position(|it| it == word))
        };
        let name = match (all(FIRST).next(), all(LAST).next(), all(WHOLE).next()) {
            (Some(first), Some(last), _)
            | (Some(first), None, Some(last))
            | (None, Some(last), Some(first)) => vec![first, last],
            (.., Some(only)) | (Some(only), ..) | (_, Some(only), _) => vec![only],
            _ => return None,
        };
        let mut label: Vec<_> = all(OTHER).collect();
        label.sort();
        Some(Self { name, label })
    }

    /// With no headings, the name is in the columns that hold neither numbers nor addresses.
    fn bare(rows: &[(u64, Vec<String>)]) -> Result<Self, String> {
        let Some((_, first)) = rows.first() else {
            return Err("the roster has no names".into());
        };
        let is_name = |column: &usize| {
            let cell = &first[*column];
            first.len() == 1
                || (cell.contains(char::is_alphabetic)
                    && !cell.contains(|c: char| c == '@' || c.is_ascii_digit()))
        };
        let (name, label): (Vec<_>, Vec<_>) = (0..first.len()).partition(is_name);
        let is_heading = first.iter().any(|cell| {
            OTHER
                .split(' ')
                .any(|it| cell.replace([' ', '-'], "").eq_ignore_ascii_case(it))
        });
        match name.len() {
            1 | 2 if !is_heading => Ok(Self { name, label }),
            _ => Err(
                "it is not clear which column of the roster has the names; head it `name`".into(),
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn people(bytes: impl AsRef<[u8]>) -> Vec<String> {
        let show = |it: &Person| format!("{}|{}", it.name.as_str(), it.label);
        read(bytes.as_ref()).unwrap().iter().map(show).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_people() {
        let wide = "\u{feff}Name\tID\r\nZoë Müller\t7\r\nJosé Núñez\t8\r\n".encode_utf16();
        for bytes in [
            "name,id\nZoë Müller,7\nJosé Núñez,8".into(),
            "\u{feff}\"Student ID\",\"Full name\",Grade\r\n7,\" Zoë\u{a0}Müller\",A\r\n,,\r\n8,José Núñez,\r\n".into(),
            "sep=;\rSurname;First name;ID number\rMüller;Zoë;7\rNúñez;José;8\r".into(),
            "Zoë Müller,7\n\nJosé Núñez,8\n".into(),
            "7;Zoë;Müller\n8;José;Núñez".into(),
            "Student,ID\n    Points Possible,\nZoë Müller,7\nJosé Núñez,8".into(),
            b"Name;Vorname;ID\r\nM\xfcller;Zo\xeb;7\r\nN\xfa\xf1ez;Jos\xe9;8\r\n".to_vec(),
            wide.flat_map(u16::to_le_bytes).collect::<Vec<u8>>(),
        ] {
            assert_eq!(people(&bytes), ["Zoë Müller|7", "José Núñez|8"], "{}", String::from_utf8_lossy(&bytes));
        }
        assert_eq!(people("\"Li, Wei\"\nTeam 2"), ["Li, Wei|", "Team 2|"]);
    }

    #[test]
    fn a_roster_that_cannot_be_trusted_is_refused_with_its_cause() {
        for (text, said) in [
            ("", "no names"),
            ("name\n", "no names"),
            ("name,id\nAnn,1\n,2", "line 3"),
            (
                "name\n\"Ann\nBob\nCy\nDi",
                "line 2 of the roster has a quote",
            ),
            ("who,email\nAnn,a@example.org", "which column"),
            ("PK\x03\x04", "workbook"),
        ] {
            let error = read(text.as_bytes()).unwrap_err();
            assert!(error.contains(said), "{error}");
        }
    }
}
