/** The bytes of a label, without `TextEncoder`, which small engines lack. */
import { copyOf } from './bytes.js';

export function ascii(text: string): Uint8Array {
  return copyOf(text.split('').map((character) => character.charCodeAt(0)));
}
