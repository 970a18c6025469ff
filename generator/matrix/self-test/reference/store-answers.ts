/** Writes the known answers that take too long to make in each run. Run it if MESSAGE or the sets' seeds change. */
import { writeFileSync } from 'node:fs';
import { concat, MESSAGE } from './bytes.js';
import { slhDsa, slhDsaSeeds, STORED_ANSWERS, STORED_SETS } from './post-quantum.js';

const answers = STORED_SETS.map((set) => {
  const { publicKey, secretKey } = slhDsa(set).keygen(slhDsaSeeds(set));
  return concat(publicKey, slhDsa(set).sign(MESSAGE, secretKey, { extraEntropy: false }));
});
writeFileSync(STORED_ANSWERS, concat(...answers));
