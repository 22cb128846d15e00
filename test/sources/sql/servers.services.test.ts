import { describe } from 'vitest';
import { agreementContract } from './contract/agreementContract.js';
import { columnsContract } from './contract/columnsContract.js';
import { lookupContract } from './contract/lookupContract.js';
import { queriesContract } from './contract/queriesContract.js';
import { reencryptContract } from './contract/reencryptContract.js';
import { sourceContract } from './contract/sourceContract.js';
import { storeContract } from './contract/storeContract.js';

describe.each(['postgres', 'mysql'])('%s', (kind) => {
  sourceContract(kind);
  lookupContract(kind);
  storeContract(kind);
  queriesContract(kind);
  agreementContract(kind);
  columnsContract(kind);
  reencryptContract(kind);
});
