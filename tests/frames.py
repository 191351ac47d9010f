"""Reads back the settings that an explorer has stored in a web page."""

import base64
import gzip
import json
import re


def stored_explorers(html):
    packed = re.findall(r'data-frames="([^"]+)"', html)
    return [json.loads(gzip.decompress(base64.b64decode(each))) for each in packed]


def faults(stored):
    """Signs that some setting of an explorer met a bug, and not a limit of the machine."""
    bug = r"\bnan\b|\bNone\b|Error|broadcast|unpack|shape|sequence|domain error|different signs"
    found = {text for text, *_ in stored["frames"] if re.search(bug, text)}
    drawn = [any(stored["layers"][n] for n in layers) for _, *layers in stored["frames"]]
    if sum(drawn) < len(drawn) / 2:
        found.add("most settings draw nothing")
    if any(not text and not ok for (text, *_), ok in zip(stored["frames"], drawn, strict=True)):
        found.add("a setting has neither a picture nor a sentence")
    return found
