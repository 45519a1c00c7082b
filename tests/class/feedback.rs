//! `check --bots`.

use std::fs;

use serde_json::json;

use super::*;

#[test]
#[ignore = "needs Python 3, and Landlock"]
fn each_entry_gets_a_row_and_a_page_of_its_own() {
    let folder = folder();
    let write = |name: &str, text: &str| folder.write(&format!("entries/{name}"), text);
    let secret = folder.path("secret.txt");
    write("annika/robot.py", ROBOT);
    write("annika/bot.toml", "name = 'twin'\npython = 3");
    write("bobby/bot.toml", "name = 'twin'\npython = 3");
    write(
        "bobby/robot.py",
        &format!("import no_lib_a, no_lib_b\n{ROBOT}"),
    );
    write("bobby/requirements.txt", "Wanted==1.0\n--pre\n");
    write("cyrus/robot.py", &format!("open({secret:?})\n{ROBOT}"));
    write(
        "diana/robot.py",
        &format!("raise KeyError('<script>')\n{ROBOT}"),
    );
    let check = |flags| mazeref(&folder, &format!("check --max-steps 20 --bots {flags}"));

    let found = check("entries --json --out pages").exits(1).json();
    let column = |key| {
        json!(Vec::from_iter(
            (0..4).map(|row| &found["entries"][row][key])
        ))
    };
    let entries = ["annika", "bobby", "cyrus", "diana"];
    assert_eq!(column("entry"), json!(entries));
    assert_eq!(column("passed"), json!([true, false, false, false]));
    assert!(column("cause")[2].to_string().contains("secret.txt"));
    assert_eq!(found["missing_modules"], json!(["no_lib_a", "no_lib_b"]));

    for entry in entries {
        let page = folder.read(&format!("pages/{entry}.html"));
        let named = entries.into_iter().filter(|other| page.contains(other));
        assert_eq!(Vec::from_iter(named), [entry]);
        assert!(!page.contains("<script"));
    }
    assert!(folder.read("pages/bobby.html").contains("no_lib_b"));

    for entry in ["annika", "cyrus", "diana"] {
        fs::remove_dir_all(folder.path("entries").join(entry)).unwrap();
    }
    check("entries")
        .exits(1)
        .prints("bobby  FAIL    0/3       ModuleNotFoundError")
        .prints("no_lib_b is missing for bobby\n")
        .prints(" -m pip install no_lib_a no_lib_b wanted\n");
}

#[test]
fn a_class_with_no_lapse_passes() {
    let folder = folder();
    mazeref(&folder, "new shell entries/ann").exits(0);
    let ran = mazeref(&folder, "check --no-sandbox --bots entries").exits(0);
    ran.prints("ann    pass    3/3")
        .prints("1 of 1 entries passed");
}
