"""An explorer in JupyterLab: ipywidgets over a cached background."""

import html
import io
from typing import Any

import ipywidgets as widgets
from PIL import Image

from syncgen._table import subscripted
from syncgen.explorer._controls import PLAY_INTERVAL_MS, Choice, Control
from syncgen.explorer._scene import Scene

_WRAP = {"flex_flow": "row wrap"}
_HIDDEN = "position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)"


def widget(scene: Scene, alt: str) -> widgets.VBox:
    selectors = [_selector(control) for control in scene.controls.values()]
    images = [
        widgets.Image(format="jpeg", layout={"width": f"{width}px", "max_width": "100%"})
        for width, _ in scene.sizes
    ]
    status = widgets.HTML()

    def update(_: Any = None) -> None:
        try:
            with scene.frame(tuple(selector.index for selector in selectors)) as frame:
                pictures, text = scene.pictures(frame), frame.text
        except Exception as error:  # a callback's traceback would be lost in the log
            pictures = scene.pictures()
            text = f"This setting could not be drawn ({type(error).__name__}: {error})."
        for image, picture in zip(images, pictures, strict=True):
            image.value = _jpeg(picture)
        status.value = (
            f'<span style="{_HIDDEN}">{html.escape(alt)}</span>'
            f'<b role="status" class="mathjax_ignore">{subscripted(text)}</b>'
        )

    rows = []
    for control, selector in zip(scene.controls.values(), selectors, strict=True):
        selector.observe(update, "index")
        row = [selector]
        if getattr(control, "play", False):
            last = len(control.values) - 1
            play = widgets.Play(control.index, max=last, interval=PLAY_INTERVAL_MS, repeat=True)
            widgets.jslink((play, "value"), (selector, "index"))
            row.append(play)
        rows.append(widgets.HBox(row, layout=_WRAP))
    update()
    box = widgets.VBox([*rows, status, widgets.HBox(images, layout=_WRAP)])
    return box.add_class("syncgen-explorer")


def _jpeg(picture: Image.Image) -> bytes:
    """Four times as quick to write as a PNG, and at double resolution it looks the same."""
    buffer = io.BytesIO()
    picture.save(buffer, "jpeg", quality=92, subsampling=0)
    return buffer.getvalue()


def _selector(control: Control) -> widgets.Widget:
    kind = widgets.Dropdown if isinstance(control, Choice) else widgets.SelectionSlider
    return kind(
        options=control.texts,
        value=control.texts[control.index],
        description=subscripted(control.label),
        description_allow_html=True,
        style={"description_width": "11em"},
        layout={"width": "40em", "max_width": "98%"},
    )
