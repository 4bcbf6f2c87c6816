// What waits for the value at work, in this thread and in the others.

import { element, fill } from "./dom.js";
import { run, text } from "./model.js";

/** @param {import("./model.js").Evaluation | undefined} top @param {number} most @param {boolean} showsY */
function contexts(top, most, showsY) {
  const rows = [];
  let inner = top;
  for (; inner?.waiting && rows.length < most; inner = inner.waiting) {
    if (inner.waiting.began.ofY && !showsY) continue;
    const spelt = text(inner.context);
    const [before, ...after] = spelt.split("□");
    const code = element("code", "", before, element("span", "hole", "□"), after.join("□"));
    rows.push(element("li", spelt.startsWith("try ") ? "handler" : "", code, element("span", "env-name", inner.waiting.began.env ?? "")));
  }
  if (inner?.waiting) rows.push(element("li", "note", ...fill(run.words.more, { count: inner.depth }, "span")));
  return rows;
}

/** @param {import("./model.js").Moment} moment @param {boolean} showsY */
export function drawWaiting({ top, threads }, showsY) {
  const rows = contexts(top, 40, showsY);
  if (!rows.length && !threads.size) rows.push(element("li", "note", run.words.nothingWaits));
  for (const [number, thread] of [...threads].slice(0, 12)) {
    const name = number ? fill(run.words.thread, { number }, "span") : [run.words.mainThread];
    rows.push(element("li", "thread", element("b", "", ...name), thread.blocked ? run.words.blocked : run.words.ready));
    const expr = thread.top?.began.expr;
    if (expr) rows.push(element("li", "", element("code", "", text(expr)), element("span", "env-name", thread.top?.began.env ?? "")));
    rows.push(...contexts(thread.top, 3, showsY));
  }
  return rows;
}
