import { ListDictionariesDocument, ReadSummaryDocument, type TypedDocumentString } from '../generated/operations.js';
import { Remembered } from './Remembered.js';
import { settings } from './settings.js';

const TIMEOUT = 30_000;
const FILE_TIMEOUT = 180_000;

/** What the person typed as their `Authorization` header. */
export const authorization = new Remembered('authorization', '');

/** Whose rows the server last showed. A sign-in in another tab can change that, as a new header can. */
export const tenant = new Remembered<string | null>('tenant', null);

/** Tells this browser's other tabs of an edit at once. */
export const otherTabs = new BroadcastChannel(`graphql-codebook.editor ${settings.endpoint}`);

type Reason = Partial<Record<string, string>>;

/** `code` is the server's `extensions.code`, or `OFFLINE` where no answer came. */
export class Failure extends Error {
  readonly code: string;
  /** The server's refusal, by language. */
  readonly reason: Reason | undefined;

  constructor(code: string, message = '', reason?: Reason) {
    super(message);
    this.code = code;
    this.reason = reason;
  }
}

interface Answer<Data> {
  data?: Data | null;
  errors?: { message: string; path?: unknown[]; extensions?: { code?: string; reason?: Reason } }[];
}

/** Rejects with a `Failure`, unless all that failed are the fields in `optional`, which are then null. */
export async function request<Data, Variables>(
  operation: TypedDocumentString<Data, Variables>,
  variables: Variables,
  optional: unknown[] = [],
): Promise<Data> {
  const query = String(operation).trim();
  const isEdit = query.startsWith('mutation');
  if (isEdit) await confirmTenant((variables as { type?: string | null }).type);
  const headers = new Headers({ accept: 'application/json', 'content-type': 'application/json' });
  for (const [name, value] of Object.entries(settings.headers ?? {})) headers.set(name, value);
  if (authorization.value) headers.set('authorization', authorization.value);

  const { status, text } = await fetch(settings.endpoint, {
    method: 'POST',
    credentials: 'include',
    headers,
    body: JSON.stringify({ query, variables }),
    signal: AbortSignal.timeout(/\$(file|format|edits)\b/.test(query) ? FILE_TIMEOUT : TIMEOUT),
  })
    .then(async (response) => ({ status: response.status, text: await response.text() }))
    .catch(() => Promise.reject(new Failure('OFFLINE')));

  const { data, errors } = parse<Data>(text);
  const error = Array.isArray(errors) ? errors.find(({ path }) => !optional.includes(path?.at(-1))) : undefined;
  if (/^Cannot query field "editableDicts?"/.test(error?.message ?? '')) throw new Failure('NO_STORE');
  if (error || !data) {
    const { code, reason } = error?.extensions ?? {};
    throw new Failure(codeOf(status, code), error?.message ?? `HTTP ${status}`, reason);
  }
  if (isEdit) otherTabs.postMessage(null);
  return data;
}

/** Refuses an edit that would go to another tenant than the one on show, as after a sign-in in another tab. */
async function confirmTenant(type: string | null | undefined): Promise<void> {
  const shown = tenant.value;
  const summary =
    (type && (await request(ReadSummaryDocument, { type }, ['editableDict'])).editableDict) ||
    (await request(ListDictionariesDocument, {})).editableDicts[0];
  if (!summary || summary.tenant === shown) return;
  tenant.set(summary.tenant);
  throw new Failure('OTHER_TENANT');
}

/** A proxy or a sign-in page may answer with anything. */
function parse<Data>(text: string): Answer<Data> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

function codeOf(status: number, code = 'UNKNOWN'): string {
  if (status === 401 || status === 403 || code === 'UNAUTHENTICATED') return 'FORBIDDEN';
  return status === 413 ? 'TOO_LARGE' : code;
}
