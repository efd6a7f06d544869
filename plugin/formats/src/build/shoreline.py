"""Makes the bundled shoreline from GSHHG's binned file of full resolution.

    apt install gmt-gshhg-full python3-netcdf4 python3-shapely
    python3 shoreline.py /usr/share/gmt-gshhg/binned_GSHHS_f.nc \
        ../main/resources/org/cotidal/formats/internal/coast/gshhg.bin

BundledShore's Javadoc says what is changed, and ShoreFile's gives the layout.
A tile is a square degree, keyed by its south-west corner. Rings are open arrays, in units of 1/SIDE degree from there.
"""
import collections
import struct
import sys
import zlib

import netCDF4
import numpy as np
from shapely import ops
from shapely.geometry import LineString, Polygon, box

SIDE = 65535
STEPS = 4800  # a degree's, in the output; most of GSHHG's vertices lie on every other
BLOCK = 5  # degrees that are compressed together
KM_A_DEGREE = 111.2
WIDEST_GAP = 15  # km of land between a river-lake and the sea that are taken for a fault of the source
CHANNEL = 1  # km: the width of the straight channel across such a gap
REACH = 300  # km from its mouth within which a river is tidal water
CORNERS = np.array([(0, 0), (SIDE, 0), (SIDE, SIDE), (0, SIDE)])
Ring = collections.namedtuple("Ring", "level polygon points")  # levels: 1 land, 2 lake, 3 its island, 4 a pond there


def along_border(side, point):
    """The distance anticlockwise from the south-west corner."""
    return side * SIDE + (point[0], point[1], SIDE - point[0], SIDE - point[1])[side]


def close(pieces):
    """Joins the pieces of one polygon, each (entry, exit, points) with the inside to its left, along a tile's border."""
    left = list(pieces)
    while left:
        first = piece = left[0]
        parts = []
        while True:
            leaves = piece[1]
            parts.append(piece[2])
            piece = min(left, key=lambda other: (other[0] - leaves) % (4 * SIDE))
            enters = leaves + (piece[0] - leaves) % (4 * SIDE)
            parts.append(CORNERS[np.arange(leaves // SIDE + 1, enters // SIDE + 1) % 4])
            left = [other for other in left if other is not piece]
            if piece is first:
                break
        yield np.concatenate(parts)


def segments(v):
    """Each piece of shore as (bin, level, polygon, side entered, side left, points), anticlockwise round its polygon."""
    points = np.stack([v[f"Relative_{axis}_from_SW_corner_of_bin"].view("u2") for axis in ("longitude", "latitude")], 1)
    found, areas = [], collections.Counter()
    for index, (first, count) in enumerate(zip(v["Id_of_first_segment_in_a_bin"], v["N_segments_in_a_bin"])):
        for s in range(first, first + count):
            if v["Embedded_ANT_flag"][s]:  # the ice front; level 6 is the grounding line
                continue
            code = int(v["Embedded_npts_levels_exit_entry_for_a_segment"][s])
            line = points[v["Id_of_first_point_in_a_segment"][s]:][:code >> 9].astype(int)
            level, polygon = code >> 6 & 7, int(v["Id_of_GSHHS_ID"][s])
            areas[polygon] -= np.diff(line[:, 0]) @ (line[1:, 1] + line[:-1, 1] + 2 * SIDE * (179 - index // 360))
            found.append((index, 1 if level == 6 else level, polygon, code >> 3 & 7, code & 7, line))
    for index, level, polygon, enters, leaves, line in found:
        yield (index, level, polygon) + ((enters, leaves, line) if areas[polygon] > 0 else (leaves, enters, line[::-1]))


def read(path):
    """Each tile's rings, and each polygon's area, which is negative for a river-lake."""
    with netCDF4.Dataset(path) as file:
        file.set_auto_mask(False)
        v = {name: variable[:] for name, variable in file.variables.items()}
    areas, parents = v["The_km_squared_area_of_polygons"], v["Id_of_parent_polygons"]
    whole, cut = collections.defaultdict(list), collections.defaultdict(lambda: collections.defaultdict(list))
    west = collections.Counter()  # how often the sea's shore crosses a tile's western side
    for index, level, polygon, enters, leaves, line in segments(v):
        west[index] += (enters, leaves).count(3) if level == 1 else 0
        if enters == 4:
            whole[index].append(Ring(level, polygon, line[:-1]))
        else:
            cut[index][level, polygon].append((along_border(enters, line[0]), along_border(leaves, line[-1]), line))
    # A few corners in Antarctica are flagged wrongly, so land is found by counting shores south from the North Pole.
    tiles, ashore = {}, [False] * 360
    for index, corners in enumerate(v["Embedded_node_levels_in_a_bin_ANT"]):
        closed = [Ring(*key, ring) for key, pieces in cut[index].items() for ring in close(pieces)]
        rings = whole[index] + closed
        polygon = int(v["Id_of_node_polygons"][index // 360 * 361 + index % 360])
        # The polygons round the north-west corner may hold the whole tile.
        for level in range(max(1, corners & 7) if ashore[index % 360] else 0, 0, -1):
            if not any((CORNERS[3] == ring.points).all(1).any() for ring in closed if ring.level == level):
                rings.append(Ring(level, polygon, CORNERS))
            polygon = int(parents[polygon])
        ashore[index % 360] ^= west[index] % 2 == 1
        tiles[(index % 360 + 180) % 360 - 180, 89 - index // 360] = [ring for ring in rings if len(ring.points) > 2]
    return tiles, areas, parents


def shape(tiles, keys, wanted):
    """The union of some rings, in degrees."""
    return ops.unary_union(
        [Polygon(ring.points / SIDE + key).buffer(0) for key in keys for ring in tiles.get(key, []) if wanted(ring)])


def parts(geometry):
    return [part for part in getattr(geometry, "geoms", [geometry]) if part.area > 0]


def around(keys):
    return sorted({(x + i, y + j) for x, y in keys for i in (-1, 0, 1) for j in (-1, 0, 1)})


def square(key):
    return box(*key, key[0] + 1, key[1] + 1)


def tidal_reach(river, sea, latitude):
    """The water that a river adds to the sea, with what joins them; None if they do not meet."""
    scale = np.array([np.cos(np.radians(latitude)), 1]) * KM_A_DEGREE
    river, sea = (ops.transform(lambda x, y: (np.array(x) * scale[0], np.array(y) * scale[1]), g) for g in (river, sea))
    mouth, shore = ops.nearest_points(river, sea)
    if mouth.distance(shore) > WIDEST_GAP:
        return None
    # Where only a sliver of land parts the two, all of it goes.
    near = mouth.buffer(WIDEST_GAP)
    between = river.intersection(near).buffer(CHANNEL / 2).intersection(sea.intersection(near).buffer(CHANNEL / 2))
    joins = [part for part in parts(between) if part.intersects(river) and part.intersects(sea)]
    joins.append(LineString([mouth, shore]).buffer(CHANNEL / 2, 4))
    reach = ops.unary_union(joins + [river.intersection(mouth.buffer(REACH))])
    reach = ops.unary_union([part for part in parts(reach) if part.intersects(sea)])
    return ops.transform(lambda x, y: (np.array(x) / scale[0], np.array(y) / scale[1]), reach)


def tidal_rivers(tiles, areas, parents):
    """The tidal reaches of river-lakes, without their islands. Larger rivers come first, and others may join them."""
    reaches, crossed = [], collections.defaultdict(set)
    for key, rings in tiles.items():
        for ring in rings:
            crossed[ring.polygon].add(key)
    for polygon in np.flatnonzero(areas < 0):
        keys = sorted(crossed[polygon])
        river = shape(tiles, keys, lambda ring: ring.polygon == polygon)
        keys = around(keys)
        sea = [square(key).difference(shape(tiles, [key], lambda ring: ring.level == 1)) for key in keys]
        sea = ops.unary_union(sea + reaches).intersection(river.simplify(0.01).buffer(0.3))
        reach = sea.area > 0 and tidal_reach(river, sea, ops.nearest_points(river, sea)[0].y)
        if reach:
            reaches.append(reach.buffer(0).difference(
                shape(tiles, keys, lambda ring: ring.level == 3 and parents[ring.polygon] == polygon)))
    return ops.unary_union(reaches)


def without(rings, key, water):
    """Rings with the water cut out of them. Each comes with +1 or -1, for which way it winds."""
    for sign, points in rings:
        polygon = Polygon(points / SIDE + key).buffer(0)
        if not polygon.intersects(water):
            yield sign, points
            continue
        for part in parts(polygon.difference(water)):
            for turn, ring in [(sign, part.exterior)] + [(-sign, hole) for hole in part.interiors]:
                line = (np.array(ring.coords)[:-1] - key) * SIDE
                yield turn, line if ring.is_ccw else line[::-1]


def number(value):
    """One byte, or 255 and two more."""
    return bytes([value]) if value < 255 else struct.pack(">BH", 255, value)


def encode(rings):
    """A layer of a tile, rounded to STEPS, without the vertices that rounding repeats or leaves on a straight line."""
    out, last = [], np.zeros((1, 2), int)
    for sign, points in rings:
        ring = np.rint(points[::sign] * (STEPS / SIDE)).astype(int)
        ring = ring[(ring != np.roll(ring, 1, 0)).any(1)]
        before = ring - np.roll(ring, 1, 0)
        after = np.roll(before, -1, 0)
        ring = ring[(before[:, 0] * after[:, 1] != before[:, 1] * after[:, 0]) | ((before * after).sum(1) < 0)]
        if len(ring) > 2:
            steps = np.diff(ring, axis=0, prepend=last).ravel()
            out.append(number(len(ring)) + b"".join(map(number, (steps << 1 ^ steps >> 63).tolist())))
            last = ring[-1:]
    return number(len(out)) + b"".join(out)


def layers(rings, key, caspian, parents, rivers):
    """A tile's land and its lakes."""
    def in_caspian(ring):
        return caspian in (ring.polygon, parents[ring.polygon] if ring.level == 3 else None)

    land = [(-1 if ring.level == 2 else 1, ring.points) for ring in rings if ring.level == 1 or in_caspian(ring)]
    lakes = [(-1 if ring.level == 3 else 1, ring.points) for ring in rings if ring.level > 1 and not in_caspian(ring)]
    if rivers.intersects(square(key)):
        return without(land, key, rivers), without(lakes, key, rivers)
    return land, lakes


def write(path, tiles, areas, parents, rivers):
    caspian = max((ring.polygon for rings in tiles.values() for ring in rings if ring.level == 2), key=lambda p: areas[p])
    rivers = rivers.buffer(0)
    dry = encode([(1, CORNERS)])
    kinds, blocks = {}, []
    for south in range(-90, 90, BLOCK):
        for west in range(-180, 180, BLOCK):
            bodies = []
            for key in [(west + i, south + j) for j in range(BLOCK) for i in range(BLOCK)]:
                land, lakes = map(encode, layers(tiles[key], key, caspian, parents, rivers))
                kinds[key] = {number(0): 0, dry: 1}.get(land, 2)
                bodies += [land, lakes]
            blocks.append(zlib.compress(struct.pack(f">{len(bodies)}i", *map(len, bodies)) + b"".join(bodies), 9))
    with open(path, "wb") as file:
        file.write(bytes(kinds[x, y] for y in range(-90, 90) for x in range(-180, 180)))
        file.write(struct.pack(f">{len(blocks)}i", *map(len, blocks)))
        file.write(b"".join(blocks))


if __name__ == "__main__":
    source = read(sys.argv[1])
    write(sys.argv[2], *source, tidal_rivers(*source))
