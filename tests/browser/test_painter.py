"""The painter's pixels, against Matplotlib's own."""

import io

import numpy as np
import pytest
from matplotlib.transforms import IdentityTransform
from PIL import Image
from scipy.ndimage import uniform_filter

from syncgen.explorer import Explorer, Slider, panels
from tests.chromium import watched_page

X = np.linspace(0.1, 0.9, 40)
CLOUD = np.random.default_rng(0).random((2, 1500))
# In pixels. Matplotlib moves a marker by up to a pixel to centre it on one; the painter does not.
CENTRES = np.arange(110.4, 500, 50), np.arange(85.6, 320, 30)
ARTISTS = {
    "line": lambda ax: ax.plot(X, X**2, "--", X, X, linewidth=5),
    "markers": lambda ax: ax.plot(*CENTRES, "o", ms=12, snap=False, transform=IdentityTransform()),
    "lopsided markers": lambda ax: ax.plot(
        *np.append(CENTRES, [[np.nan, -900, 200], [100, 100, np.inf]], axis=1),
        linestyle="",
        marker=(3, 0, 20),
        ms=14,
        snap=False,
        transform=IdentityTransform(),
    ),
    "broken line": lambda ax: ax.plot(X, np.where(abs(X - 0.5) < 0.1, np.nan, 4 * X - 1.2), lw=5),
    "fill": lambda ax: ax.fill_between(X, X**2, 2, alpha=0.6),
    "text": lambda ax: ax.annotate(r"$\delta_0$", (0.2, 0.2), (0.6, 0.6), size=30, arrowprops={}),
    "hatching": lambda ax: ax.fill_between(X, X, hatch="//"),
    "image": lambda ax: ax.imshow([[0, 1], [2, 3]], extent=(0.1, 0.5, 0.2, 0.9), aspect="auto"),
    "mesh": lambda ax: ax.pcolormesh(X, X, np.outer(X, X)),
    "cloud": lambda ax: (ax.plot(*CLOUD / 2, "."), ax.scatter(*(1 - CLOUD / 2))),
}


def blurred(picture):
    pixels = np.asarray(Image.open(io.BytesIO(picture)).convert("RGB"), float)
    return uniform_filter(pixels, (7, 7, 1))


@pytest.fixture(scope="module")
def page(browser):
    page, problems = watched_page(browser, device_scale_factor=2)
    with page:
        yield page
    assert not problems


@pytest.mark.parametrize("kind", ARTISTS)
def test_it_paints_what_matplotlib_draws(page, kind):
    (ax,) = panels(1, width=3, height=2)
    ax.set(xlim=(0, 1), ylim=(0, 1))

    def draw(shown):
        if shown:
            ARTISTS[kind](ax)

    explorer = Explorer(draw, [ax], kind, shown=Slider("Shown", [0, 1], 1))
    page.set_content(
        f"<style>canvas {{ position: fixed; top: 200px; left: 0 }}</style>{explorer.html()}"
    )
    page.wait_for_selector("[data-ready]")
    canvas, drawn = page.locator("canvas"), blurred(explorer.still())
    assert abs(blurred(canvas.screenshot()) - drawn).max() < 60
    page.get_by_role("slider").press("Home")
    assert abs(blurred(canvas.screenshot()) - drawn).max() > 120
