// A program's text only ever becomes text nodes.

/** @typedef {Node | string} Child */

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} tag @param {string} className @param {Child[]} children */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * fill puts fields into one of the page's words.
 * @param {string} words @param {Record<string, string | number | undefined>} fields
 */
export function fill(words, fields, tag = "code") {
  return words.split(/\{(\w+)\}/).map((part, i) => (i % 2 ? element(tag, "", String(fields[part])) : part));
}

/**
 * reveal scrolls a panel, and never the page.
 * @param {HTMLElement} panel @param {Element | null} part
 */
export function reveal(panel, part) {
  if (!part) return;
  const outer = panel.getBoundingClientRect();
  const inner = part.getBoundingClientRect();
  if (inner.top < outer.top + 30 || inner.bottom > outer.bottom) panel.scrollTop += inner.top - outer.top - outer.height / 2;
}
