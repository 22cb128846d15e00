import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Runs the demo as `npm start` does, on a free port. Rejects with what it printed if it exits instead. */
export async function startDemo(env = {}) {
  const child = spawn(process.execPath, ['--import', 'tsx', 'example/main.ts'], {
    env: { PATH: process.env.PATH, PORT: '0', DATABASE_URL: 'sqlite::memory:', ...env },
  });
  const closed = once(child, 'close');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const printed = /Page +(http:\S+)\/\n/.exec(output);
        if (printed) resolve(printed[1]);
      });
    }
    closed.then(([status]) => reject(new Error(`Exit ${status}: ${output}`)));
  });

  return {
    url,
    output: () => output,
    async ask(query, headers = {}, variables = undefined) {
      const response = await fetch(`${url}/graphql`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...headers },
        body: JSON.stringify({ query, variables }),
      });
      return response.json();
    },
    post: (path, body, headers = {}) => fetch(url + path, { method: 'POST', body, headers }),
    async stop() {
      child.kill();
      await closed;
    },
  };
}

export const staff = { 'x-demo-role': 'staff' };
export const teacher = { 'x-demo-role': 'teacher' };
