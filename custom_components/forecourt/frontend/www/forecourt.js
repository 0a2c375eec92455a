// While it boots, Home Assistant replaces both `customElements` and `HTMLElement`.
// Elements declared before then go missing, so nothing else may be imported earlier.
await customElements.whenDefined("home-assistant");
await import("./register.js");

export {};
