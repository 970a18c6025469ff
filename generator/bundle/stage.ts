/** Code on its way through the generator, with the trail of maps that leads back to its sources. */
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import {
  decodedMappings, eachMapping, LEAST_UPPER_BOUND, originalPositionFor, type SourceMapSegment, TraceMap, traceSegment,
} from '@jridgewell/trace-mapping';
import type MagicString from 'magic-string';

export interface Stage {
  code: string;
  /** The map of each step so far, latest first. Absent once a step has made none. */
  maps?: readonly SourceMapInput[];
}

/** The stage after a step that gave this code, and a map from its input to its output. */
export function advance(stage: Stage, { code, map }: { code: string; map?: unknown }): Stage {
  if (code === stage.code) return stage;
  return { code, maps: stage.maps && map ? [map as SourceMapInput, ...stage.maps] : undefined };
}

export function advanceByEdits(stage: Stage, edits: MagicString): Stage {
  if (!edits.hasChanged()) return stage;
  // One segment for each line would not do: the map before may have none at its start, and its source be lost.
  const map = stage.maps && edits.generateDecodedMap({ hires: 'boundary', source: 'bundle.js' });
  return advance(stage, { code: edits.toString(), map: map && { ...map, version: 3 } });
}

const flatMaps = new WeakMap<object, TraceMap>();

/** One map from the stage's code to the sources. */
export function flatMap({ maps }: Stage): TraceMap {
  if (!maps) throw new Error('a step of the build dropped its source map');
  const map =
    flatMaps.get(maps) ?? new TraceMap(remapping([...maps], () => null, { decodedMappings: true }) as SourceMapInput);
  flatMaps.set(maps, map);
  return map;
}

function lineStarts(code: string): number[] {
  const starts = [0];
  for (let at = code.indexOf('\n'); at >= 0; at = code.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

/** Gives a function from an offset in the stage's code to the name of its source. */
export function sourceFinder(stage: Stage): (offset: number) => string | undefined {
  const map = flatMap(stage);
  const starts = lineStarts(stage.code);
  return (offset) => {
    const line = starts.findLastIndex((start) => start <= offset);
    const position = { line: line + 1, column: offset - starts[line], bias: LEAST_UPPER_BOUND } as const;
    return originalPositionFor(map, position).source ?? undefined;
  };
}

/** The names of the files that have code in the stage. */
export function sourcesOf(stage: Stage): string[] {
  const map = flatMap(stage);
  const indexes = new Set<number | undefined>();
  for (const segments of decodedMappings(map)) for (const segment of segments) indexes.add(segment[1]);
  return map.resolvedSources.filter((_, index) => indexes.has(index));
}

/** How many of the code's bytes each source accounts for. What the generator adds counts under ''. */
export function bytesBySource(stage: Stage, map = flatMap(stage)): Map<string, number> {
  const { code } = stage;
  const starts = lineStarts(code);
  const bytes = new Map<string, number>();
  let from = 0;
  let source = '';
  const countUpTo = (to: number): void => {
    if (to > from) bytes.set(source, (bytes.get(source) ?? 0) + Buffer.byteLength(code.slice(from, to)));
    from = to;
  };
  eachMapping(map, (mapping) => {
    countUpTo(starts[mapping.generatedLine - 1] + mapping.generatedColumn);
    source = mapping.source ?? '';
  });
  countUpTo(code.length);
  return bytes;
}

/**
 * `flatMap` drops each segment that leads to no source, so the code there, such as the list of exports, would count
 * towards the source before it. This map keeps those segments, with no source. It tells files, but not places.
 */
export function mapWithGaps(stage: Stage): TraceMap {
  const [latest, ...earlier] = stage.maps ?? [];
  if (earlier.length === 0) return flatMap(stage);
  const before = mapWithGaps({ code: '', maps: earlier });
  const mappings = decodedMappings(new TraceMap(latest)).map((segments) =>
    segments.map((segment): SourceMapSegment => {
      const source = segment.length > 1 ? traceSegment(before, segment[2] ?? 0, segment[3] ?? 0)?.[1] : undefined;
      return source === undefined ? [segment[0]] : [segment[0], source, 0, 0];
    }),
  );
  return new TraceMap({ version: 3, sources: before.sources, names: [], mappings });
}
