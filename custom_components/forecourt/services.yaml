# Written by scripts/build_strings.py from strings/. Edit those.
assign_address:
  fields:
    device_id:
      required: true
      selector:
        device:
          filter:
          - integration: forecourt
            model: AZT 2.0
          entity:
          - integration: forecourt
            domain: binary_sensor
            device_class: connectivity
    unit_id:
      required: true
      selector:
        number:
          min: 0
          max: 99999
          mode: box
    address:
      required: true
      selector:
        number:
          min: 1
          max: 225
          mode: box
    confirm:
      selector:
        boolean: null
authorize:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          entity:
          - integration: forecourt
            domain: select
block_card:
  fields:
    card:
      required: true
      selector:
        text: null
    device_id:
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            manufacturer: Companytec
block_shower:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            model: GDC01
broadcast:
  fields:
    device_id:
      required: true
      selector:
        device:
          filter:
          - integration: forecourt
            model: AZT 2.0
          - integration: forecourt
            model: Iskra 1.72
          - integration: forecourt
            model: UZSG-01
          entity:
          - integration: forecourt
            domain: binary_sensor
            device_class: connectivity
    setting:
      required: true
      selector:
        select:
          options:
          - backlight
          - show_address
          - display_test
          - show_totals
          - stop_all
          translation_key: broadcast_setting
    enabled:
      default: true
      selector:
        boolean: null
calibrate:
  fields:
    device_id:
      required: true
      selector:
        device:
          filter:
          - integration: forecourt
            model: AZT 2.0
          entity:
          - integration: forecourt
            domain: select
    volume:
      required: true
      selector:
        number:
          min: 0.01
          max: 990
          step: 0.01
          mode: box
    branch:
      default: 1
      selector:
        number:
          min: 1
          max: 2
          mode: box
    confirm:
      selector:
        boolean: null
      required: true
cancel_shower_code:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            model: GDC01
    code:
      required: true
      selector:
        text: null
clear_blacklist:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            manufacturer: Companytec
          entity:
          - integration: forecourt
            domain: sensor
            device_class: monetary
    confirm:
      required: true
      selector:
        boolean: null
close_shift:
  fields:
    shift:
      selector:
        number:
          min: 1
          mode: box
create_shower_code:
  fields:
    device_id:
      required: true
      selector:
        device:
          filter:
          - integration: forecourt
            model: GDC01
    duration:
      required: true
      selector:
        duration: null
    uses:
      default: 1
      selector:
        number:
          min: 0
          max: 255
          mode: box
    delay:
      selector:
        duration: null
    code:
      selector:
        text: null
enroll_card:
  fields:
    reader:
      required: true
      selector:
        device:
          filter:
          - integration: forecourt
            model: TCU
    device_id:
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            manufacturer: Companytec
          - integration: forecourt
            model: GDC01
    name:
      selector:
        text: null
    role:
      selector:
        select:
          options:
          - attendant
          - customer
          - vehicle
          - manager
          - car_wash
          - master
          translation_key: card_role
    shifts:
      selector:
        text: null
    releases_pumps:
      selector:
        boolean: null
    duration:
      selector:
        duration: null
    uses:
      default: 1
      selector:
        number:
          min: 0
          max: 255
          mode: box
    delay:
      selector:
        duration: null
    timeout:
      selector:
        duration: null
erase_memory:
  fields:
    device_id:
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            manufacturer: Companytec
      required: true
    confirm:
      required: true
      selector:
        boolean: null
force_start:
  fields:
    device_id:
      required: true
      selector:
        device:
          filter:
          - integration: forecourt
            model: AZT 2.0
          entity:
          - integration: forecourt
            domain: select
    confirm:
      selector:
        boolean: null
      required: true
get_report:
  fields:
    start:
      selector:
        datetime: null
    end:
      selector:
        datetime: null
    group_by:
      selector:
        select:
          translation_key: group_by
          options:
          - hour
          - day
          - month
          - pump
          - nozzle
          - fuel
          - attendant
          - customer
    device_id:
      selector:
        device:
          multiple: true
          entity:
          - integration: forecourt
            domain: sensor
            device_class: monetary
          - integration: forecourt
            domain:
            - select
            - number
get_sales:
  fields:
    start:
      selector:
        datetime: null
    end:
      selector:
        datetime: null
    device_id:
      selector:
        device:
          multiple: true
          entity:
          - integration: forecourt
            domain: sensor
            device_class: monetary
          - integration: forecourt
            domain:
            - select
            - number
    card:
      selector:
        text: null
    after_id:
      selector:
        number:
          min: 0
          mode: box
    limit:
      default: 1000
      selector:
        number:
          min: 1
          max: 10000
          mode: box
    newest:
      selector:
        boolean: null
get_shift:
  fields:
    shift:
      selector:
        number:
          min: 1
          mode: box
identify_unit:
  fields:
    device_id:
      required: true
      selector:
        device:
          filter:
          - integration: forecourt
            model: AZT 2.0
          entity:
          - integration: forecourt
            domain: binary_sensor
            device_class: connectivity
    unit_id:
      selector:
        number:
          min: 0
          max: 99999
          mode: box
import_cards:
  fields:
    path:
      required: true
      selector:
        text: null
    device_id:
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            manufacturer: Companytec
          - integration: forecourt
            model: GDC01
    role:
      selector:
        select:
          options:
          - attendant
          - customer
          - vehicle
          - manager
          - car_wash
          - master
          translation_key: card_role
    shifts:
      selector:
        text: null
    releases_pumps:
      selector:
        boolean: null
    duration:
      selector:
        duration: null
    uses:
      default: 1
      selector:
        number:
          min: 0
          max: 255
          mode: box
    delay:
      selector:
        duration: null
    encoding:
      selector:
        select:
          options:
          - windows-1252
          - windows-1251
          translation_key: code_page
list_cards:
  fields:
    device_id:
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            manufacturer: Companytec
    refresh:
      selector:
        boolean: null
list_shifts:
  fields:
    before:
      selector:
        number:
          min: 1
          mode: box
    limit:
      default: 30
      selector:
        number:
          min: 1
          max: 1000
          mode: box
list_shower_codes:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            model: GDC01
lock_down:
  fields:
    reason:
      example: fire
      selector:
        text: null
    device_id:
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
pause:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          entity:
          - integration: forecourt
            domain: select
preset:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          entity:
          - integration: forecourt
            domain:
            - select
            - number
    amount:
      selector:
        number:
          min: 0
          max: 999999
          step: any
          mode: box
    volume:
      selector:
        number:
          min: 0
          max: 999999
          step: any
          mode: box
    full_tank:
      selector:
        constant:
          value: true
          label: ''
    card:
      selector:
        text: null
read_parameters:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            model: AZT 2.0
          entity:
          - integration: forecourt
            domain: select
    parameters:
      selector:
        select:
          translation_key: dispenser_parameter
          options:
          - interface
          - preset_source
          - hose_mode
          - pulser_type
          - pulses_per_liter
          - shortest_pulse
          - nozzle_switch
          - nozzle_debounce
          - slow_down_valve
          - full_flow_after
          - slow_down_threshold
          - no_flow_timeout
          - fill_up_no_flow_timeout
          - motor_delay
          - start_order
          - hidden_pulses
          - bad_pulse_limit
          - reverse_pulse_limit
          - fault_volume
          - firmware
          - stop_wait
          - self_start_delay
          - amount_decimals
          - smallest_preset
          - measured_flow
          - setup
          multiple: true
register_card:
  fields:
    card:
      required: true
      selector:
        text: null
    device_id:
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            manufacturer: Companytec
          - integration: forecourt
            model: GDC01
    name:
      selector:
        text: null
    role:
      selector:
        select:
          options:
          - attendant
          - customer
          - vehicle
          - manager
          - car_wash
          - master
          translation_key: card_role
    shifts:
      selector:
        text: null
    releases_pumps:
      selector:
        boolean: null
    duration:
      selector:
        duration: null
    uses:
      default: 1
      selector:
        number:
          min: 0
          max: 255
          mode: box
    delay:
      selector:
        duration: null
release:
  fields:
    reason:
      example: fire
      selector:
        text: null
    device_id:
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
release_shower:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            model: GDC01
remove_card:
  fields:
    card:
      required: true
      selector:
        text: null
    device_id:
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            manufacturer: Companytec
resume:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          entity:
          - integration: forecourt
            domain: select
set_card_sensor:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          entity:
          - integration: forecourt
            domain: select
    enabled:
      required: true
      selector:
        boolean: null
set_price:
  fields:
    price:
      selector:
        number:
          min: 0
          max: 999999
          step: any
          mode: box
      required: true
    device_id:
      selector:
        device:
          multiple: true
          entity:
          - integration: forecourt
            domain:
            - select
            - number
    fuel:
      selector:
        text: null
    level:
      selector:
        select:
          options:
          - cash
          - credit
          - debit
          translation_key: price_level
set_reader_mode:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            model: TCU
    mode:
      required: true
      selector:
        select:
          options:
          - default
          - wait
          - extended
          - standby
          - wake
          translation_key: reader_mode
stop:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          entity:
          - integration: forecourt
            domain: select
sync_clock:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          entity:
          - integration: forecourt
            domain: sensor
            device_class: duration
top_up:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          entity:
          - integration: forecourt
            domain: select
unblock_card:
  fields:
    card:
      required: true
      selector:
        text: null
    device_id:
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            manufacturer: Companytec
write_parameter:
  fields:
    device_id:
      required: true
      selector:
        device:
          multiple: true
          filter:
          - integration: forecourt
            model: AZT 2.0
          - integration: forecourt
            model: Iskra 1.72
          entity:
          - integration: forecourt
            domain: select
    parameter:
      required: true
      selector:
        select:
          translation_key: dispenser_parameter
          options:
          - interface
          - preset_source
          - hose_mode
          - pulser_type
          - pulses_per_liter
          - shortest_pulse
          - nozzle_switch
          - nozzle_debounce
          - slow_down_valve
          - full_flow_after
          - slow_down_threshold
          - no_flow_timeout
          - fill_up_no_flow_timeout
          - motor_delay
          - start_order
          - hidden_pulses
          - bad_pulse_limit
          - reverse_pulse_limit
          - fault_volume
          - firmware
          - stop_wait
          - self_start_delay
          - amount_decimals
          - smallest_preset
          - measured_flow
          - setup
    value:
      required: true
      selector:
        text: null
    confirm:
      selector:
        boolean: null
