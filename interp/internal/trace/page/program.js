// The program, as substitution has rewritten it so far, and the list of substitutions.

import { element } from "./dom.js";
import { moments, run, text } from "./model.js";

/**
 * rewritten returns a stretch of the program, with what now stands in the place of each name.
 * @param {number} from @param {number} to @param {import("./model.js").Moment} moment
 */
export function rewritten(from, to, { event, top }) {
  /** @type {Map<number, {end: number, shown: HTMLElement}>} */
  const changes = new Map();
  for (const [start, end] of event.hidden ?? []) changes.set(start, { end, shown: element("span", "hidden-name", run.source.slice(start, end)) });
  const swaps = [...(event.swaps ?? [])];
  for (let inner = top, count = 0; inner && count < 50; inner = inner.waiting, count++) swaps.push(...(inner.began.swaps ?? []));
  for (const [start, end, index] of swaps) {
    if (!changes.has(start)) changes.set(start, { end, shown: Object.assign(element("ins", "", text(index)), { title: run.source.slice(start, end) }) });
  }
  /** @type {import("./dom.js").Child[]} */
  const pieces = [];
  let at = from;
  for (const [start, { end, shown }] of [...changes].sort(([a], [b]) => a - b)) {
    if (start < at || end > to) continue;
    pieces.push(run.source.slice(at, start), shown);
    at = end;
  }
  return [...pieces, run.source.slice(at, to)];
}

/**
 * drawSubstitutions returns the latest ones, the newest first.
 * @param {number} at
 */
export function drawSubstitutions(at) {
  const made = moments.slice(0, at + 1).filter(({ event }) => event.kind === "subst");
  return made.slice(-20).reverse().map((moment) => {
    const { name, value, expr, result } = moment.event;
    const rows = [element("b", "", `[${name} := ${text(value)}]`), element("span", "", text(expr)), element("span", "", `= ${text(result)}`)];
    return element("div", moment === moments[at] ? "box frame substitution current" : "box frame substitution", ...rows);
  });
}
