import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A TCP proxy on loopback in front of the test's database. Its `url` is the database's, by way of the proxy. */
export async function startProxy(address) {
  const target = new URL(address);
  const links = new Set();
  let mode = 'open';

  const server = createServer((client) => {
    client.on('error', () => {});
    if (mode === 'down') return client.resetAndDestroy();
    const upstream = connect(Number(target.port), target.hostname).on('error', () => {});
    const link = { client, upstream, isHung: mode === 'hang', heldBytes: 0 };
    links.add(link);
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      from.on('data', (bytes) => {
        if (link.isHung) link.heldBytes += bytes.length;
        else to.write(bytes);
      });
      from.on('close', () => {
        links.delete(link);
        to.destroy();
      });
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const url = new URL(address);
  url.host = `127.0.0.1:${server.address().port}`;
  const proxy = {
    url: url.href,
    /** How many connections have sent something that will never be answered. */
    waiting: () => [...links].filter(({ heldBytes }) => heldBytes > 0).length,
    /** Connections, open and new, swallow all that is sent. */
    hang() {
      mode = 'hang';
      for (const link of links) link.isHung = true;
    },
    /** Ends every connection, with a reset or in the orderly way, and refuses new ones. */
    drop(how = 'resetAndDestroy') {
      mode = 'down';
      for (const { client } of links) client[how]();
    },
    /** New connections work. Those that hung stay so. */
    restore() {
      mode = 'open';
    },
    async close() {
      proxy.drop();
      await once(server.close(), 'close');
    },
  };
  return proxy;
}
