"""Runs firmware on Unicorn's CPU, with a model of the few peripherals that it uses.

Reads a job from stdin and prints the outcome, both as JSON; `tools/xtask/src/unicorn.rs` describes them.
"""

import json
import sys

from esp32c3 import Esp32C3
from nrf52840 import Nrf52840
from stm32f405 import Stm32F405

CHIPS = {"esp32c3": Esp32C3, "nrf52840": Nrf52840, "stm32f405": Stm32F405}

job = json.load(sys.stdin)
chip = CHIPS[job["chip"]](job)
chip.run()
json.dump({"trace": chip.display.trace(), "clock_hz": chip.display.clock_hz}, sys.stdout)
