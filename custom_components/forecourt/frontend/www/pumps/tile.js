// One pump: its state, its display, its prices and its three buttons.

import { h } from "../lib/dom.js";
import { figureOf } from "../lib/format.js";
import { tile } from "../lib/tiles.js";
import { button, notice } from "../lib/widgets.js";
import { askPreset, fuelOf, unitOf } from "./preset.js";

/** @import { Card } from "../lib/card.js" */

/** @type {Record<string, {tone: string, icon: string} | undefined>} */
const LOOKS = {
  idle: { tone: "grey", icon: "gas-station-outline" },
  blocked: { tone: "grey", icon: "lock-outline" },
  calling: { tone: "amber", icon: "bell-ring" },
  authorized: { tone: "blue", icon: "check-circle" },
  fuelling: { tone: "green", icon: "gas-station" },
  paused: { tone: "amber", icon: "pause-circle" },
  finished: { tone: "purple", icon: "flag-checkered" },
  fault: { tone: "red", icon: "alert-circle" },
};
const OPEN = ["authorized", "fuelling", "paused"];

/**
 * @param {Card} card
 * @param {Pump} pump
 * @param {string[] | undefined} abilities
 */
export function pumpTile(card, pump, abilities) {
  const { texts } = card;
  const state = card.state(pump.entities.pump_status);
  const status = state?.state ?? "";
  const reasons = state?.attributes.lock_reasons ?? [];
  const mode = card.state(pump.entities.pump_mode)?.state;
  const cause = card.state(pump.entities.problem)?.attributes.cause;
  const look = LOOKS[status];

  let shown = look && { ...look, text: texts.state("sensor.pump_status", status) };
  // A pump that goes on in spite of a lock-down must not look as if it had stopped.
  if (look && reasons.length && !OPEN.includes(status) && status !== "fault") {
    shown = { tone: "red", icon: "lock", text: texts.t("locked_down") };
  }
  const held = !look || reasons.length > 0 || mode === "blocked";
  return tile(
    card,
    pump,
    shown,
    [
      display(card, pump, state),
      state && facts(card, pump, state, mode),
      cause && notice(texts.problem(cause), "amber"),
    ],
    actions(card, pump, status, held, abilities),
  );
}

/**
 * The running sale, or else the last.
 * @param {Card} card
 * @param {Pump} pump
 * @param {EntityState | undefined} state
 */
function display(card, pump, state) {
  const { texts, format } = card;
  const live = state?.state === "fuelling" || state?.state === "paused";
  const number = (live ? state : card.state(pump.entities.sale))?.attributes.nozzle;
  const nozzle = pump.nozzles.find(
    (n) => n.number === number || pump.nozzles.length === 1,
  );
  const volume = card.state(nozzle?.entities.volume);
  const amount = figureOf(card.state(nozzle?.entities.amount));
  const unit = volume?.attributes.unit_of_measurement;
  const fuel = nozzle && volume && fuelOf(card, nozzle);
  const lead = texts.t(!state ? "no_answer" : live ? "this_sale" : "last_sale");
  return h(
    "div.display",
    { class: live && "live" },
    h("small.clip", null, fuel ? `${lead} · ${fuel}` : lead),
    h(
      "div.readout",
      null,
      h("b", null, format.money(amount)),
      h("span", null, format.volume(figureOf(volume), unit)),
    ),
  );
}

/**
 * @param {Card} card
 * @param {Pump} pump
 * @param {EntityState} state
 * @param {string | undefined} mode
 */
function facts(card, pump, state, mode) {
  const { texts, format } = card;
  const { nozzle: lifted, card: holder, preset_volume: dose } = state.attributes;
  /** @type {(label: string, value: string) => VNode} */
  const row = (label, value) =>
    h("li", null, h("span", null, label), h("span.clip", { title: value }, value));
  const prices = pump.nozzles.map((nozzle) => {
    const price = card.state(nozzle.entities.price);
    const decimals = Math.round(-Math.log10(price?.attributes.step ?? 0.01));
    const figure = format.money(figureOf(price), Math.max(decimals, 0));
    const fuel = fuelOf(card, nozzle);
    return h(
      "li",
      { class: nozzle.number === lifted && "active" },
      h("span.clip", { title: fuel }, fuel),
      h("span", null, figureOf(price) ? `${figure}/${unitOf(card, nozzle)}` : figure),
    );
  });
  // One line that is always there, so that the buttons below it never move.
  let last = row(
    texts.t("mode"),
    mode && mode !== "unknown" ? texts.state("select.pump_mode", mode) : "—",
  );
  if (holder) last = row(texts.t("card"), holder);
  if (dose)
    last = row(texts.t("limit"), format.volume(dose, unitOf(card, pump.nozzles[0])));
  return h("ul.facts", null, prices, last);
}

/**
 * @param {Card} card
 * @param {Pump} pump
 * @param {string} status
 * @param {boolean} held Whether it can be given no fuel.
 * @param {string[] | undefined} abilities
 */
function actions(card, pump, status, held, abilities) {
  const { texts } = card;
  /** @param {string} action */
  const send = (action) => () =>
    card.attempt(pump.id, () => card.call(action, { device_id: pump.id }));
  const open = OPEN.includes(status);
  const off = held || card.isBusy(pump.id);

  let go = {
    label: "authorize",
    action: "authorize",
    can: !open,
    due: status === "calling",
  };
  if (status === "paused") {
    go = { label: "resume", action: "resume", can: true, due: true };
  } else if (abilities?.includes("separate_start")) {
    const loaded = status === "authorized";
    go = { label: "start", action: "authorize", can: loaded, due: loaded };
  }
  return [
    button(texts.t(go.label), send(go.action), {
      icon: "play",
      kind: go.due && !held && "primary",
      off: off || !go.can,
    }),
    button(texts.t("preset"), () => askPreset(card, pump, abilities ?? []), {
      icon: "dialpad",
      off: off || open || !abilities,
    }),
    // Never off: a pump that seems idle or silent may be neither.
    button(texts.t("stop"), send("stop"), { icon: "stop", kind: open && "danger" }),
  ];
}
