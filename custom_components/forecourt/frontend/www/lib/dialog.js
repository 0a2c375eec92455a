// A card's modal dialog: the browser's own, which traps focus and gives it back.

import { h, patch } from "./dom.js";
import { button, notice } from "./widgets.js";

/** @import { Card } from "./card.js" */

export class Dialog {
  element = document.createElement("dialog");
  #card;
  /** @type {{question: Question, key: number, busy: boolean, error?: string} | null} */
  #page = null;
  #pages = 0;

  /** @param {Card} card */
  constructor(card) {
    this.#card = card;
    this.element.setAttribute("aria-labelledby", "question");
    this.element.addEventListener("close", () => {
      if (!this.element.open) this.close();
    });
  }

  /** @param {Question} question */
  ask(question) {
    if (!this.#card.isConnected) return;
    this.#page = { question, key: ++this.#pages, busy: false };
    this.render();
    if (!this.element.open) this.element.showModal();
    // Never the confirming button: a held Enter must not start fuel.
    const first =
      this.element.querySelector("[autofocus]") ??
      this.element.querySelector(".cancel");
    if (first instanceof HTMLElement) first.focus();
  }

  /** Close, and keep nothing of what was shown: it may have been a shower code. */
  close() {
    this.#page = null;
    this.element.close();
    patch(this.element, []);
  }

  render() {
    if (!this.#page) return;
    const { question, key, busy, error } = this.#page;
    const { texts } = this.#card;
    const waiting = busy && question.waiting?.();
    const dismiss =
      question.decline ?? texts.t(question.confirm && !busy ? "cancel" : "close");
    const confirm = h(
      "button.button",
      { class: question.danger ? "danger" : "primary", "aria-disabled": busy },
      question.confirm,
    );
    patch(this.element, [
      h(
        "form",
        { key, onsubmit: (/** @type {Event} */ event) => this.#submit(event) },
        h("h2", { id: "question" }, question.title),
        h("div.stack", { hidden: Boolean(waiting) }, question.body()),
        waiting,
        error && notice(error, "red"),
        h(
          "footer",
          null,
          button(dismiss, () => this.close(), { kind: "quiet cancel" }),
          question.confirm && confirm,
        ),
      ),
    ]);
  }

  /** @param {Event} event */
  async #submit(event) {
    event.preventDefault();
    const page = this.#page;
    if (!page || page.busy) return;
    const form = new FormData(/** @type {HTMLFormElement} */ (event.target));
    Object.assign(page, { busy: true, error: undefined });
    this.render();
    try {
      const next = await page.question.submit?.(form);
      if (next && (this.#page === page || !this.#page)) this.ask(next);
      else if (this.#page === page) this.close();
    } catch (error) {
      page.busy = false;
      page.error = this.#card.texts.error(error);
      if (this.#page === page) this.render();
      else this.#card.complain("", page.error);
    }
  }
}
