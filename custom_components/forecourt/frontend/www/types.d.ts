// What the modules use of Home Assistant's frontend, and the responses of our actions.

interface EntityState {
  entity_id: string;
  state: string;
  attributes: {
    assumed_state?: boolean;
    card?: string | null;
    cause?: string | null;
    fuel?: string | null;
    lock_reasons?: string[];
    nozzle?: number | null;
    preset_volume?: number;
    reasons?: string[];
    step?: number;
    unconfirmed?: number[];
    unit_of_measurement?: string;
  };
}

interface DeviceEntry {
  id: string;
  name: string | null;
  name_by_user: string | null;
  identifiers: [string, string][];
  via_device_id?: string | null;
  parent_device_id?: string;
}

interface Hass {
  connected: boolean;
  language: string;
  locale: { language: string; number_format: string; time_format: string };
  config: { currency: string; time_zone: string };
  user?: { is_admin: boolean };
  states: Record<string, EntityState>;
  devices: Record<string, DeviceEntry>;
  entities: Record<
    string,
    {
      entity_id: string;
      platform?: string;
      device_id?: string;
      translation_key?: string;
    }
  >;
  callWS<T>(message: { type: string } & Record<string, unknown>): Promise<T>;
  fetchWithAuth(path: string): Promise<Response>;
  hassUrl(path: string): string;
}

interface CardConfig {
  title?: string;
  device_id?: string | string[];
  compact?: boolean;
  limit?: number;
}

interface Window {
  customCards?: object[];
  customStrategies?: object[];
}

interface HTMLElementTagNameMap {
  "home-assistant": HTMLElement & { hass?: Hass };
}

/** A device of ours, with its entity IDs by translation key. */
interface Part {
  id: string;
  name: string;
  number: number;
  entities: Record<string, string | undefined>;
}

interface Pump extends Part {
  nozzles: Part[];
}

interface Controller extends Part {
  pumps: Pump[];
  showers: Part[];
}

type Abilities = Record<string, string[] | undefined>;

interface VNode {
  tag: string;
  props: Record<string, unknown>;
  children: Child[];
}

type Child = VNode | string | false | null | undefined | Child[];

interface Question {
  title: string;
  body: () => Child;
  /** The label of the button that submits. Without one the dialog only closes. */
  confirm?: string;
  /** The label of the other, where "Cancel" would mislead. */
  decline?: string;
  danger?: boolean;
  /** Shown in place of the body until `submit` ends. */
  waiting?: () => Child;
  /** May answer with the dialog's next page. */
  submit?: (form: FormData) => Promise<Question | undefined>;
}

interface Place {
  controller: string | null;
  device_id: string | null;
  pump?: number;
  nozzle?: number;
}

interface Sums {
  count: number;
  amount: number | null;
  volume: number | null;
  volume_m3: number | null;
  unknown_amounts: number;
  unknown_volumes: number;
}

interface Summary {
  total: Sums;
  gaps: Place[];
  write_offs: Place[];
}

interface SalesReport extends Summary {
  rows: (Sums & { start?: string; fuel?: string | null })[];
}

interface Sale extends Place {
  id: number;
  time: string;
  fuel: string | null;
  volume: number | null;
  unit: string;
  amount: number | null;
  attendant: string | null;
  customer: string | null;
  flags: string[];
}

interface Shift {
  shift: number;
  opened_at: string | null;
  closed_at: string | null;
  after_id: number;
  last_id: number | null;
}

interface ShiftNozzle extends Sums, Place {
  reading: string;
  opening_volume: number | null;
  closing_volume: number | null;
  metered_volume: number | null;
  unaccounted_volume: number | null;
  counter_replaced: boolean;
}

interface ShiftReport extends Shift, Summary {
  nozzles: ShiftNozzle[];
  fuels: (Sums & { fuel: string | null })[];
  attendants: (Sums & { attendant: string | null })[];
}

interface ListedCard {
  card: string;
  name: string | null;
  label: string;
  blocked: boolean;
  role: string | null;
  devices: { device_id: string; name: string }[];
}
