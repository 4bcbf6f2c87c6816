// The model: one pass over the events makes a moment for each that is worth a stop.
// Moments share their stacks, so any of them can be shown at once.

import { byId } from "./dom.js";

/**
 * An event is stepper.go's pageEvent. Its texts are indexes into those of the run.
 * @typedef {object} RunEvent
 * @property {string} kind
 * @property {[number, number]} [span]
 * @property {number} [expr]
 * @property {number} [site]
 * @property {number} [value]
 * @property {number} [result]
 * @property {number} [remark]
 * @property {number} [context]
 * @property {number} [origin]
 * @property {string} [name]
 * @property {string} [env]
 * @property {string} [owner]
 * @property {string} [parent]
 * @property {boolean} [ofY]
 * @property {number} [location]
 * @property {number} [step]
 * @property {number} [resumes]
 * @property {number} [thread]
 * @property {string[]} [holds]
 * @property {RunEvent[]} [bindings]
 * @property {[number, number, number][]} [swaps]
 * @property {[number, number][]} [hidden]
 */

/**
 * An evaluation is an expression at work.
 * @typedef {object} Evaluation
 * @property {RunEvent} began the event at which it took up its expression
 * @property {string[]} holds what the values of its finished parts keep alive
 * @property {Evaluation} [waiting] the evaluation that waits for it
 * @property {number} [context] how that one is spelt, with a hole for this
 * @property {number} depth
 * @property {{at?: number}} ending the moment at which it gives its value
 */

/** @typedef {{top?: Evaluation, spawned?: RunEvent, blockedAt?: number}} Thread one that does not run; blockedAt is its mutex */
/** @typedef {{event: RunEvent, top?: Evaluation, holds: string[], span?: [number, number], printed: number, threads: Map<number, Thread>, running: number, holders: Map<number | undefined, number | undefined>, dropped?: Evaluation}} Moment */
/** @typedef {{name: string, born: number, bindings: RunEvent[], parent?: string, code?: string, origin?: number, isCell?: boolean, ofY?: boolean, captured?: Evaluation}} Figure */
/** @typedef {{since: number, value?: number, holds: string[], ofY?: boolean}} Content */

/** @type {{source: string, texts: string[], events: RunEvent[], procedures: Record<string, {code: string, keeps: string}>, words: Record<string, string>, substitutes: boolean}} */
export const run = JSON.parse(byId("run").textContent ?? "");

/** @param {number} [index] */
export const text = (index) => run.texts[index ?? 0];

/** @type {Moment[]} */
export const moments = [];
/** @type {Map<string, Figure>} frames, procedures and cells by name, oldest first */
export const figures = new Map();
/** @type {string[]} */
export const printed = [];
/** @type {Map<number | undefined, Content[]>} for each location, its contents and since when */
const histories = new Map();
/** @type {Map<number | undefined, Evaluation | undefined>} by the step at which each took up its expression */
const evaluations = new Map();

/** @param {string[]} holds @param {boolean} [ofY] */
function noteProcedures(holds, ofY) {
  for (const name of holds) {
    const procedure = run.procedures[name];
    if (procedure && !figures.has(name)) {
      figures.set(name, { name, born: moments.length, code: procedure.code, parent: procedure.keeps, bindings: [], ofY });
    }
  }
}

/** @param {RunEvent} event */
function noteContent({ location, value, holds = [], ofY }) {
  const history = histories.get(location) ?? [];
  if (history.at(-1)?.value !== value || !history.length) history.push({ since: moments.length, value, holds, ofY });
  histories.set(location, history);
  noteProcedures(holds);
}

/** @param {number | undefined} location @param {number} at */
export const contentAt = (location, at) => histories.get(location)?.findLast((content) => content.since <= at);

/**
 * A constant or a variable is one stop, not three.
 * @param {RunEvent} event @param {RunEvent} before @param {RunEvent} after
 */
function isWorthAStop(event, before, after) {
  if (event.kind === "enter") return !["lookup", "close", "return"].includes(after.kind);
  if (event.kind === "return") return !["lookup", "reuse", "store", "throw"].includes(before.kind);
  return event.kind !== "close";
}

/** @param {Evaluation | undefined} top @param {RunEvent} event @returns {Evaluation | undefined} */
function advance(top, event) {
  switch (event.kind) {
    case "enter":
      return { began: event, holds: [], waiting: top, context: event.context, depth: top ? top.depth + 1 : 0, ending: {} };
    case "continue":
    case "call":
      return { depth: 0, ending: {}, ...top, began: event, holds: [] };
    case "raise":
    case "throw":
    case "switch":
      return evaluations.get(event.resumes);
    case "delay":
      return top && { ...top, holds: [...top.holds, event.env ?? ""] };
    default:
      return top;
  }
}

/**
 * followThreads returns the threads that do not run after an event, in the order of their queues.
 * @param {Map<number, Thread>} threads @param {RunEvent} event @param {number} running @param {Evaluation} [top]
 */
function followThreads(threads, event, running, top) {
  const { kind, thread = 0 } = event;
  if (!["spawn", "switch", "block", "wake"].includes(kind)) return threads;
  const next = new Map(threads);
  if (kind === "switch" && top && !next.has(running)) next.set(running, { top });
  next.delete(thread);
  if (kind === "spawn") next.set(thread, { spawned: event });
  if (kind === "block") next.set(thread, { top, blockedAt: event.value });
  if (kind === "wake") next.set(thread, { top: threads.get(thread)?.top });
  return next;
}

/**
 * noteFigure reports whether the figure is a frame of Y's own.
 * @param {RunEvent} event @param {RunEvent} next
 */
function noteFigure(event, next) {
  const { env: name = event.name ?? "", parent, origin, bindings = [] } = event;
  const ofY = next.kind === "call" && next.ofY;
  figures.set(name, { name, born: moments.length, parent, origin, bindings, ofY, isCell: event.kind === "allocate" });
  bindings.forEach(noteContent);
  return ofY;
}

function replay() {
  /** @type {Evaluation | undefined} */
  let top;
  /** @type {Map<number, Thread>} */
  let threads = new Map();
  let running = 0;
  /** @type {Moment["holders"]} */
  let holders = new Map();
  figures.set("empty-env", { name: "empty-env", born: 0, bindings: [] });
  run.events.forEach((event, i) => {
    const starting = event.kind === "switch" ? threads.get(event.thread ?? 0)?.spawned : undefined;
    if (starting) Object.assign(event, { holds: starting.holds, span: starting.span, expr: starting.expr });
    const dropped = event.kind === "throw" || event.kind === "raise" ? top : undefined;
    if (["lock", "wake", "unlock"].includes(event.kind)) holders = new Map(holders).set(event.value, event.kind === "unlock" ? undefined : (event.thread ?? 0));
    if (event.kind === "capture") figures.set(text(event.value), { name: text(event.value), born: moments.length, bindings: [], isCell: true, captured: top });
    threads = followThreads(threads, event, running, top);
    if (event.kind === "switch") running = event.thread ?? 0;
    top = advance(top, event);
    if (["enter", "continue", "call"].includes(event.kind)) evaluations.set(event.step, top);
    if (event.kind === "extend" || event.kind === "allocate") event.ofY = noteFigure(event, run.events[i + 1]);
    if (["assign", "store", "update"].includes(event.kind)) noteContent({ ...event, ofY: false });
    if (event.kind === "print") printed.push(text(event.value));
    noteProcedures(event.holds ?? [], event.ofY);
    const isSetUp = event.kind === "extend" && !top && !moments.length;
    if (!isSetUp && isWorthAStop(event, run.events[i - 1], run.events[i + 1])) {
      moments.push({ event, top, holds: event.holds ?? [], span: event.span ?? top?.began.span, printed: printed.length, threads, running, holders, dropped });
    }
    if (event.kind === "return" && top) {
      top.ending.at = moments.length - 1;
      top = top.waiting && (event.holds ? { ...top.waiting, holds: [...top.waiting.holds, ...event.holds] } : top.waiting);
    }
  });
}

/**
 * reachableAt returns the names of the figures that the run could still use. Once it is
 * over, all are worth discussing.
 * @param {number} at @returns {Set<string | undefined>}
 */
export function reachableAt(at) {
  const { event, top, holds, threads } = moments[at];
  if (at === moments.length - 1) return new Set(figures.keys());
  const reached = new Set(["empty-env", "env0", event.env, ...holds]);
  for (const thread of threads.values()) thread.spawned?.holds?.forEach((name) => reached.add(name));
  const continuations = [...figures.values()].filter((figure) => figure.captured && figure.born <= at);
  continuations.forEach((figure) => reached.add(figure.name));
  for (const start of [top, ...[...threads.values()].map((thread) => thread.top), ...continuations.slice(-8).map((figure) => figure.captured)]) {
    for (let evaluation = start; evaluation; evaluation = evaluation.waiting) {
      for (const name of [evaluation.began.env, ...evaluation.holds]) reached.add(name);
    }
  }
  for (const name of reached) {
    const figure = figures.get(name ?? "");
    reached.add(figure?.parent);
    for (const binding of figure?.bindings ?? []) {
      for (const held of contentAt(binding.location, at)?.holds ?? []) reached.add(held);
    }
  }
  return reached;
}

/**
 * chain returns the frames from one environment outwards, as far as another.
 * @param {string} [from] @param {string} [to]
 */
export function chain(from, to) {
  const names = [];
  for (let name = from; name && figures.has(name); name = name === to ? undefined : figures.get(name)?.parent) names.push(name);
  return names;
}

replay();
