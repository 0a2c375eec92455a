name: First contact with hardware
description: You tried real equipment, whether or not it worked. Portuguese and Russian are welcome.
labels: [hardware]
body:
  - type: markdown
    attributes:
      value: |
        Forecourt is tested against simulators only, so every report helps. Run this on a computer that can reach the equipment. It only reads.

        ```sh
        pip install git+https://github.com/forecourt-ha/forecourt
        forecourt probe KIND URL
        ```
  - type: dropdown
    id: kind
    attributes:
      label: Kind of equipment
      options: [cbc, azt, iskra, gdc, tcu]
    validations:
      required: true
  - type: input
    id: model
    attributes:
      label: Make, model and firmware
      description: As on its plate or display, and the pumps behind it.
    validations:
      required: true
  - type: input
    id: wiring
    attributes:
      label: Connection
      description: Network port, adapter or gateway, its settings, and whether a till is connected too.
  - type: textarea
    id: transcript
    attributes:
      label: What the probe printed, and its transcript
      description: Drag the JSON file here. It holds no address, and cards and codes are masked. It may hold the serial number, prices, totals and a recent sale.
    validations:
      required: true
  - type: textarea
    id: differences
    attributes:
      label: What differs from the pump's display
      description: If you also added it to Home Assistant, attach the entry's diagnostics.
  - type: checkboxes
    id: consent
    attributes:
      label: Tests
      options:
        - label: The transcript may be added to the project's tests.
