# Written by scripts/build_strings.py from strings/. Edit those files.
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
          filter:
          - integration: forecourt
    card:
      selector:
        text: null
    after_id:
      selector:
        number:
          min: 0
          mode: box
    limit:
      selector:
        number:
          min: 1
          max: 10000
          mode: box
    newest:
      selector:
        boolean: null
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
