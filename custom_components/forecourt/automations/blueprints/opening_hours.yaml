blueprint:
  name: text:hours
  description: text:hours_help
  domain: automation
  input:
    modes:
      name: text:modes
      description: text:modes_help
      selector:
        entity:
          multiple: true
          filter: [{integration: forecourt, domain: select}]
    opens:
      name: text:opens
      default: "06:00:00"
      selector:
        time:
    closes:
      name: text:closes
      default: "22:00:00"
      selector:
        time:
    open_mode:
      name: text:open_mode
      default: attended
      selector:
        select:
          options:
            - {value: attended, label: "text:attended"}
            - {value: free, label: "text:free"}

mode: restart
variables:
  modes: !input modes
triggers:
  - trigger: time
    id: open
    at: !input opens
  - trigger: time
    at: !input closes
  # A closing that was missed is made up for. An opening is not, since it would also
  # free a pump that somebody has blocked by hand.
  - trigger: homeassistant
    event: start
  - trigger: state
    entity_id: !input modes
    from: unavailable
conditions:
  - or:
      - condition: trigger
        id: open
      - condition: time
        after: !input closes
        before: !input opens
actions:
  - if:
      - condition: trigger
        id: open
    then:
      - repeat:
          for_each: "{{ modes }}"
          sequence:
            - action: select.select_option
              continue_on_error: true
              target: {entity_id: "{{ repeat.item }}"}
              data: {option: !input open_mode}
    else:
      # Blocking ends a sale, so for ten minutes only pumps at rest are blocked.
      - repeat:
          until: >-
            {{ modes | select('is_state', ['free', 'attended', 'unknown']) | list == []
               or repeat.index > 300 }}
          sequence:
            - variables:
                patient: "{{ repeat.index <= 300 }}"
            - repeat:
                for_each: "{{ modes | reject('is_state', ['blocked', 'unavailable']) | list }}"
                sequence:
                  - condition: >-
                      {{ not patient or device_entities(device_id(repeat.item))
                         | select('is_state', ['fuelling', 'paused']) | list == [] }}
                  - action: select.select_option
                    continue_on_error: true
                    target: {entity_id: "{{ repeat.item }}"}
                    data: {option: blocked}
            - wait_template: "{{ modes | reject('is_state', ['blocked', 'unavailable']) | list == [] }}"
              timeout: 2
