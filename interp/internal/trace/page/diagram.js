
// The diagram of environments: each figure hangs from the one that its arrow points at.

const mostFigures = 36;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

// fill puts fields into one of the page's words. A program's text only ever becomes text nodes.
function fill(words, fields, tag = "code") {
  return words.split(/\{(\w+)\}/).map((part, i) => (i % 2 ? element(tag, "", String(fields[part])) : part));
}

// chooseFigures keeps a long run legible: the current chain first, then what is newest.
function chooseFigures(born, current, walked, reached) {
  const chosen = new Set(["empty-env", ...chain(current).slice(0, 10), ...walked.slice(-2)]);
  const newest = born.map((figure) => figure.name).reverse();
  for (const name of [...newest.slice(0, 6), ...newest.filter((name) => reached.has(name)), ...newest]) {
    const missing = chain(name).slice(0, 4).filter((link) => !chosen.has(link));
    if (chosen.size + missing.length > mostFigures) break;
    missing.forEach((link) => chosen.add(link));
  }
  return born.filter((figure) => chosen.has(figure.name));
}

function drawBox(figure, at) {
  const { event } = moments[at];
  const box = element("div", figure.code ? "box closure" : "box", element("b", "", figure.name + (figure.recursive ? " (rec)" : "")));
  box.dataset.name = figure.name;
  if (figure.code) box.append(element("span", "", figure.code));
  for (const { name, location } of figure.bindings.slice(0, 50)) {
    const found = location === event.location && (!event.owner || event.kind === "assign" || event.owner === figure.name);
    box.append(element("span", found ? "found" : "", `${name}=${text(contentAt(location, at).value)}`));
  }
  if (figure.bindings.length > 50) box.append("…");
  return box;
}

function drawDiagram(at) {
  const { event, top } = moments[at];
  const current = event.kind === "extend" ? event.env : top?.env;
  const walked = event.kind === "lookup" ? chain(event.env, event.owner) : [];
  const reached = reachableAt(at);
  const born = [...figures.values()].filter((figure) => figure.born <= at);
  const shown = chooseFigures(born, current, walked, reached);
  const trees = new Map();
  for (const figure of shown) {
    const box = drawBox(figure, at);
    box.classList.toggle("current", figure.name === current);
    box.classList.toggle("lit", walked.includes(figure.name));
    box.classList.toggle("unreachable", !reached.has(figure.name));
    trees.set(figure.name, element("div", walked.slice(0, -1).includes(figure.name) ? "tree walked" : "tree", box));
  }
  const roots = [];
  for (const { name, parent } of shown) {
    const tree = trees.get(name);
    const above = trees.get(parent);
    if (above) {
      (above.children[1] ?? above.appendChild(element("div", "children"))).append(tree);
    } else {
      if (parent) tree.firstChild.append(element("span", "env-name", `→ ${parent}`));
      roots.push(tree);
    }
  }
  if (born.length > shown.length) roots.push(element("p", "note", ...fill(run.words.more, { count: born.length - shown.length }, "span")));
  return roots;
}
