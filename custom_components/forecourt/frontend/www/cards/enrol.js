// The dialog that registers a card, by a tap on a desk reader or by its number.

import { h } from "../lib/dom.js";
import { checkbox, field, icon, select, typed } from "../lib/widgets.js";

/** @import { Card } from "../lib/card.js" */

const ROLES = ["attendant", "manager", "master", "customer", "vehicle", "car_wash"];
const TAP_SECONDS = 30;

/**
 * @param {Card} card
 * @param {Abilities} abilities
 * @param {() => unknown} changed
 */
export function askEnrolment(card, abilities, changed) {
  const { texts } = card;
  /** @param {string} ability */
  const having = (ability) =>
    card.controllers.filter((each) => abilities[each.id]?.includes(ability));
  const [readers, holders] = [having("reads_cards"), having("holds_cards")];
  const chosen = new Set(holders.filter((holder) => holder.pumps.length));
  let reader = readers[0]?.id ?? "";
  const atPumps = () => [...chosen].some((holder) => holder.pumps.length);
  const atShowers = () => [...chosen].some((holder) => holder.showers.length);

  const places = () =>
    holders.map((holder) =>
      checkbox(holder.name, {
        checked: chosen.has(holder),
        onchange() {
          if (!chosen.delete(holder)) chosen.add(holder);
          card.dialog.render();
        },
      }),
    );
  /** @type {[string, string][]} */
  const sources = readers.map(({ id, name }) => [id, name]);
  const source = () =>
    select(texts.t("read_with"), [...sources, ["", texts.t("type_number")]], reader, {
      onchange(/** @type {Event} */ event) {
        reader = typed(event);
        card.dialog.render();
      },
    });
  const whole = { type: "number", max: 255, required: true };

  card.dialog.ask({
    title: texts.t("enrol"),
    confirm: texts.t("continue"),
    body: () => [
      field(texts.t("name"), { name: "name", required: true, autofocus: true }),
      readers.length > 0 && source(),
      !reader && field(texts.t("card_number"), { name: "card", required: true }),
      holders.length > 0 &&
        h("fieldset", null, h("legend", null, texts.t("works_at")), places()),
      atPumps() &&
        select(
          texts.t("role"),
          ROLES.map((role) => [role, texts.option("card_role", role)]),
          "attendant",
          { name: "role" },
        ),
      atShowers() &&
        h(
          "div.pair",
          null,
          field(texts.t("minutes"), { ...whole, name: "minutes", min: 1, value: 5 }),
          field(texts.t("uses_or_unlimited"), {
            ...whole,
            name: "uses",
            min: 0,
            value: 0,
          }),
        ),
    ],
    waiting: () =>
      reader &&
      h(
        "div.empty.tap",
        { role: "status" },
        icon("contactless-payment-circle"),
        h("b", null, texts.t("tap")),
        texts.t("tap_help", { seconds: TAP_SECONDS }),
      ),
    async submit(form) {
      const data = {
        name: form.get("name"),
        ...(reader ? { reader, timeout: TAP_SECONDS } : { card: form.get("card") }),
        ...(chosen.size > 0 && { device_id: [...chosen].map((holder) => holder.id) }),
        ...(atPumps() && { role: form.get("role") }),
        ...(atShowers() && {
          duration: { minutes: Number(form.get("minutes")) },
          uses: Number(form.get("uses")),
        }),
      };
      /** @type {Promise<{label: string}>} */
      const request = card.query(reader ? "enroll_card" : "register_card", data);
      const { label } = await request.finally(changed);
      return { title: texts.t("enrolled"), body: () => h("p", null, label) };
    },
  });
}
