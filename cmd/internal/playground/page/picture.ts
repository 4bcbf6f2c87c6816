// Zooming, panning and saving the picture of a view.

import { byId, element } from "./dom";
import type { Format, View } from "./protocol";

const shown = () => byId("view").querySelector("img");

/** formatsOf returns those in which the picture of a view can be saved. */
export function formatsOf(view: View): Format[] {
  if (view === "proof" || view === "typeProof") return ["svg", "latex"];
  return ["tree", "desugared", "environments"].includes(view) ? ["svg", "latex", "mermaid"] : [];
}

/** pannable lets the mouse drag a picture. A finger scrolls it anyway. */
export function pannable(picture: HTMLImageElement): HTMLImageElement {
  picture.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY }) => {
    if (buttons === 1 && pointerType === "mouse") byId("view").scrollBy(-movementX, -movementY);
  });
  picture.addEventListener("load", () => {
    if (document.body.classList.contains("lecture")) fit(1.2);
  });
  return picture;
}

export function zoom(factor: number) {
  const picture = shown();
  if (picture) picture.style.width = `${Math.max(80, picture.clientWidth * factor)}px`;
}

/** fit makes the picture as large as the panel allows, but no smaller than some scale. */
export function fit(least = 0) {
  const [picture, panel] = [shown(), byId("view")];
  if (!picture) return;
  const scale = Math.min((panel.clientWidth - 28) / picture.naturalWidth, (panel.clientHeight - 24) / picture.naturalHeight, 2.5);
  picture.style.width = `${picture.naturalWidth * Math.max(scale, least)}px`;
}

export function download(view: View, format: Format, text: string) {
  const href = URL.createObjectURL(new Blob([text]));
  element("a", { href, download: `${view}.${{ svg: "svg", latex: "tex", mermaid: "mmd" }[format]}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
