"""The ways of holding a rotor on its shaft. Each has a file of its own, and a line in `FIXINGS`."""

from gearpump_cad.design.model import Rotor
from gearpump_cad.errors import DesignError
from gearpump_cad.files.text import suggest
from gearpump_cad.pump.fixings import (
    cross_pin,
    flat,
    flat_key,
    hexagon,
    one_piece,
    parallel_key,
    press,
    round_key,
)
from gearpump_cad.pump.fixings.fixing import Fixing, HubSizes
from gearpump_cad.standards.catalogue import METRIC, Catalogue
from gearpump_cad.standards.notation import Nominal

FIXINGS: dict[str, type[Fixing]] = {
    "key": parallel_key.ParallelKey,
    "round-key": round_key.RoundKey,
    "flat": flat.Flat,
    "hex": hexagon.Hexagon,
    "flat-key": flat_key.FlatKey,
    "one-piece": one_piece.OnePiece,
    "cross-pin": cross_pin.CrossPin,
    "press": press.Press,
}


def fixing_of(spec: Rotor, shop: Catalogue = METRIC) -> Fixing | None:
    """Return the fixing that a rotor table names or implies, or None if the rotor has no bore."""
    if not spec.bore_diameter:
        return None
    sizes = HubSizes(*(getattr(spec, key) for key in HubSizes._fields[:-1]))._replace(shop=shop)
    return fixing_named(spec.fixing_name, sizes)


def fixing_named(name: str | None, sizes: HubSizes) -> Fixing:
    """Return the fixing of that name for a hub. Without a name, the hub gets a plain bore."""
    if not name:
        return Fixing.of(sizes)
    if name not in FIXINGS:
        raise DesignError(f"rotor.fixing: '{name}' is unknown. {suggest(name, FIXINGS)}")
    if sizes.bore_diameter < (smallest := FIXINGS[name].smallest_bore):
        raise DesignError(
            "rotor.fixing: no key is sold for so small a shaft. "
            f'Use a bore_diameter of {Nominal(smallest).named} or more, or fixing = "press".'
        )
    return FIXINGS[name].of(sizes)
