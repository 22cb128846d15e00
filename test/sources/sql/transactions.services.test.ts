import { describe } from 'vitest';
import { transactionContract } from './contract/transactionContract.js';

describe.each(['postgres', 'mysql'])('%s', transactionContract);
