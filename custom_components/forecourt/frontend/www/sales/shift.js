// The report of the open shift or of an earlier one, and closing the open one.

import { Card, TITLE_FIELD } from "../lib/card.js";
import { h } from "../lib/dom.js";
import {
  button,
  empty,
  segments,
  select,
  table,
  totals,
  typed,
} from "../lib/widgets.js";
import { caveats, exportSales, placeNames, salesStamp } from "./books.js";

/** @import { Feed } from "../lib/feed.js" */

const LISTED = 100;

/** @type {(a: Place, b: Place) => number} */
const byController = (a, b) => (a.controller ?? "").localeCompare(b.controller ?? "");

export class ShiftCard extends Card {
  /** @override */
  static fields = [TITLE_FIELD];

  /** The number of a closed shift, or nothing for whichever is open. */
  #chosen = "";
  #breakdown = "nozzle";
  /** @type {Feed<[ShiftReport, {shifts: Shift[]}]>} */
  #feed = this.feed();
  /** @type {Shift[]} Kept while another report loads, so that the list keeps focus. */
  #shifts = [];

  /** @override */
  render() {
    const { texts } = this;
    const fetch = () =>
      /** @type {Promise<[ShiftReport, {shifts: Shift[]}]>} */ (
        Promise.all([
          this.query("get_shift", this.#chosen ? { shift: this.#chosen } : {}),
          this.query("list_shifts", { limit: LISTED }),
        ])
      );
    const [report, listed] =
      this.#feed.read(this.#chosen, salesStamp(this), fetch) ?? [];
    this.#shifts = listed?.shifts ?? this.#shifts;
    const failure = this.failure(this.#feed);
    return this.panel(
      texts.t("shift"),
      [
        this.#picker(),
        button(texts.t("export_shift"), () => report && this.#export(report), {
          icon: "download",
          off: !report || this.isBusy(""),
        }),
        button(texts.t("close_shift"), () => report && this.#askClose(report.shift), {
          kind: "primary",
          off: !report || report.closed_at !== null,
        }),
      ],
      failure,
      report
        ? this.#report(report)
        : !failure && empty("timer-sand", texts.t("loading")),
    );
  }

  #picker() {
    const { texts, format } = this;
    /** @type {[string, string][]} */
    const closed = this.#shifts.flatMap(({ shift, closed_at }) =>
      closed_at
        ? [
            [
              String(shift),
              `${texts.t("shift_number", { shift })} · ${format.time(closed_at)}`,
            ],
          ]
        : [],
    );
    return select(
      texts.t("shift"),
      [["", texts.t("open_shift")], ...closed],
      this.#chosen,
      {
        // A new element once a close has added to the list, to show the new choice.
        key: closed[0]?.[0],
        onchange: (/** @type {Event} */ event) => {
          this.#chosen = typed(event);
          this.redraw();
        },
      },
    );
  }

  /** @param {ShiftReport} report */
  #report(report) {
    const { texts, format } = this;
    const { shift, opened_at, closed_at, total } = report;
    const from = opened_at ? format.time(opened_at) : texts.t("first_sale");
    const to = closed_at ? format.time(closed_at) : texts.t("now");
    return [
      h("p.muted", null, `${texts.t("shift_number", { shift })}: ${from} – ${to}`),
      totals([
        [texts.t("takings"), format.money(total.amount)],
        [texts.t("volume"), format.volumes(total)],
        [texts.t("sales"), format.number(total.count)],
      ]),
      caveats(this, report),
      h(
        "div.tools",
        null,
        segments(
          texts.t("breakdown"),
          ["nozzle", "fuel", "attendant"].map((key) => [key, texts.t(key)]),
          this.#breakdown,
          (key) => {
            this.#breakdown = key;
            this.redraw();
          },
        ),
      ),
      this.#breakdown === "nozzle"
        ? this.#nozzles(report.nozzles.toSorted(byController))
        : this.#sums(report),
    ];
  }

  /** @param {ShiftNozzle[]} rows */
  #nozzles(rows) {
    const { texts, format } = this;
    /** @param {ShiftNozzle} row */
    const name = (row) => {
      const { pump, nozzle, controller } = placeNames(this, row);
      const notes = [
        controller,
        row.reading !== "current" && texts.t(`reading_${row.reading}`),
        row.counter_replaced && texts.t("counter_replaced"),
      ];
      return [
        `${pump} · ${nozzle}`,
        h("small", null, notes.filter(Boolean).join(" · ")),
        h(
          "small.narrow",
          null,
          `${format.number(row.opening_volume, 2)} → ${format.number(row.closing_volume, 2)}`,
        ),
        Boolean(row.unaccounted_volume) &&
          h(
            "small.narrow",
            null,
            `${texts.t("unaccounted")}: ${format.number(row.unaccounted_volume, 2)}`,
          ),
      ];
    };
    return table(
      texts.t("shift"),
      [
        [texts.t("nozzle"), name],
        [
          texts.t("opening"),
          (row) => format.number(row.opening_volume, 2),
          "figure wide",
        ],
        [
          texts.t("closing"),
          (row) => format.number(row.closing_volume, 2),
          "figure wide",
        ],
        [
          texts.t("metered"),
          (row) => format.number(row.metered_volume, 2),
          "figure wide",
        ],
        [texts.t("sold"), (row) => format.volumes(row), "figure"],
        [
          texts.t("unaccounted"),
          (row) => format.number(row.unaccounted_volume, 2),
          "figure wide",
        ],
        [texts.t("amount"), (row) => format.money(row.amount), "figure strong"],
      ],
      rows,
      (row) => rows.indexOf(row),
    );
  }

  /** @param {ShiftReport} report */
  #sums({ fuels, attendants }) {
    const { texts, format } = this;
    /** @type {(Sums & {name: string})[]} */
    const rows =
      this.#breakdown === "fuel"
        ? fuels.map((row) => ({ ...row, name: row.fuel ?? texts.t("unnamed_fuel") }))
        : attendants.map((row) => ({
            ...row,
            name: row.attendant ?? texts.t("no_card"),
          }));
    return table(
      texts.t("shift"),
      [
        [texts.t(this.#breakdown), (row) => row.name],
        [texts.t("sales"), (row) => format.number(row.count), "figure"],
        [texts.t("volume"), (row) => format.volumes(row), "figure"],
        [texts.t("amount"), (row) => format.money(row.amount), "figure strong"],
      ],
      rows,
      (row) => rows.indexOf(row),
    );
  }

  /** @param {Shift} shift */
  #export({ after_id, last_id }) {
    const filter = { after_id: String(after_id), last_id: String(last_id ?? "") };
    return this.attempt("", () => exportSales(this.hass, filter));
  }

  /** @param {number} shift */
  #askClose(shift) {
    this.dialog.ask({
      title: this.texts.t("close_shift_title", { shift }),
      body: () => h("p", null, this.texts.t("close_shift_help")),
      confirm: this.texts.t("close_shift"),
      submit: async () => {
        // By number, so that two people who close at once close one shift.
        await this.call("close_shift", { shift });
        this.#chosen = String(shift);
        this.redraw();
        return undefined;
      },
    });
  }
}
