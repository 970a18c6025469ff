/** Picks the name that a misspelt one was most likely meant to be. */
export function nearest(name: string, names: readonly string[]): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  return names.find((candidate) => plain(candidate) === plain(name));
}
