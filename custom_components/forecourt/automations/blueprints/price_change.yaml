blueprint:
  name: text:price_change
  description: text:price_change_help
  domain: automation
  input:
    moment:
      name: text:moment
      selector:
        datetime:
    fuel:
      name: text:fuel
      description: text:fuel_help
      selector:
        text:
    price:
      name: text:price
      description: text:price_help
      selector:
        number: {min: 0.001, max: 9999.99, step: any, mode: box}

mode: single
max_exceeded: silent
trigger_variables:
  moment: !input moment
variables:
  fuel: !input fuel
triggers:
  - trigger: template
    value_template: "{{ now() >= moment | as_datetime | as_local }}"
  - trigger: homeassistant
    event: start
# An old change must not undo newer prices at each restart.
conditions: "{{ 0 <= (now() - moment | as_datetime | as_local).total_seconds() < 3600 }}"
actions:
  # A pump that is delivering may refuse, so it is tried for a quarter of an hour.
  - repeat:
      count: 15
      sequence:
        - action: forecourt.set_price
          continue_on_error: true
          response_variable: result
          data:
            fuel: !input fuel
            price: !input price
        - if: "{{ result is defined }}"
          then:
            - stop: done
        - delay: 60
  - action: persistent_notification.create
    data:
      title: "{{ fuel }}"
      message: text:price_failed
