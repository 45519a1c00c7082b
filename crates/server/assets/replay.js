// A link cannot carry a token, so this page fetches the replay and becomes it.

import { Pass } from "./api.js";
import { tell } from "./dom.js";

async function show() {
  const query = new URLSearchParams(location.search);
  const [submission, match] = ["submission", "match"].map((name) => Number(query.get(name)));
  const path = `api/v1/submissions/${submission}/replays/${match}`;
  const pass = new Pass(query.has("organiser") ? "organiser" : "entrant");
  const page = await (await pass.send("GET", path)).text();
  document.open();
  document.write(page);
  document.close();
}

show().catch(tell);
