//! The paths that a build's result may depend on.

use std::os::unix::fs::{PermissionsExt, symlink};

use super::*;

#[test]
fn toolchain_paths_name_the_installation_the_program_and_what_is_allowed() {
    if confined().is_none() {
        return;
    }
    let stage = tempfile::tempdir().unwrap();
    let path = |name: &str| stage.path().canonicalize().unwrap().join(name);
    for folder in ["bot", "data", "gcc-1/bin", "gcc-1/lib/gcc"] {
        fs::create_dir_all(path(folder)).unwrap();
    }
    for program in ["bot/make", "gcc-1/bin/gcc"] {
        fs::write(path(program), "").unwrap();
        fs::set_permissions(path(program), fs::Permissions::from_mode(0o755)).unwrap();
    }
    symlink("gcc-1", path("gcc")).unwrap();
    let paths = |program| {
        let mut command = Command::new(path(program));
        (command.readable, command.trusted) = (vec![path("bot")], true);
        let sandbox = Sandbox::new(&[path("data")]).unwrap();
        let mut paths = sandbox.toolchain_paths(&command);
        assert!(!paths.contains(&"/usr/lib".into()), "{paths:?}");
        // The rest are the tester's own toolchains.
        paths.retain(|found| found.starts_with(path("")));
        paths
    };
    let expected = ["data", "gcc-1/bin", "gcc-1/bin/gcc", "gcc-1/lib"];
    assert_eq!(paths("gcc/bin/gcc"), expected.map(path));
    assert_eq!(paths("bot/make"), [path("data")]);
}
