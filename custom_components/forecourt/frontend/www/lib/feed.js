// An answer from the server that is asked for again when it may have changed.

import { same } from "./dom.js";

/** A busy station sells faster than anybody reads a report. */
const PAUSE_MS = 2000;

/** @template T */
export class Feed {
  /** @type {T | undefined} */
  value;
  /** @type {unknown} */
  error;
  #changed;
  /** @type {string | undefined} */
  #query;
  /** @type {unknown[]} */
  #stamp = [];
  /** @type {(() => Promise<T>) | undefined} */
  #fetch;
  #round = 0;
  #resting = false;
  #stale = false;

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
  }

  /**
   * Return the latest answer. A new `query` is asked at once, and its answer replaces
   * any under way; a new `stamp` waits for a pause after the last answer.
   * @param {string} query
   * @param {unknown[]} stamp
   * @param {() => Promise<T>} fetch
   */
  read(query, stamp, fetch) {
    this.#fetch = fetch;
    if (query !== this.#query) {
      this.value = this.error = undefined;
      this.reload();
    } else if (!same(stamp, this.#stamp)) {
      if (this.#resting) this.#stale = true;
      else this.reload();
    }
    this.#query = query;
    this.#stamp = stamp;
    return this.value;
  }

  async reload() {
    const round = ++this.#round;
    this.#resting = true;
    this.#stale = false;
    const [outcome] = await Promise.allSettled([this.#fetch?.()]);
    if (round !== this.#round) return;
    if (outcome.status === "fulfilled") this.value = outcome.value;
    this.error = outcome.status === "rejected" ? outcome.reason : undefined;
    this.#changed();
    setTimeout(() => {
      if (round !== this.#round) return;
      this.#resting = false;
      if (this.#stale) this.reload();
    }, PAUSE_MS);
  }
}
