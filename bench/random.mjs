// Seeded numbers, so that a generated study is the same on every run.

const MODULUS = 2 ** 31 - 1;

/**
 * Park and Miller's generator (1988).
 * @param {number} seed
 */
export function randomIntegers(seed) {
  let state = seed;
  return () => (state = (state * 48271) % MODULUS);
}

/** Gives numbers from `least` up to `most`. */
export function randomNumbers(seed = 20160301) {
  const next = randomIntegers(seed);
  return (least = 0, most = 1) => least + ((most - least) * next()) / MODULUS;
}
