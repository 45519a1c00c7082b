//! Schemathesis makes requests from `docs/openapi.json`, and holds the answers against it.

use std::collections::BTreeSet;
use std::process::Command;

use serde_json::Value;

use super::*;
use crate::support::{Ran, project};

const SETTINGS: &str = r#"
seed = 1
max-stream-events = 1
warnings = false
cache.enabled = false
generation = { max-examples = 4, database = "none", no-shrink = true }
# The coverage phase sends what the schemas forbid.
phases.fuzzing.generation.mode = "positive"
phases.coverage.unexpected-methods = ["PATCH"]
# Whether a name or a roster will do is more than a schema can say.
checks.positive_data_acceptance.enabled = false

# Without things that exist, nearly every answer would be a refusal.
[dictionaries]
id.values = [1]
index.values = [0]
starter.values = ["python"]
name.values = ["Bob"]
invite.values = ["INVITE"]

[parameters]
"path.id" = { dictionary = "id", probability = 1.0 }
"path.index" = { dictionary = "index", probability = 1.0 }
"path.name" = { dictionary = "starter", probability = 1.0 }
"body.name" = { dictionary = "name", probability = 0.8 }
"body.invite" = { dictionary = "invite", probability = 1.0 }
# So that no upload of random bytes is run as a script.
"query.name" = "bot.zip"

# Any bytes are text, so Schemathesis cannot send a roster that its schema forbids.
[[operations]]
include-operation-id = "import_roster"
checks.negative_data_rejection.enabled = false

# The schema is that of the whole stream, and Schemathesis would hold each event against it.
[[operations]]
include-operation-id = "events"
checks.response_schema_conformance.enabled = false
"#;

/// These would spoil the runs that follow.
const DRASTIC: &str = "^(close|publish|remove_entrant|replace_token)$";

#[test]
#[ignore = "needs Schemathesis"]
fn every_answer_fits_the_openapi_file_before_and_after_closing() {
    let folder = Folder::contest("submissions_per_hour = 1000");
    let host = folder.serve();
    let settings = SETTINGS.replace("INVITE", &host.invite);
    folder.write("schemathesis.toml", settings);
    let ann = host.join("Ann");
    host.judged(host.submit(&ann, bot(QUICK)));

    let mut served = BTreeSet::new();
    let sparing = ["--exclude-operation-id-regex", DRASTIC];
    for token in ["", &ann, &host.organiser] {
        served.extend(schemathesis(&folder, &host, token, &sparing));
    }
    host.order("POST close");
    eventually(|| (host.send(&host.organiser, "GET final", "").status == 200).then_some(()));
    for token in [&ann, &host.organiser] {
        served.extend(schemathesis(&folder, &host, token, &[]));
    }

    // A refusal says nothing of whether an operation's own schema is true.
    let api: Value = serde_json::from_str(&mazeref_server::openapi()).unwrap();
    for (path, methods) in api["paths"].as_object().unwrap() {
        for method in methods.as_object().unwrap().keys() {
            let route = format!("{} {path}", method.to_uppercase());
            let was_served = served.iter().any(|request| fits(request, &route));
            assert!(was_served, "{route} was always refused");
        }
    }
}

/// Runs its checks, and gives the method and path of each request that succeeded.
fn schemathesis(folder: &Folder, host: &Host, token: &str, flags: &[&str]) -> Vec<String> {
    let mut command = Command::new("schemathesis");
    command.arg("run").arg(project("docs/openapi.json"));
    command.args(["--url", &host.url, "--phases", "coverage,fuzzing"]);
    command.args(["--report-har-path", "log.har"]);
    if !token.is_empty() {
        command.args(["--header", &format!("Authorization: Bearer {token}")]);
    }
    command.args(flags).env("no_proxy", "*");
    let output = command.current_dir(folder.root()).output();
    Ran::from(output.expect("schemathesis is in PATH")).exits(0);

    let har: Value = serde_json::from_str(&folder.read("log.har")).unwrap();
    let entries = har["log"]["entries"].as_array().unwrap().iter();
    let served = entries.filter(|it| matches!(it["response"]["status"].as_u64(), Some(200..300)));
    let request = |entry: &Value| {
        let url = text(&entry["request"]["url"]).replace(&host.url, "");
        let path = url.split('?').next().unwrap();
        format!("{} {path}", text(&entry["request"]["method"]))
    };
    served.map(request).collect()
}

fn fits(request: &str, route: &str) -> bool {
    let (given, wanted) = (request.split('/'), route.split('/'));
    given.clone().count() == wanted.clone().count()
        && (given.zip(wanted)).all(|(given, wanted)| given == wanted || wanted.starts_with('{'))
}
