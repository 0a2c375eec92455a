// What the cards that read the ledger share.

import { nameOf, stationOf } from "../lib/station.js";
import { notice } from "../lib/widgets.js";

/** @import { Card } from "../lib/card.js" */

const EXPORT = "/api/forecourt/sales.csv";
const BEYOND_EVERY_SALE = "9".repeat(18);

/**
 * Return what changes with each sale, and at the station's midnight.
 * @param {Card} card
 */
export function salesStamp(card) {
  const ids = card.controllers.flatMap((controller) => [
    controller.entities.sales_today,
    ...controller.pumps.map((pump) => pump.entities.sale),
  ]);
  return [card.hass.connected, ...ids.map((id) => card.state(id))];
}

/**
 * Name a pump or a nozzle, and its controller if the station has several or lost it.
 * @param {Card} card
 * @param {Place} place
 */
export function placeNames({ hass, texts }, place) {
  const device = hass.devices[place.device_id ?? ""];
  const parent = hass.devices[device?.parent_device_id ?? ""];
  const several = stationOf(hass).filter((each) => each.pumps.length).length > 1;
  const above = nameOf(hass.devices[(parent ?? device)?.via_device_id ?? ""]);
  return {
    pump:
      nameOf(parent ?? device) || texts.t("pump_number", { number: place.pump ?? "" }),
    nozzle: parent
      ? nameOf(device)
      : texts.t("nozzle_number", { number: place.nozzle ?? "" }),
    controller:
      place.controller === null
        ? texts.t("removed")
        : several && (above || place.controller),
  };
}

/**
 * Say what makes a report's figures less than the whole truth.
 * @param {Card} card
 * @param {Summary} report
 */
export function caveats({ texts }, { total, gaps, write_offs }) {
  const counts = {
    gaps: gaps.length,
    write_offs: write_offs.length,
    unknown_amounts: total.unknown_amounts,
    unknown_volumes: total.unknown_volumes,
  };
  return Object.entries(counts).map(
    ([key, count]) => count > 0 && notice(texts.t(key, { count }), "amber"),
  );
}

/**
 * Have the browser download sales, as a stream.
 * @param {Hass} hass
 * @param {Record<string, string>} filter
 */
export async function exportSales(hass, filter) {
  /** @param {Record<string, string>} more */
  const path = (more) =>
    `${EXPORT}?${new URLSearchParams({ ...filter, language: hass.language, ...more })}`;
  // A download cannot tell us why it failed, so ask for an empty file first.
  const trial = await hass.fetchWithAuth(path({ after_id: BEYOND_EVERY_SALE }));
  if (!trial.ok) throw await trial.json().catch(() => ({}));
  await trial.text();
  /** @type {{path: string}} */
  const signed = await hass.callWS({ type: "auth/sign_path", path: path({}) });
  const link = document.createElement("a");
  link.href = hass.hassUrl(signed.path);
  link.download = "";
  link.click();
}
