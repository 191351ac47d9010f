"""Cross-sections of stators and rotors. The bore has unit radius."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon
from numpy.typing import ArrayLike

from syncgen._checks import one_of
from syncgen.figures._phasors import phasor_plane
from syncgen.figures._style import BLUE, GOLD, GREEN, GREY, ORANGE
from syncgen.machine._stator import StatorWinding

PHASE_COLOURS = (BLUE, ORANGE, GREEN)
_IRON: dict[str, Any] = {"facecolor": "#dde2e8", "edgecolor": GREY, "linewidth": 0.8}


def conductors(ax: Axes, at: ArrayLike, signs: ArrayLike, color: str, size: float = 7) -> None:
    """Draw conductors at complex positions: a dot for a positive sign, a cross for a negative."""
    places, directions = np.atleast_1d(at), np.atleast_1d(signs)
    style: dict[str, Any] = {"color": color, "linestyle": "", "mew": 0.9, "zorder": 3}
    ax.plot(places.real, places.imag, marker="o", markersize=size, mfc="white", **style)
    for chosen, marker, share in ((directions > 0, "o", 0.25), (directions < 0, "x", 0.55)):
        marked = places[chosen]
        ax.plot(marked.real, marked.imag, marker=marker, markersize=share * size, **style)


def stator_section(ax: Axes, winding: StatorWinding | None = None, reach: float = 1.62) -> None:
    """Draw a stator on a sheet of half-width ``reach``, with the axis of phase a to the right.

    With a ``winding``, both layers of its conductors are shown and its belts are named.
    """
    phasor_plane(ax, (-reach, reach), (-reach, reach))
    ax.add_patch(Circle((0, 0), 1.55, **_IRON))
    ax.add_patch(Circle((0, 0), 1, **_IRON | {"facecolor": "white"}))
    if winding is None:
        return
    directions = np.exp(2j * winding.slot_positions / winding.poles)
    size = min(7, 220 / winding.slots)
    half = min(0.075, 2.3 / winding.slots)
    slot = np.array([0.99 - 1j * half, 1.29 - 1j * half, 1.29 + 1j * half, 0.99 + 1j * half])
    for direction in directions:
        _polygon(ax, direction * slot, facecolor="white", linewidth=0)
    for radius, layer in zip((1.075, 1.21), winding.layout, strict=True):
        for sides, colour in zip(layer, PHASE_COLOURS, strict=True):
            conductors(ax, radius * directions[sides != 0], sides[sides != 0], colour, size)
    for first in range(0, winding.slots, winding.belt):
        sides = winding.layout[0, :, first]
        phase = int(np.flatnonzero(sides)[0])
        middle = directions[first : first + winding.belt].sum()
        at, name = 1.42 * middle / abs(middle), "abc"[phase] + ("′" if sides[phase] < 0 else "")
        ax.text(at.real, at.imag, name, color=PHASE_COLOURS[phase], ha="center", va="center")


def rotor_section(ax: Axes, rotor: str = "round", poles: int = 2, angle_deg: float = 0.0) -> None:
    """Draw a ``"round"`` or ``"salient"`` rotor with a north pole at this mechanical angle."""
    one_of("rotor", rotor, ("round", "salient"))
    if poles not in range(2, 13, 2):
        raise ValueError(f"poles = {poles} must be an even number from 2 to 12, to be legible.")
    half = np.pi / poles  # half a pole pitch
    axes = np.exp(1j * (np.radians(angle_deg) + 2 * half * np.arange(poles)))
    if rotor == "round":
        ax.add_patch(Circle((0, 0), 0.9, **_IRON))
        count = max(8 // poles, 1)
        side = 0.78 * np.exp(1j * half * (1 - 0.66 * (np.arange(count) + 0.5) / count))
    else:
        face = 0.66 * half * np.linspace(-1, 1, 21)
        shoe = (0.95 - 0.06 * np.linspace(-1, 1, 21) ** 2) * np.exp(1j * face)
        body = 0.5 * shoe[-1].imag
        under, root = shoe[-1].real - 0.06, 0.44 * (poles > 2)
        flank = np.array([complex(under, shoe[-1].imag), complex(under, body), complex(root, body)])
        pole = np.concatenate([flank.conj()[::-1], shoe, flank])
        _polygon(ax, np.outer(axes, pole).ravel(), **_IRON)
        side = under - 0.085 - 0.14 * np.arange(2 if poles <= 6 else 1) + 1j * (body + 0.07)
    polarity = (-1) ** np.arange(poles)
    places = np.outer(axes, np.concatenate([side, side.conj()])).ravel()
    signs = np.outer(polarity, np.repeat([1, -1], len(side))).ravel()
    conductors(ax, places, signs, GOLD, 6)
    for axis, sign in zip(0.68 * axes, polarity, strict=True):
        ax.text(axis.real, axis.imag, "N" if sign > 0 else "S", ha="center", va="center", zorder=5)


def _polygon(ax: Axes, corners: Any, **style: Any) -> None:
    ax.add_artist(Polygon(np.column_stack([corners.real, corners.imag]), **style))
