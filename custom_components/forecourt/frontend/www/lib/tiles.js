// The grid of tiles that pumps and showers share.

import { css, h } from "./dom.js";
import { empty, pill } from "./widgets.js";

/** @import { Card } from "./card.js" */

export const TILE_STYLES = css`
  .tiles { display: grid; gap: 12px; grid-template-columns: repeat(auto-fill, minmax(236px, 1fr)); }
  .tiles.compact { gap: 8px; grid-template-columns: repeat(auto-fill, minmax(160px, 1fr)); }
  @container card (width < 484px) {
    .tiles { gap: 8px; grid-template-columns: repeat(auto-fill, minmax(160px, 1fr)); }
  }
  ha-card.tile { container: tile / inline-size; overflow: hidden; }
  ha-card.tile:not([data-tone="grey"]) { border-color: var(--tone); }
  ha-card.tile.offline { border-style: dashed; background: none; }
  .face { display: flex; flex-direction: column; gap: 10px; height: 100%; padding: 12px; }
  .tile header { flex-wrap: nowrap; }
  .tile .notice { padding: 6px 8px; }
  .display { padding: 8px 12px; border-radius: 10px; background: var(--wash); line-height: 1.3; }
  .display.live { background: var(--tint); }
  .display:not(.live) { color: var(--secondary-text-color); }
  .display b { font-size: 26px; font-weight: 500; white-space: nowrap; }
  .actions { display: flex; gap: 6px; margin-top: auto; }
  .actions .button { flex: auto; min-width: 0; padding: 0 8px; font-size: 13px; }
  @container tile (width < 230px) {
    .face { gap: 8px; padding: 10px; }
    .tile header { flex-direction: column; align-items: start; gap: 4px; }
    .tile h3 { max-width: 100%; }
    .display { padding: 6px 8px; }
    .display b { font-size: 20px; }
    .actions .label { display: none; }
    .actions ha-icon { --mdc-icon-size: 20px; }
  }
  @container tile (230px <= width < 330px) { .actions ha-icon { display: none; } }
`;

/**
 * @param {Card} card
 * @param {Part} part
 * @param {{text: string, tone: string, icon: string} | undefined} status None if offline.
 * @param {Child} body
 * @param {Child} actions
 */
export function tile(card, part, status, body, actions) {
  const shown = status ?? {
    text: card.texts.t("offline"),
    tone: "grey",
    icon: "lan-disconnect",
  };
  return h(
    "ha-card.tile",
    {
      key: part.id,
      class: !status && "offline",
      role: "group",
      "aria-label": part.name,
      "data-tone": shown.tone,
    },
    h(
      "div.face",
      null,
      h(
        "header",
        null,
        h("h3.clip", { title: part.name }, part.name),
        pill(shown.text, shown.tone, shown.icon),
      ),
      body,
      card.complaint(part.id),
      h("div.actions", null, actions),
    ),
  );
}

/**
 * Lay out one group for each controller, named if there are several.
 * @param {Card} card
 * @param {[Controller, Child][]} groups
 * @param {string} nothing What to say if there are none.
 */
export function tileGroups(card, groups, nothing) {
  return h(
    "div.stack",
    null,
    card.config.title && h("h2", null, card.config.title),
    card.complaint(""),
    !groups.length && h("ha-card", null, empty("magnify", nothing)),
    groups.map(([controller, content]) =>
      h(
        "section.stack",
        { key: controller.id, "aria-label": controller.name },
        groups.length > 1 && h("h3", null, controller.name),
        content,
      ),
    ),
  );
}
