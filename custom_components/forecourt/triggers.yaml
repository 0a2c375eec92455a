# Written by scripts/build_strings.py from strings/. Edit those.
card_seen:
  target:
    entity:
    - integration: forecourt
      domain: event
locked_down:
  target:
    entity:
    - integration: forecourt
      domain: binary_sensor
nozzle_lifted:
  target:
    entity:
    - integration: forecourt
      domain: sensor
      device_class: enum
pump_fault:
  target:
    entity:
    - integration: forecourt
      domain: binary_sensor
      device_class: problem
released:
  target:
    entity:
    - integration: forecourt
      domain: binary_sensor
sale_finished:
  target:
    entity:
    - integration: forecourt
      domain: event
shower_ended:
  target:
    entity:
    - integration: forecourt
      domain: event
shower_started:
  target:
    entity:
    - integration: forecourt
      domain: event
