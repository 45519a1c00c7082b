// The organiser's page.

import { HOME, Pass, personalLink, takeSecrets } from "./api.js";
import { action, button, byId, element, save, tell } from "./dom.js";
import { parse } from "./live.js";
import { SubmissionList } from "./submissions.js";

/** @typedef {{id: number, name: string, label: string, submissions: number, token: string}} Entrant */

const POLL_MS = 1500;

const pass = new Pass("organiser");
const list = new SubmissionList(pass, true, ({ id }) => button("Play again", () => order("POST", `submissions/${id}/again`)));
/** @type {Map<number, Entrant>} */
const links = new Map();
/** @type {Map<string, string>} */
const drawn = new Map();

/** Leaves a part alone unless its data has changed. @param {string} id @param {unknown} data @param {() => Node[]} parts */
function draw(id, data, parts) {
  const seen = JSON.stringify(data);
  if (drawn.get(id) !== seen) byId(id).replaceChildren(...parts());
  drawn.set(id, seen);
}

async function show() {
  const me = await pass.holder();
  byId("desk").hidden = byId("phase").hidden = !me?.invite;
  if (!me?.invite) return tell(new Error("open the organiser's link, which `mazeref serve` prints when it starts"));
  byId("phase").textContent = me.phase;
  byId("invitation").value = `${HOME}#invite=${me.invite}`;
  byId("close").hidden = byId("import").hidden = me.phase !== "open";
  byId("publish").hidden = me.phase !== "closed";

  const [queue, entrants] = await Promise.all([pass.call("GET", "queue"), pass.call("GET", "entrants"), list.update()]);
  byId("trouble").textContent = queue.trouble;
  byId("trouble").hidden = !queue.trouble;
  draw("queue", queue, () => [line("Playing", queue.playing), line("Waiting", queue.queued)]);
  draw("entrants", entrants, () => entrants.map(person));
  if (me.phase !== "open") {
    const table = (await parse(await pass.send("GET", "final.html"))).getElementById("final");
    draw("outcome", table?.outerHTML, () => (table ? [table] : []));
  }
}

/** @param {string} title @param {{id: number, entrant: string}[]} submissions */
function line(title, submissions) {
  const named = submissions.flatMap(({ id, entrant }) => [", ", `#${id} `, element("bdi", {}, entrant)]).slice(1);
  return element("div", {}, element("strong", {}, `${title}: `), ...(named.length ? named : ["nothing"]));
}

/** @param {Entrant} entrant */
function person({ id, name, label, submissions }) {
  const replace = async () => {
    if (confirm(`${name}'s link will stop working. Make a new one?`)) showLinks([await pass.call("POST", `entrants/${id}/token`)]);
  };
  const remove = async () => confirm(`Remove ${name} from the table and the final?`) && order("DELETE", `entrants/${id}`);
  const about = [label, `${submissions} sent`].filter(Boolean).join(" · ");
  return element("li", {},
    element("span", {}, element("bdi", {}, name), " ", element("small", { className: "quiet" }, about)),
    button("New link", replace),
    button("Remove", remove));
}

/** @param {string} value */
function field(value) {
  return Object.assign(document.createElement("input"), { readOnly: true, value });
}

/** @param {Entrant[]} entrants */
function showLinks(entrants) {
  for (const entrant of entrants) links.set(entrant.id, entrant);
  /** @type {(entrant: Entrant) => Node} */
  const item = ({ name, token }) =>
    element("li", {}, element("label", {}, element("bdi", {}, name), field(personalLink(token))));
  byId("new-links").replaceChildren(...[...links.values()].map(item));
  byId("links").hidden = links.size === 0;
}

/** A spreadsheet runs what begins like a formula, and some split a cell at any semicolon. @param {string} text */
function cell(text) {
  return `"${text.replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'").replaceAll('"', '""')}"`;
}

/** @param {string} method @param {string} route */
async function order(method, route) {
  await pass.call(method, route);
  await show();
}

/** @param {string} file */
function download(file) {
  return action(async () => save(file, await (await pass.send("GET", `api/v1/${file}`)).blob()));
}

async function enter() {
  const token = takeSecrets().get("token");
  if (token && (await pass.holder(token))?.invite) pass.keep(token);
  await show();
}

async function keepUp() {
  // A server that is restarting will be back.
  if (!document.hidden && pass.token) await show().catch(() => {});
  setTimeout(keepUp, POLL_MS);
}

byId("close").onclick = action(async () => confirm("Take no more uploads, and play the final? This cannot be undone.") && order("POST", "close"));
byId("publish").onclick = action(async () => confirm("Show everyone the final's standings?") && order("POST", "publish"));
byId("entries").onclick = download("entries.zip");
byId("grades").onclick = download("grades.csv");
byId("invitation").onfocus = () => byId("invitation").select();
byId("leave").onclick = action(() => {
  pass.keep(null);
  return show();
});
byId("roster").onchange = action(async () => {
  const [file] = byId("roster").files ?? [];
  const joined = await pass.call("POST", "roster", file).finally(() => (byId("roster").value = ""));
  if (joined.length === 0) throw new Error("everyone in that roster is in already");
  showLinks(joined);
  await show();
});
byId("save-links").onclick = action(async () => {
  const rows = [...links.values()].map(({ name, label, token }) => [name, label, personalLink(token)].map(cell).join());
  save("links.csv", new Blob([["\ufeffname,label,link", ...rows, ""].join("\r\n")], { type: "text/csv" }));
});
window.onhashchange = action(enter);

enter().catch(tell).then(() => setTimeout(keepUp, POLL_MS));
