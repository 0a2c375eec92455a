name: Something is wrong
description: Portuguese and Russian are welcome.
labels: [bug]
body:
  - type: textarea
    id: problem
    attributes:
      label: What you did, what happened, and what you expected
    validations:
      required: true
  - type: input
    id: versions
    attributes:
      label: Versions of Forecourt and Home Assistant
    validations:
      required: true
  - type: textarea
    id: diagnostics
    attributes:
      label: Diagnostics and log
      description: Download the entry's diagnostics right after the problem, since they hold only the last 200 frames. Do not paste card numbers or shower codes.
