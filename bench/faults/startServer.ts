import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { CacheOptions } from 'graphql-codebook';

export interface ServerOptions {
  redisUrl: string;
  namespace: string;
  labelsPath: string;
  cache?: Omit<CacheOptions, 'store'>;
}

/** Each call rejects unless the answer is HTTP 200 with no errors, within 5 s. */
export interface Server {
  /** The label from the dictionary, and the one from the lookup. */
  labels(): Promise<string[]>;
  /** False if `invalidate` rejected. */
  invalidate(type?: string): Promise<boolean>;
  counts(): Promise<{ loads: number; storeFaults: number }>;
  stop(): Promise<void>;
}

/** Runs a GraphQL server in a process of its own. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const child = fork(new URL('server.ts', import.meta.url), [JSON.stringify(options)], {
    execArgv: ['--import', 'tsx'],
  });
  const port = await new Promise((resolve, reject) => {
    child.once('message', resolve);
    child.once('exit', (status) => reject(new Error(`The server ended with the status ${status}.`)));
  });

  async function ask(query: string, variables = {}) {
    const response = await fetch(`http://127.0.0.1:${port}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
      signal: AbortSignal.timeout(5000),
    });
    const { data, errors } = await response.json();
    if (!response.ok || errors) throw new Error(`HTTP ${response.status}: ${JSON.stringify(errors)}`);
    return data;
  }

  return {
    labels: async () => Object.values((await ask('{ row { statusLabel teacherLabel } }')).row),
    invalidate: async (type) =>
      (await ask('mutation ($type: String) { invalidate(type: $type) }', { type })).invalidate,
    counts: async () => (await ask('{ counts { loads storeFaults } }')).counts,
    async stop() {
      if (child.kill()) await once(child, 'exit');
    },
  };
}
