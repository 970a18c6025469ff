/** The squarified treemap of Bruls, Huizing and van Wijk. */

/** In percent of the whole map's width and height. */
export interface Tile {
  x: number;
  y: number;
  width: number;
  height: number;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/** How far from a square the worst tile is, when these areas lie in a row along a side. */
function worstRatio(areas: readonly number[], side: number): number {
  const square = (sum(areas) / side) ** 2;
  return Math.max(...areas.map((area) => Math.max(square / area, area / square)));
}

/** A tile for each of the positive weights, which come largest first. `aspect` is the map's width over its height. */
export function treemap(weights: readonly number[], aspect: number): Tile[] {
  const areas = weights.map((weight) => (weight / sum(weights)) * aspect);
  const tiles: Tile[] = [];
  let [left, top] = [0, 0];
  while (areas.length > 0) {
    const upright = aspect - left >= 1 - top;
    const side = upright ? 1 - top : aspect - left;
    const row = areas.splice(0, 1);
    while (areas.length > 0 && worstRatio([...row, areas[0]], side) <= worstRatio(row, side))
      row.push(...areas.splice(0, 1));
    const depth = sum(row) / side;
    let along = 0;
    for (const length of row.map((area) => area / depth)) {
      const [x, y, width, height] = upright ? [left, top + along, depth, length] : [left + along, top, length, depth];
      tiles.push({ x: (100 * x) / aspect, y: 100 * y, width: (100 * width) / aspect, height: 100 * height });
      along += length;
    }
    if (upright) left += depth;
    else top += depth;
  }
  return tiles;
}
