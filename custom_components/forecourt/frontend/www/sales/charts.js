// Bar charts, in plain elements so that they reflow and take the theme.

import { css, h } from "../lib/dom.js";

/** @import { Format } from "../lib/format.js" */

export const CHART_STYLES = css`
  .charts { display: grid; grid-template-columns: minmax(0, 1fr); gap: 24px 40px; align-items: start; }
  @container card (width >= 760px) { .charts { grid-template-columns: minmax(0, 2fr) minmax(0, 1fr); } }
  .plot { position: relative; display: flex; height: 190px; margin: 14px 0 24px 52px; font-size: 11px; }
  .rule { position: absolute; inset-inline: 0; border-top: 1px solid var(--divider-color); }
  .rule span, .column span { position: absolute; color: var(--secondary-text-color); white-space: nowrap; }
  .rule span { right: calc(100% + 6px); transform: translateY(-50%); }
  .column { position: relative; display: flex; flex: 1; align-items: end; justify-content: center; min-width: 0; }
  .column span { top: calc(100% + 4px); }
  .column div { width: 72%; max-width: 56px; border-radius: 4px 4px 0 0; background: var(--primary-color); }
  .column.chosen { background: var(--wash); }
  @container card (width < 560px) { .column span.minor { display: none; } }
  .reading { min-height: 1.6em; font-size: 13px; }
  .shares { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; list-style: none; }
  .shares p { display: flex; justify-content: space-between; gap: 8px; }
  .shares b { font-weight: 500; white-space: nowrap; }
  .track { height: 8px; margin: 2px 0; border-radius: 4px; background: var(--wash); }
  .track div { height: 100%; border-radius: 4px; }
`;

const RULES = 4;
const MOST_LABELS = 8;
const COLOURS = ["blue", "green", "amber", "deep-purple", "teal", "pink", "brown"];

/**
 * Return a round step of which `RULES` cover a value.
 * @param {number} highest
 */
function stepFor(highest) {
  const least = Math.max(highest, RULES) / RULES;
  const power = 10 ** Math.floor(Math.log10(least));
  return (
    power *
    ([1, 1.5, 2, 2.5, 3, 4, 5, 6, 8].find((factor) => factor * power >= least) ?? 10)
  );
}

/**
 * Columns over time. The pointer or the arrow keys choose the one that is read out.
 * @param {string} title
 * @param {{label: string, value: number, reading: string}[]} columns
 * @param {number} chosen
 * @param {(index: number) => void} choose
 * @param {Format} format
 */
export function columnChart(title, columns, chosen, choose, format) {
  const step = stepFor(Math.max(...columns.map((column) => column.value)));
  const every = Math.ceil(columns.length / MOST_LABELS);
  const last = columns.length - 1;
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    /** @type {Record<string, number | undefined>} */
    const moves = { ArrowLeft: chosen - 1, ArrowRight: chosen + 1, Home: 0, End: last };
    const index = moves[event.key];
    if (index === undefined) return;
    event.preventDefault();
    choose(Math.min(Math.max(index, 0), last));
  };
  const rules = Array.from({ length: RULES + 1 }, (_, line) =>
    h(
      "div.rule",
      { style: `bottom: ${(100 * line) / RULES}%` },
      h("span", null, format.short(step * line)),
    ),
  );
  const bars = columns.map(({ label, value }, index) =>
    h(
      "div.column",
      { class: index === chosen && "chosen", onpointerenter: () => choose(index) },
      h("div", { style: `height: ${(100 * value) / (step * RULES)}%` }),
      index % every === 0 &&
        h("span", { class: (index / every) % 2 && "minor" }, label),
    ),
  );
  const reading = columns[chosen]?.reading;
  return h(
    "section",
    null,
    h("h3", null, title),
    h("p.reading.muted", null, reading),
    h(
      "div.plot",
      {
        role: "slider",
        tabindex: 0,
        "aria-label": title,
        "aria-valuemin": 0,
        "aria-valuemax": last,
        "aria-valuenow": chosen,
        "aria-valuetext": reading,
        onkeydown,
      },
      rules,
      bars,
    ),
  );
}

/**
 * Bars of each one's share of the whole, largest first.
 * @param {string} title
 * @param {{label: string, value: number, figure: string, detail: string}[]} rows
 */
export function shareChart(title, rows) {
  const whole = rows.reduce((sum, row) => sum + row.value, 0) || 1;
  // Colours go by name, so that they stay when one overtakes another.
  const names = rows.map((row) => row.label).sort();
  const items = rows
    .toSorted((a, b) => b.value - a.value)
    .map(({ label, value, figure, detail }) => {
      const colour = COLOURS[names.indexOf(label) % COLOURS.length];
      const style = `width: ${(100 * value) / whole}%; background: var(--${colour}-color)`;
      return h(
        "li",
        null,
        h("p", null, h("span.clip", null, label), h("b", null, figure)),
        h("div.track", null, h("div", { style })),
        h("small", null, detail),
      );
    });
  return h(
    "section.stack",
    null,
    h("h3", null, title),
    h("ul.shares", { "aria-label": title }, items),
  );
}
