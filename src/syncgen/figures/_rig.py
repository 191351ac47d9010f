"""The connections of the standard tests."""

from schemdraw import elements

from syncgen.figures._sketch import sketch
from syncgen.figures._style import GREY


def laboratory_rig() -> None:
    """A driven machine, a switch across its field, and four things to join to its stator."""
    with sketch((-0.3, 18.3), (-3.9, 3.3)) as sheet:
        sheet.box((1.2, 0.7), "driving\nmotor", height=1.4)
        sheet.add(elements.Line().at((2.4, 0.7)).to((3.6, 0.7)).linewidth(4).color(GREY))
        sheet.box((5, 0.7), "machine\nunder test", width=2.8, height=1.4)

        sheet.box((5, -3.2), "field supply", width=2.8, height=0.9)
        for x in (4.1, 5.9):
            sheet.wire((x, 0), (x, -2.75))
            sheet.dot((x, -1.9))
        sheet.add(elements.Switch().at((4.1, -1.9)).to((5.9, -1.9)))
        sheet.text((3.8, -0.7), "$i_{fd}$", ha="right")
        sheet.text((3.8, -1.9), "close for a decay", ha="right", color=GREY, fontsize=10.5)

        sheet.wire((6.4, 0.7), (8, 0.7), (9.3, 2.3))
        sheet.dot((8, 0.7))
        sheet.text((7.2, 1.1), "$v,\\ i$")
        choices = {
            2.5: ("open circuit", "voltage curve; decay"),
            0.7: ("short circuit", "current curve; decay;\nsudden short circuit"),
            -1.1: ("three-phase bus", "slip; lagging current;\nPotier; on load"),
            -2.9: ("slow oscillator", "standstill response\n(rotor at rest)"),
        }
        for y, (connection, tests) in choices.items():
            sheet.dot((9.5, y))
            sheet.wire((9.5, y), (10.3, y))
            sheet.box((12, y), connection, width=3.4)
            sheet.text((14, y), tests, ha="left", fontsize=10.5)
