//! What Python bots need installed, as a command for the organiser to read. Nothing is installed.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::listing::read_text;

const MAX_REQUIREMENTS: usize = 100;

/// The modules whose package has another name.
const PACKAGES: [(&str, &str); 9] = [
    ("bs4", "beautifulsoup4"),
    ("cv2", "opencv-python"),
    ("dateutil", "python-dateutil"),
    ("mpl_toolkits", "matplotlib"),
    ("PIL", "pillow"),
    ("pylab", "matplotlib"),
    ("skimage", "scikit-image"),
    ("sklearn", "scikit-learn"),
    ("yaml", "pyyaml"),
];

/// Parts of one Python or the other. A package by one of these names would be a stranger's.
const NOT_PACKAGES: &str = "_tkinter tkinter Tkinter turtle Queue queue cPickle cStringIO StringIO \
                            sets ConfigParser __builtin__ imp distutils msvcrt winsound";

/// What one bot in Python needs.
#[derive(Clone, Debug)]
pub struct Needs {
    /// The command of its interpreter.
    python: Vec<String>,
    /// Modules that are its own, though out of its sight.
    own: BTreeSet<String>,
    /// The modules that it imports and its interpreter lacks.
    pub missing: BTreeSet<String>,
    /// The packages that its `requirements.txt` asks for.
    pub requirements: BTreeSet<String>,
}

impl Needs {
    pub(crate) fn new(python: Vec<String>, own: BTreeSet<String>) -> Self {
        Self {
            python,
            own,
            missing: BTreeSet::new(),
            requirements: BTreeSet::new(),
        }
    }

    /// Adds a module that the bot was seen to miss.
    pub fn add_missing(&mut self, module: &str) {
        if is_name(module) && !self.own.contains(module) {
            self.missing.insert(module.into());
        }
    }

    /// Takes names alone: a class's versions disagree, and an address or an option is a stranger's
    /// say in what is installed.
    pub(crate) fn add_requirements(&mut self, dir: Option<&Path>) {
        let file = dir.map(|dir| dir.join("requirements.txt"));
        let text = file
            .filter(|file| !file.is_symlink())
            .and_then(|file| read_text(&file));
        let names = text
            .iter()
            .flat_map(|text| text.lines())
            .filter_map(|line| {
                let name = line.trim().split(|c| "=<>!~[;#@ \t".contains(c)).next()?;
                is_name(name).then(|| name.to_lowercase().replace('_', "-"))
            });
        self.requirements.extend(names.take(MAX_REQUIREMENTS));
    }

    fn packages(&self) -> impl Iterator<Item = String> {
        let is_package = |name: &&String| !NOT_PACKAGES.split(' ').any(|other| other == *name);
        let modules = self.missing.iter().filter(is_package).map(|module| {
            let known = PACKAGES.iter().find(|(name, _)| name == module);
            known.map_or(&**module, |(_, package)| package).to_owned()
        });
        modules.chain(self.requirements.iter().filter(is_package).cloned())
    }
}

/// One line for a shell, with a `pip install` for each interpreter that lacks something.
pub fn pip_install<'a>(needs: impl IntoIterator<Item = &'a Needs>) -> Option<String> {
    let mut wanted = BTreeMap::<_, BTreeSet<_>>::new();
    for needs in needs {
        wanted
            .entry(&needs.python)
            .or_default()
            .extend(needs.packages());
    }
    wanted.retain(|_, packages| !packages.is_empty());
    let commands = wanted.iter().filter_map(|(python, packages)| {
        let words = python
            .iter()
            .map(String::as_str)
            .chain(["-m", "pip", "install"]);
        shlex::try_join(words.chain(packages.iter().map(String::as_str))).ok()
    });
    Some(commands.collect::<Vec<_>>().join(" && ")).filter(|line| !line.is_empty())
}

/// pip would take one with an archive's ending for a file to install.
fn is_name(name: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-.".contains(c);
    let is_file = [".whl", ".gz", ".zip", ".tar"]
        .iter()
        .any(|end| name.ends_with(end));
    let starts_well = name.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_');
    starts_well && name.len() <= 64 && name.chars().all(is_plain) && !is_file
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_plain_names_reach_the_command() {
        let dir = tempfile::tempdir().unwrap();
        let text = "NumPy==1.11 # old\r\n--index-url http://a\n-e .\ngit+https://a/b\n$(reboot)\n\
                    ./mine\nmine.whl\nscipy[all]>=1; python_version<'3'\nplots @ file:///a\n";
        std::fs::write(dir.path().join("requirements.txt"), text).unwrap();
        let mut new = Needs::new(vec!["my env/python".into()], ["helper".into()].into());
        for module in ["sklearn", "Tkinter", "a;b", "helper"] {
            new.add_missing(module);
        }
        new.add_requirements(Some(dir.path()));
        let mut old = Needs::new(vec!["python2".into()], BTreeSet::new());
        old.add_missing("numpy");
        assert_eq!(
            pip_install([&old, &new]).unwrap(),
            "'my env/python' -m pip install numpy plots scikit-learn scipy && python2 -m pip install numpy"
        );
    }
}
