import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts a program that stays. Gives the address that it prints, and leaves in `stops` a function that ends it. */
export function serve(stops, folder, port, ...args) {
  const env = { ...process.env, PORT: port, NO_COLOR: '1', NODE_ENV: 'development' };
  const child = spawn(process.execPath, args, { cwd: folder, env, stdio: ['pipe', 'pipe', 'inherit'] });
  const ended = once(child, 'exit');
  stops.push(() => child.kill() && ended);
  return new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const [address] = /http:\/\/\S+/.exec(chunk) ?? [];
      if (address) resolve(address);
    });
    ended.then(() => reject(new Error(`${args} ended`)));
  });
}
