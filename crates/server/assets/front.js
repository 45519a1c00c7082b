// The front page: joining, submitting, and an entrant's own results.

import { Pass, personalLink, takeSecrets } from "./api.js";
import { action, button, byId, local, tell } from "./dom.js";
import { follow } from "./live.js";
import { SubmissionList } from "./submissions.js";

const POLL_MS = 700;

const pass = new Pass("entrant");
const list = new SubmissionList(pass, false, control);
/** @type {{phase: string, entrant: {name: string, chosen: number | null}} | null} */
let me = null;
let poll = 0;

/** @param {import("./submissions.js").Submission} submission */
function control({ id, counts }) {
  if (me?.phase !== "open") return null;
  const choose = (/** @type {number | null} */ submission) => async () => {
    await pass.call("PUT", "me/choice", JSON.stringify({ submission }));
    await show();
  };
  if (me.entrant.chosen === id) return button("Let my latest count instead", choose(null));
  return button(counts ? "Keep this one, whatever I send next" : "Choose this one to count", choose(id));
}

async function show() {
  me = await pass.holder();
  if (pass.token && !me?.entrant) {
    pass.keep(null);
    tell(new Error("your link no longer works; ask the organiser for a new one"));
    me = null;
  }
  byId("join").hidden = Boolean(me) || byId("phase").dataset.phase !== "open";
  byId("mine").hidden = !me;
  if (!me) return;
  byId("who").textContent = me.entrant.name;
  byId("link").value = personalLink(pass.token ?? "");
  byId("drop").hidden = me.phase !== "open";
  const waits = await list.update([me.phase, me.entrant.chosen]);
  clearTimeout(poll);
  if (waits) poll = window.setTimeout(keepUp, POLL_MS);
}

/** The server may be restarting, which is no news until the entrant asks for something. */
function keepUp() {
  show().catch(() => {
    clearTimeout(poll);
    poll = window.setTimeout(keepUp, 5 * POLL_MS);
  });
}

async function enter() {
  const secrets = takeSecrets();
  const [token, invite] = [secrets.get("token"), secrets.get("invite")];
  if (invite) sessionStorage.setItem(pass.key, invite);
  byId("invite").value = sessionStorage.getItem(pass.key) ?? "";
  byId("invitation").hidden = byId("invite").value !== "";
  if (token && token !== pass.token) {
    const [stays, comes] = await Promise.all([pass.holder(), pass.holder(token)]);
    if (!comes?.entrant) tell(new Error("that link does not work; ask the organiser for a new one"));
    // Someone else's link must not quietly collect this entrant's uploads.
    else if (!stays || confirm(`This browser is ${stays.entrant.name}'s. Become ${comes.entrant.name} instead?`)) pass.keep(token);
  }
  await show();
}

async function join() {
  // Some will paste the whole link.
  const application = { name: byId("name").value, invite: byId("invite").value.split("=").at(-1) };
  const joined = await pass.call("POST", "entrants", JSON.stringify(application)).catch((error) => {
    if (error.status === 403) byId("invitation").hidden = false;
    throw error;
  });
  pass.keep(joined.token);
  byId("keep").setAttribute("open", "");
  await show();
}

/** @param {FileList | null | undefined} files */
async function submit(files) {
  if (!files?.length) return;
  if (!me) throw new Error("join first, or open your personal link");
  const [file] = files;
  const isFolder = await file.slice(0, 1).arrayBuffer().then(() => false, () => true);
  if (files.length > 1 || isFolder) throw new Error("put your files in one zip, and drop that");
  const idle = byId("sending").textContent;
  byId("sending").textContent = `Sending ${file.name}…`;
  try {
    const submission = await pass.call("POST", `submissions?name=${encodeURIComponent(file.name)}`, file);
    list.opened.add(submission.id);
  } finally {
    byId("sending").textContent = idle;
    byId("file").value = "";
  }
  await show();
}

function showDeadline() {
  for (const time of document.querySelectorAll("time")) time.textContent = `${local(time.dateTime)}, your time`;
}

byId("join").onsubmit = action(join);
byId("file").onchange = action(() => submit(byId("file").files));
byId("link").onfocus = () => byId("link").select();
byId("leave").onclick = action(async () => {
  if (confirm("You will need your personal link to come back. Forget it here?")) pass.keep(null);
  await show();
});
document.ondragover = (event) => {
  event.preventDefault();
  byId("drop").classList.add("over");
};
document.ondragleave = () => byId("drop").classList.remove("over");
document.ondrop = (event) => {
  byId("drop").classList.remove("over");
  action(() => submit(event.dataTransfer?.files))(event);
};
window.onhashchange = action(enter);

showDeadline();
enter().catch(tell).then(() => follow(() => {
  showDeadline();
  if (byId("phase").dataset.phase !== me?.phase) keepUp();
}));
