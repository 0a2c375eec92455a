// The look that the cards share. Every colour comes from the theme.

import { css } from "./dom.js";

export const STYLES = css`
  :host {
    display: block;
    color: var(--primary-text-color);
    font-variant-numeric: tabular-nums;
    --surface: var(--ha-card-background, var(--card-background-color));
    --wash: color-mix(in srgb, var(--primary-text-color) 6%, transparent);
    --accent: color-mix(in srgb, var(--primary-color) 78%, black);
    --alarm: color-mix(in srgb, var(--error-color) 88%, black);
  }
  * { box-sizing: border-box; }
  [hidden] { display: none !important; }
  .content { container: card / inline-size; }
  h2, h3, p, dl, dd, ul { margin: 0; padding: 0; }
  h2 { font-size: 18px; font-weight: 500; }
  h3 { font-size: 15px; font-weight: 500; }
  ha-card { transition: none; }
  ha-icon { display: inline-flex; flex: none; --mdc-icon-size: 18px; }
  :focus-visible, .segments label:has(:focus-visible) {
    outline: 2px solid var(--primary-text-color);
    outline-offset: 2px;
  }

  [data-tone="grey"] { --tone: var(--secondary-text-color); }
  [data-tone="green"] { --tone: var(--success-color); }
  [data-tone="blue"] { --tone: var(--info-color); }
  [data-tone="amber"] { --tone: var(--warning-color); }
  [data-tone="red"] { --tone: var(--error-color); }
  [data-tone="purple"] { --tone: var(--deep-purple-color); }
  [data-tone] {
    --ink: color-mix(in srgb, var(--tone) 55%, var(--primary-text-color));
    --tint: color-mix(in srgb, var(--tone) 15%, transparent);
  }

  .muted, small { color: var(--secondary-text-color); }
  small { display: block; font-size: 12px; font-weight: 400; }
  .clip { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .stack, .panel { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; }
  .panel { padding: 16px; }
  header, .tools { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; }
  header { justify-content: space-between; }
  .tools { max-width: 100%; }

  .button {
    display: inline-flex; align-items: center; justify-content: center; gap: 6px;
    min-height: 40px; padding: 0 14px; border: 0; border-radius: 10px;
    background: var(--wash); color: inherit; font: inherit; font-weight: 500;
    white-space: nowrap; cursor: pointer;
  }
  .button:hover { box-shadow: inset 0 0 0 40px var(--wash); }
  .button.primary { background: var(--accent); color: white; }
  .button.danger { background: var(--alarm); color: white; }
  .button.quiet { background: none; }
  .button.bare { min-height: 32px; padding: 0 7px; }
  .button.bare .label { display: none; }
  .button[aria-disabled="true"] { opacity: 0.4; box-shadow: none; cursor: default; }

  .pill {
    display: inline-flex; align-items: center; gap: 4px; padding: 2px 9px;
    border-radius: 12px; background: var(--tint); color: var(--ink);
    font-size: 12px; font-weight: 500; line-height: 20px; white-space: nowrap;
  }
  .pill ha-icon { --mdc-icon-size: 14px; }
  .notice {
    display: flex; align-items: center; gap: 8px; padding: 8px 10px;
    border-radius: 10px; background: var(--tint); font-size: 13px; line-height: 1.35;
  }
  .notice > span { flex: 1; min-width: 0; overflow-wrap: anywhere; }
  .notice > ha-icon { color: var(--ink); }
  .empty {
    display: grid; justify-items: center; gap: 8px; padding: 32px 16px;
    color: var(--secondary-text-color); text-align: center;
  }
  .empty ha-icon { --mdc-icon-size: 36px; }

  .field { display: grid; gap: 4px; color: var(--secondary-text-color); font-size: 13px; }
  .field input, .field select {
    width: 100%; min-width: 0; height: 40px; padding: 0 10px; border-radius: 10px;
    border: 1px solid color-mix(in srgb, var(--primary-text-color) 30%, transparent);
    background: var(--surface); color: var(--primary-text-color);
    font: inherit; font-size: 16px;
  }
  .field input.large { height: 56px; font-size: 28px; }
  .tools .field { font-size: 0; gap: 0; }
  .tools .field > * { font-size: 14px; }
  .tools .field > span { position: absolute; font-size: 0; }
  .pair { display: grid; grid-template-columns: 1fr 1fr; gap: 12px; }
  fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
  legend { padding: 0; color: var(--secondary-text-color); font-size: 13px; }
  .check { display: flex; align-items: center; gap: 10px; min-height: 36px; overflow-wrap: anywhere; }
  .check input { flex: none; width: 18px; height: 18px; margin: 0; accent-color: var(--accent); }
  .segments { display: flex; flex-wrap: wrap; padding: 3px; border-radius: 10px; background: var(--wash); }
  .segments label {
    position: relative; flex: auto; padding: 0 10px; border-radius: 8px;
    line-height: 34px; text-align: center; white-space: nowrap; font-weight: 500;
  }
  .segments label:has(:checked) { background: var(--accent); color: white; }
  .segments input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: 0; cursor: pointer; }

  @container card (width < 440px) {
    .tools, .tools .segments { width: 100%; }
    .tools > * { flex: auto; }
    .segments label { padding: 0 4px; font-size: 13px; }
  }

  .scroll { overflow: auto; max-height: 640px; margin: 0 -8px; }
  table { width: 100%; border-collapse: collapse; line-height: 1.35; }
  th, td { padding: 8px; text-align: start; }
  th {
    position: sticky; top: 0; z-index: 1; background: var(--surface);
    color: var(--secondary-text-color); font-size: 12px; font-weight: 500;
  }
  td { border-top: 1px solid var(--divider-color); }
  .figure { text-align: end; }
  td.figure { white-space: nowrap; }
  td.strong { font-weight: 500; }
  @container card (width < 560px) { .wide { display: none; } }
  @container card (width >= 560px) { .narrow { display: none; } }

  .totals { display: flex; flex-wrap: wrap; gap: 8px; }
  .totals div { flex: 1 1 140px; padding: 10px 14px; border-radius: 10px; background: var(--wash); }
  .totals dt { color: var(--secondary-text-color); font-size: 13px; }
  .totals dd { font-size: clamp(18px, 2.4cqi, 26px); font-weight: 500; line-height: 1.3; }

  dialog {
    width: min(440px, 100vw - 24px); max-width: none; padding: 24px; border: 0;
    border-radius: 20px; color: inherit; box-shadow: 0 12px 48px rgb(0 0 0 / 35%);
    background: var(--ha-dialog-surface-background, var(--card-background-color));
  }
  dialog::backdrop { background: rgb(0 0 0 / 55%); }
  dialog form { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px; }
  dialog h2 { font-size: 22px; line-height: 1.25; }
  dialog h2, dialog p { overflow-wrap: anywhere; }
  dialog footer { display: flex; flex-wrap: wrap; justify-content: end; gap: 8px; }
`;
