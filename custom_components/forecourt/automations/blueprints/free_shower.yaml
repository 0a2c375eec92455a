blueprint:
  name: text:free_shower
  description: text:free_shower_help
  domain: automation
  input:
    pumps:
      name: text:pumps
      selector:
        device:
          multiple: true
          entity: [{integration: forecourt, domain: select}]
    litres:
      name: text:litres
      default: 200
      selector:
        number: {min: 0, max: 10000, step: any, mode: box, unit_of_measurement: "text:litres_unit"}
    shower:
      name: text:shower
      description: text:shower_help
      selector:
        device:
          entity:
            - {integration: forecourt, domain: switch}
            - {integration: forecourt, domain: binary_sensor, device_class: connectivity}
    duration:
      name: text:duration
      default: {minutes: 8}
      selector:
        duration:
    hand_over:
      name: text:hand_over
      description: text:hand_over_help
      default:
        - action: persistent_notification.create
          data:
            title: text:free_shower_title
            message: "{{ device_name(sale.device_id) }}: {{ voucher.code }}"
      selector:
        action:

mode: queued
max: 50
variables:
  litres: !input litres
  sale: "{{ trigger.to_state.attributes }}"
triggers:
  - trigger: forecourt.sale_finished
    target:
      device_id: !input pumps
# The customers of sales that are caught up after an outage have long since left.
conditions: >-
  {{ sale.unit == 'L' and (sale.volume or 0) > litres
     and (now() - sale.time | as_datetime).total_seconds() < 3600 }}
actions:
  - action: forecourt.create_shower_code
    response_variable: voucher
    data:
      device_id: !input shower
      duration: !input duration
  - sequence: !input hand_over
