// What waits for the value at work, in this thread and in the others.

import { element, fill } from "./dom.js";
import { run, text } from "./model.js";

/** @param {import("./model.js").Evaluation | undefined} top @param {number} most @param {boolean} showsY */
export function contexts(top, most, showsY) {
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

/** @param {number} number */
const threadName = (number) => (number ? run.words.thread.replace("{number}", String(number)) : run.words.mainThread);

/**
 * schedule says who runs, who is next, and who has each mutex.
 * @param {import("./model.js").Moment} moment
 */
function schedule({ threads, running, holders }) {
  /** @param {number | undefined} mutex */
  const queueAt = (mutex) => [...threads].flatMap(([number, thread]) => (thread.blockedAt === mutex ? [threadName(number)] : [])).slice(0, 12).join(", ");
  /** @param {string} label @param {string} content */
  const row = (label, content) => element("li", "schedule", element("b", "", label), content);
  const rows = [row(run.words.running, threads.has(running) ? "–" : threadName(running)), row(run.words.queue, queueAt(undefined) || "–")];
  for (const [mutex, holder] of [...holders].slice(0, 8)) {
    const state = holder === undefined ? run.words.open : `${run.words.holder} ${threadName(holder)}`;
    rows.push(row(`${text(mutex)}:`, queueAt(mutex) ? `${state}; ${run.words.waiters} ${queueAt(mutex)}` : state));
  }
  return rows;
}

/**
 * droppedRows returns what waited before a jump, and is no part of what waits after it.
 * @param {import("./model.js").Moment} moment @param {boolean} showsY
 */
function droppedRows({ top, dropped }, showsY) {
  const kept = new Set();
  for (let inner = top; inner; inner = inner.waiting) kept.add(inner.ending);
  let count = 0;
  for (let inner = dropped; inner && !kept.has(inner.ending); inner = inner.waiting) count++;
  const rows = contexts(dropped, Math.min(count, 12), showsY).filter((row) => row.className !== "note");
  rows.forEach((row) => row.classList.add("dropped"));
  return [element("li", "thread", element("b", "", run.words.dropped)), ...rows, element("li", "thread", element("b", "", run.words.resumed))];
}

/** @param {import("./model.js").Moment} moment @param {boolean} showsY */
export function drawWaiting(moment, showsY) {
  const { top, threads, holders } = moment;
  const rows = contexts(top, 40, showsY);
  if (!rows.length && !threads.size && !moment.running) rows.push(element("li", "note", run.words.nothingWaits));
  if (moment.dropped) rows.unshift(...droppedRows(moment, showsY));
  if (threads.size || holders.size || moment.running) rows.unshift(...schedule(moment));
  for (const [number, thread] of [...threads].slice(0, 12)) {
    rows.push(element("li", "thread", element("b", "", threadName(number)), thread.blockedAt ? run.words.blocked : run.words.ready));
    const expr = (thread.top?.began ?? thread.spawned)?.expr;
    if (expr) rows.push(element("li", "", element("code", "", text(expr)), element("span", "env-name", thread.top?.began.env ?? "")));
    rows.push(...contexts(thread.top, 3, showsY));
  }
  return rows;
}
