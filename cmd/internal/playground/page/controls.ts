// The menus and buttons, drawn from the work.

import { byId, element } from "./dom";
import { formatsOf } from "./picture";
import { type Catalog, ownFiles, type Response, views } from "./protocol";
import type { Work } from "./work";

const option = (value: string, label: string, title = "") => element("option", { value, title }, label);

export function drawControls(work: Work, { words, examples, languages }: Catalog) {
  document.documentElement.lang = byId<HTMLSelectElement>("locale").value = work.locale;
  for (const labelled of document.querySelectorAll<HTMLElement>("[data-word]")) labelled.textContent = words[labelled.dataset.word ?? ""];

  const chapters = [...new Set(examples.map(({ chapter }) => chapter))].map((label) =>
    element("optgroup", { label }, ...examples.flatMap(({ chapter, title }, i) => (chapter === label ? [option(`example ${i}`, title)] : []))),
  );
  const earlier = work.earlier.map(({ slot, text }, i) => option(`earlier ${i}`, (slot === "program" ? "" : `${slot}: `) + text.slice(0, 40)));
  if (earlier.length) chapters.unshift(element("optgroup", { label: words.earlier }, ...earlier));
  Object.assign(byId("examples"), { ariaLabel: words.examples }).replaceChildren(option("", words.examples), ...chapters);

  const names = [...languages, ...ownFiles.map((name) => [name, ""])];
  if (work.language && !names.some(([name]) => name === work.language)) names.push([work.language, ""]);
  const language = Object.assign(byId<HTMLSelectElement>("language"), { ariaLabel: words.language });
  language.replaceChildren(option("", words.guessed), ...names.map(([name, summary]) => option(name, name, summary)));
  language.value = work.language;

  for (const view of views) byId(view).ariaPressed = String(view === work.view);
  document.body.dataset.view = work.view;
  byId("tools").hidden = !formatsOf(work.view).length;
  byId("mermaid").hidden = !formatsOf(work.view).includes("mermaid");
  byId("own").hidden = work.view !== "grammar";
  for (const name of ownFiles) {
    const shown = (name === "mine.rkt") === (work.language === "mine.rkt");
    byId(name).ariaPressed = String(name === work.language);
    byId(`${name}-editor`).hidden = !shown;
  }
}

/** drawSettings offers those of the language in force. One that is set stays, so that it can be taken back. */
export function drawSettings(work: Work, { words }: Catalog, { choices, language }: Response) {
  byId<HTMLSelectElement>("language").options[0].textContent = work.language || !language ? words.guessed : `${words.guessed}: ${language}`;
  const offered = { ...Object.fromEntries(Object.keys(work.settings).map((name) => [name, ["–"]])), ...choices };
  const drawn = JSON.stringify([offered, work.settings, work.locale]);
  if (byId("settings").dataset.drawn === drawn) return;
  const focused = document.activeElement?.id;
  byId("settings").dataset.drawn = drawn;
  byId("settings").replaceChildren(
    ...Object.entries(offered).map(([name, [usual, ...others]]) => {
      const values = new Set(name in work.settings ? [...others, work.settings[name]] : others);
      const menu = element("select", { id: name }, option("", usual || "–"), ...[...values].map((value) => option(value, value)));
      menu.value = work.settings[name] ?? "";
      return element("label", {}, words[`setting ${name}`] ?? name, menu);
    }),
  );
  if (focused && focused in offered) byId(focused).focus();
}
