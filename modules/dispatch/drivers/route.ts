/** The shape of the table that the generator writes from the drivers' manifests. */

/** A driver's function. Nothing that it returns or throws is trusted. */
export type EntryPoint = (...parameters: unknown[]) => unknown;

/** What follows the setup of a multipart operation. A step that the family lacks is undefined. */
export interface Steps {
  readonly $contextSize: number;
  readonly $driverSetIv: EntryPoint | undefined;
  readonly $driverSetLengths: EntryPoint | undefined;
  readonly $driverUpdateAd: EntryPoint | undefined;
  readonly $driverUpdate: EntryPoint;
  readonly $driverFinish: EntryPoint;
  readonly $driverAbort: EntryPoint;
  readonly $driverClone: EntryPoint | undefined;
}

/** One driver's offer for one operation. It lists only what the config wants, and keys that suit the algorithms. */
export interface Route {
  readonly $driverName: string;
  /** 0 for a transparent driver. */
  readonly $location: number;
  readonly $fallback: boolean;
  /** Holds 0 for an operation without an algorithm. */
  readonly $algorithms: readonly number[];
  /** Each is a `keyCode`. Holds 0 for an operation without a key. */
  readonly $keyCodes: readonly number[];
  /** The single-part entry point, or the setup that `$steps` follow. */
  readonly $entryPoint: EntryPoint;
  readonly $steps: Steps | undefined;
}

/** A key's type and size as one number. A size of 0 stands for every size. */
export function keyCode(type: number, bits: number): number {
  return bits * 0x10000 + type;
}
