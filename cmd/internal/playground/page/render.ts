// A response as elements. A page of the engine's stands in a frame that shares nothing with this one.

import { element } from "./dom";
import { pannable } from "./picture";
import type { Response } from "./protocol";

export function render({ text, error, html, svg, table }: Response, title: string): HTMLElement[] {
  const parts: HTMLElement[] = [];
  if (error) parts.push(element("pre", { id: "error" }, error));
  if (svg) parts.push(pannable(element("img", { alt: title, draggable: false, src: `data:image/svg+xml,${encodeURIComponent(svg)}` })));
  if (text) parts.push(element("pre", { id: "text" }, text));
  if (table) {
    const rows = table.map((cells, i) => element("tr", {}, ...cells.map((cell) => element(i ? "td" : "th", {}, cell))));
    parts.push(element("table", {}, ...rows));
  }
  if (html) {
    const frame = element("iframe", { title });
    frame.sandbox.add("allow-scripts");
    frame.srcdoc = html.replaceAll('<a href="#', '<a href="about:srcdoc#');
    parts.push(frame);
  }
  return parts;
}
