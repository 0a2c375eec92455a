// A tile for each pump.

import { Card, DEVICE_FIELD, TITLE_FIELD } from "../lib/card.js";
import { css, h, same } from "../lib/dom.js";
import { TILE_STYLES, tileGroups } from "../lib/tiles.js";
import { pumpTile } from "./tile.js";

/** With more pumps than this, tiles are compact unless the card says otherwise. */
const ROOMY = 12;

const STYLES = css`
  .readout { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; column-gap: 8px; }
  .readout span { font-size: 16px; font-weight: 500; }
  .facts { display: grid; grid-template-columns: minmax(0, 1fr); padding: 0 2px; font-size: 13px; }
  .facts li { display: flex; justify-content: space-between; gap: 8px; color: var(--secondary-text-color); }
  .facts li.active { color: var(--primary-text-color); font-weight: 500; }
  .facts li > :last-child:not(.clip) { white-space: nowrap; }
  @container tile (width < 230px) {
    .readout { flex-direction: column; }
    .readout span { font-size: 14px; }
    .facts { font-size: 12px; }
  }
`;

export class PumpsCard extends Card {
  /** @override */
  static fields = [
    TITLE_FIELD,
    DEVICE_FIELD,
    { name: "compact", selector: { boolean: {} } },
  ];

  /** @type {Map<string, {inputs: unknown[], tile: VNode}>} */
  #tiles = new Map();

  constructor() {
    super(TILE_STYLES, STYLES);
  }

  /** @override */
  render() {
    const abilities = this.abilities();
    const controllers = this.controllers.filter((each) => each.pumps.length);
    const count = controllers.flatMap((each) => each.pumps).length;
    const compact = this.config.compact ?? count > ROOMY;
    return tileGroups(
      this,
      controllers.map((controller) => [
        controller,
        h(
          "div.tiles",
          { class: compact && "compact" },
          controller.pumps.map((pump) => this.#tile(pump, abilities?.[pump.id])),
        ),
      ]),
      this.texts.t("no_pumps"),
    );
  }

  /**
   * Describe a pump anew only if something of its own has changed.
   * @param {Pump} pump
   * @param {string[] | undefined} abilities
   */
  #tile(pump, abilities) {
    const { pump_status, pump_mode, problem, sale } = pump.entities;
    const ofNozzles = pump.nozzles.flatMap(({ entities: e }) => [
      e.volume,
      e.amount,
      e.price,
    ]);
    const inputs = [
      ...[pump_status, pump_mode, problem, sale, ...ofNozzles].map((id) =>
        this.state(id),
      ),
      ...[pump, abilities, this.texts, this.format],
      ...[this.errorAt(pump.id), this.isBusy(pump.id)],
    ];
    let kept = this.#tiles.get(pump.id);
    if (!kept || !same(kept.inputs, inputs)) {
      kept = { inputs, tile: pumpTile(this, pump, abilities) };
      this.#tiles.set(pump.id, kept);
    }
    return kept.tile;
  }
}
