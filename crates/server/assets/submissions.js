// A list of submissions that open to show their results, for their author or for the organiser.

import { action, button, byId, element, local, save, tell } from "./dom.js";

/**
 * These are as in openapi.json.
 * @typedef {{started: boolean, matches: number, finished: number, mean_over_optimal: number | null, cause: string | null}} Summary
 * @typedef {{maze: string, outcome: string, score: number | null, previous_score: number | null, optimal: number, failure: string | null}} Match
 * @typedef {{notes: string[], build_log: string | null, failure: string | null, previous: number | null, comparison: string | null, matches: Match[]}} Results
 * @typedef {{id: number, entrant: string, file: string, arrived: string, state: string, counts: boolean, summary: Summary | null, results: Results | null}} Submission
 */

const PAGE = 200;

export class SubmissionList {
  /** @type {Map<number, {seen: string, item: HTMLLIElement}>} */
  #rows = new Map();
  /** @type {Set<number>} */
  opened = new Set();
  #pages = 1;

  /**
   * @param {import("./api.js").Pass} pass
   * @param {boolean} isOrganiser
   * @param {(submission: Submission) => import("./dom.js").Child} control What can be done with one that is done.
   */
  constructor(pass, isOrganiser, control) {
    this.pass = pass;
    this.isOrganiser = isOrganiser;
    this.control = control;
    byId("older").onclick = action(() => {
      this.#pages += 1;
      return this.update();
    });
  }

  /**
   * Rebuilds only the rows that changed, so that one being read stays still. Tells whether any waits.
   * @param {unknown} [context] Whatever else the controls depend on.
   */
  async update(context = this.context) {
    this.context = context;
    /** @type {Submission[]} */
    const all = [];
    for (let page = 0; page < this.#pages && all.length === page * PAGE; page += 1) {
      all.push(...(await this.pass.call("GET", page ? `submissions?before=${all.at(-1)?.id}` : "submissions")));
    }
    byId("older").hidden = all.length < this.#pages * PAGE;
    const list = byId("submissions");
    all.forEach((submission, place) => {
      const seen = JSON.stringify([submission, context]);
      const old = this.#rows.get(submission.id);
      const item = old?.seen === seen ? old.item : this.#row(submission);
      this.#rows.set(submission.id, { seen, item });
      if (item !== old?.item) old?.item.remove();
      if (list.children[place] !== item) list.insertBefore(item, list.children[place] ?? null);
    });
    while (list.children.length > all.length) list.lastChild?.remove();
    return all.some((submission) => submission.state !== "done");
  }

  /** @param {Submission} submission */
  #row(submission) {
    const { id, summary } = submission;
    const tone = !summary ? "quiet" : summary.finished === summary.matches ? "good" : "bad";
    const result = !summary ? submission.state : summary.started ? `finished ${summary.finished}/${summary.matches}` : "did not start";
    const heading = element("summary", {},
      element("strong", {}, `#${id}`),
      this.isOrganiser && element("bdi", {}, submission.entrant),
      element("span", { className: `pill ${tone}` }, result), " ",
      summary?.mean_over_optimal != null && element("span", {}, `${figure(summary.mean_over_optimal)} over best`), " ",
      submission.counts && element("span", { className: "pill" }, "counts"), " ",
      element("span", { className: "quiet" }, `${submission.file} · ${local(submission.arrived)}`));
    const body = element("div", { className: "results" });
    const details = element("details", { open: this.opened.has(id) }, heading, body);
    details.ontoggle = () => {
      this.opened[details.open ? "add" : "delete"](id);
      if (details.open && summary) this.#fill(body, id).catch(tell);
    };
    return element("li", {}, details);
  }

  /** @param {HTMLElement} body @param {number} id */
  async #fill(body, id) {
    /** @type {Submission} */
    const submission = await this.pass.call("GET", `submissions/${id}`);
    const { results, summary } = submission;
    if (!results) return;
    const download = async () => save(submission.file, await (await this.pass.send("GET", `api/v1/submissions/${id}/file`)).blob());
    const replay = `replay.html?${this.isOrganiser ? "organiser&" : ""}submission=${id}&match=`;
    body.replaceChildren(...element("div", {},
      summary?.cause && !results.failure && element("p", { className: "notice" }, summary.cause),
      results.failure && element("pre", {}, results.failure),
      results.comparison && element("p", {}, results.comparison),
      ...results.notes.map((note) => element("p", { className: "quiet" }, `Note: ${note}.`)),
      !results.failure && element("div", { className: "scroll" }, table(results, replay)),
      results.build_log && element("details", {}, element("summary", {}, "Build log"), element("pre", {}, results.build_log)),
      element("div", { className: "row" }, this.control(submission), button("Download", download))).children);
  }
}

/** @param {number | null} value */
function figure(value) {
  return value === null ? "–" : value.toFixed(3);
}

/** @param {Results} results @param {string} replay The address of a replay, less the match's number. */
function table(results, replay) {
  const headings = ["Maze", "Score", ...(results.previous ? [`#${results.previous}`] : []), "Best", ""];
  const rows = results.matches.flatMap((match, index) => [
    element("tr", {},
      element("th", { className: "name" }, match.maze),
      element("td", { className: match.score === null ? "short" : "strong" }, match.score === null ? match.outcome : figure(match.score)),
      results.previous !== null && element("td", { className: "quiet" }, figure(match.previous_score)),
      element("td", { className: "quiet" }, String(match.optimal)),
      element("td", {}, element("a", { href: replay + index, target: "_blank" }, "Replay"))),
    match.failure && element("tr", {}, element("td", { className: "why", colSpan: headings.length },
      element("details", {}, element("summary", {}, match.failure.split("\n")[0]), element("pre", {}, match.failure)))),
  ]);
  const head = headings.map((text, column) => element("th", { className: column ? "" : "name" }, text));
  return element("table", { className: "list" }, element("thead", {}, element("tr", {}, ...head)), element("tbody", {}, ...rows));
}
