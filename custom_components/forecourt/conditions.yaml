# Written by scripts/build_strings.py from strings/. Edit those.
is_fuelling:
  fields:
    behavior:
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition
    for:
      required: true
      default: 00:00:00
      selector:
        duration: null
  target:
    entity:
    - integration: forecourt
      domain: sensor
      device_class: enum
is_locked_down:
  fields:
    behavior:
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition
    for:
      required: true
      default: 00:00:00
      selector:
        duration: null
  target:
    entity:
    - integration: forecourt
      domain: binary_sensor
is_not_locked_down:
  fields:
    behavior:
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition
    for:
      required: true
      default: 00:00:00
      selector:
        duration: null
  target:
    entity:
    - integration: forecourt
      domain: binary_sensor
is_shower_free:
  fields:
    behavior:
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition
    for:
      required: true
      default: 00:00:00
      selector:
        duration: null
  target:
    entity:
    - integration: forecourt
      domain: sensor
      device_class: enum
