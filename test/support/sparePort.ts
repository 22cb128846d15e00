import { once } from 'node:events';
import { createServer } from 'node:net';

/** A port on loopback that is free now, for a program that the test starts. */
export async function sparePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
