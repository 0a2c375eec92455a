// The integration's own translations, in the user's language.

const PREFIX = "component.forecourt.";
const CATEGORIES = ["common", "entity", "exceptions", "selector"];

/** @typedef {Record<string, string | number>} Values */

export class Texts {
  #resources;

  /** @param {Record<string, string>} resources */
  constructor(resources) {
    this.#resources = resources;
  }

  /**
   * Return a text of the dashboard.
   * @param {string} key
   * @param {Values} [values]
   */
  t(key, values) {
    return this.#find(`common.dashboard_${key}`, values) ?? key;
  }

  /**
   * @param {string} entity Its platform and key, such as `sensor.pump_status`.
   * @param {string} state
   */
  state(entity, state) {
    return this.#find(`entity.${entity}.state.${state}`) ?? state;
  }

  /**
   * @param {string} selector
   * @param {string} option
   */
  option(selector, option) {
    return this.#find(`selector.${selector}.options.${option}`) ?? option;
  }

  /** @param {string} cause Of a pump's problem. */
  problem(cause) {
    return this.state("binary_sensor.problem.state_attributes.cause", cause);
  }

  /** @param {string[]} reasons Of a lock-down. Users' own stay as typed. */
  reasons(reasons) {
    return reasons.map((r) => (r === "manual" ? this.t("manual") : r)).join(", ");
  }

  /** @param {unknown} error What a command was rejected with. */
  error(error) {
    /** @type {{code?: unknown, message?: string, translation_key?: string,
     *   translation_placeholders?: Values, error?: {code: number}}} */
    const failure = Object(error);
    // The socket's client rejects with a bare number when the connection is gone.
    if (typeof error === "number" || typeof failure.error?.code === "number") {
      return this.t("connection_lost");
    }
    if (failure.code === "unauthorized") return this.t("not_allowed");
    const key = `exceptions.${failure.translation_key}.message`;
    return (
      this.#find(key, failure.translation_placeholders) ??
      (failure.message || this.t("failed"))
    );
  }

  /**
   * @param {string} path
   * @param {Values} [values]
   */
  #find(path, values) {
    return this.#resources[PREFIX + path]?.replace(/\{(\w+)\}/g, (whole, name) =>
      String(values?.[name] ?? whole),
    );
  }
}

/** @type {Map<string, Promise<Texts>>} */
const requests = new Map();
/** @type {Map<string, Texts>} */
const loaded = new Map();

/** @param {Hass} hass */
export function loadTexts(hass) {
  const { language } = hass;
  let request = requests.get(language);
  if (!request) {
    request = fetchTexts(hass, language);
    requests.set(language, request);
    request.then(
      (texts) => loaded.set(language, texts),
      () => requests.delete(language),
    );
  }
  return request;
}

/** Return the texts in the page's language, if they have arrived. */
export function pageTexts() {
  return loaded.get(document.querySelector("home-assistant")?.hass?.language ?? "");
}

/**
 * @param {Hass} hass
 * @param {string} language
 */
async function fetchTexts(hass, language) {
  /** @type {{resources: Record<string, string>}[]} */
  const answers = await Promise.all(
    CATEGORIES.map((category) =>
      hass.callWS({
        type: "frontend/get_translations",
        integration: ["forecourt"],
        language,
        category,
      }),
    ),
  );
  return new Texts(Object.assign({}, ...answers.map((answer) => answer.resources)));
}
