import type { TypedDocumentString } from './generated/operations.js';
import { locale, role } from './session.js';

export interface Answer<Result> {
  data?: Result | null;
  /** With `data`, only some fields failed. */
  error?: string;
}

export async function request<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
  variables: NoInfer<Variables>,
): Promise<Answer<Result>> {
  try {
    const response = await fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'accept-language': locale.value, 'x-demo-role': role.value },
      body: JSON.stringify({ query: operation.toString(), variables }),
    });
    const { data, errors } = await response.json();
    return { data, error: errors?.[0]?.message };
  } catch (error) {
    return { error: (error as Error).message };
  }
}
