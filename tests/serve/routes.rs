//! Every route, as everyone, at every stage.

use std::collections::BTreeSet;
use std::env;

use serde_json::Value;

use super::*;

/// A route, and the statuses of a stranger, the author of submission 1, another entrant and the
/// organiser: while the contest is open, once it has closed, and once it is published.
const ROUTES: &str = "
GET /                                     200 200 200 200 | 200 200 200 200 | 200 200 200 200
GET /projector.html                       200 200 200 200 | 200 200 200 200 | 200 200 200 200
GET /organiser.html                       200 200 200 200 | 200 200 200 200 | 200 200 200 200
GET /replay.html                          200 200 200 200 | 200 200 200 200 | 200 200 200 200
GET /final.html                           403 403 403 200 | 403 403 403 200 | 200 200 200 200
GET /pictures/{index}                     200 200 200 200 | 200 200 200 200 | 200 200 200 200
GET /assets/front.js                      200 200 200 200 | 200 200 200 200 | 200 200 200 200
GET /assets/..%2f..%2forganiser-token     404 404 404 404 | 404 404 404 404 | 404 404 404 404
GET /final/index.html                     404 404 404 404 | 404 404 404 404 | 404 404 404 404
GET /api/v1/openapi.json                  200 200 200 200 | 200 200 200 200 | 200 200 200 200
GET standings                             200 200 200 200 | 200 200 200 200 | 200 200 200 200
GET events                                200 200 200 200 | 200 200 200 200 | 200 200 200 200
GET practice.zip                          200 200 200 200 | 200 200 200 200 | 200 200 200 200
GET starters/{name}                       200 200 200 200 | 200 200 200 200 | 200 200 200 200
GET final                                 403 403 403 409 | 403 403 403 200 | 200 200 200 200
GET me                                    401 200 200 200 | 401 200 200 200 | 401 200 200 200
GET submissions                           401 200 200 200 | 401 200 200 200 | 401 200 200 200
GET submissions/{id}                      401 200 404 200 | 401 200 404 200 | 401 200 404 200
GET submissions/{id}/file                 401 200 404 200 | 401 200 404 200 | 401 200 404 200
GET submissions/{id}/replays/{index}      401 200 404 200 | 401 200 404 200 | 401 200 404 200
GET entrants                              401 403 403 200 | 401 403 403 200 | 401 403 403 200
GET queue                                 401 403 403 200 | 401 403 403 200 | 401 403 403 200
GET entries.zip                           401 403 403 200 | 401 403 403 200 | 401 403 403 200
GET grades.csv                            401 403 403 200 | 401 403 403 200 | 401 403 403 200
PUT me/choice                             401 204 404 403 | 401 409 404 403 | 401 409 404 403
POST entrants                             201 201 201 201 | 409 409 409 409 | 409 409 409 409
POST roster                               401 403 403 201 | 401 403 403 409 | 401 403 403 409
POST submissions                          401 201 201 403 | 401 409 409 403 | 401 409 409 403
POST submissions/{id}/again               401 403 403 200 | 401 403 403 200 | 401 403 403 200
POST entrants/{id}/token                  401 403 403 200 | 401 403 403 200 | 401 403 403 200
DELETE entrants/{id}                      401 403 403 204 | 401 403 403 204 | 401 403 403 204
POST publish                              401 403 403 409 | 401 403 403 200 | 401 403 403 200
POST close                                401 403 403 200 | 401 403 403 200 | 401 403 403 200
";

fn table() -> impl Iterator<Item = (&'static str, Vec<u16>)> {
    ROUTES.trim().lines().map(|line| {
        let (route, statuses) = line.split_once("  ").unwrap();
        (route, statuses.split(' ').flat_map(str::parse).collect())
    })
}

/// The last two routes move the contest on, when the organiser comes to them.
#[test]
fn every_route_serves_only_whom_it_should_at_each_stage() {
    let folder = Folder::contest("");
    let host = folder.serve();
    let [ann, bob, ..] =
        ["Ann", "Bob", "spare 3", "spare 4", "spare 5"].map(|name| host.join(name));
    host.submit(&ann, bot("echo private >&2; hello; go 0 0; exit 1"));
    let api: Value = serde_json::from_str(&mazeref_server::openapi()).unwrap();
    for stage in 0..3 {
        host.judged(1);
        if stage > 0 {
            eventually(|| {
                (host.get(&host.organiser, "queue")["playing"] == json!([])).then_some(())
            });
            host.finals(2);
        }
        for (route, statuses) in table() {
            let request = (route.replace("entrants/{id}", &format!("entrants/{}", 3 + stage)))
                .replace("{id}", "1")
                .replace("{index}", "0")
                .replace("{name}", "python")
                // Its body has no end.
                .replace("GET events", "HEAD events");
            for (role, token) in ["", &ann, &bob, &host.organiser].into_iter().enumerate() {
                let body = match route {
                    "POST entrants" => {
                        json!({"name": format!("new {role}"), "invite": host.invite})
                            .to_string()
                            .into()
                    }
                    "POST roster" => "name\nPupil".into(),
                    "POST submissions" => bot(QUICK),
                    "PUT me/choice" => r#"{"submission": 1}"#.into(),
                    _ => Vec::new(),
                };
                let reply = host.send(token, &request, body);
                let case = format!("{route}, role {role}, stage {stage}: {}", reply.text());
                assert_eq!(reply.status, statuses[4 * stage + role], "{case}");
                assert!(!reply.text().contains("secret-1"), "{case}");
                assert!(
                    role % 2 == 1 || !reply.text().contains(": private"),
                    "{case}"
                );
                assert!(
                    reply.status < 400 || reply.json()["error"].is_string(),
                    "{case}"
                );
                let (method, path) = route.split_once(' ').unwrap();
                let responses =
                    &api["paths"][format!("/api/v1/{path}")][method.to_lowercase()]["responses"];
                assert!(
                    responses.is_null()
                        || reply.status >= 400
                        || responses[reply.status.to_string()].is_object(),
                    "{case}"
                );
            }
        }
    }
}

#[test]
fn the_table_has_every_route_of_the_api() {
    let api: Value = serde_json::from_str(&mazeref_server::openapi()).unwrap();
    let described = api["paths"]
        .as_object()
        .unwrap()
        .iter()
        .flat_map(|(path, methods)| {
            let route = path.trim_start_matches("/api/v1/");
            methods
                .as_object()
                .unwrap()
                .keys()
                .map(move |method| format!("{} {route}", method.to_uppercase()))
        });
    let tried = table()
        .map(|(route, _)| route.to_owned())
        .filter(|route| !route.contains(" /"));
    assert_eq!(BTreeSet::from_iter(described), BTreeSet::from_iter(tried));
}

#[test]
fn the_openapi_file_matches_the_code() {
    let (path, api) = (
        support::project("docs/openapi.json"),
        mazeref_server::openapi(),
    );
    if env::var_os("UPDATE_GENERATED").is_some() {
        fs::write(&path, &api).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap().lines().eq(api.lines()),
        "docs/openapi.json is out of date; run the tests with UPDATE_GENERATED=1"
    );
}
