// The dashboard that builds itself from the devices present.

import { stationOf } from "./lib/station.js";
import { loadTexts, Texts } from "./lib/texts.js";

const COLUMNS = 4;
/** Up to this many pumps, a narrower page with small controllers side by side. */
const SMALL_STATION = 12;
const ADD_INTEGRATION = "/_my_redirect/config_flow_start?domain=forecourt";
const NO_TEXTS = new Texts({});

/**
 * @param {string} name
 * @param {object} [config]
 */
const ours = (name, config) => ({ type: `custom:forecourt-${name}-card`, ...config });

/** @param {object[]} cards */
const wide = (...cards) => ({ type: "grid", column_span: COLUMNS, cards });

/**
 * @param {Part} part
 * @param {string[]} keys
 */
const entitiesOf = (part, ...keys) => keys.flatMap((key) => part.entities[key] ?? []);

/**
 * @param {Controller} controller
 * @param {string[]} keys Of the entities to show beside its name.
 */
function heading(controller, ...keys) {
  const { connected } = controller.entities;
  const link = {
    type: "entity",
    entity: connected,
    color: "red",
    visibility: [{ condition: "state", entity: connected, state_not: "on" }],
  };
  return {
    type: "heading",
    heading: controller.name,
    badges: [
      ...(connected ? [link] : []),
      ...entitiesOf(controller, ...keys).map((entity) => ({ type: "entity", entity })),
    ],
  };
}

/**
 * The cards find pumps and showers by themselves, so a new one rarely changes this.
 * @param {Hass} hass
 * @param {Texts} texts
 */
function dashboard(hass, texts) {
  const station = stationOf(hass);
  const withPumps = station.filter((each) => each.pumps.length);
  const withShowers = station.filter((each) => each.showers.length);
  /** @type {(path: string, sections: object[]) => object} */
  const view = (path, sections) => ({
    type: "sections",
    max_columns: COLUMNS,
    path,
    title: texts.t(path),
    sections,
  });
  if (!station.length) {
    const content = `${texts.t("no_equipment")}\n\n[${texts.t("add_equipment")}](${ADD_INTEGRATION})`;
    return {
      views: [
        view("equipment", [{ type: "grid", cards: [{ type: "markdown", content }] }]),
      ],
    };
  }

  const today = ["volume_today", "volume_m3_today", "amount_today"];
  const small = withPumps.flatMap((each) => each.pumps).length <= SMALL_STATION;
  const pumps = withPumps.map((each) => ({
    ...wide(heading(each, ...today), ours("pumps", { device_id: each.id })),
    ...(each.pumps.length <= 2 && withPumps.length > 1 && { column_span: 1 }),
  }));
  const overview = {
    ...view("pumps", [wide(ours("lockdown")), ...pumps]),
    max_columns: small ? 2 : COLUMNS,
  };
  const showers = withShowers.map((each) =>
    wide(heading(each), ours("showers", { device_id: each.id })),
  );
  const sales = wide(ours("sales"), ours("recent"));
  const holdsCards = station.some((each) => each.entities.card || each.showers.length);
  return {
    views: [
      pumps.length > 0 && overview,
      showers.length > 0 && view("showers", showers),
      pumps.length > 0 && view("sales", [sales]),
      pumps.length > 0 && view("shifts", [wide(ours("shift"))]),
      holdsCards && hass.user?.is_admin && view("cards", [wide(ours("cards"))]),
      {
        path: "equipment",
        title: texts.t("equipment"),
        strategy: { type: "custom:forecourt-equipment" },
      },
    ].filter(Boolean),
  };
}

/**
 * Health, modes, prices and unaccounted volume, all in Home Assistant's own cards.
 * @param {Hass} hass
 * @param {Texts} texts
 */
function equipment(hass, texts) {
  const sections = stationOf(hass).map((controller) => {
    const nozzles = controller.pumps.flatMap((pump) =>
      pump.nozzles.map((nozzle) => {
        const fuel = hass.states[nozzle.entities.volume ?? ""]?.attributes.fuel;
        return { ...nozzle, name: `${pump.name} · ${fuel ?? nozzle.name}` };
      }),
    );
    /** @type {(title: string, parts: Part[], key: string) => object[]} */
    const list = (title, parts, key) => {
      const entities = parts.flatMap((part) =>
        entitiesOf(part, key).map((entity) => ({
          type: "simple-entity",
          entity,
          name: part.name,
        })),
      );
      const label = {
        type: "heading",
        heading_style: "subtitle",
        heading: texts.t(title),
      };
      return entities.length ? [label, { type: "entities", entities }] : [];
    };
    const health = entitiesOf(
      controller,
      "connected",
      "mains",
      "battery_voltage",
      "clock_drift",
    );
    return {
      type: "grid",
      cards: [
        { type: "heading", heading: controller.name },
        ...health.map((entity) => ({
          type: "tile",
          color: "green",
          entity,
          name: { type: "entity" },
        })),
        ...list("prices", nozzles, "price"),
        ...list("modes", controller.pumps, "pump_mode"),
        ...list("unaccounted", nozzles, "unaccounted_volume"),
      ],
    };
  });
  return { type: "sections", max_columns: COLUMNS, sections };
}

/**
 * Building again closes open dialogs, so it is done only for a different result.
 * @param {(hass: Hass, texts: Texts) => object} build
 */
function strategy(build) {
  return class extends HTMLElement {
    static noEditor = true;

    static getCreateSuggestions() {
      return { title: "Forecourt", icon: "mdi:gas-station" };
    }

    /**
     * @param {unknown} _config
     * @param {Hass} hass
     */
    static async generate(_config, hass) {
      return build(hass, await loadTexts(hass));
    }

    /**
     * @param {unknown} _config
     * @param {Hass} before
     * @param {Hass} after
     */
    static shouldRegenerate(_config, before, after) {
      if (before.language !== after.language) return true;
      if (before.entities === after.entities && before.devices === after.devices)
        return false;
      return (
        JSON.stringify(build(before, NO_TEXTS)) !==
        JSON.stringify(build(after, NO_TEXTS))
      );
    }
  };
}

export const DashboardStrategy = strategy(dashboard);
export const EquipmentStrategy = strategy(equipment);
