"""Every part of the pump, made or bought, and its place."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from gearpump_cad.geometry.extrusion import Extrusion
from gearpump_cad.geometry.forms import (
    Form,
    cylinder,
)
from gearpump_cad.pump.body import Layout
from gearpump_cad.pump.fixings.fixing import Hub, LoosePart
from gearpump_cad.pump.gap import driven_turn
from gearpump_cad.pump.hardware_items import hardware_items, joint_items
from gearpump_cad.pump.item import Item, Piece, made_item
from gearpump_cad.pump.pair import Pair
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.plates import gasket_form
from gearpump_cad.pump.shafts import Shaft
from gearpump_cad.pump.stack import Stack
from gearpump_cad.standards.fasteners import cut_dowel_words
from gearpump_cad.standards.notation import Nominal, Size, pitch_words


def items_of(pump: Parts) -> list[Item]:
    return [
        replace(item, process="printed")
        if item.is_made and pump.is_printed(item.material)
        else item
        for item in _items(pump)
    ]


def _items(pump: Parts) -> list[Item]:
    if pump.design.body.existing:
        return [*rotor_items(pump), *_timing_items(pump), *_loose_pins(pump)]
    return [
        *rotor_items(pump),
        *_plate_items(pump),
        *_timing_items(pump),
        *shaft_items(pump),
        *joint_items(pump),
        *hardware_items(pump),
    ]


def rotor_items(pump: Parts) -> list[Item]:
    rotor = pump.layers["driver"][0].part
    material = pump.design.materials.rotor
    outline = rotor.outline
    sizes = (
        f"{pump.rotor.spec.profile}, {outline.teeth} teeth, Ø{Size(2 * outline.tip_radius):.5g} × "
        f"{Size(rotor.width):.5g}"
    )
    if not (stack := pump.stack):
        return [
            _rotor_item(pump, side, layers[0].part, sizes) for side, layers in pump.layers.items()
        ]
    pieces = [
        on_shaft(pump, side, f"{side}_slice_{number}", layer.part, layer.bottom, layer.turn)
        for side, layers in pump.layers.items()
        for number, layer in enumerate(layers, 1)
    ]
    slices = [
        Item(
            slice_name(stack, part),
            "slice",
            sizes,
            material,
            tuple(piece for piece in pieces if piece.shape is part),
            is_made=True,
        )
        for part in stack.parts
    ]
    return [*slices, separator_item(pump, stack), _stack_pins(pump, stack)]


def slice_name(stack: Stack, part: Extrusion) -> str:
    return "slice" if len(stack.parts) == 1 else f"slice {'ABCDEF'[stack.parts.index(part)]}"


def separator_item(pair: Pair, stack: Stack) -> Item:
    form = stack.separator.form
    sections = pair.sections[:-1]
    pieces = tuple(
        Piece(f"separator_{number}", form, lift=section.bottom + section.height)
        for number, section in enumerate(sections, 1)
    )
    words = f"{Size(stack.separator.thickness)} thick, ground flat"
    return Item(
        "separator",
        "separator",
        words,
        pair.design.materials.of_separators.name,
        pieces,
        is_made=True,
    )


def _stack_pins(pump: Parts, stack: Stack) -> Item:
    """Return the stack's pins.

    They are nearly as long as the stack is wide, so that they bear in every slice.
    """
    width = pump.rotor.width
    length = round(width - min(1, 0.4 * pump.sections[0].height), 1)
    forms = [
        Form((cylinder(place, stack.pin_diameter, (width - length) / 2, (width + length) / 2),))
        for place in stack.pins
    ]
    pieces = tuple(
        on_shaft(pump, side, f"{side}_pin_{number}", form)
        for side in pump.layers
        for number, form in enumerate(forms, 1)
    )
    return Item(
        "slice pin",
        "pin",
        f"{cut_dowel_words(stack.pin_diameter)}, cut to {Size(length)}",
        "hardened-steel",
        pieces,
    )


def on_shaft(
    pump: Parts, side: str, name: str, shape: Form | Extrusion, lift: float = 0, turn: float = 0
) -> Piece:
    if side == "driver":
        return Piece(name, shape, lift=lift, turn=turn, spin=1)
    turn += float(driven_turn(pump.rotor.outline.teeth, 0))
    return Piece(name, shape, at=1j * pump.pocket.center_distance, lift=lift, turn=turn, spin=-1)


def _plate_items(pump: Parts) -> Iterator[Item]:
    body = pump.body
    material = pump.design.materials.housing
    for name, plate in pump.plates.items():
        yield made_item(name, name, plate.form, material)
    if pump.pocket.gasket:
        gasket = Piece("gasket", gasket_form(body, pump.plates["housing"]))
        yield Item(
            "gasket",
            "gasket",
            f"{Size(pump.pocket.gasket)} thick as squeezed",
            "paper",
            (gasket,),
            is_made=True,
        )


def _timing_items(pump: Parts) -> Iterator[Item]:
    if not (timing := pump.timing):
        return
    sizes = (
        f"{timing.figures.teeth} teeth, {pitch_words(timing.figures.module)}, "
        f"{Size(timing.gear.width)} wide"
    )
    for (side, shaft), gear in zip(
        pump.shafts.items(), (timing.gear, timing.driven_gear), strict=True
    ):
        assert shaft.gear
        piece = on_shaft(
            pump, side, f"{side}_timing_gear", gear, shaft.gear.bottom, -gear.bore_angles[0]
        )
        yield Item(
            f"{side} timing gear",
            "timing",
            sizes,
            pump.design.materials.rotor,
            (piece,),
            is_made=True,
        )


def shaft_piece(pump: Parts, side: str, name: str, form: Form) -> Piece:
    """Return a piece that lies as the side's shaft does."""
    shaft = pump.shafts[side]
    if shaft.is_fixed:
        return Piece(name, form, at=pump.pocket.axes[side], turn=shaft.turn)
    return on_shaft(pump, side, name, form, turn=shaft.turn)


def _rotor_item(pump: Parts, side: str, rotor: Extrusion, sizes: str) -> Item:
    pieces = (on_shaft(pump, side, side, rotor),)
    material = pump.design.materials.rotor
    if not rotor.has_own_shaft:
        return Item(f"{side} rotor", side, sizes, material, pieces, is_made=True)
    shaft = shaft_piece(pump, side, side, pump.shafts[side].form)
    return Item(
        f"{side} rotor",
        side,
        f"{sizes}, on its shaft",
        material,
        pieces,
        is_made=True,
        own_shaft=shaft,
    )


def shaft_items(pump: Parts) -> list[Item]:
    """Return the shafts, with their keys and pins."""
    return [*_shafts_and_keys(pump), *_loose_pins(pump)]


def _shafts_and_keys(pump: Parts) -> Iterator[Item]:
    for side, shaft in pump.shafts.items():
        if not shaft.rotor.fixing.is_one_piece:
            sizes = (
                f"{'fixed axle, ' if shaft.is_fixed else ''}Ø{Nominal(shaft.diameter)} × "
                f"{Size(shaft.top - shaft.bottom):.4g}"
            )
            piece = shaft_piece(pump, side, f"{side}_shaft", shaft.form)
            item = Item(
                f"{side} shaft", "shaft", sizes, pump.design.materials.shaft, (piece,), is_made=True
            )
            if shaft.is_fixed:
                item = replace(
                    item,
                    pieces=(replace(piece, shape=_pressed_in(shaft, pump.body)),),
                    as_made=shaft.form,
                )
            yield replace(item, process="sawn") if shaft.is_rod else item
        for word, hub in shaft.hubs.items():
            if (part := _loose_part(pump, hub)) and part.kind == "key":
                name = f"{side} {word}{part.name}"
                yield _item_of(
                    name, part, [shaft_piece(pump, side, name.replace(" ", "_"), part.form)]
                )


def _pressed_in(axle: Shaft, body: Layout) -> Form:
    in_its_seat = cylinder(0, body.seats["driven"].diameter, axle.bottom, body.floor_z)
    return axle.form._replace(
        adds=(in_its_seat, cylinder(0, axle.diameter, body.floor_z, axle.top))
    )


def _loose_pins(pump: Parts) -> Iterator[Item]:
    """Yield the rotors' pins.

    Unlike a key, a pin is not part of its shaft, so it is listed for an existing body too.
    """
    pieces: dict[LoosePart, list[Piece]] = {}
    for side, shaft in pump.shafts.items():
        if (part := _loose_part(pump, shaft.rotor)) and part.kind != "key":
            pieces.setdefault(part, []).append(
                shaft_piece(pump, side, f"{side}_{part.name}", part.form)
            )
    yield from (
        _item_of(part.name.replace("_", " "), part, found) for part, found in pieces.items()
    )


def _loose_part(pump: Parts, hub: Hub) -> LoosePart | None:
    return hub.fixing.loose_part(hub, pump.rotor.outline.root_radius, pump.design.materials)


def _item_of(name: str, part: LoosePart, pieces: Iterable[Piece]) -> Item:
    return Item(
        name,
        part.kind,
        part.specification,
        part.material,
        tuple(pieces),
        part.is_made,
        part.is_shown,
    )
