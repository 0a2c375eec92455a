blueprint:
  name: text:alarm
  description: text:alarm_help
  domain: automation
  input:
    alarms:
      name: text:alarms
      description: text:alarms_help
      selector:
        entity:
          multiple: true
          filter:
            - domain: binary_sensor
              device_class: [smoke, gas, carbon_monoxide, moisture, heat, safety, problem]
            - domain: [alarm_control_panel, input_boolean]
    reason:
      name: text:reason
      description: text:reason_help
      default: text:reason_default
      selector:
        text:
    equipment:
      name: text:equipment
      description: text:equipment_help
      default: []
      selector:
        device:
          multiple: true
          filter: [{integration: forecourt}]
    release_automatically:
      name: text:auto_release
      description: text:auto_release_help
      default: false
      selector:
        boolean:

# Parallel, so that a second alarm never waits for a slow first one.
mode: parallel
max: 50
variables:
  alarms: !input alarms
  release_automatically: !input release_automatically
triggers:
  # A plain state trigger, since the newer ones ignore an alarm that comes back from
  # unavailable already on.
  - trigger: state
    id: alarm
    entity_id: !input alarms
    to: ["on", triggered]
  - trigger: state
    id: clear
    entity_id: !input alarms
    to: ["off", disarmed]
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded
actions:
  - choose:
      - conditions: >-
          {{ trigger.id | default('') == 'alarm'
             or alarms | select('is_state', ['on', 'triggered']) | list != [] }}
        sequence:
          - action: forecourt.lock_down
            data:
              device_id: !input equipment
              reason: !input reason
      - conditions: >-
          {{ release_automatically and trigger.id | default('') == 'clear'
             and alarms | reject('has_value') | list == [] }}
        sequence:
          - action: forecourt.release
            data:
              reason: !input reason
