"""Writes territories/data/andalusia.json from es-atlas's `es/municipalities.json` (TopoJSON).

python scripts/build_atlas.py package/es/municipalities.json
"""

import json
import math
import sys
from itertools import accumulate, pairwise
from pathlib import Path

OUTPUT = Path(__file__).parent.parent / "territories" / "data" / "andalusia.json"
PROVINCES = ("04", "11", "14", "18", "21", "23", "29", "41")
WIDTH = 2000
# At Andalusia's middle latitude, a degree east is this much of a degree north.
EASTING = math.cos(math.radians(37.4))

Point = tuple[float, float]


def rings(topology: dict, geometry: dict) -> list[list[Point]]:
    x_scale, y_scale = topology["transform"]["scale"]

    def points(index: int) -> list[Point]:
        steps = topology["arcs"][~index if index < 0 else index]
        columns = (accumulate(column) for column in zip(*steps, strict=True))
        arc = [(x * x_scale * EASTING, -y * y_scale) for x, y in zip(*columns, strict=True)]
        return arc[::-1] if index < 0 else arc

    polygons = [geometry["arcs"]] if geometry["type"] == "Polygon" else geometry["arcs"]
    return [[p for index in ring for p in points(index)] for each in polygons for ring in each]


def main(source: str) -> None:
    topology = json.loads(Path(source).read_text(encoding="utf-8"))
    places = sorted(
        (
            geometry
            for layer in ("provinces", "municipalities")
            for geometry in topology["objects"][layer]["geometries"]
            if geometry["id"][:2] in PROVINCES
        ),
        key=lambda geometry: geometry["id"],
    )
    shapes = {place["id"]: rings(topology, place) for place in places}
    # Alborán island would leave the lower part of the map empty.
    xs, ys = zip(*(p for code in PROVINCES for p in max(shapes[code], key=len)), strict=True)
    left, top, scale = min(xs), min(ys), WIDTH / (max(xs) - min(xs))

    def path(ring: list[Point]) -> str:
        grid = [(round((x - left) * scale), round((y - top) * scale)) for x, y in ring]
        steps = [f"{x - x0} {y - y0}" for (x0, y0), (x, y) in pairwise(grid) if (x, y) != (x0, y0)]
        return f"M{grid[0][0]} {grid[0][1]}l{' '.join(steps)}z".replace(" -", "-") if steps else ""

    atlas = {
        "credit": "Instituto Geográfico Nacional, CC BY 4.0, through es-atlas 0.6.0; reprojected",
        "size": [WIDTH, round((max(ys) - top) * scale)],
        "places": {
            place["id"]: [place["properties"]["name"], "".join(map(path, shapes[place["id"]]))]
            for place in places
        },
    }
    text = json.dumps(atlas, ensure_ascii=False).replace('"], "', '"],\n"')
    OUTPUT.write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
