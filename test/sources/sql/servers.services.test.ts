import { describe } from 'vitest';
import { agreementContract } from './contract/agreementContract.js';
import { columnsContract } from './contract/columnsContract.js';
import { lookupContract } from './contract/lookupContract.js';
import { pluginsContract } from './contract/pluginsContract.js';
import { queriesContract } from './contract/queriesContract.js';
import { recipesContract } from './contract/recipesContract.js';
import { reencryptContract } from './contract/reencryptContract.js';
import { sourceContract } from './contract/sourceContract.js';
import { storeContract } from './contract/storeContract.js';
import { translationsContract } from './contract/translationsContract.js';

describe.each(['postgres', 'mysql'])('%s', (kind) => {
  sourceContract(kind);
  lookupContract(kind);
  storeContract(kind);
  queriesContract(kind);
  agreementContract(kind);
  columnsContract(kind);
  reencryptContract(kind);
  recipesContract(kind);
  translationsContract(kind);
  pluginsContract(kind);
});
