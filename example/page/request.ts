import type { TypedDocumentString } from './generated/operations.js';
import { sessionHeaders } from './session.js';

export const OFFLINE = 'The server cannot be reached.';

export interface Answer<Result> {
  data?: Result | null;
  /** With `data`, only some fields failed. `OFFLINE` if no answer came. */
  error?: string;
}

export async function request<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
): Promise<Answer<Result>> {
  try {
    const response = await fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...sessionHeaders() },
      body: JSON.stringify({ query: operation.toString(), variables }),
      signal: AbortSignal.timeout(15_000),
    });
    const { data, errors } = await response.json();
    return { data, error: errors?.[0]?.message };
  } catch {
    return { error: OFFLINE };
  }
}
