
// The controls, and the panels other than the diagram.

const byId = (id) => document.getElementById(id);
const lastMoment = moments.length - 1;
let now = 0;

function nextWhere(holds) {
  const found = moments.findIndex((moment, i) => i > now && holds(moment));
  return found < 0 ? now : found;
}

function endOfExpression() {
  const { top } = moments[now];
  const ends = [top, top?.waiting].map((evaluation) => evaluation?.ending.at ?? lastMoment);
  return ends[0] > now ? ends[0] : Math.max(ends[1], Math.min(now + 1, lastMoment));
}

// Each button's id, and the moment that it leads to from here.
const moves = {
  first: () => 0,
  back: () => Math.max(now - 1, 0),
  forward: () => Math.min(now + 1, lastMoment),
  last: () => lastMoment,
  nextCall: () => nextWhere(({ event }) => event.kind === "call" || event.kind === "fold"),
  nextEnv: () => nextWhere(({ event }) => event.kind === "extend"),
  finish: endOfExpression,
  toError: () => (moments[lastMoment].event.kind === "error" ? lastMoment : now),
};

function caption({ event, top }) {
  if (event.kind === "error" || event.kind === "stopped") return [text(event.value)];
  if (event.remark) return [text(event.remark)];
  let words = run.words[event.kind === "lookup" && !event.owner ? "free" : event.kind];
  if (event.env && ["enter", "continue", "call"].includes(event.kind)) words += ` ${run.words.in}`;
  return fill(words, { ...event, expr: text(event.expr ?? top?.expr), site: text(event.site), value: text(event.value), result: text(event.result) });
}

function pendingCalls({ top }) {
  const items = [];
  let call = top?.calls;
  for (; call && items.length < 30; call = call.outer) {
    items.push(element("li", "", element("code", "", text(call.site)), element("span", "env-name", call.env ?? "")));
  }
  return call ? [...items, element("li", "", element("span", "", ...fill(run.words.more, { count: call.count }, "span")))] : items;
}

// reveal scrolls a panel, and never the page.
function reveal(panel, part) {
  if (!part) return;
  const outer = panel.getBoundingClientRect();
  const inner = part.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) panel.scrollTop += inner.top - outer.top - outer.height / 3;
  if (inner.left < outer.left || inner.right > outer.right) panel.scrollLeft += inner.left - outer.left - 60;
}

function show(at) {
  now = at;
  const moment = moments[at];
  const [start, end] = moment.span ?? [0, 0];
  const mark = element("mark", moment.event.kind, run.source.slice(start, end));
  byId("source").replaceChildren(run.source.slice(0, start), mark, run.source.slice(end));
  byId("caption").replaceChildren(...caption(moment));
  byId("caption").className = moment.event.kind;
  byId("diagram").replaceChildren(...(figures.size > 1 ? drawDiagram(at) : []));
  byId("calls").replaceChildren(...pendingCalls(moment));
  byId("output").textContent = printed.slice(0, moment.printed).join("\n");
  byId("position").replaceChildren(...fill(run.words.position, { at: at + 1, count: moments.length }, "span"));
  byId("slider").value = at;
  for (const [id, move] of Object.entries(moves)) byId(id).disabled = move() === at;
  byId("output").scrollTop = byId("output").scrollHeight;
  reveal(byId("source"), moment.span && mark);
  reveal(byId("diagram"), byId("diagram").querySelector(".current"));
}

function offsetAt(x, y) {
  const caret = document.caretPositionFromPoint?.(x, y) ?? document.caretRangeFromPoint(x, y);
  const range = new Range();
  range.setStart(byId("source"), 0);
  range.setEnd(caret.offsetNode ?? caret.startContainer, caret.offset ?? caret.startOffset);
  const offset = range.toString().length;
  range.collapse(false);
  // The caret goes to the nearer edge of a character; the click was on the character.
  return x < range.getBoundingClientRect().left ? offset - 1 : offset;
}

// jumpTo goes to the next evaluation of the smallest expression around an offset.
function jumpTo(offset) {
  let best;
  for (const { span } of moments) {
    if (span && span[0] <= offset && offset < span[1] && (!best || span[1] - span[0] < best[1] - best[0])) best = span;
  }
  const matches = ({ span }) => span?.[0] === best[0] && span[1] === best[1];
  const starts = (moment) => matches(moment) && moment.top?.ending !== moments[now].top?.ending;
  if (best) show(nextWhere(starts) === now ? moments.findIndex(matches) : nextWhere(starts));
}

const keys = new Map();
for (const [id, move] of Object.entries(moves)) {
  byId(id).addEventListener("click", () => show(move()));
  keys.set(byId(id).getAttribute("aria-keyshortcuts"), move);
}
document.addEventListener("keydown", (event) => {
  if (!keys.has(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  show(keys.get(event.key)());
});
byId("slider").max = lastMoment;
byId("slider").addEventListener("input", (event) => show(Number(event.target.value)));
byId("source").addEventListener("click", (event) => {
  if (getSelection().isCollapsed) jumpTo(offsetAt(event.clientX, event.clientY));
});
show(0);
