// The model: one pass over the events makes a moment for each that is worth a stop.
// Moments share their stacks, so any of them can be shown at once.

const run = JSON.parse(document.getElementById("run").textContent);
const text = (index) => run.texts[index ?? 0];

const moments = [];
const figures = new Map(); // frames and procedures by name, oldest first
const histories = new Map(); // for each location, its contents and since when
const printed = [];
const evaluations = new Map(); // by the step at which each took up its expression

function noteProcedures(holds = []) {
  for (const name of holds) {
    const procedure = run.procedures[name];
    if (procedure && !figures.has(name)) {
      figures.set(name, { name, born: moments.length, code: procedure.code, parent: procedure.keeps, bindings: [] });
    }
  }
}

function noteContent({ location, value, holds = [] }) {
  if (!histories.has(location)) histories.set(location, []);
  histories.get(location).push({ since: moments.length, value, holds });
  noteProcedures(holds);
}

const contentAt = (location, at) => histories.get(location).findLast((content) => content.since <= at);

// A constant or a variable is one stop, not three.
function isWorthAStop(event, before, after) {
  if (event.kind === "enter") return !["lookup", "close", "return"].includes(after.kind);
  if (event.kind === "return") return !["lookup", "reuse", "store"].includes(before.kind);
  return event.kind !== "close";
}

// An evaluation has its expression, its environment, what the values of its finished
// parts keep alive, the calls that it is inside, and the evaluation that waits for it.
function advance(top, event) {
  const { span, expr, env } = event;
  switch (event.kind) {
    case "enter":
      return { span, expr, env, holds: [], waiting: top, calls: top?.calls, ending: {} };
    case "continue":
      return { ...top, span, expr, env, holds: [] };
    case "call":
    case "fold": {
      const outer = top.waiting?.calls; // A tail call takes the place of the call before it.
      const calls = { site: event.site, env, outer, count: (outer?.count ?? 0) + 1 };
      return event.kind === "fold" ? { ...top, calls } : { ...top, span, expr, env, holds: [], calls };
    }
    case "raise":
    case "throw":
    case "switch":
      return evaluations.get(event.resumes);
    case "delay":
      return { ...top, holds: [...top.holds, env] };
    default:
      return top;
  }
}

function replay() {
  let top;
  figures.set("empty-env", { name: "empty-env", born: 0, bindings: [] });
  run.events.forEach((event, i) => {
    top = advance(top, event);
    if (["enter", "continue", "call"].includes(event.kind)) evaluations.set(event.step, top);
    if (event.kind === "extend" || event.kind === "allocate") {
      const { env: name = event.name, parent, recursive, bindings = [] } = event;
      figures.set(name, { name, born: moments.length, parent, recursive, bindings });
      bindings.forEach(noteContent);
    }
    if (["assign", "store", "update"].includes(event.kind)) noteContent(event);
    if (event.kind === "print") printed.push(text(event.value));
    noteProcedures(event.holds);
    const isSetUp = event.kind === "extend" && !top;
    if (!isSetUp && isWorthAStop(event, run.events[i - 1], run.events[i + 1])) {
      const holds = (event.kind === "result" ? run.events[i - 1] : event).holds ?? [];
      moments.push({ event, top, holds, span: event.span ?? top?.span, printed: printed.length });
    }
    if (event.kind === "return") {
      top.ending.at = moments.length - 1;
      top = top.waiting && (event.holds ? { ...top.waiting, holds: [...top.waiting.holds, ...event.holds] } : top.waiting);
    }
  });
}

// reachableAt returns the names of the figures that the run could still use.
function reachableAt(at) {
  const { event, top, holds } = moments[at];
  const reached = new Set(["empty-env", event.env, ...holds]);
  for (let evaluation = top; evaluation; evaluation = evaluation.waiting) {
    for (const name of [evaluation.env, ...evaluation.holds]) reached.add(name);
  }
  for (const name of reached) {
    const figure = figures.get(name);
    reached.add(figure?.parent);
    for (const binding of figure?.bindings ?? []) {
      for (const held of contentAt(binding.location, at)?.holds ?? []) reached.add(held);
    }
  }
  return reached;
}

// chain returns the frames from one environment outwards, as far as another.
function chain(from, to) {
  const names = [];
  for (let name = from; figures.has(name); name = name === to ? undefined : figures.get(name).parent) names.push(name);
  return names;
}

replay();
