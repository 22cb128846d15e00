import { agreementContract } from './contract/agreementContract.js';
import { columnsContract } from './contract/columnsContract.js';
import { lookupContract } from './contract/lookupContract.js';
import { queriesContract } from './contract/queriesContract.js';
import { reencryptContract } from './contract/reencryptContract.js';
import { sourceContract } from './contract/sourceContract.js';
import { storeContract } from './contract/storeContract.js';

sourceContract('sqlite');
lookupContract('sqlite');
storeContract('sqlite');
queriesContract('sqlite');
agreementContract('sqlite');
columnsContract('sqlite');
reencryptContract('sqlite');
