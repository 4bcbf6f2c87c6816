// The user's work: kept in the browser, and carried by links.

import { type Catalog, type Locale, type OwnFile, ownFiles, type View, views } from "./protocol";

export type Slot = OwnFile | "program";

export interface Work {
  program: string;
  language: string;
  settings: Record<string, string>;
  files: Record<OwnFile, string>;
  view: View;
  /** The stepper's. */
  step: number;
  locale: Locale;
  /** The texts that an example, a link or a file took the place of, newest first. */
  earlier: { slot: Slot; language: string; text: string }[];
}

const key = "valueof";
const settingNames = ["scope", "pass", "truth", "division", "slice", "types", "arguments", "env", "engine"];

export function restore(catalog: Catalog): Work {
  const fresh: Work = {
    program: catalog.examples[0].program,
    language: "",
    settings: {},
    files: { "mine.lang": catalog.langFile, "mine.rkt": "" },
    view: "result",
    step: 1,
    locale: navigator.language.startsWith("es") ? "es" : "en",
    earlier: [],
  };
  try {
    return { ...fresh, ...(JSON.parse(localStorage.getItem(key) ?? "{}") as Partial<Work>) };
  } catch {
    return fresh;
  }
}

/** save reports whether the browser kept the work. */
export function save(work: Work): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(work));
    return true;
  } catch {
    return false;
  }
}

/** put replaces a text, and keeps the old one unless it is an example. */
export function put(work: Work, catalog: Catalog, slot: Slot, text: string) {
  const old = slot === "program" ? work.program : work.files[slot];
  const known = [text, "", catalog.langFile, ...catalog.examples.flatMap(({ program, langFile }) => [program, langFile])];
  if (!known.includes(old)) {
    work.earlier = [{ slot, language: work.language, text: old }, ...work.earlier.filter((kept) => kept.text !== old)].slice(0, 20);
  }
  if (slot === "program") work.program = text;
  else work.files[slot] = text;
}

/** follow takes what a link holds into the work, and reports whether it held a program. */
export function follow(work: Work, catalog: Catalog, fragment: string): boolean {
  const link = new URLSearchParams(fragment.replace(/^#/, ""));
  const program = link.get("program");
  if (program === null) return false;
  // A + is a blank only to an encoder of forms, and such a one leaves no %20 and no bracket bare.
  const isForm = !/%20|[(){} ]/.test(fragment);
  const literal = isForm ? link : new URLSearchParams(fragment.replace(/^#/, "").replaceAll("+", "%2B"));
  put(work, catalog, "program", literal.get("program") ?? program);
  for (const name of ownFiles) {
    const text = literal.get(name);
    if (text !== null) put(work, catalog, name, text);
  }
  work.language = link.get("lang") ?? "";
  work.settings = Object.fromEntries([...link].filter(([name]) => settingNames.includes(name)));
  work.view = views.find((view) => view === link.get("view")) ?? "result";
  work.step = Number(link.get("step")) || 1;
  return true;
}

export function linkTo(work: Work): string {
  const uses = (name: OwnFile) => work.language === name || work.program.includes(`#lang ${name}`);
  const files = ownFiles.filter((name) => uses(name) || (uses("mine.lang") && work.files["mine.lang"].includes("#grammar")));
  const step = work.view === "stepper" && work.step > 1 ? String(work.step) : "";
  const fields = [["lang", work.language], ...Object.entries(work.settings), ["view", work.view], ["step", step], ...files.map((name) => [name, work.files[name]])];
  return "#" + [...fields.filter(([, value]) => value), ["program", work.program]].map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&");
}
