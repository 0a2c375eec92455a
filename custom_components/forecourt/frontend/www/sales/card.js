// A period's totals, its charts, and its export.

import { Card } from "../lib/card.js";
import { h } from "../lib/dom.js";
import {
  button,
  empty,
  field,
  notice,
  segments,
  totals,
  typed,
} from "../lib/widgets.js";
import { caveats, exportSales, salesStamp } from "./books.js";
import { CHART_STYLES, columnChart, shareChart } from "./charts.js";
import { addDays, groupingOf, slotsOf } from "./periods.js";

/** @import { Feed } from "../lib/feed.js" */

/** @type {Record<string, [number, number]>} First and last day, counted from today. */
const PERIODS = { today: [0, 0], yesterday: [-1, -1], week: [-6, 0], month: [-29, 0] };
const EARLIEST = "2000-01-01";

export class SalesCard extends Card {
  #period = "today";
  #dates = { first: "", last: "" };
  /** @type {number | undefined} */
  #column;
  /** @type {Feed<SalesReport[]>} */
  #reports = this.feed();

  constructor() {
    super(CHART_STYLES);
  }

  /** @override */
  render() {
    const { texts } = this;
    const today = this.format.today();
    const span = PERIODS[this.#period];
    if (span)
      this.#dates = { first: addDays(today, span[0]), last: addDays(today, span[1]) };
    const { first, last } = this.#dates;
    const valid =
      EARLIEST <= first && first <= last && Date.parse(last) <= Date.parse(today);

    const download = () =>
      exportSales(this.hass, {
        start: first,
        end: addDays(last, 1),
        device_id: this.deviceIds.join(),
      });
    return this.panel(
      texts.t("sales"),
      [
        segments(
          texts.t("period"),
          [...Object.keys(PERIODS), "dates"].map((key) => [key, texts.t(key)]),
          this.#period,
          (period) => {
            this.#period = period;
            this.#choose(undefined);
          },
        ),
        button(texts.t("export"), () => this.attempt("", download), {
          icon: "download",
          off: !valid || this.isBusy(""),
        }),
      ],
      !span && h("div.pair", null, this.#dateField("first"), this.#dateField("last")),
      valid ? this.#report(first, last) : notice(texts.t("invalid_period"), "amber"),
    );
  }

  /** @param {number | undefined} column */
  #choose(column) {
    this.#column = column;
    this.redraw();
  }

  /** @param {"first" | "last"} end */
  #dateField(end) {
    return field(this.texts.t(`${end}_day`), {
      type: "date",
      value: this.#dates[end],
      min: EARLIEST,
      max: this.format.today(),
      onchange: (/** @type {Event} */ event) => {
        this.#dates[end] = typed(event);
        this.#choose(undefined);
      },
    });
  }

  /**
   * @param {string} first
   * @param {string} last
   * @returns {Child}
   */
  #report(first, last) {
    const { texts, format } = this;
    const filter = { ...this.scope, start: first, end: addDays(last, 1) };
    const fetch = () =>
      Promise.all(
        [groupingOf(first, last), "fuel"].map(
          (group_by) =>
            /** @type {Promise<SalesReport>} */ (
              this.query("get_report", { ...filter, group_by })
            ),
        ),
      );
    const [byTime, byFuel] =
      this.#reports.read(JSON.stringify(filter), salesStamp(this), fetch) ?? [];
    const failure = this.failure(this.#reports);
    if (!byTime || !byFuel) return [failure || empty("timer-sand", texts.t("loading"))];

    const { total } = byTime;
    const priced = total.count - total.unknown_amounts;
    const shares = byFuel.rows.map((row) => ({
      label: row.fuel ?? texts.t("unnamed_fuel"),
      value: row.amount ?? 0,
      figure: format.money(row.amount),
      detail: `${format.volumes(row)} · ${this.#count(row.count)}`,
    }));
    return [
      failure,
      totals([
        [texts.t("takings"), format.money(total.amount)],
        [texts.t("volume"), format.volumes(total)],
        [texts.t("sales"), format.number(total.count)],
        [texts.t("average"), format.money((total.amount ?? Number.NaN) / priced)],
      ]),
      caveats(this, byTime),
      total.count
        ? h(
            "div.charts",
            null,
            this.#overTime(first, last, byTime),
            shareChart(texts.t("by_fuel"), shares),
          )
        : empty("chart-bar", texts.t("no_sales_in_period")),
    ];
  }

  /** @param {number} count */
  #count(count) {
    return this.texts.t("sale_count", { count: this.format.number(count) });
  }

  /**
   * @param {string} first
   * @param {string} last
   * @param {SalesReport} report
   */
  #overTime(first, last, report) {
    const { format } = this;
    const columns = slotsOf(first, last, format).map(({ prefix, label }) => {
      // Two rows, in the hour that the clocks repeat.
      const rows = report.rows.filter((row) => row.start?.startsWith(prefix));
      const value = rows.reduce((sum, row) => sum + (row.amount ?? 0), 0);
      const count = rows.reduce((sum, row) => sum + row.count, 0);
      const known = !count || rows.some((row) => row.amount !== null);
      const money = format.money(known ? value : null);
      return {
        label,
        value,
        count,
        reading: `${label} · ${money} · ${this.#count(count)}`,
      };
    });
    return columnChart(
      this.texts.t(`by_${groupingOf(first, last)}`),
      columns,
      this.#column ?? columns.findLastIndex((column) => column.count),
      (column) => this.#choose(column),
      format,
    );
  }
}
