"""The tables that `gearcad simulate` prints."""

from collections.abc import Mapping, Sequence
from typing import Any

from gearcad.cli.tables import cell, print_notes, print_table, row
from gearcad.text import printable
from gearcad.units import Units

_Entries = Mapping[str, Any]


def print_simulation(result: _Entries) -> None:
    units = Units(result["units"])
    if result["name"]:
        print(printable(result["name"]), end="\n\n")
    sides = {"drive": result} | ({"coast": result["coast"]} if "coast" in result else {})
    for side, entries in sides.items():
        suffix = ", coast torque" if side == "coast" else ""
        _print_roots(f"Root{suffix}", entries["parts"], units)
        for name, mesh in _meshes(entries).items():
            _print_contact(name + suffix, mesh, units)
    if "relief" in result:
        _print_relief(result["relief"], sides, units)
    print_notes("Supports", {name: part["support"] for name, part in result["parts"].items()})
    print_notes("Methods", result["methods"])


def print_ranking(ranking: _Entries) -> None:
    units, torques = Units(ranking["units"]), ranking["torques"]
    columns = ("Rank", "Teeth", "Module", "Drive angle", "Contact ratio", "Effective", "Sharing")
    stresses = f"Contact, {units.stress}", f"Root, {units.stress}"
    print_table(
        [*columns, "Error, um", *stresses],
        (
            [
                cell(each["rank"]),
                f"{each['pinion_teeth']}/{each['gear_teeth']}",
                cell(each["module"], units.decimals),
                cell(each["drive_pressure_angle"], 2),
                cell(each["drive_contact_ratio"]),
                cell(each["loaded"]["effective_contact_ratio"]),
                cell(each["loaded"]["load_sharing"]),
                cell(each["highest"]["transmission_error"], 2),
                *(cell(each["highest"][key], 0) for key in ("contact_stress", "root_stress")),
            ]
            for each in ranking["members"]
        ),
    )
    span = " to ".join(f"{torque:g}" for torque in sorted({torques[0], torques[-1]}))
    print(f"Ranked by {ranking['by'].replace('_', ' ')}.", end=" ")
    print(f"Transmission error and stresses are the highest at {span} {units.torque};")
    print("effective contact ratio and load sharing are at the design's torque.", end="\n\n")
    print_notes("Left out", {f"{count} teeth": why for count, why in ranking["left_out"].items()})


def _meshes(side: _Entries) -> _Entries:
    return side.get("meshes") or {"-".join(side["parts"]): side}


def _print_roots(title: str, parts: _Entries, units: Units) -> None:
    def values(key: str) -> list[Any]:
        return [part[key] for part in parts.values()]

    def stresses(key: str) -> list[Any]:
        return ["sharp corner" if value is None else value for value in values(key)]

    decimals = 1 if units is Units.MM else 0
    print_table(
        [title, *parts],
        [
            row("Root stress", stresses("root_stress"), decimals, units.stress),
            row(
                "Compression behind the tooth",
                stresses("compressive_stress"),
                decimals,
                units.stress,
            ),
            row(
                "Error estimate", (each and 100 * each for each in values("error_estimate")), 2, "%"
            ),
            row("Flank", values("flank")),
            row("Load", values("load")),
            row("Load diameter", values("load_diameter"), units.decimals, units.length),
            row("Normal force", values("normal_force"), 1, units.force),
            row("Carrying width", values("carrying_width"), units.decimals, units.length),
        ],
    )


def _print_contact(name: str, mesh: _Entries, units: Units) -> None:
    loaded = mesh["loaded"]
    if loaded is None:
        print_notes("No loaded contact", {name: mesh["loaded_missing"]})
        return
    by_torque = {each["torque"]: each for each in (*mesh["torque_range"], loaded)}
    columns = [by_torque[torque] for torque in sorted(by_torque)]
    header = [f"{each['torque']:.5g}" + "*" * (each is loaded) for each in columns]
    print(f"Loaded contact of {name}; contact ratio {loaded['contact_ratio']:.3f} without load")
    print_table([f"Torque, {units.torque} (* design)", *header], _contact_rows(columns, units))
    edges = {
        edge["edge"]: f"{edge['load_share']:.0%} of the load, on the flank of {edge['flank']}"
        + (f" near a diameter of {units.show(edge['diameter'])}" if edge["diameter"] else "")
        for edge in loaded["edge_contact"]
    }
    print_notes("Edge contact, where Hertz stress means nothing and real stress is higher", edges)


def _contact_rows(columns: Sequence[_Entries], units: Units) -> list[list[str]]:
    quantities = (
        ("effective_contact_ratio", 3, ""),
        ("load_sharing", 3, ""),
        ("transmission_error", 2, "um"),
        ("mesh_stiffness", 1, f"{units.force}/um"),
        ("edge_load", 3, ""),
        ("contact_stress", 0, units.stress),
    )
    return [
        row(key.replace("_", " ").capitalize(), (each[key] for each in columns), decimals, unit)
        for key, decimals, unit in quantities
    ] + [
        row(
            f"Root stress of {part}",
            (each["root_stress"][part] for each in columns),
            0,
            units.stress,
        )
        for part in columns[0]["root_stress"]
    ]


def _print_relief(relief: _Entries, sides: _Entries, units: Units) -> None:
    parts = relief["parts"]
    keys = dict.fromkeys(key for part in parts.values() for key in part)
    rows = [
        row(key, (part.get(key) for part in parts.values()), units.decimals + 1) for key in keys
    ]
    print_table([f"Tip relief, {units.length}", *parts], rows)
    if not any(rows):
        print("No tip relief lowers the transmission error over these torques.", end="\n\n")
    errors = [
        row(f"{name} {side}", [before, max(each["transmission_error"] for each in after)], 2)
        for side, meshes in relief["unrelieved_transmission_error"].items()
        for name, before in meshes.items()
        if (after := _meshes(sides[side])[name]["torque_range"])
    ]
    print_table(["Highest transmission error, um", "without relief", "with it"], errors)
