/** The known answers again, with the keys in an opaque driver's location. */
import type { Case, Expression } from '../expression.js';

const LOCATION_SHIFT = 8;
const CATEGORY_MASK = 0x7000;
const PUBLIC_KEY_CATEGORY = 0x4000;

/** The steps, with each imported secret that has a use placed at a lifetime. What has not changed is not copied. */
function placed(value: unknown, lifetime: number): unknown {
  if (!Array.isArray(value)) return value;
  const [name, attributes, data] = value as [unknown, { type: number; alg?: number }, unknown];
  if (name === 'psa_import_key') {
    const isUsedSecret = attributes.alg && (attributes.type & CATEGORY_MASK) !== PUBLIC_KEY_CATEGORY;
    return isUsedSecret ? [name, { ...attributes, lifetime }, data] : value;
  }
  const parts = value.map((each) => placed(each, lifetime));
  return parts.some((each, index) => each !== value[index]) ? parts : value;
}

/** A secure element has what it has, so each of these may end in `PSA_ERROR_NOT_SUPPORTED`. */
export function locatedCases(cases: readonly Case[], location: number): Case[] {
  const suffix = ` at location ${location}`;
  return cases.flatMap((each) => {
    const steps = placed(each.steps, (location << LOCATION_SHIFT) >>> 0) as Expression[];
    if (steps === each.steps || each.covers.length === 0 || each.fixesEntropy) return [];
    const essential = each.essential?.map((tag) => tag + suffix);
    return { ...each, name: each.name + suffix, steps, essential, oneOf: each.oneOf && each.oneOf + suffix, location };
  });
}
