// The station's equipment, read from the registries. Entity IDs are never guessed.

const PART = /_(pump|shower)_(\d+)(?:_nozzle_(\d+))?$/;

/** @type {{entities: unknown, devices: unknown, station: Controller[]} | undefined} */
let cached;

/**
 * Return the controllers. The list is the same object until a registry changes.
 * @param {Hass} hass
 */
export function stationOf(hass) {
  const { entities, devices } = hass;
  if (cached?.entities !== entities || cached.devices !== devices) {
    cached = { entities, devices, station: read(hass) };
  }
  return cached.station;
}

/**
 * Return the controllers, each with only the pumps and showers that `ids` cover.
 * @param {Controller[]} station
 * @param {string[]} ids With none, everything.
 * @returns {Controller[]}
 */
export function narrow(station, ids) {
  if (!ids.length) return station;
  /** @param {Part} part */
  const named = (part) => ids.includes(part.id);
  return station.flatMap((controller) => {
    if (named(controller)) return [controller];
    const pumps = controller.pumps.filter((p) => named(p) || p.nozzles.some(named));
    const showers = controller.showers.filter(named);
    return pumps.length || showers.length ? [{ ...controller, pumps, showers }] : [];
  });
}

/** @param {DeviceEntry | undefined} device */
export function nameOf(device) {
  return device?.name_by_user || device?.name || "";
}

/** @param {Hass} hass */
function read(hass) {
  /** @type {Map<string, Part["entities"]>} */
  const byDevice = new Map();
  for (const entry of Object.values(hass.entities)) {
    const { platform, device_id: id, translation_key: key } = entry;
    if (platform === "forecourt" && id && key) {
      byDevice.set(id, { ...byDevice.get(id), [key]: entry.entity_id });
    }
  }

  /** @type {Map<string, Part[]>} */
  const groups = new Map();
  for (const [id, entities] of byDevice) {
    const device = hass.devices[id];
    const identifier = device?.identifiers.find(([domain]) => domain === "forecourt");
    if (!device || !identifier) continue;
    const [, kind, number, nozzle] = PART.exec(identifier[1]) ?? [];
    const above = device.parent_device_id ?? device.via_device_id;
    const group = kind ? `${nozzle ? "nozzle" : kind} ${above}` : "controller";
    const part = {
      id,
      name: nameOf(device),
      number: Number(nozzle ?? number ?? 0),
      entities,
    };
    groups.set(group, [...(groups.get(group) ?? []), part]);
  }

  /** @param {string} group */
  const parts = (group) =>
    (groups.get(group) ?? []).sort((a, b) => a.number - b.number);
  return parts("controller").map((controller) => ({
    ...controller,
    showers: parts(`shower ${controller.id}`),
    pumps: parts(`pump ${controller.id}`).map((pump) => ({
      ...pump,
      nozzles: parts(`nozzle ${pump.id}`),
    })),
  }));
}
