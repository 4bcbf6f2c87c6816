// An editor whose colours and underlines come from the engine.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, type IndentContext, indentService } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Mark, Position } from "./protocol";

const recolour = StateEffect.define<DecorationSet>();

const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, change) => change.effects.find((effect) => effect.is(recolour))?.value ?? old.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The engine counts columns in characters, and the editor in units of UTF-16. */
function offsetOf(text: Text, { line, column }: Position): number {
  const { from, to, text: content } = text.line(Math.min(line, text.lines));
  const units = content.length > 2000 ? column - 1 : [...content].slice(0, column - 1).join("").length;
  return Math.min(from + units, to);
}

/** indentation puts a line two columns inside the line that opened the innermost bracket, or else under the line before. */
function indentation(context: IndentContext, at: number): number {
  const before = context.state.sliceDoc(Math.max(0, at - 5000), at);
  const open: number[] = [];
  for (const { 0: sign, index } of before.matchAll(/[([{]|[)\]}]|\bbegin\b|\bend\b/g)) {
    if ("([{".includes(sign) || sign === "begin") open.push(at - before.length + index);
    else open.pop();
  }
  const indentAt = (offset: number) => context.state.doc.lineAt(offset).text.search(/\S|$/);
  const opening = open.at(-1);
  if (opening !== undefined) return indentAt(opening) + 2;
  return indentAt(at) + (/(=|\b(then|else|do))\s*$/.test(before) ? 2 : 0);
}

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, text: string, edited: (text: string) => void) {
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        indentService.of(indentation),
        colours,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label }),
        // The page takes Ctrl+Enter, and a file that is dropped.
        keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) edited(update.state.doc.toString());
        }),
      ],
    });
  }

  replace(text: string) {
    const { doc } = this.view.state;
    if (doc.toString() !== text) this.view.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
  }

  mark(marks: Mark[]) {
    const { state } = this.view;
    const placed = marks.map((mark) => ({ ...mark, from: offsetOf(state.doc, mark.from), to: offsetOf(state.doc, mark.to) }));
    const tokens = placed.filter(({ message, from, to }) => message === undefined && from < to);
    const faults = placed.flatMap(({ from, to, message, class: severity }): Diagnostic[] =>
      message === undefined ? [] : [{ from, to, message, severity: severity === "warning" ? "warning" : "error" }],
    );
    this.view.dispatch(setDiagnostics(state, faults), {
      effects: recolour.of(Decoration.set(tokens.map((token) => Decoration.mark({ class: token.class }).range(token.from, token.to)), true)),
    });
  }
}
