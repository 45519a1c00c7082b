// Keeps the parts of a page that are marked `data-live` as the server would now render them.

import { byId } from "./dom.js";

const RETRY_MS = 5000;

/** @param {Response} response */
export async function parse(response) {
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

/** @param {() => void} [changed] */
export function follow(changed = () => {}) {
  /** @type {EventSource | null} */
  let events = null;
  let asked = 0;

  async function update() {
    const turn = ++asked;
    const response = await fetch(location.pathname);
    const page = await parse(response);
    if (!response.ok) throw new Error(response.statusText);
    if (turn !== asked) return;
    for (const part of page.querySelectorAll("[data-live]")) {
      const old = byId(part.id);
      const scrolled = old.querySelector(".scroll")?.scrollLeft ?? 0;
      old.replaceWith(part);
      part.querySelector(".scroll")?.scrollTo({ left: scrolled });
    }
    changed();
  }

  // A browser allows a site six connections, so a tab that nobody sees gives up its own.
  function listen() {
    events?.close();
    if (document.hidden) return;
    const source = (events = new EventSource("api/v1/events"));
    source.onmessage = () => update().catch(() => setTimeout(listen, RETRY_MS));
    // It tries again by itself, unless it was refused.
    source.onerror = () => source.readyState === EventSource.CLOSED && setTimeout(listen, RETRY_MS);
  }

  document.addEventListener("visibilitychange", listen);
  listen();
}
