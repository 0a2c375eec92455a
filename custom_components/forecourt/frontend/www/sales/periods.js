// Periods of the station's calendar. A day is text, such as `2026-12-31`.

/** @import { Format } from "../lib/format.js" */

const DAY_MS = 86_400_000;
const MOST_DAYS_CHARTED = 62;

/**
 * @param {string} day
 * @param {number} days
 */
export function addDays(day, days) {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

/**
 * @param {string} first
 * @param {string} last
 */
export function groupingOf(first, last) {
  const days = (Date.parse(last) - Date.parse(first)) / DAY_MS + 1;
  if (days === 1) return "hour";
  return days <= MOST_DAYS_CHARTED ? "day" : "month";
}

/**
 * Return each hour, day or month of a period, with how its rows' `start` begins.
 * @param {string} first
 * @param {string} last
 * @param {Format} format
 */
export function slotsOf(first, last, format) {
  /** @type {(prefix: string, moment: string, parts: Intl.DateTimeFormatOptions) => {prefix: string, label: string}} */
  const slot = (prefix, moment, parts) => ({
    prefix,
    label: format.date(moment, { ...parts, timeZone: "UTC" }),
  });
  const grouping = groupingOf(first, last);
  if (grouping === "hour") {
    return Array.from({ length: 24 }, (_, hour) => {
      const prefix = `${first}T${String(hour).padStart(2, "0")}`;
      return slot(prefix, `${prefix}:00Z`, { hour: "numeric", minute: "2-digit" });
    });
  }
  const slots = [];
  for (let day = first; day <= last; ) {
    const month = day.slice(0, 7);
    if (grouping === "day") {
      slots.push(slot(day, day, { day: "numeric", month: "short" }));
      day = addDays(day, 1);
    } else {
      slots.push(slot(month, day, { month: "short", year: "numeric" }));
      day = `${addDays(`${month}-01`, 31).slice(0, 7)}-01`;
    }
  }
  return slots;
}
