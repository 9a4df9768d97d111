name: Photos of the check
description: Report what the check (docs/check.md) showed on your display, even if every page was right.
title: "Check: "
body:
  - type: markdown
    attributes:
      value: >
        The drivers have not run on real glass, so your photos settle questions that the datasheets
        leave open. `docs/check.md` says how to run the check, and what each page can show.
  - type: input
    id: module
    attributes:
      label: Module
      description: >
        Give the maker and the part number that is printed on the module, or say where you bought it.
      placeholder: Adafruit 684, board revision B
    validations:
      required: true
  - type: textarea
    id: wiring
    attributes:
      label: Wiring
      description: >
        Give the bus and the supply voltages. Say whether the reset pin and the panel supply's switch
        were connected, and name any wire that differs from what `cargo xtask check` printed.
      placeholder: SPI as printed, 3.3 V from the Pico, reset connected, no switch for the panel supply
    validations:
      required: true
  - type: input
    id: uf2
    attributes:
      label: UF2 file
      description: >
        Give the file's name, and the commit that you built it from (`git rev-parse --short HEAD`).
      placeholder: adafruit-684.uf2, built from commit ...
    validations:
      required: true
  - type: textarea
    id: photos
    attributes:
      label: Photos of the pages
      description: >
        Drag in a photo of each page, or a video of one whole round. Hold the module the same way up
        in all of them, and include its connector in the photo of page 01.
    validations:
      required: true
  - type: textarea
    id: differences
    attributes:
      label: What differed
      description: >
        Compare the pages with your module's pictures in `docs/images/check/`. List each page that did
        not show its first picture, and say whether a fix from `docs/check.md` helped. Leave this empty
        if you are not sure, since the photos are enough.
      placeholder: Page 02 was blue. `.color_order(ColorOrder::Bgr)` fixed it.
