import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';

/** A `redis-server` of its own, on a spare loopback port, that keeps nothing on disk. */
export class RedisProcess {
  readonly url: string;
  readonly #port: number;
  #child?: ChildProcess;

  private constructor(port: number) {
    this.#port = port;
    this.url = `redis://127.0.0.1:${port}`;
  }

  /** Picks the port, but starts nothing. */
  static async reserve(): Promise<RedisProcess> {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { port } = server.address() as AddressInfo;
    await once(server.close(), 'close');
    return new RedisProcess(port);
  }

  async start(): Promise<void> {
    const args = ['--bind', '127.0.0.1', '--port', String(this.#port), '--save', '', '--dir', tmpdir()];
    const child = spawn('redis-server', [...args, '--dbfilename', `codebook-${process.pid}-${this.#port}.rdb`]);
    this.#child = child;
    let output = '';
    await new Promise<void>((resolve, reject) => {
      child.stdout.on('data', (chunk) => {
        output += chunk;
        if (output.includes('Ready to accept connections')) resolve();
      });
      child.on('error', (cause) => reject(new Error('redis-server could not be run. Is it on the PATH?', { cause })));
      child.on('close', () => reject(new Error(`redis-server ended: ${output}`)));
    });
  }

  /** Its connections stay open, and nothing answers. */
  freeze(): void {
    this.#child?.kill('SIGSTOP');
  }

  thaw(): void {
    this.#child?.kill('SIGCONT');
  }

  async kill(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill('SIGKILL')) await once(child, 'close');
  }
}
