"""Blok's flash temperature and the oil film along the path of contact.

After ISO/TS 6336-20 and -22, for steel in mineral oil. Blok's own formula is used, as the
standard's short form has no term for the pressure angle. Temperatures are in deg C.
"""

from dataclasses import dataclass

import numpy as np

from gearcad.analysis import hertz
from gearcad.designfile.rating_table import Lubrication
from gearcad.geometry.plane import Numbers, Reals
from gearcad.materials.grades import MaterialFamily
from gearcad.quantities import Quantity
from gearcad.rating.load_factors import LoadedMesh, LoadFactors
from gearcad.rating.numbers import MeshNumbers
from gearcad.results import Result, When, shown

_THERMAL_CONTACT = 13.8
"""B of steel, in N/(mm s^0.5 K)."""
_POINTS = 25
_RZ_OVER_RA = 6.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Scuffing(Result):
    """The safety is a ratio of temperatures over the oil's. The film ratio is thickness over Ra."""

    friction: Numbers = shown("Mean friction", Quantity.FINE_RATIO, When.DETAIL)
    flash_temperature: Numbers = shown("Highest flash temperature", Quantity.TEMPERATURE)
    bulk_temperature: Numbers = shown("Bulk temperature", Quantity.TEMPERATURE)
    scuffing_temperature: Numbers = shown("Scuffing temperature", Quantity.TEMPERATURE)
    scuffing_safety: Numbers = shown("Scuffing safety", Quantity.RATIO)
    film_thickness: Numbers = shown("Least film thickness", Quantity.MICROMETERS)
    film_ratio: Numbers = shown("Film over roughness Ra", Quantity.RATIO)


def dynamic_viscosity(viscosity_at_40: float, temperature: Numbers) -> Numbers:
    """Of a mineral oil, in mPa s. log log(nu + 0.7) is linear in the log of absolute temperature.

    The viscosity at 100 deg C and the density are from memory, for a viscosity index of 95.
    """
    at_100 = 0.55 * viscosity_at_40**0.657
    cool, hot = (np.log(np.log(each + 0.7)) for each in (viscosity_at_40, at_100))
    warmth = np.log((temperature + 273) / 313) / np.log(373 / 313)
    kinematic = np.exp(np.exp(cool + (hot - cool) * warmth)) - 0.7
    return kinematic * np.maximum(895 - 0.7 * (temperature - 15), 500.0) / 1000


def pressure_viscosity(viscosity_at_40: float, temperature: Numbers) -> Numbers:
    """Alpha of a mineral oil, in 1/MPa. How it grows with the grade is from memory."""
    at_38 = 2.657e-2 * (dynamic_viscosity(viscosity_at_40, 38.0) / 1000) ** 0.1348
    return at_38 * np.maximum(1 + 516 * (1 / (temperature + 273) - 1 / 311), 0.05)


def film_thickness(
    viscosity_at_40: float,
    bulk: Numbers,
    flash: Numbers,
    speed_sum: Numbers,
    radius: Numbers,
    line_load: Numbers,
    contact_modulus: Numbers,
) -> Numbers:
    """The least film in micrometers, with the constants of ISO/TS 6336-22 from memory.

    `speed_sum` is of both rolling speeds in mm/s, `radius` the relative one, `line_load` in N/mm.
    """
    modulus, hot = 2 * contact_modulus, bulk + flash
    viscosity = dynamic_viscosity(viscosity_at_40, bulk)
    alpha = pressure_viscosity(viscosity_at_40, bulk)
    when_hot = dynamic_viscosity(viscosity_at_40, hot) * pressure_viscosity(viscosity_at_40, hot)
    speed = viscosity * 1e-9 * speed_sum / (2 * modulus * radius)
    load = line_load / (modulus * radius)
    sliding = when_hot / (viscosity * alpha)
    return 1600 * radius * speed**0.7 * (alpha * modulus) ** 0.6 * load**-0.13 * sliding**0.22


def load_share(mesh: MeshNumbers, places: Reals, relief: Numbers) -> Numbers:
    """X Gamma. `relief` runs from 0 for none to 1 for one that takes the load off the tips.

    Spur teeth get the standard's 1/3 to 2/3, or 0 to 1, from a stiffness that falls toward the
    ends of the path. The same stiffness serves above a contact ratio of 2.
    """
    ramp = np.clip(mesh.contact_ratio - 1, 1e-9, 1.0) * mesh.base_pitch
    at_end, hair = (1 - relief) / 2, 1e-9 * mesh.base_pitch

    def stiffness(at: Reals) -> Numbers:
        inside = np.minimum(at - mesh.start, mesh.end - at)
        rising = at_end + (1 - at_end) * np.clip(inside / ramp, 1e-6, 1.0)
        return np.where(inside >= -hair, rising, 0.0)

    together = sum(stiffness(places + step * mesh.base_pitch) for step in range(-3, 4))
    spur = stiffness(places) / together
    is_end = np.minimum(places - mesh.start, mesh.end - places) <= hair
    helical = np.where(is_end, 1.3 - 0.3 * relief, 1.0) / mesh.contact_ratio
    return spur + np.minimum(mesh.overlap_ratio / 1.2, 1.0) * (helical - spur)


def scuffing(loaded: LoadedMesh, loads: LoadFactors, contact_modulus: Numbers) -> Scuffing:
    """At even steps along the path, and at both ends of single contact."""
    mesh, conditions = loaded.mesh, loaded.conditions
    line_load = loads.tangential_force * loads.on_flank / mesh.face_width
    places = _places(mesh, np.shape(line_load))
    share = load_share(mesh, places, np.minimum(loaded.relief_share, 1.0))
    normal_load = share * line_load / (np.cos(mesh.working_angle) * mesh.base_helix_cosine)

    turning = loaded.speed * mesh.speed_share * np.pi / 30
    pinion_radius, gear_radius = mesh.flank_radii(places)
    pinion_speed = turning * pinion_radius
    gear_speed = turning * mesh.pinion.teeth / mesh.gear.teeth * gear_radius
    radius = mesh.relative_radius(places) / mesh.base_helix_cosine
    curvature, modulus = np.asarray(1 / radius), float(contact_modulus)
    pressure = hertz.peak_pressure(np.asarray(normal_load), curvature, modulus)
    width = 2 * hertz.half_width(pressure, curvature, modulus)

    oil, viscosity = conditions.temperature, conditions.oil_viscosity
    rz = sum(conditions.parts[part.name].flank_roughness for part in mesh.parts) / 2
    lubricant = dynamic_viscosity(viscosity, oil) ** -0.05
    friction = _mean_friction(loaded, line_load) * lubricant * (rz / _RZ_OVER_RA) ** 0.25
    sliding = np.abs(np.sqrt(pinion_speed) - np.sqrt(gear_speed))
    flash = 1.11 * friction * normal_load * sliding / (_THERMAL_CONTACT * np.sqrt(width))

    supply = 1.2 if conditions.lubrication is Lubrication.SPRAY else 1.0
    mates = max(conditions.contacts(part.name) for part in mesh.parts)
    mean_flash = np.mean(flash[1:_POINTS] + flash[: _POINTS - 1], axis=0) / 2
    bulk = oil + 0.47 * supply * (1 + mates) / 2 * mean_flash
    is_nitrided = all(each.family is MaterialFamily.NITRIDED for each in loaded.strengths)
    structure = 1.5 if is_nitrided else 1.0
    limit = 80 + (0.85 + 1.4 * structure) * lubricant * conditions.scuffing_load_stage**2
    highest = np.max(flash, axis=0)
    speed_sum = pinion_speed + gear_speed
    film = film_thickness(viscosity, bulk, flash, speed_sum, radius, normal_load, contact_modulus)
    return Scuffing(
        friction=friction,
        flash_temperature=highest,
        bulk_temperature=bulk,
        scuffing_temperature=limit,
        scuffing_safety=np.maximum(limit - oil, 0.0) / (bulk + highest - oil),
        film_thickness=np.min(film, axis=0),
        film_ratio=np.min(film, axis=0) / (rz / _RZ_OVER_RA),
    )


def _places(mesh: MeshNumbers, shape: tuple[int, ...]) -> Reals:
    """Along a new first axis."""
    start, end, hair = mesh.start, mesh.end, 1e-6 * mesh.base_pitch
    lowest, highest = mesh.single_contact
    places = [start + step * (end - start) for step in np.linspace(0.0, 1.0, _POINTS)]
    places += [np.minimum(lowest + hair, end), np.maximum(highest - hair, start)]
    stacked = np.stack(np.broadcast_arrays(*places))
    return stacked.reshape(len(places), *[1] * (len(shape) - stacked.ndim + 1), *stacked.shape[1:])


def _mean_friction(loaded: LoadedMesh, line_load: Numbers) -> Numbers:
    """Before the factors of the oil and of the roughness."""
    mesh = loaded.mesh
    working_speed = loaded.pitch_line_speed * np.cos(mesh.transverse_angle)
    working_speed = np.minimum(working_speed / np.cos(mesh.working_angle), 50.0)
    speed_sum = 2 * working_speed * np.sin(mesh.working_angle)
    return 0.06 * (line_load / (speed_sum * mesh.relative_radius(0.0))) ** 0.2
