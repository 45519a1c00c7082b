//! The name of the folder in which a confined child may work. It is new in every match.

pub(crate) const SCRATCH_PREFIX: &str = "mazeref-scratch-";
pub(crate) const SCRATCH_LETTERS: usize = 12;
/// Within the scratch folder.
pub(crate) const HOME: &str = "home";

/// Makes relative each path that leads into a child's likeness of its folder, so that what it wrote reads the same
/// every time.
pub fn relative_to_home(text: &str) -> String {
    let mut parts = text.split(SCRATCH_PREFIX);
    let mut done = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let below = part.get(SCRATCH_LETTERS..);
        match below.and_then(|it| it.strip_prefix('/')?.strip_prefix(HOME)?.strip_prefix('/')) {
            Some(rest) => {
                let is_of_path = |c: char| !c.is_whitespace() && !"\"'([<".contains(c);
                done.truncate(done.trim_end_matches(is_of_path).len());
                done += rest;
            }
            None => done.extend([SCRATCH_PREFIX, part]),
        }
    }
    done
}
