// The controls, the caption and the program.

import { drawDiagram } from "./diagram.js";
import { byId, element, fill, reveal } from "./dom.js";
import { figures, moments, printed, run, text } from "./model.js";
import { drawSubstitutions, rewritten } from "./program.js";
import { drawWaiting } from "./waiting.js";

/** @typedef {import("./model.js").Moment} Moment */

const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const lastMoment = moments.length - 1;
let now = 0;
let showsY = false;
/** @type {number[]} the moments that are not folded away */
let stops = [];

/** @param {boolean} shown */
function showY(shown) {
  showsY = shown;
  stops = [...moments.keys()].filter((at) => showsY || !moments[at].event.ofY || at === lastMoment);
  slider.max = String(stops.length - 1);
  byId("showY").ariaPressed = String(shown);
}

/** @param {(moment: Moment) => boolean} holds */
const nextWhere = (holds) => stops.find((at) => at > now && holds(moments[at])) ?? now;

function endOfExpression() {
  const { top } = moments[now];
  const ends = [top, top?.waiting].map((evaluation) => evaluation?.ending.at ?? lastMoment);
  return ends[0] > now ? ends[0] : Math.max(ends[1], Math.min(now + 1, lastMoment));
}

/** @type {Record<string, () => number>} each button's id, and the moment that it leads to from here */
const moves = {
  first: () => stops[0],
  back: () => stops.findLast((at) => at < now) ?? now,
  forward: () => nextWhere(() => true),
  last: () => lastMoment,
  nextCall: () => nextWhere(({ event }) => event.kind === "call" || event.kind === "fold" || (event.kind === "switch" && Boolean(event.expr))),
  nextSwitch: () => nextWhere(({ event }) => event.kind === "switch"),
  nextEnv: () => nextWhere(({ event }) => event.kind === "extend"),
  finish: endOfExpression,
  toError: () => (moments[lastMoment].event.kind === "error" ? lastMoment : now),
};

/** @param {Moment} moment */
function caption({ event, top }) {
  if (event.kind === "error" || event.kind === "stopped") return [text(event.value)];
  if (event.remark) return [text(event.remark)];
  let words = run.words[event.kind === "lookup" && !event.owner ? "free" : event.kind];
  if (event.env && ["enter", "continue", "call"].includes(event.kind)) words += ` ${run.words.in}`;
  const { name, env, owner, parent } = event;
  const isFolded = !showsY && event.kind === "lookup" && moments[now + 1].event.ofY && moments[now + 1].event.kind === "force";
  const value = isFolded ? "(rec)" : text(event.value);
  return fill(words, { name, env, owner, parent, value, expr: text(event.expr ?? top?.began.expr), site: text(event.site), result: text(event.result) });
}

/** @param {number} wanted */
function show(wanted) {
  const step = stops.findIndex((at) => at >= wanted);
  now = stops[step];
  const moment = moments[now];
  const [start, end] = moment.span ?? [0, 0];
  const mark = element("mark", moment.event.kind, ...rewritten(start, end, moment));
  byId("source").replaceChildren(...rewritten(0, start, moment), mark, ...rewritten(end, run.source.trimEnd().length, moment));
  byId("caption").replaceChildren(...caption(moment));
  byId("caption").className = moment.event.kind;
  byId("diagram").replaceChildren(...(run.substitutes ? drawSubstitutions(now) : figures.size > 1 ? drawDiagram(now, showsY) : []));
  byId("waiting").replaceChildren(...drawWaiting(moment, showsY));
  byId("output").textContent = printed.slice(0, moment.printed).join("\n");
  byId("position").replaceChildren(...fill(run.words.position, { at: step + 1, count: stops.length }, "span"));
  slider.value = String(step);
  // A disabled button would lose the keyboard's focus.
  for (const [id, move] of Object.entries(moves)) byId(id).ariaDisabled = String(move() === now);
  byId("output").scrollTop = byId("output").scrollHeight;
  reveal(byId("source"), moment.span ? mark : null);
  reveal(byId("diagram"), byId("diagram").querySelector(".changed") ?? byId("diagram").querySelector(".current"));
  if (parent !== window) parent.postMessage({ step: step + 1 }, "*"); // The playground keeps it for its link.
  try {
    history.replaceState(null, "", `#step=${step + 1}${showsY ? "&y" : ""}`);
  } catch {
    // Inside another page there is no address of its own.
  }
}

function followAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  showY(address.has("y"));
  goToStep(Number(address.get("step")));
}

/** @param {number} step */
const goToStep = (step) => show(stops[Math.min(Math.max(Math.trunc(step) || 1, 1), stops.length) - 1]);

/** @param {number} x @param {number} y */
function offsetAt(x, y) {
  const caret = document.caretPositionFromPoint?.(x, y);
  const range = document.caretRangeFromPoint?.(x, y) ?? new Range();
  if (caret) range.setEnd(caret.offsetNode, caret.offset);
  range.setStart(byId("source"), 0);
  const offset = range.toString().length;
  range.collapse(false);
  // The caret goes to the nearer edge of a character; the click was on the character.
  return x < range.getBoundingClientRect().left ? offset - 1 : offset;
}

/**
 * jumpTo goes to the next evaluation of the smallest expression around an offset.
 * @param {number} offset
 */
function jumpTo(offset) {
  let [start, end] = [0, Infinity];
  for (const { span } of moments) {
    if (span && span[0] <= offset && offset < span[1] && span[1] - span[0] < end - start) [start, end] = span;
  }
  /** @param {Moment} moment */
  const matches = ({ span }) => span?.[0] === start && span[1] === end;
  const next = nextWhere((moment) => matches(moment) && moment.top?.ending !== moments[now].top?.ending);
  if (end < Infinity) show(next === now ? moments.findIndex(matches) : next);
}

for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", () => show(move()));
byId("showY").addEventListener("click", () => {
  showY(!showsY);
  show(now);
});
document.addEventListener("keydown", (event) => {
  const button = [...document.querySelectorAll("button")].find((button) => button.ariaKeyShortcuts === event.key);
  if (["Escape", "F2", "PageUp", "PageDown"].includes(event.key) && parent !== window) parent.postMessage({ key: event.key }, "*");
  if (!button || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  button.click();
});
slider.addEventListener("input", () => show(stops[Number(slider.value)]));
byId("source").addEventListener("click", (event) => {
  if (getSelection()?.isCollapsed && !byId("source").querySelector("ins")) jumpTo(offsetAt(event.clientX, event.clientY));
});
addEventListener("hashchange", followAddress);
addEventListener("message", ({ source, data }) => {
  if (source !== parent || parent === window) return;
  document.body.classList.toggle("lecture", Boolean(data.lecture));
  goToStep(Number(data.step));
});
byId("nextSwitch").hidden = !moments.some(({ event }) => event.kind === "switch");
byId("nextEnv").hidden = run.substitutes;
byId("showY").hidden = !moments.some((moment) => moment.event.ofY);
byId("toError").hidden = moments[lastMoment].event.kind !== "error";
byId("printed").hidden = !printed.length;
followAddress();
