"""Cross-sections of stators and rotors. The bore has unit radius."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon
from numpy.typing import ArrayLike
from scipy.ndimage import uniform_filter1d

from syncgen._checks import one_of
from syncgen.figures._phasors import phasor, phasor_plane
from syncgen.figures._style import BLUE, GOLD, GREEN, GREY, ORANGE, PURPLE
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
        at, name = 1.45 * middle / abs(middle), "abc"[phase] + ("′" if sides[phase] < 0 else "")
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


def flux_loops(ax: Axes, poles: int = 2, angle_deg: float = 0.0, radius: float = 1.4) -> None:
    """Sketch a loop of flux from each pole to the next, closing through the stator at ``radius``.

    The flux leaves the rotor at the mechanical angle ``angle_deg``.
    """
    half, tooth = np.pi / poles, np.radians(10)
    inside = np.array([0.3, 0.75]) + (0.17j if poles == 2 else 0.1j)
    outwards = np.append(inside, np.exp(1j * tooth))
    yoke = radius * np.exp(1j * np.linspace(tooth, 2 * half - tooth, 24))
    corners = np.concatenate(
        [outwards, yoke, np.exp(2j * half) * outwards[::-1].conj(), inside[:1]]
    )
    along = np.append(0, np.abs(np.diff(corners)).cumsum())
    loop = uniform_filter1d(
        np.interp(np.arange(0, along[-1], 0.06), along, corners), 3, mode="wrap"
    )
    for index in range(poles):
        turn = np.exp(1j * (np.radians(angle_deg) + 2 * half * index))
        path = turn * np.append(loop, loop[0])
        ax.plot(path.real, path.imag, color=PURPLE, linewidth=0.9, zorder=2)
        head = 0.1j * (-1) ** index * turn * np.exp(1j * half)
        middle = radius * turn * np.exp(1j * half)
        phasor(ax, head, start=middle - head / 2, color=PURPLE, linewidth=0.5)


def _polygon(ax: Axes, corners: Any, **style: Any) -> None:
    ax.add_artist(Polygon(np.column_stack([corners.real, corners.imag]), **style))
