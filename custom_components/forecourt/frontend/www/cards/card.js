// The station's cards, for administrators.

import { Card, TITLE_FIELD } from "../lib/card.js";
import { css, h } from "../lib/dom.js";
import { UNKNOWN } from "../lib/format.js";
import { nameOf } from "../lib/station.js";
import { button, empty, field, notice, pill, table, typed } from "../lib/widgets.js";
import { askEnrolment } from "./enrol.js";

/** @import { Feed } from "../lib/feed.js" */
/** @typedef {{cards: ListedCard[], unread: {name: string, cause: string}[]}} Listing */

/** A concentrator holds 16,000, and the search finds the rest. */
const MOST_ROWS = 100;

const STYLES = css`
  .scroll { max-height: none; }
  td:first-child { overflow-wrap: anywhere; }
  td .button + .button { margin-inline-start: 4px; }
  @container card (width < 760px) { td .button { padding: 0 11px; } td .label { display: none; } }
  .tap ha-icon { --mdc-icon-size: 64px; color: var(--primary-color); }
  .tap b { color: var(--primary-text-color); font-size: 18px; font-weight: 500; }
`;

export class CardsCard extends Card {
  /** @override */
  static fields = [TITLE_FIELD];

  #search = "";
  /** @type {Feed<Listing>} */
  #listing = this.feed();

  constructor() {
    super(STYLES);
  }

  /** @override */
  connectedCallback() {
    super.connectedCallback();
    if (this.#listing.value) this.#listing.reload();
  }

  /** @override */
  render() {
    const { texts } = this;
    if (!this.hass.user?.is_admin) {
      return this.panel(
        texts.t("cards"),
        null,
        empty("shield-lock-outline", texts.t("admins_only")),
      );
    }
    const abilities = this.abilities();
    const links = this.controllers.map(
      (each) => this.state(each.entities.connected)?.state,
    );
    const fetch = () => /** @type {Promise<Listing>} */ (this.query("list_cards", {}));
    const listing = this.#listing.read("", links, fetch);
    const failure = this.failure(this.#listing);
    const enrol = () =>
      askEnrolment(this, abilities ?? {}, () => this.#listing.reload());
    return this.panel(
      texts.t("cards"),
      [
        field(texts.t("search"), {
          type: "search",
          placeholder: texts.t("search"),
          oninput: (/** @type {Event} */ event) => {
            this.#search = typed(event).trim().toLowerCase();
            this.redraw();
          },
        }),
        button(texts.t("enrol"), enrol, {
          icon: "plus",
          kind: "primary",
          off: !abilities,
        }),
      ],
      failure,
      listing?.unread.map(({ name, cause }) =>
        notice(texts.t("unread", { name, cause }), "amber"),
      ),
      listing
        ? this.#list(listing.cards)
        : !failure && empty("timer-sand", texts.t("loading")),
    );
  }

  /** @param {ListedCard[]} cards */
  #list(cards) {
    const { texts, format } = this;
    const found = cards.filter(({ name, card }) =>
      `${name ?? ""} ${card}`.toLowerCase().includes(this.#search),
    );
    if (!found.length) {
      return empty(
        "card-account-details-outline",
        texts.t(cards.length ? "no_match" : "no_cards"),
      );
    }
    /** @param {ListedCard} card */
    const places = ({ devices }) =>
      devices
        .map((each) => nameOf(this.hass.devices[each.device_id]) || each.name)
        .join(", ");
    const counts = { shown: MOST_ROWS, count: format.number(found.length) };
    return [
      table(
        texts.t("cards"),
        [
          [
            texts.t("card"),
            ({ name, card }) => [
              name ?? texts.t("unnamed_card"),
              h("small", null, `…${card.slice(-4)}`),
            ],
            "strong",
          ],
          [
            texts.t("role"),
            ({ role }) => (role ? texts.option("card_role", role) : UNKNOWN),
            "wide",
          ],
          [texts.t("works_at"), (card) => places(card) || UNKNOWN, "wide"],
          [
            texts.t("status"),
            ({ blocked }) =>
              pill(
                texts.t(blocked ? "card_blocked" : "card_active"),
                blocked ? "red" : "green",
              ),
          ],
          [texts.t("actions"), (card) => this.#actions(card), "figure"],
        ],
        found.slice(0, MOST_ROWS),
        ({ card }) => card,
      ),
      found.length > MOST_ROWS && h("p.muted", null, texts.t("more_cards", counts)),
    ];
  }

  /** @param {ListedCard} listed */
  #actions({ card, label, blocked }) {
    const { texts } = this;
    // Listed again even after a failure, since some devices may have obeyed.
    /** @param {string} action */
    const change = (action) =>
      this.call(action, { card }).finally(() => this.#listing.reload());
    const toggle = blocked ? "unblock" : "block";
    const askRemoval = () =>
      this.dialog.ask({
        title: texts.t("remove_title", { name: label }),
        body: () => h("p", null, texts.t("remove_help")),
        confirm: texts.t("remove"),
        danger: true,
        submit: () => change("remove_card"),
      });
    return [
      button(texts.t(toggle), () => this.attempt("", () => change(`${toggle}_card`)), {
        icon: blocked ? "lock-open-variant-outline" : "lock-outline",
        off: this.isBusy(""),
      }),
      button(texts.t("remove"), askRemoval, { icon: "delete-outline" }),
    ];
  }
}
