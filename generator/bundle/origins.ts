/** Tells which source file a stage's code is from. It follows the trail of maps, which is quicker than merging them. */
import { decodedMappings, type SourceMapSegment, TraceMap, traceSegment } from '@jridgewell/trace-mapping';
import { lineStarts, positionFinder } from './lines.js';
import { mapsOf, type Stage } from './stage.js';

interface Trail {
  /** The segments of each line of the stage's code. */
  lines: readonly (readonly SourceMapSegment[])[];
  sourceOf: (segment: SourceMapSegment) => string | undefined;
}

/** Stages share their earlier maps, and a map is decoded once. */
const decoded = new WeakMap<object, TraceMap>();

function trailOf(stage: Stage): Trail {
  const [latest, ...earlier] = mapsOf(stage).map((map) => {
    if (typeof map === 'string') return new TraceMap(map);
    if (!decoded.has(map)) decoded.set(map, new TraceMap(map));
    return decoded.get(map)!;
  });
  const names = (earlier.at(-1) ?? latest).resolvedSources;
  return {
    lines: decodedMappings(latest),
    sourceOf(start) {
      let segment: Readonly<SourceMapSegment> | null = start;
      for (const map of earlier) {
        if (!segment || segment.length === 1) return undefined;
        segment = traceSegment(map, segment[2], segment[3]);
      }
      return segment && segment.length !== 1 ? names[segment[1]] : undefined;
    },
  };
}

/** Gives a function from an offset in the stage's code to the name of its source. */
export function sourceFinder(stage: Stage): (offset: number) => string | undefined {
  const { lines, sourceOf } = trailOf(stage);
  const positionAt = positionFinder(stage.code);
  return (offset) => {
    const { line, column } = positionAt(offset);
    const next = lines[line - 1]?.find((segment) => segment[0] >= column && sourceOf(segment));
    return next && sourceOf(next);
  };
}

/** The names of the files that have code in the stage. */
export function sourcesOf(stage: Stage): string[] {
  const { lines, sourceOf } = trailOf(stage);
  const found = new Set<string | undefined>();
  for (const segments of lines) for (const segment of segments) found.add(sourceOf(segment));
  return [...found].filter((source) => source !== undefined);
}

/** How many of the code's bytes each source accounts for. What the generator adds counts under ''. */
export function bytesBySource(stage: Stage): Map<string, number> {
  const { code } = stage;
  const { lines, sourceOf } = trailOf(stage);
  const starts = lineStarts(code);
  const bytes = new Map<string, number>();
  let from = 0;
  let source = '';
  const countUpTo = (to: number): void => {
    if (to > from) bytes.set(source, (bytes.get(source) ?? 0) + Buffer.byteLength(code.slice(from, to)));
    from = to;
  };
  for (const [line, segments] of lines.entries()) {
    for (const segment of segments) {
      countUpTo(starts[line] + segment[0]);
      source = sourceOf(segment) ?? '';
    }
  }
  countUpTo(code.length);
  return bytes;
}
