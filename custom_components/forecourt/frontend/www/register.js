// Makes the cards and strategies known to Home Assistant and to its pickers.

import { CardsCard } from "./cards/card.js";
import { loadTexts, pageTexts } from "./lib/texts.js";
import { PumpsCard } from "./pumps/card.js";
import { LockdownCard } from "./pumps/lockdown.js";
import { SalesCard } from "./sales/card.js";
import { RecentSalesCard } from "./sales/recent.js";
import { ShiftCard } from "./sales/shift.js";
import { ShowersCard } from "./showers/card.js";
import { DashboardStrategy, EquipmentStrategy } from "./strategy.js";

const CARDS = {
  lockdown: LockdownCard,
  pumps: PumpsCard,
  showers: ShowersCard,
  sales: SalesCard,
  recent: RecentSalesCard,
  shift: ShiftCard,
  cards: CardsCard,
};

function register() {
  window.customCards ??= [];
  window.customStrategies ??= [];
  for (const [name, element] of Object.entries(CARDS)) {
    const type = `forecourt-${name}-card`;
    customElements.define(type, element);
    window.customCards.push({
      type,
      get name() {
        return `Forecourt: ${pageTexts()?.t(name) ?? name}`;
      },
      get description() {
        return pageTexts()?.t(`about_${name}`);
      },
    });
  }
  customElements.define("ll-strategy-view-forecourt-equipment", EquipmentStrategy);
  customElements.define("ll-strategy-dashboard-forecourt", DashboardStrategy);
  window.customStrategies.push({
    type: "forecourt",
    strategyType: "dashboard",
    name: "Forecourt",
    get description() {
      return pageTexts()?.t("about");
    },
  });
}

/** The pickers read names without waiting, so fetch the texts ahead of them. */
function prefetchTexts() {
  const hass = document.querySelector("home-assistant")?.hass;
  if (hass?.connected && hass.user) {
    loadTexts(hass).catch(() => undefined);
  } else {
    setTimeout(prefetchTexts, 250);
  }
}

// After an update, a page that stayed open is handed the new version as well.
if (!customElements.get("ll-strategy-dashboard-forecourt")) {
  register();
  prefetchTexts();
  window.addEventListener("location-changed", prefetchTexts);
}
