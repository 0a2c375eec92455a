blueprint:
  name: text:fleet
  description: text:fleet_help
  domain: automation
  input:
    concentrator:
      name: text:concentrator
      selector:
        device:
          # Of the maker's devices, only a concentrator has takings.
          entity: [{integration: forecourt, domain: sensor, device_class: monetary}]
          filter: [{integration: forecourt, manufacturer: Companytec}]
    names:
      name: text:names
      description: text:names_help
      selector:
        text: {multiple: true}
    sale_limit:
      name: text:sale_limit
      selector:
        number: {min: 0.01, max: 9999.99, step: any, mode: box}
    daily_limit:
      name: text:daily_limit
      description: text:daily_limit_help
      default: 0
      selector:
        number: {min: 0, max: 1000000, step: any, mode: box}

mode: queued
variables:
  names: !input names
  sale_limit: !input sale_limit
  daily_limit: !input daily_limit
  seen: "{{ trigger.to_state.attributes }}"
triggers:
  - trigger: forecourt.card_seen
    target:
      device_id: !input concentrator
conditions: >-
  {{ seen.pump is not none and seen.registered and not seen.blocked
     and seen.name | string | lower in names | map('trim') | map('lower') | list }}
actions:
  - action: forecourt.get_sales
    response_variable: today
    data:
      card: "{{ seen.reference }}"
      start: "{{ today_at().isoformat() }}"
  - variables:
      spent: "{{ today.sales | map(attribute='amount') | select('number') | sum }}"
      allowed: >-
        {{ ([sale_limit, daily_limit - spent] | min if daily_limit else sale_limit)
           | round(2) }}
  - condition: "{{ allowed > 0 }}"
  - action: forecourt.preset
    data:
      device_id: "{{ seen.device_id }}"
      amount: "{{ allowed }}"
      card: "{{ seen.reference }}"
