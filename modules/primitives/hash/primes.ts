/** SHA-2's constants are the fractions of the first primes' square and cube roots (FIPS 180-4, sections 4.2, 5.3). */

export function firstPrimes(count: number): number[] {
  const primes: number[] = [];
  for (let candidate = 2; primes.length < count; candidate++) {
    if (primes.every((prime) => candidate % prime)) primes.push(candidate);
  }
  return primes;
}
