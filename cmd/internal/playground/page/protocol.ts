// What the page and the engine say to each other. engine/engine.go is the other side.

export const views = ["result", "tree", "derivation", "stepper", "environments", "type", "comparison", "grammar"] as const;
export type View = (typeof views)[number];

export const ownFiles = ["mine.lang", "mine.rkt"] as const;
export type OwnFile = (typeof ownFiles)[number];

export type Locale = "en" | "es";

export interface Request {
  view: View | "check" | "decode";
  /** For decode, the name of the file. */
  program: string;
  language: string;
  settings: Record<string, string>;
  files: Record<OwnFile, string>;
  /** In base 64. */
  saved?: string;
  locale: Locale;
}

export interface Position {
  line: number;
  column: number;
}

export interface Mark {
  class: string;
  from: Position;
  to: Position;
  message?: string;
}

export interface Response {
  language: string;
  choices: Record<string, string[]> | null;
  text: string;
  html: string;
  svg: string;
  table: string[][] | null;
  error: string;
  marks: Mark[] | null;
}

export interface Catalog {
  words: Record<string, string>;
  examples: { chapter: string; title: string; language: string; program: string }[];
  languages: [name: string, summary: string][];
  langFile: string;
}
