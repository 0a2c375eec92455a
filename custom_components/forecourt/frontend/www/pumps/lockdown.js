// The station at a glance, and the control that stops it.

import { Card, DEVICE_FIELD } from "../lib/card.js";
import { css, h } from "../lib/dom.js";
import { stationOf } from "../lib/station.js";
import { button, checkbox, icon, notice, pill } from "../lib/widgets.js";

const STYLES = css`
  .bar { display: flex; flex-wrap: wrap; align-items: center; gap: 12px 16px; }
  .badge { display: flex; padding: 11px; border-radius: 50%; background: var(--tint); color: var(--ink); }
  .badge ha-icon { --mdc-icon-size: 26px; }
  .words { display: grid; flex: 1 1 200px; gap: 2px; min-width: 0; overflow-wrap: anywhere; }
  .counts { display: flex; flex-wrap: wrap; gap: 6px; }
  .bar .button { flex: auto; min-height: 52px; padding: 0 24px; font-size: 16px; }
  .bar .button ha-icon { --mdc-icon-size: 22px; }
  @container card (width < 640px) { .bar .tools { width: 100%; } }
  ha-card.locked { border-color: var(--alarm); background: var(--alarm); color: white; }
  .locked :focus-visible { outline-color: white; }
  .locked .badge { background: rgb(255 255 255 / 20%); color: white; }
  .locked .bar .button { background: white; color: var(--alarm); }
  .locked .bar .button.danger { background: none; color: white; border: 1px solid white; }
  .locked .notice { background: var(--surface); color: var(--primary-text-color); }
  .unconfirmed {
    display: flex; align-items: start; gap: 12px; padding: 14px; border-radius: 10px;
    background: #ffd600; color: black; overflow-wrap: anywhere;
  }
  .unconfirmed b { display: block; font-size: 18px; }
  .unconfirmed .names { margin-top: 6px; font-size: 15px; font-weight: 700; }
  .unconfirmed ha-icon { --mdc-icon-size: 30px; }
  @media (prefers-reduced-motion: no-preference) {
    .unconfirmed ha-icon { animation: blink 0.6s infinite alternate; }
  }
  @keyframes blink { to { opacity: 0.25; } }
`;

const COUNTED = { fuelling: "green", calling: "amber", fault: "red" };

export class LockdownCard extends Card {
  /** @override */
  static fields = [DEVICE_FIELD];

  constructor() {
    super(STYLES);
  }

  /** @override */
  render() {
    const { texts } = this;
    const { reasons, unconfirmed, free, locked } = this.#locks();
    const active = reasons.length > 0;
    let title = texts.t(this.hass.connected ? "in_service" : "disconnected");
    if (active) title = texts.t(free ? "partly_locked" : "station_locked");

    const bar = h(
      "div.bar",
      null,
      h(
        "div.badge",
        { "data-tone": this.hass.connected ? "green" : "amber" },
        icon(active ? "lock" : this.hass.connected ? "shield-check" : "lan-disconnect"),
      ),
      h(
        "div.words",
        null,
        h("h2", { "aria-live": "polite" }, title),
        active && h("p", null, texts.t("reasons", { reasons: texts.reasons(reasons) })),
        active && free > 0 && h("p", null, locked.join("; ")),
        !active && this.#counts(),
      ),
      h(
        "div.tools",
        null,
        active &&
          button(texts.t("release"), () => this.#askRelease(), {
            icon: "lock-open-variant",
          }),
        // Stays under a lock-down: an alarm may release its own reason by itself.
        button(texts.t("lock_down"), () => this.#lockDown(), {
          icon: "alert-octagon",
          kind: "danger",
        }),
      ),
    );
    const warning = h(
      "div.unconfirmed",
      { role: "alert" },
      icon("alert"),
      h(
        "div",
        null,
        h("b", null, texts.t("unconfirmed")),
        h("p", null, texts.t("unconfirmed_help")),
        unconfirmed.map((names) => h("p.names", null, names)),
      ),
    );
    return h(
      "ha-card",
      { class: active && "locked" },
      h("div.panel", null, bar, unconfirmed.length > 0 && warning, this.complaint("")),
    );
  }

  #lockDown() {
    return this.attempt("", () =>
      this.call("lock_down", this.scope).catch((error) => {
        // The warning names them as well, and goes when they have obeyed.
        const warned =
          error?.translation_key === "lock_down_pending" &&
          this.#locks().unconfirmed.length > 0;
        if (!warned) throw error;
      }),
    );
  }

  #counts() {
    const pumps = this.controllers.flatMap((controller) => controller.pumps);
    const states = pumps.map((pump) => this.state(pump.entities.pump_status)?.state);
    /** @type {(text: string, tone: string, status?: string) => Child} */
    const count = (text, tone, status) => {
      const found = states.filter((state) => state === status).length;
      return found > 0 && pill(`${text}: ${found}`, tone);
    };
    return h(
      "div.counts",
      null,
      pill(`${this.texts.t("pumps")}: ${pumps.length}`, "grey"),
      Object.entries(COUNTED).map(([status, tone]) =>
        count(this.texts.state("sensor.pump_status", status), tone, status),
      ),
      count(this.texts.t("offline"), "red"),
    );
  }

  /** Return why and what is locked, what has not obeyed, and how many pumps are free. */
  #locks() {
    /** @type {Set<string>} */
    const reasons = new Set();
    /** @type {string[]} */
    const unconfirmed = [];
    /** @type {string[]} */
    const locked = [];
    let free = 0;
    const several =
      stationOf(this.hass).filter((each) => each.entities.locked_down).length > 1;
    for (const controller of this.controllers) {
      const sensor = this.state(controller.entities.locked_down)?.attributes;
      const units = [...controller.pumps, ...controller.showers];
      /** @param {Part} unit */
      const isLate = (unit) => Boolean(sensor?.unconfirmed?.includes(unit.number));
      const held = units.filter((unit) => {
        const status = this.state(
          unit.entities.pump_status ?? unit.entities.shower_status,
        );
        // A silent unit shows no reasons; if it is held, it is also unconfirmed.
        const own =
          status?.attributes.lock_reasons ?? (isLate(unit) ? sensor?.reasons : []);
        for (const reason of own ?? []) reasons.add(reason);
        return own?.length;
      });
      if (!this.deviceIds.length || this.deviceIds.includes(controller.id)) {
        for (const reason of sensor?.reasons ?? []) reasons.add(reason);
      }
      /** @param {Part[]} parts */
      const names = (parts) =>
        (several ? `${controller.name} › ` : "") +
        parts.map((part) => part.name.replace(/ (?=\d+$)/, "\u00a0")).join(", ");
      if (units.some(isLate)) unconfirmed.push(names(units.filter(isLate)));
      if (held.length)
        locked.push(held.length === units.length ? controller.name : names(held));
      free += controller.pumps.filter((pump) => !held.includes(pump)).length;
    }
    return { reasons: [...reasons].sort(), unconfirmed, locked, free };
  }

  #askRelease() {
    const { texts } = this;
    // Lifted by name, so that an alarm that goes off meanwhile stays in force.
    const { reasons, locked } = this.#locks();
    this.dialog.ask({
      title: texts.t("release_title"),
      confirm: texts.t("release"),
      danger: true,
      body: () => [
        notice(texts.t("release_help"), "amber"),
        h("p", null, locked.join("; ")),
        h(
          "fieldset",
          null,
          h("legend", null, texts.t("release_reasons")),
          reasons.map((value) =>
            checkbox(texts.reasons([value]), { name: "reason", value, checked: true }),
          ),
        ),
      ],
      submit: async (form) => {
        const chosen = form.getAll("reason");
        if (!chosen.length) throw new Error(texts.t("choose_reason"));
        for (const reason of chosen) {
          if (this.#locks().reasons.includes(String(reason)) || !this.hass.connected) {
            await this.call("release", { ...this.scope, reason });
          }
        }
        this.complain("", undefined);
        return undefined;
      },
    });
  }
}
