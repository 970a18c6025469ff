/** Conversions between bytes and text, and a way to see what a call throws. */

/** Hex, in which white space is ignored, as a Uint8Array. */
export function bytes(text) {
  const digits = text.replace(/\s/g, '');
  if (!/^[0-9a-f]*$/i.test(digits) || digits.length % 2) throw new Error(`not hex: ${text}`);
  return new Uint8Array(Buffer.from(digits, 'hex'));
}

export const hex = (data) => Buffer.from(data).toString('hex');

export const utf8 = (text) => new TextEncoder().encode(text);

export const concat = (...parts) => new Uint8Array(Buffer.concat(parts));

/** The PSA status that a call ends with: 0 if it returns. Anything but a PSA error is thrown on. */
export function statusOf(call) {
  try {
    call();
    return 0;
  } catch (error) {
    if (typeof error?.status !== 'number') throw error;
    return error.status;
  }
}
