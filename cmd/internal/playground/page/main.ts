// The page: it wires the work, the editors and two engines. One checks as the user types, and one runs.

import { drawControls, drawSettings } from "./controls";
import { byId, element, embedded } from "./dom";
import { Editor } from "./editor";
import { compiled, Engine } from "./engine";
import { download, fit, zoom } from "./picture";
import { type Catalog, type Fix, type Locale, ownFiles, type Request, views } from "./protocol";
import { render } from "./render";
import { follow, linkTo, put, restore, save, type Slot } from "./work";

const catalogs = JSON.parse(embedded("catalogs")) as Record<Locale, Catalog>;
const work = restore(catalogs.en);
const catalog = () => catalogs[work.locale];
const [checker, runner] = [new Engine(), new Engine()];
let runs = 0;
let typing: number | undefined;

const say = (word: string) => (byId("status").textContent = catalog().words[word] ?? "");
const requestFor = (view: Request["view"]): Request => ({ ...work, view });

async function check() {
  const { program } = work;
  const outcome = await checker.ask(requestFor("check"));
  if (typeof outcome === "string" || program !== work.program) return;
  editors.program.mark(outcome.marks ?? []);
  drawSettings(work, catalog(), outcome);
  const first = outcome.marks?.find((mark) => mark.class === "error");
  byId("faults").textContent = first ? `${first.from.line}:${first.from.column} ${first.message}` : outcome.error.split("\n")[0];
  byId("fixes").replaceChildren(...(outcome.fixes ?? []).map(buttonFor));
  if (outcome.forms) byId("forms").textContent = outcome.forms;
}

function buttonFor({ label, setting, value }: Fix): HTMLElement {
  const button = element("button", { className: "fix" }, `${catalog().words.use} ${label}`);
  button.addEventListener("click", () => {
    if (setting === "lang") work.language = value;
    else work.settings = { ...work.settings, [setting]: value };
    changed();
  });
  return button;
}

async function run() {
  const turn = ++runs;
  const { view, language } = work;
  const stop = byId<HTMLButtonElement>("stop");
  say("running");
  stop.disabled = false;
  const outcome = await runner.ask(requestFor(view));
  if (turn !== runs) return;
  stop.disabled = true;
  byId("view").replaceChildren(...(typeof outcome === "string" ? [] : render(outcome, catalog().words[view])));
  say(typeof outcome === "string" ? outcome : isLecture() ? "lectureNote" : "");
  if (typeof outcome === "string") return;
  byId("error")?.append(...(outcome.fixes ?? []).map(buttonFor));
  const { step } = work; // The frame reports its first step before it is told this one.
  if (view === "stepper") byId("view").querySelector("iframe")?.addEventListener("load", () => tellStepper(step));
  else if (isLecture()) byId("view").focus();
  for (const name of view === "grammar" ? ownFiles : []) editors[name].mark(name === language ? (outcome.marks ?? []) : []);
}

const isLecture = () => document.body.classList.contains("lecture");

function tellStepper(step: number) {
  const frame = byId("view").querySelector("iframe");
  frame?.contentWindow?.postMessage({ step, lecture: isLecture() }, "*");
  if (!document.activeElement?.closest(".editor")) frame?.focus({ preventScroll: true });
}

function lecture(on: boolean) {
  document.body.classList.toggle("lecture", on);
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  void run();
}

/** pressed reports whether the key is one of the lecture mode's. The stepper's frame passes those on. */
function pressed(key: string): boolean {
  const turn = { PageDown: 1, PageUp: views.length - 1 }[key];
  if (key === "F2" || (key === "Escape" && isLecture())) lecture(!isLecture());
  else if (!isLecture()) return false;
  else if (turn) {
    work.view = views[(views.indexOf(work.view) + turn) % views.length];
    changed();
  } else if ("+=-".includes(key) && !document.activeElement?.closest(".editor")) zoom(key === "-" ? 0.8 : 1.25);
  else return false;
  return true;
}

async function inferMeanings() {
  const outcome = await runner.ask(requestFor("infer"));
  if (typeof outcome === "string") return void say(outcome);
  if (outcome.error) return byId("view").replaceChildren(...render(outcome, "mine.rkt"));
  put(work, catalog(), "mine.lang", outcome.text);
  work.language = "mine.lang";
  changed();
}

function keep() {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]); // A reload must not bring the link back.
  if (!save(work)) say("unsaved");
}

/** changed shows the work after anything but typing. */
function changed() {
  editors.program.replace(work.program);
  for (const name of ownFiles) editors[name].replace(work.files[name]);
  drawControls(work, catalog());
  keep();
  void check();
  void run();
}

function edited(slot: Slot, text: string) {
  if (text === (slot === "program" ? work.program : work.files[slot])) return;
  if (slot === "program") [work.program, work.step] = [text, 1];
  else [work.files[slot], work.language] = [text, slot];
  const isLive = work.view === "grammar" || work.view === "tree";
  say(isLive ? "" : "stale");
  keep();
  clearTimeout(typing);
  typing = setTimeout(() => {
    if (slot !== "program") drawControls(work, catalog());
    void check();
    if (isLive) void run();
  }, 250);
}

async function open(file: File | undefined) {
  if (!file) return;
  const bytes = new Uint8Array(await file.slice(0, 16 << 20).arrayBuffer());
  const saved = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const outcome = await runner.ask({ ...requestFor("decode"), program: file.name, saved });
  if (typeof outcome === "string") return void say(outcome);
  if (outcome.error) return byId("view").replaceChildren(...render(outcome, file.name));
  const extension = file.name.split(".").at(-1)?.toLowerCase() ?? "";
  const slot: Slot = ["rkt", "scm", "ss"].includes(extension) ? "mine.rkt" : extension === "lang" ? "mine.lang" : "program";
  put(work, catalog(), slot, outcome.text);
  if (slot !== "program") [work.language, work.view] = [slot, "grammar"];
  else if (catalog().languages.some(([name]) => name === extension)) work.language = extension;
  changed();
}

function choose(entry: string) {
  const [kind, index] = entry.split(" ");
  const example = catalog().examples[Number(index)];
  const { slot, text, language } = kind === "earlier" ? work.earlier[Number(index)] : { slot: "program" as const, text: example.program, language: "" };
  if (kind !== "earlier" && example.langFile) put(work, catalog(), "mine.lang", example.langFile);
  put(work, catalog(), slot, text);
  [work.language, work.settings, work.step] = [language, {}, 1];
}

function on(id: string, event: "click" | "change", change: (target: HTMLSelectElement) => void) {
  byId(id).addEventListener(event, ({ target }) => {
    change(target as HTMLSelectElement);
    changed();
  });
}

follow(work, catalog(), location.hash);
const editorOf = (slot: Slot, id: string, text: string) => new Editor(byId(id), slot, text, (now) => edited(slot, now));
const editors: Record<Slot, Editor> = {
  program: editorOf("program", "program", work.program),
  "mine.lang": editorOf("mine.lang", "mine.lang-editor", work.files["mine.lang"]),
  "mine.rkt": editorOf("mine.rkt", "mine.rkt-editor", work.files["mine.rkt"]),
};

for (const view of views) {
  byId("views").appendChild(element("button", { id: view })).dataset.word = view;
  on(view, "click", () => (work.view = view));
}
for (const name of ownFiles) on(name, "click", () => (work.language = name));
on("examples", "change", ({ value }) => choose(value));
on("language", "change", ({ value }) => ([work.language, work.settings] = [value, {}]));
on("locale", "change", ({ value }) => (work.locale = value as Locale));
on("settings", "change", ({ id, value }) => {
  work.settings = Object.fromEntries(Object.entries({ ...work.settings, [id]: value }).filter(([, chosen]) => chosen));
});
byId("run").addEventListener("click", () => void run());
byId("stop").addEventListener("click", () => runner.stop());
byId("open").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", ({ target }) => {
  const input = target as HTMLInputElement;
  void open(input.files?.[0]).then(() => (input.value = ""));
});
byId("link").addEventListener("click", () => {
  history.replaceState(null, "", linkTo(work));
  navigator.clipboard?.writeText(location.href).catch(() => undefined); // The address holds it anyway.
  say("linked");
});
byId("infer").addEventListener("click", () => void inferMeanings());
byId("lecture").addEventListener("click", () => lecture(true));
byId("in").addEventListener("click", () => zoom(1.25));
byId("out").addEventListener("click", () => zoom(0.8));
byId("fit").addEventListener("click", () => fit());
for (const format of ["svg", "latex", "mermaid"] as const) {
  byId(format).addEventListener("click", () => {
    void runner.ask({ ...requestFor(work.view), format }).then((outcome) => {
      if (typeof outcome !== "string" && outcome.svg) download(work.view, format, outcome.svg);
    });
  });
}
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void run();
  else if (pressed(event.key)) event.preventDefault();
});
addEventListener("message", ({ source, data }: MessageEvent<{ step?: number; key?: string }>) => {
  if (source !== byId("view").querySelector("iframe")?.contentWindow) return;
  if (data.step) work.step = Number(data.step);
  if (data.key) pressed(String(data.key));
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (event.dataTransfer?.files.length) event.preventDefault();
  void open(event.dataTransfer?.files[0]);
});
addEventListener("hashchange", () => {
  if (follow(work, catalog(), location.hash)) changed();
});
compiled.catch(() => say("tooOld"));
changed();
