// Builds elements. A string always becomes text, never markup.

/** @typedef {Node | string | false | null | undefined} Child */

/** @param {string} id */
export function byId(id) {
  // Typed as an input, which has every property that the pages use.
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...Child} children
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flatMap((child) => child || []));
  return made;
}

/** Shows what went wrong, or with nothing clears it. @param {unknown} [problem] */
export function tell(problem) {
  const text = problem instanceof Error ? problem.message : "";
  byId("problem").textContent = text.charAt(0).toUpperCase() + text.slice(1);
  byId("problem").hidden = !text;
}

/** An event handler that shows its own failure. @param {() => Promise<unknown>} work */
export function action(work) {
  return (/** @type {Event} */ event) => {
    event.preventDefault();
    tell();
    work().catch(tell);
  };
}

/** @param {string} label @param {() => Promise<unknown>} work */
export function button(label, work) {
  return element("button", { onclick: action(work) }, label);
}

/** @param {string} name @param {Blob} contents */
export function save(name, contents) {
  const href = URL.createObjectURL(contents);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** In the reader's own time zone. @param {string} time */
export function local(time) {
  return new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
}
