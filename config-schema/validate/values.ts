/** Checks the values that a config gives its options. */
import { findSetting, LEGACY_OPTIONS } from '../catalogue/index.js';
import { idOf } from '../catalogue/names.js';
import type { Setting } from '../catalogue/settings.js';
import type { Diagnostic } from '../diagnostics.js';
import type { Defines } from '../resolve/conclude.js';
import type { Define } from '../types.js';

const LONGEST_QUOTE = 60;

export function isValidNumber(value: number, { number }: Setting): boolean {
  return number !== undefined && Number.isInteger(value) && value >= number.min && value <= number.max;
}

function badValue({ name, value, at }: Define, range: NonNullable<Setting['number']>): Diagnostic {
  const quote = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}...` : value;
  const found = value ? `is \`${quote}\`` : 'has no value';
  const message = `${name} must be a whole number from ${range.min} to ${range.max}, but ${found}`;
  const fix = `give it such a number, or remove it for the default of ${range.default}`;
  return { severity: 'error', code: 'bad-value', at, message, fix };
}

function definedAsZero({ name, at }: Define): Diagnostic {
  const message = `${name} is defined as 0, which turns it on: as in C, only being defined counts`;
  return { severity: 'warning', code: 'defined-as-zero', at, message, fix: 'remove it to turn it off, or write 1' };
}

export function checkValues(defines: Defines): Diagnostic[] {
  return [...defines.values()].flatMap((define) => {
    const { name, number } = define;
    const setting = findSetting(name);
    if (setting?.number) return isValidNumber(number ?? NaN, setting) ? [] : [badValue(define, setting.number)];
    return number === 0 && (setting || idOf(name) || LEGACY_OPTIONS.includes(name)) ? [definedAsZero(define)] : [];
  });
}
