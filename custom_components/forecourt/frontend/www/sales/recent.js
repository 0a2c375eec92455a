// The latest sales, newest first.

import { Card, DEVICE_FIELD, TITLE_FIELD } from "../lib/card.js";
import { h } from "../lib/dom.js";
import { UNKNOWN } from "../lib/format.js";
import { empty, table } from "../lib/widgets.js";
import { placeNames, salesStamp } from "./books.js";

/** @import { Feed } from "../lib/feed.js" */

const DEFAULT_LIMIT = 10;
const MOST = 200;

export class RecentSalesCard extends Card {
  /** @override */
  static fields = [
    TITLE_FIELD,
    DEVICE_FIELD,
    { name: "limit", selector: { number: { min: 1, max: MOST, mode: "box" } } },
  ];

  /** @type {Feed<{sales: Sale[]}>} */
  #sales = this.feed();

  /** @override */
  render() {
    const { texts } = this;
    const limit = Math.min(this.config.limit ?? DEFAULT_LIMIT, MOST);
    const filter = { ...this.scope, limit, newest: true };
    const fetch = () =>
      /** @type {Promise<{sales: Sale[]}>} */ (this.query("get_sales", filter));
    const sales = this.#sales.read(
      JSON.stringify(filter),
      salesStamp(this),
      fetch,
    )?.sales;
    const failure = this.failure(this.#sales);
    return this.panel(
      texts.t("recent"),
      null,
      failure,
      sales?.length
        ? this.#table(sales.toReversed())
        : !failure &&
            empty("receipt-text-outline", texts.t(sales ? "no_sales" : "loading")),
    );
  }

  /** @param {Sale[]} sales */
  #table(sales) {
    const { texts, format } = this;
    /** @param {Sale} sale */
    const pump = (sale) => {
      const names = placeNames(this, sale);
      return [
        names.pump,
        names.controller && h("small", null, names.controller),
        h("small.narrow", null, sale.fuel),
        sale.flags.map((flag) =>
          h(
            "small",
            { "data-tone": "amber", style: "color: var(--ink)" },
            texts.option("sale_flag", flag),
          ),
        ),
      ];
    };
    /** @param {Sale} sale */
    const volume = (sale) => format.volume(sale.volume, sale.unit);
    return table(
      texts.t("recent"),
      [
        [texts.t("time"), (sale) => format.time(sale.time)],
        [texts.t("pump"), pump],
        [texts.t("fuel"), (sale) => sale.fuel ?? UNKNOWN, "wide"],
        [
          texts.t("card"),
          (s) => [s.attendant, s.customer].filter(Boolean).join(", "),
          "wide",
        ],
        [texts.t("volume"), volume, "figure wide"],
        [
          texts.t("amount"),
          (sale) => [format.money(sale.amount), h("small.narrow", null, volume(sale))],
          "figure strong",
        ],
      ],
      sales,
      (sale) => sale.id,
    );
  }
}
