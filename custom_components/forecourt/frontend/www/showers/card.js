// A tile for each shower, and the dialog that issues a code.

import { Card } from "../lib/card.js";
import { css, h } from "../lib/dom.js";
import { UNKNOWN } from "../lib/format.js";
import { TILE_STYLES, tile, tileGroups } from "../lib/tiles.js";
import { button, field, icon, notice } from "../lib/widgets.js";

const STYLES = css`
  .display { position: relative; }
  .display b { display: block; }
  .display ha-icon { position: absolute; inset: calc(50% - 14px) 10px auto auto; opacity: 0.35; --mdc-icon-size: 28px; }
  .display.live ha-icon { color: var(--ink); opacity: 1; }
  .code {
    padding: 20px 0; border-radius: 12px; background: var(--wash); text-align: center;
    font-size: 48px; font-weight: 500; line-height: 1; letter-spacing: 0.12em; user-select: all;
  }
`;

/** @type {Record<string, {tone: string, icon: string} | undefined>} */
const LOOKS = {
  free: { tone: "grey", icon: "shower-head" },
  starting: { tone: "amber", icon: "timer-sand" },
  running: { tone: "blue", icon: "water" },
  blocked: { tone: "red", icon: "lock" },
};

export class ShowersCard extends Card {
  /** @type {number | undefined} */
  #tick;

  constructor() {
    super(TILE_STYLES, STYLES);
  }

  /** @override */
  render() {
    const managers = this.controllers.filter((each) => each.showers.length);
    return tileGroups(
      this,
      managers.map((manager) => [
        manager,
        [
          this.#codeForAny(manager),
          h(
            "div.tiles",
            null,
            manager.showers.map((shower) => this.#tile(shower)),
          ),
        ],
      ]),
      this.texts.t("no_showers"),
    );
  }

  /** @param {Controller} manager */
  #codeForAny(manager) {
    if (this.deviceIds.length && !this.deviceIds.includes(manager.id)) return null;
    const ask = () => this.#askCode(manager.id, this.texts.t("any_shower"));
    const off = this.state(manager.entities.connected)?.state !== "on";
    const options = { icon: "key-plus", kind: "primary", off };
    return h("div.tools", null, button(this.texts.t("code_for_any"), ask, options));
  }

  /** @param {Part} shower */
  #tile(shower) {
    const { texts } = this;
    const state = this.state(shower.entities.shower_status);
    const gate = this.state(shower.entities.shower);
    const reasons = state?.attributes.lock_reasons ?? [];
    const status = state?.state ?? "";
    const look = LOOKS[status];
    const inUse = status === "running" || status === "starting";
    const blocked = gate?.state === "off";
    const shown = look
      ? { ...look, text: texts.state("sensor.shower_status", status) }
      : state && {
          tone: "grey",
          icon: "help-circle-outline",
          text: texts.t("unknown"),
        };

    /** @param {"block" | "unblock"} label */
    const toggle = (label) => {
      const action = label === "block" ? "block_shower" : "release_shower";
      const press = () =>
        this.attempt(shower.id, () => this.call(action, { device_id: shower.id }));
      return button(texts.t(label), press, {
        icon: label === "block" ? "lock-outline" : "lock-open-variant-outline",
        off:
          !state ||
          this.isBusy(shower.id) ||
          (label === "unblock" && reasons.length > 0),
      });
    };
    return tile(
      this,
      shower,
      shown,
      [
        h(
          "div.display",
          { class: inUse && "live" },
          h("small", null, texts.t(state ? "time_left" : "no_answer")),
          h("b", { role: "timer" }, this.#countdown(shower)),
          icon(inUse ? "shower-head" : "water-off-outline"),
        ),
        reasons.length > 0 &&
          notice(`${texts.t("locked_down")}: ${texts.reasons(reasons)}`, "amber"),
        blocked && inUse && notice(texts.t("blocked_in_use"), "amber"),
        gate?.attributes.assumed_state && h("small", null, texts.t("assumed")),
      ],
      [
        button(texts.t("code"), () => this.#askCode(shower.id, shower.name), {
          icon: "key-plus",
          off: !state,
        }),
        toggle(blocked ? "unblock" : "block"),
        // Firmware with no status may hold a block that we know nothing of.
        gate?.state === "unknown" && toggle("unblock"),
      ],
    );
  }

  /** @param {Part} shower */
  #countdown(shower) {
    const end = Date.parse(this.state(shower.entities.shower_ends_at)?.state ?? "");
    if (Number.isNaN(end)) return UNKNOWN;
    const left = Math.max(0, Math.round((end - Date.now()) / 1000));
    if (left) {
      this.#tick ??= setTimeout(() => {
        this.#tick = undefined;
        this.redraw();
      }, 1000);
    }
    return `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
  }

  /**
   * @param {string} deviceId
   * @param {string} name
   */
  #askCode(deviceId, name) {
    const { texts } = this;
    const whole = { type: "number", min: 1, max: 255, required: true };
    this.dialog.ask({
      title: texts.t("code_title", { name }),
      confirm: texts.t("issue"),
      body: () =>
        h(
          "div.pair",
          null,
          field(texts.t("minutes"), {
            ...whole,
            name: "minutes",
            value: 5,
            autofocus: true,
          }),
          field(texts.t("uses"), { ...whole, name: "uses", value: 1 }),
        ),
      submit: async (form) => {
        const [minutes, uses] = [Number(form.get("minutes")), Number(form.get("uses"))];
        /** @type {{code: string}} */
        const { code } = await this.query("create_shower_code", {
          device_id: deviceId,
          duration: { minutes },
          uses,
        });
        return {
          title: texts.t("code_title", { name }),
          body: () => [
            h("output.code", null, code),
            h("p.muted", null, texts.t("code_help", { minutes, uses })),
          ],
        };
      },
    });
  }
}
