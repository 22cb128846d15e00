#!/usr/bin/env node
import { inspect } from 'node:util';
import { CommandError } from './CommandError.js';
import { runCommandLine } from './runCommandLine.js';

const { stdout, stderr } = process;

// What the config logs must not end up in the SDL or TypeScript on standard output.
const writeOutput = stdout.write.bind(stdout);
stdout.write = stderr.write.bind(stderr);

// A failed write is reported through its callback.
for (const stream of [stdout, stderr]) stream.on('error', () => {});

/** Exits although the config holds pools and timers, but only once a pipe has taken all that was written. */
async function finish(exitCode: number, output: string, complaint = ''): Promise<never> {
  const fault = await new Promise<NodeJS.ErrnoException | null | undefined>((done) => writeOutput(output, done));
  // EPIPE is a reader, such as `head`, that has seen enough.
  const lost = fault && fault.code !== 'EPIPE' ? `graphql-codebook: The output was lost: ${fault.message}\n` : '';
  await new Promise((done) => stderr.write(complaint + lost, done));
  process.exit(lost ? 1 : exitCode);
}

function fail(error: unknown): Promise<never> {
  if (error instanceof CommandError) return finish(error.exitCode, '', `graphql-codebook: ${error.message}\n`);
  return finish(1, '', `${inspect(error)}\n`);
}

process.once('beforeExit', () => fail(new CommandError('The config awaits a promise that never settles.')));

runCommandLine(process.argv.slice(2)).then(({ exitCode, output }) => finish(exitCode, output), fail);
