/** Takes out of noble what changes nothing for the library, but hides from the optimisers how little of it is used. */

/** By source. Spaces take the place of each text, so no column moves and maps hold. */
export const NOBLE_OMISSIONS: Readonly<Record<string, RegExp>> = {
  // A frozen table keeps all of its members, and these lead to every mode of AES.
  '@noble/ciphers/aes.js': /(?<=^export const unsafe = )\/\* @__PURE__ \*\/ Object\.freeze/m,
  // This publishes a cipher's parameters, which the library never reads. Once they escape, they are no constants.
  '@noble/ciphers/utils.js': /Object\.assign\(wrappedCipher, params\);/,
};

export function editNoble(source: string, code: string): string {
  const omission = NOBLE_OMISSIONS[source];
  return omission ? code.replace(omission, ({ length }) => ' '.repeat(length)) : code;
}
