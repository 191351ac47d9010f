"""An explorer on the site: every setting drawn beforehand, and a script that picks one."""

import base64
import gzip
import html
import json
import math
from importlib.resources import files
from itertools import product

from PIL import Image

from syncgen._table import subscripted
from syncgen.explorer._controls import PLAY_INTERVAL_MS, Choice, Control
from syncgen.explorer._recorder import Recorder
from syncgen.explorer._scene import Scene, png

MAX_SETTINGS = 3000
MAX_BYTES = 500_000


def page(scene: Scene, alt: str) -> str:
    counts = [len(control.values) for control in scene.controls.values()]
    if math.prod(counts) > MAX_SETTINGS:
        raise ValueError(
            f"The controls have {math.prod(counts):,} settings between them, and a web page can "
            f"hold {MAX_SETTINGS:,}: give the sliders fewer values."
        )
    backgrounds = scene.pictures()
    panels = "".join(
        _panel(picture, width) for picture, (width, _) in zip(backgrounds, scene.sizes, strict=True)
    )
    frames = _frames(scene, counts, [picture.size for picture in backgrounds])
    text = (
        f'<div class="syncgen-explorer tex2jax_ignore mathjax_ignore">'
        f"<style>{_asset('page.css')}</style>"
        f"{''.join(map(_control, scene.controls.values()))}"
        '<p role="status"><noscript>The controls need JavaScript.</noscript></p>'
        f'<div class="panels" role="img" aria-label="{html.escape(alt)}">{panels}</div>'
        f'<script data-frames="{frames}">{_asset("page.js")}</script></div>'
    )
    if (size := len(text.encode())) > MAX_BYTES:
        raise ValueError(
            f"This explorer takes {size / 1000:.0f} kB, and the limit is {MAX_BYTES // 1000} kB: "
            "give the sliders fewer values, or move more of the picture into the background."
        )
    return text


def _frames(scene: Scene, counts: list[int], sizes: list[tuple[int, int]]) -> str:
    recorder = Recorder()
    layers: dict[tuple[int, ...], int] = {}  # one panel's strokes, stored once if they recur
    frames = []
    for setting in product(*map(range, counts)):
        with scene.frame(setting) as frame:
            strokes = [recorder.record(*pair) for pair in zip(frame.artists, sizes, strict=True)]
        numbers = [layers.setdefault(tuple(each), len(layers)) for each in strokes]
        frames.append([subscripted(frame.text), *numbers])
    data = {
        "shapes": list(recorder.shapes),
        "styles": list(recorder.styles),
        "layers": list(layers),
        "frames": frames,
        "texts": [control.texts for control in scene.controls.values()],
        "interval": PLAY_INTERVAL_MS,
    }
    packed = gzip.compress(json.dumps(data, separators=(",", ":")).encode(), mtime=0)
    return base64.b64encode(packed).decode()


def _panel(background: Image.Image, width: int) -> str:
    # A palette makes the file a third of the size; this method keeps white exactly white.
    reduced = background.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    source = "data:image/png;base64," + base64.b64encode(png(reduced)).decode()
    return (
        f'<canvas width="{background.width}" height="{background.height}" '
        f'style="--width:{width}px;background-image:url({source})"></canvas>'
    )


def _control(control: Control) -> str:
    name = f"<span>{subscripted(control.label)}</span>"
    if isinstance(control, Choice):
        options = "".join(
            f'<option value="{index}"{" selected" * (index == control.index)}>'
            f"{html.escape(text)}</option>"
            for index, text in enumerate(control.texts)
        )
        return f'<div class="control"><label>{name}<select>{options}</select></label></div>'
    button = '<button type="button">Play</button>' if control.play else ""
    return (
        f'<div class="control"><label>{name}<input type="range" min="0" '
        f'max="{len(control.values) - 1}" value="{control.index}"></label>'
        f'<span class="value" aria-hidden="true"></span>{button}</div>'
    )


def _asset(name: str) -> str:
    return files("syncgen.explorer").joinpath(name).read_text(encoding="utf-8")
