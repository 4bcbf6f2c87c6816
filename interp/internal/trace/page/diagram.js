// The diagram of environments: each figure hangs from the one that its arrow points at.

import { element, fill } from "./dom.js";
import { chain, contentAt, figures, moments, reachableAt, run, text } from "./model.js";
import { contexts } from "./waiting.js";

/** @typedef {import("./model.js").Figure} Figure */

const mostFigures = 48;
const mostBindings = 50;

/**
 * chooseFigures keeps a long run legible: the current chain first, then what is newest.
 * @param {Figure[]} born @param {string[]} wanted @param {Set<string | undefined>} reached
 */
function chooseFigures(born, wanted, reached) {
  const chosen = new Set(["empty-env", "env0", ...wanted]);
  const newest = born.map((figure) => figure.name).reverse();
  for (const name of [...newest.slice(0, 6), ...newest.filter((name) => reached.has(name)), ...newest]) {
    const missing = chain(name).slice(0, 4).filter((link) => !chosen.has(link));
    if (chosen.size + missing.length > mostFigures) break;
    missing.forEach((link) => chosen.add(link));
  }
  return born.filter((figure) => chosen.has(figure.name));
}

/**
 * aliases gives a mark to each location that several of the figures bind, and lists who holds each cell.
 * @param {Figure[]} shown @param {number} at
 */
function aliases(shown, at) {
  /** @type {Map<number | undefined, string>} */
  const marks = new Map();
  /** @type {Map<string, string[]>} */
  const holders = new Map();
  const seen = new Set();
  for (const figure of shown) {
    for (const { name, location } of figure.bindings.slice(0, mostBindings)) {
      if (seen.has(location) && !marks.has(location)) marks.set(location, String(marks.size + 1));
      seen.add(location);
      for (const held of contentAt(location, at)?.holds ?? []) {
        holders.set(held, [...(holders.get(held) ?? []), name?.includes(" ") ? `${name} (${figure.name})` : name ? `${figure.name}.${name}` : figure.name]);
      }
    }
  }
  return { marks, holders };
}

/** @param {Figure} figure @param {number} at @param {ReturnType<typeof aliases>} shared @param {boolean} showsY */
function drawBox(figure, at, { marks, holders }, showsY) {
  const { event } = moments[at];
  const box = element("div", `box ${figure.code ? "closure" : figure.isCell ? "cell" : "frame"}`, element("b", "", figure.name));
  box.classList.toggle("changed", figure.born === at && at > 0);
  if (text(figure.origin)) box.append(element("i", "", text(figure.origin)));
  if (figure.code) box.append(element("span", "", figure.code));
  if (figure.captured) {
    const held = contexts(figure.captured, 6, showsY);
    box.append(element("ol", "held", ...(held.length ? held : [element("li", "", "□")])));
  }
  for (const { name, location } of figure.bindings.slice(0, mostBindings)) {
    const content = contentAt(location, at);
    if (content?.ofY && !showsY && name === "Y") continue;
    const row = element("span", "", (name ? `${name}=` : "") + (content?.ofY && !showsY ? "(rec)" : text(content?.value)));
    row.classList.toggle("found", location === event.location && (event.kind !== "lookup" || event.owner === figure.name));
    row.classList.toggle("changed", content?.since === at && figure.born < at);
    const mark = marks.get(location);
    if (mark) row.append(Object.assign(element("sup", "", mark), { title: run.words.shared }));
    box.append(row);
  }
  if (figure.bindings.length > mostBindings) box.append("…");
  const names = figure.isCell && holders.get(figure.name)?.slice(0, 8).join(", ");
  if (names) box.append(element("i", "", ...fill(run.words.heldBy, { names }, "span")));
  return box;
}

/** @param {number} at @param {boolean} showsY */
export function drawDiagram(at, showsY) {
  const { event, top } = moments[at];
  const current = event.kind === "extend" ? event.env : top?.began.env;
  const walked = event.kind === "lookup" ? chain(event.env, event.owner) : [];
  const reached = reachableAt(at);
  const initial = figures.get("env0")?.bindings.filter((binding) => showsY || !binding.ofY);
  const root = initial?.length === 0 ? "env0" : "empty-env"; // An empty env0 is the empty environment.
  const born = [...figures.values()].filter((figure) => figure.born <= at && (showsY || !figure.ofY) && (root !== "env0" || figure.name !== "empty-env"));
  const shown = chooseFigures(born, [...chain(current).slice(0, 12), ...walked.slice(-2)], reached);
  const shared = aliases(shown, at);
  /** @type {Map<string | undefined, HTMLElement>} */
  const trees = new Map();
  for (const figure of shown) {
    const box = drawBox(figure, at, shared, showsY);
    if (figure.name === "env0" && root === "env0") box.append(element("i", "", "= empty-env"));
    box.classList.toggle("current", figure.name === current);
    box.classList.toggle("parent", figure.name === figures.get(current ?? "")?.parent);
    box.classList.toggle("lit", walked.includes(figure.name));
    box.classList.toggle("unreachable", !reached.has(figure.name));
    trees.set(figure.name, element("div", walked.slice(0, -1).includes(figure.name) ? "tree walked" : "tree", box));
  }
  const roots = [];
  const cells = element("div", "cells");
  for (const { name, parent, isCell } of shown) {
    const tree = /** @type {HTMLElement} */ (trees.get(name));
    const above = name === root ? undefined : trees.get(parent === "empty-env" ? root : parent);
    if (above) (above.children[1] ?? above.appendChild(element("div", "children"))).append(tree);
    else if (isCell) cells.append(tree);
    else roots.push(tree);
    if (!above && parent && name !== root) tree.firstElementChild?.append(element("i", "", `→ ${parent}`));
  }
  if (cells.firstChild) roots.unshift(cells);
  if (shared.marks.size) roots.push(element("p", "note", run.words.shared));
  if (born.length > shown.length) roots.push(element("p", "note", ...fill(run.words.more, { count: born.length - shown.length }, "span")));
  return roots;
}
