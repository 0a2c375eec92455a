# Our own assessment. Only Home Assistant's reviewers award a tier, and we claim none.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: done
    comment: >-
      Local links are polled continuously, since a lifted nozzle and a finished sale are
      only ever seen by asking. States are written on change alone.
  brands:
    status: done
    comment: The images are in brand/, as for any custom integration.
  common-modules: done
  config-flow: done
  config-flow-test-coverage: done
  dependency-transparency:
    status: exempt
    comment: >-
      There are no requirements. The protocol code ships in this folder, and imports
      nothing from Home Assistant; core would want it as a library of its own.
  docs-actions: done
  docs-conditions: done
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers: done
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data:
    status: done
    comment: hass.data holds what spans entries, such as the ledger and the locks.
  test-before-configure:
    status: done
    comment: >-
      Shower firmware that answers no read-only command is added on a connection alone,
      and only if the user says so.
  test-before-setup:
    status: done
    comment: >-
      Under a lock-down an unreachable entry loads anyway, because Home Assistant's
      retries grow too far apart for a waiting stop.
  unique-config-entry: done

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner: done
  log-when-unavailable: done
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: None of the five protocols has authentication.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery:
    status: exempt
    comment: >-
      No device is documented to announce itself, and the IDs of generic USB adapters
      would match other people's hardware.
  discovery-update-info:
    status: exempt
    comment: There is no discovery.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: done
    comment: >-
      A concentrator's new pumps and nozzles are added as they appear. An AZT or Iskra
      line cannot be scanned while it sells, so its addresses change by reconfiguring.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: done
    comment: >-
      A removed pump cannot be told from one that is switched off, so the user deletes it.

  # Platinum
  async-dependency: done
  inject-websession:
    status: exempt
    comment: No HTTP requests are made.
  strict-typing: done
