// The small pieces that the cards are made of.

import { h } from "./dom.js";

/** @param {string} name */
export function icon(name) {
  return h("ha-icon", { icon: `mdi:${name}`, "aria-hidden": true });
}

/**
 * A button that is `off` stays focusable, or an update would throw the keyboard out.
 * @param {string} label
 * @param {() => unknown} press
 * @param {{icon?: string, kind?: string | false, off?: boolean}} [options]
 */
export function button(label, press, options = {}) {
  return h(
    "button.button",
    {
      type: "button",
      class: options.kind,
      title: label,
      "aria-label": label,
      "aria-disabled": Boolean(options.off),
      onclick: options.off ? null : () => press(),
    },
    options.icon && icon(options.icon),
    h("span.label", null, label),
  );
}

/**
 * @param {string} text
 * @param {string} tone
 * @param {string} [symbol]
 */
export function pill(text, tone, symbol) {
  return h("span.pill", { "data-tone": tone }, symbol && icon(symbol), text);
}

/**
 * @param {string} text
 * @param {"red" | "amber"} tone
 * @param {Child} [action]
 */
export function notice(text, tone, action) {
  return h(
    "div.notice",
    { "data-tone": tone, role: tone === "red" ? "alert" : "status" },
    icon(tone === "red" ? "alert-circle" : "alert"),
    h("span", null, text),
    action,
  );
}

/**
 * @param {string} symbol
 * @param {string} text
 */
export function empty(symbol, text) {
  return h("div.empty", null, icon(symbol), text);
}

/**
 * @param {string} label
 * @param {Record<string, unknown>} props
 */
export function field(label, props) {
  return h("label.field", null, label, h("input", { autocomplete: "off", ...props }));
}

/**
 * @param {string} label
 * @param {[value: string, text: string][]} options
 * @param {string} chosen
 * @param {Record<string, unknown>} props
 */
export function select(label, options, chosen, props) {
  const items = options.map(([value, text]) =>
    h("option", { key: value, value, selected: value === chosen }, text),
  );
  return h("label.field", null, h("span", null, label), h("select", props, items));
}

/**
 * @param {string} label
 * @param {Record<string, unknown>} props
 */
export function checkbox(label, props) {
  return h("label.check", null, h("input", { type: "checkbox", ...props }), label);
}

/**
 * Radio buttons drawn as one bar.
 * @param {string} label
 * @param {[value: string, text: string][]} options
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export function segments(label, options, chosen, choose) {
  return h(
    "div.segments",
    { role: "radiogroup", "aria-label": label },
    options.map(([value, text]) =>
      h(
        "label",
        { key: value },
        h("input", {
          type: "radio",
          name: label,
          checked: value === chosen,
          onchange: () => choose(value),
        }),
        text,
      ),
    ),
  );
}

/**
 * Return what the control behind an event holds.
 * @param {Event} event
 */
export function typed(event) {
  return /** @type {HTMLInputElement} */ (event.target).value;
}

/**
 * @template T
 * @param {string} label
 * @param {[title: string, cell: (row: T) => Child, classes?: string][]} columns
 * @param {T[]} rows
 * @param {(row: T) => unknown} keyOf
 */
export function table(label, columns, rows, keyOf) {
  const head = columns.map(([title, , kind]) => h("th", { class: kind }, title));
  const body = rows.map((row) =>
    h(
      "tr",
      { key: keyOf(row) },
      columns.map(([, cell, kind]) => h("td", { class: kind }, cell(row))),
    ),
  );
  return h(
    "div.scroll",
    { tabindex: 0, role: "region", "aria-label": label },
    h("table", null, h("thead", null, h("tr", null, head)), h("tbody", null, body)),
  );
}

/** @param {[label: string, value: string][]} figures */
export function totals(figures) {
  return h(
    "dl.totals",
    null,
    figures.map(([label, value]) =>
      h("div", null, h("dt", null, label), h("dd", null, value)),
    ),
  );
}
