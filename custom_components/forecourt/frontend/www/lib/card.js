// What every card shares: states, texts, actions, errors, and when to draw again.

import { Dialog } from "./dialog.js";
import { h, patch, same } from "./dom.js";
import { Feed } from "./feed.js";
import { Format } from "./format.js";
import { narrow, stationOf } from "./station.js";
import { STYLES } from "./styles.js";
import { loadTexts, pageTexts, Texts } from "./texts.js";
import { button, notice } from "./widgets.js";

/** What the socket's client rejects with when there is no connection. */
const CONNECTION_LOST = 3;

export const TITLE_FIELD = { name: "title", selector: { text: {} } };
export const DEVICE_FIELD = {
  name: "device_id",
  selector: { device: { multiple: true, filter: { integration: "forecourt" } } },
};

export class Card extends HTMLElement {
  /** @type {object[]} The fields of its editor. */
  static fields = [TITLE_FIELD, DEVICE_FIELD];

  /** @type {CardConfig} */
  config = {};
  texts = new Texts({});
  dialog = new Dialog(this);
  #content = document.createElement("div");
  /** @type {{hass: Hass, format: Format} | undefined} */
  #context;
  /** @type {unknown[]} */
  #setting = [];
  /** @type {Map<string, EntityState | undefined>} What the last drawing read. */
  #read = new Map();
  /** @type {Map<string, string>} */
  #errors = new Map();
  /** @type {Set<string>} */
  #busy = new Set();
  /** @type {Feed<Abilities>} */
  #abilities = this.feed();
  #translated = false;
  #due = false;

  /** @param {CSSStyleSheet[]} styles */
  constructor(...styles) {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [STYLES, ...styles];
    this.#content.className = "content";
    root.append(this.#content, this.dialog.element);
  }

  static getConfigForm() {
    return {
      // biome-ignore lint/complexity/noThisInStatic: each card has fields of its own.
      schema: this.fields,
      computeLabel: (/** @type {{name: string}} */ field) =>
        pageTexts()?.t(`option_${field.name}`),
    };
  }

  /** @param {CardConfig} config */
  setConfig(config) {
    if (![config.device_id ?? []].flat().every((id) => typeof id === "string")) {
      throw new Error(pageTexts()?.t("invalid_devices") ?? "device_id");
    }
    this.config = config;
    this.redraw();
  }

  getGridOptions() {
    return { columns: "full", min_columns: 6 };
  }

  getCardSize() {
    return Math.ceil(this.offsetHeight / 50) || 4;
  }

  /** @param {Hass} hass */
  set hass(hass) {
    const { language, locale, config, entities, devices, connected, user } = hass;
    const setting = [language, locale, config, entities, devices, connected, user];
    if (this.#context && same(setting, this.#setting)) {
      this.#context.hass = hass;
      if ([...this.#read].some(([id, state]) => hass.states[id] !== state))
        this.redraw();
      return;
    }
    this.#setting = setting;
    this.#context = { hass, format: new Format(hass) };
    this.redraw();
    loadTexts(hass).then(
      (texts) => {
        if (language !== this.hass.language) return;
        this.texts = texts;
        this.#translated = true;
        this.redraw();
      },
      // Tried again when the connection comes back, which is a change of setting.
      () => undefined,
    );
  }

  get hass() {
    return /** @type {Hass} */ (this.#context?.hass);
  }

  get format() {
    return /** @type {Format} */ (this.#context?.format);
  }

  get deviceIds() {
    return [this.config.device_id ?? []].flat();
  }

  /** The `device_id` field of an action on all that the card is about. */
  get scope() {
    return this.deviceIds.length ? { device_id: this.deviceIds } : {};
  }

  get controllers() {
    return narrow(stationOf(this.hass), this.deviceIds);
  }

  connectedCallback() {
    this.redraw();
  }

  disconnectedCallback() {
    this.dialog.close();
  }

  /** @returns {Child} */
  render() {
    return null;
  }

  redraw() {
    if (this.#due) return;
    this.#due = true;
    queueMicrotask(() => {
      this.#due = false;
      if (!this.#translated || !this.isConnected) return;
      this.#read.clear();
      patch(this.#content, [this.render()]);
      this.dialog.render();
    });
  }

  /**
   * Return a state, and draw again when it changes. Without a connection there is
   * none, since what we hold may be old.
   * @param {string | undefined} entityId
   */
  state(entityId) {
    if (!entityId) return undefined;
    const state = this.hass.states[entityId];
    this.#read.set(entityId, state);
    return this.hass.connected && state?.state !== "unavailable" ? state : undefined;
  }

  /** Return what each device can do, once the server has said. */
  abilities() {
    const station = stationOf(this.hass);
    const links = station.map((each) => this.state(each.entities.connected));
    const fetch = () => this.hass.callWS({ type: "forecourt/abilities" });
    return this.#abilities.read(
      "",
      [station, ...links],
      /** @type {() => Promise<Abilities>} */ (fetch),
    );
  }

  /**
   * @template T
   * @returns {Feed<T>}
   */
  feed() {
    return new Feed(() => this.redraw());
  }

  /**
   * Perform an action.
   * @param {string} action
   * @param {object} data
   * @returns {Promise<undefined>}
   */
  async call(action, data) {
    await this.#send(action, data, false);
  }

  /**
   * Perform an action and return its response.
   * @template T
   * @param {string} action
   * @param {object} data
   */
  async query(action, data) {
    return /** @type {{response: T}} */ (await this.#send(action, data, true)).response;
  }

  /**
   * Run a button's work, and show its failure at `place`.
   * @param {string} place
   * @param {() => Promise<unknown>} work
   */
  async attempt(place, work) {
    this.#busy.add(place);
    this.complain(place, undefined);
    try {
      await work();
    } catch (error) {
      this.complain(place, this.texts.error(error));
    } finally {
      this.#busy.delete(place);
      this.redraw();
    }
  }

  /** @param {string} place */
  isBusy(place) {
    return this.#busy.has(place);
  }

  /**
   * @param {string} place A device's ID, or nothing for the whole card.
   * @param {string | undefined} text
   */
  complain(place, text) {
    if (text) this.#errors.set(place, text);
    else this.#errors.delete(place);
    this.redraw();
  }

  /** @param {string} place */
  errorAt(place) {
    return this.#errors.get(place);
  }

  /** @param {string} place */
  complaint(place) {
    const text = this.errorAt(place);
    const dismiss = () => this.complain(place, undefined);
    const options = { icon: "close", kind: "quiet bare" };
    return (
      text && notice(text, "red", button(this.texts.t("dismiss"), dismiss, options))
    );
  }

  /** @param {Feed<unknown>} feed */
  failure(feed) {
    const retry = button(this.texts.t("retry"), () => feed.reload(), { kind: "quiet" });
    return (
      feed.error !== undefined && notice(this.texts.error(feed.error), "red", retry)
    );
  }

  /**
   * A card with a title, tools beside it, and its own errors below.
   * @param {string} title
   * @param {Child} tools
   * @param {Child[]} body
   */
  panel(title, tools, ...body) {
    const heading = h("h2", null, this.config.title ?? title);
    const header = h("header", null, heading, tools && h("div.tools", null, tools));
    return h("ha-card", null, h("div.panel", null, header, this.complaint(""), body));
  }

  /**
   * @param {string} service
   * @param {object} data
   * @param {boolean} respond
   */
  #send(service, data, respond) {
    // The client would queue it, and fuel must not start at some later time.
    if (!this.hass.connected) return Promise.reject(CONNECTION_LOST);
    return this.hass.callWS({
      type: "call_service",
      domain: "forecourt",
      service,
      service_data: data,
      return_response: respond,
    });
  }
}
