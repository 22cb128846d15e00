import { CodebookError } from '../shared/errors.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';

/**
 * `fetched` counts the items that lookups returned, listed or not. `types` counts those that `dicts` or `typeFrom`
 * names.
 */
type Account = 'items' | 'fetched' | 'sorted' | 'types' | 'codes';

const SEARCHES_AT_ONCE = 10;
const SORTED_PER_ITEM = 5;
const FEWEST_TYPES = 5000;
const ITEMS_PER_TYPE = 20;

/** What one execution may still ask for. Once it has gone past a limit, all that counts towards it is refused. */
export class Budget {
  readonly #most: Record<Account, number>;
  readonly #spent: Record<Account, number> = { items: 0, fetched: 0, sorted: 0, types: 0, codes: 0 };
  readonly #refusals: Partial<Record<Account, CodebookError>> = {};
  readonly #lanes: Promise<unknown>[] = [];
  #searches = 0;

  constructor({ items = DEFAULT_LIMITS.items, codes = DEFAULT_LIMITS.codes }: Limits = {}) {
    const types = Math.max(FEWEST_TYPES, Math.floor(items / ITEMS_PER_TYPE));
    this.#most = { items, fetched: items, sorted: items * SORTED_PER_ITEM, types, codes };
  }

  spend(account: Account, count: number): void {
    this.#spent[account] += count;
    this.refuseIfSpent(account);
  }

  refuseIfSpent(account: Account): void {
    if (this.#spent[account] <= this.#most[account]) return;
    this.#refusals[account] ??= refusal(account, this.#most[account]);
    throw this.#refusals[account];
  }

  /** Charges for a sort. The one that exceeds the limit still runs, so that a dictionary of any size can be sorted. */
  sort(count: number): void {
    this.refuseIfSpent('sorted');
    this.#spent.sorted += count;
  }

  isRefusal(error: unknown): error is CodebookError {
    return Object.values<unknown>(this.#refusals).includes(error);
  }

  /** Runs a few searches at a time. All at once, they would fill memory before the first had been counted. */
  search<List extends readonly unknown[]>(run: () => Promise<List>): Promise<List> {
    const lane = this.#searches++ % SEARCHES_AT_ONCE;
    const counted = async (): Promise<List> => {
      this.refuseIfSpent('items');
      this.refuseIfSpent('fetched');
      const items = await run();
      this.spend('fetched', items.length);
      return items;
    };
    const result = this.#lanes[lane]?.then(counted, counted) ?? counted();
    this.#lanes[lane] = result;
    return result;
  }
}

function refusal(account: Account, most: number): CodebookError {
  const what = { items: 'items', fetched: 'items', sorted: 'items to sort', types: 'dictionaries', codes: 'codes' }[
    account
  ];
  const option = account === 'codes' ? 'limits.codes' : 'limits.items';
  return new CodebookError(
    'BAD_USER_INPUT',
    `This request is over its limit of ${most.toLocaleString('en')} ${what}. Split it, or raise ${option} on the server.`,
  );
}
