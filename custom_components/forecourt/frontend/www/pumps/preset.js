// The dialog that allows one sale up to a limit.

import { h } from "../lib/dom.js";
import { field, segments, select } from "../lib/widgets.js";

/** @import { Card } from "../lib/card.js" */

/**
 * @param {Card} card
 * @param {Part} nozzle
 */
export function fuelOf(card, nozzle) {
  return card.state(nozzle.entities.volume)?.attributes.fuel ?? nozzle.name;
}

/**
 * Return the unit that the pump measures in. Its sensors may be shown in another.
 * @param {Card} card
 * @param {Part | undefined} nozzle
 */
export function unitOf(card, nozzle) {
  const price = card.state(nozzle?.entities.price);
  return price?.attributes.unit_of_measurement?.split("/")[1] ?? "L";
}

/**
 * @param {Card} card
 * @param {Pump} pump
 * @param {string[]} abilities
 */
export function askPreset(card, pump, abilities) {
  const { texts } = card;
  const kinds = ["amount", "volume", "full_tank"].filter(
    (each) => each !== "volume" || abilities.includes("volume_preset"),
  );
  const lifted = card.state(pump.entities.pump_status)?.attributes.nozzle;
  const offered = pump.nozzles.find((nozzle) => nozzle.number === lifted)?.id ?? "";
  const twoSteps = abilities.includes("separate_start");
  let kind = "amount";

  const limit = () => {
    const unit =
      kind === "volume" ? unitOf(card, pump.nozzles[0]) : card.hass.config.currency;
    // Text, since the server reads both `50,5` and `50.5`, and a number field would not.
    return field(`${texts.t(kind)} (${unit})`, {
      name: "limit",
      class: "large",
      inputmode: "decimal",
      maxlength: 20,
      required: true,
      autofocus: true,
    });
  };
  const nozzles = () =>
    select(
      texts.t("nozzle"),
      [
        ["", texts.t(kind === "volume" ? "choose_nozzle" : "any_nozzle")],
        ...pump.nozzles.map((nozzle) => {
          const fuel = fuelOf(card, nozzle);
          const label = fuel === nozzle.name ? fuel : `${nozzle.name} · ${fuel}`;
          return /** @type {[string, string]} */ ([nozzle.id, label]);
        }),
      ],
      offered,
      { name: "nozzle", required: kind === "volume" },
    );

  card.dialog.ask({
    title: texts.t("preset_title", { name: pump.name }),
    confirm: texts.t(twoSteps ? "load" : "authorize"),
    body: () => [
      segments(
        texts.t("limit"),
        kinds.map((each) => [each, texts.t(each)]),
        kind,
        (chosen) => {
          kind = chosen;
          card.dialog.render();
        },
      ),
      kind !== "full_tank" && limit(),
      pump.nozzles.length > 1 && nozzles(),
    ],
    async submit(form) {
      await card.call("preset", {
        device_id: form.get("nozzle") || pump.id,
        [kind]: kind === "full_tank" || form.get("limit"),
      });
      card.complain(pump.id, undefined);
      return twoSteps ? start(card, pump) : undefined;
    },
  });
}

/**
 * This pump cannot tell where its nozzle is, so a person says when the motor starts.
 * @param {Card} card
 * @param {Pump} pump
 * @returns {Question}
 */
function start(card, pump) {
  return {
    title: card.texts.t("start_title", { name: pump.name }),
    body: () => h("p", null, card.texts.t("start_help")),
    confirm: card.texts.t("start"),
    decline: card.texts.t("later"),
    submit: () => card.call("authorize", { device_id: pump.id }),
  };
}
