// Numbers and times as the user's profile asks, on the station's clock.

export const UNKNOWN = "—";

/** @type {Record<string, string | undefined>} */
const NUMBER_LOCALES = {
  comma_decimal: "en-US",
  decimal_comma: "de",
  space_comma: "fr",
  quote_decimal: "de-CH",
  none: "en-US",
  system: undefined,
};

/** @typedef {number | null | undefined} Figure */

export class Format {
  #hass;
  /** @type {Map<string, Intl.NumberFormat>} */
  #formats = new Map();

  /** @param {Hass} hass */
  constructor(hass) {
    this.#hass = hass;
  }

  /**
   * @param {Figure} value
   * @param {number} [decimals]
   */
  number(value, decimals = 0) {
    return this.#format(value, places(decimals));
  }

  /**
   * @param {Figure} value
   * @param {number} [decimals] By default the currency's own.
   */
  money(value, decimals) {
    return this.#format(value, {
      style: "currency",
      currency: this.#hass.config.currency,
      currencyDisplay: "narrowSymbol",
      ...(decimals === undefined ? {} : places(decimals)),
    });
  }

  /** @param {number} value */
  short(value) {
    return this.#format(value, { notation: "compact", maximumFractionDigits: 1 });
  }

  /**
   * @param {Figure} value
   * @param {string} [unit]
   */
  volume(value, unit = "L") {
    const figure = this.number(value, 2);
    return figure === UNKNOWN ? figure : `${figure}\u00a0${unit}`;
  }

  /**
   * Litres and cubic metres side by side, since they cannot be added.
   * @param {Sums} sums
   */
  volumes({ volume, volume_m3 }) {
    if (!volume_m3) return this.volume(volume);
    const gas = this.volume(volume_m3, "m³");
    return volume ? `${this.volume(volume)} · ${gas}` : gas;
  }

  /**
   * @param {string} moment
   * @param {Intl.DateTimeFormatOptions} parts
   */
  date(moment, parts) {
    const { language, time_format: clock } = this.#hass.locale;
    /** @type {Intl.DateTimeFormatOptions} */
    const options = { timeZone: this.#hass.config.time_zone, ...parts };
    if (clock === "12" || clock === "24") {
      options.hourCycle = clock === "12" ? "h12" : "h23";
    }
    return new Date(moment).toLocaleString(
      clock === "system" ? undefined : language,
      options,
    );
  }

  /** @param {string} moment With its date, unless that is today. */
  time(moment) {
    return this.date(moment, {
      hour: "numeric",
      minute: "2-digit",
      ...(moment.startsWith(this.today()) ? {} : { day: "numeric", month: "short" }),
    });
  }

  /** Return the station's date, as `2026-12-31`. */
  today() {
    const timeZone = this.#hass.config.time_zone;
    return new Date().toLocaleDateString("sv", { timeZone });
  }

  /**
   * @param {Figure} value
   * @param {Intl.NumberFormatOptions} options
   */
  #format(value, options) {
    if (typeof value !== "number" || !Number.isFinite(value)) return UNKNOWN;
    const key = JSON.stringify(options);
    let format = this.#formats.get(key);
    if (!format) {
      const { language, number_format: style } = this.#hass.locale;
      format = new Intl.NumberFormat(
        style in NUMBER_LOCALES ? NUMBER_LOCALES[style] : language,
        { useGrouping: style !== "none", ...options },
      );
      this.#formats.set(key, format);
    }
    return format.format(value);
  }
}

/** @param {number} count */
function places(count) {
  return { minimumFractionDigits: count, maximumFractionDigits: count };
}

/**
 * Return a state's number, or NaN if it is unknown.
 * @param {EntityState | undefined} state
 */
export function figureOf(state) {
  return Number.parseFloat(state?.state ?? "");
}
