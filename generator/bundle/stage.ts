/** Code on its way through the generator, with the trail of maps that leads back to its sources. */
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import { TraceMap } from '@jridgewell/trace-mapping';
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

export function mapsOf({ maps }: Stage): readonly SourceMapInput[] {
  if (!maps) throw new Error('a step of the build dropped its source map');
  return maps;
}

/** One map from the stage's code to the sources. */
export function flatMap(stage: Stage): TraceMap {
  return new TraceMap(remapping([...mapsOf(stage)], () => null, { decodedMappings: true }) as SourceMapInput);
}
