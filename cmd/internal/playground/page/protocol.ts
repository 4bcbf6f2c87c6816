// What the page and the engine say to each other. engine/engine.go is the other side.

export const views = [
  "result", "tree", "derivation", "proof", "stepper", "environments", "comparison", "type", "equations", "typeProof", "tokens", "desugared", "grammar",
] as const;
export type View = (typeof views)[number];

export const ownFiles = ["mine.lang", "mine.rkt"] as const;
export type OwnFile = (typeof ownFiles)[number];

export type Format = "svg" | "latex" | "mermaid";

export interface Fix {
  label: string;
  setting: string;
  value: string;
}

export type Locale = "en" | "es";

export interface Request {
  view: View | "check" | "decode" | "infer";
  format?: Format;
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
  /** The picture, in the format that was asked for. */
  svg: string;
  table: string[][] | null;
  error: string;
  marks: Mark[] | null;
  fixes: Fix[] | null;
  forms: string;
}

export interface Catalog {
  words: Record<string, string>;
  examples: { chapter: string; title: string; program: string; langFile: string }[];
  languages: [name: string, summary: string][];
  langFile: string;
}
