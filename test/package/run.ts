import { spawnSync } from 'node:child_process';

// `npm run --silent` would pass its log level on, and a failed install would then say nothing.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV|npm_config_loglevel|GIT_(DIR|INDEX|WORK))/.test(name),
  ),
);

/** Runs a command as a user would, and gives what it printed. If it fails, the error holds all of its output. */
export function run(cwd, command, ...args) {
  const options = { cwd, env: { ...env, NO_COLOR: '1' }, timeout: 600_000, maxBuffer: 2 ** 26 };
  const { status, error, stdout, stderr } = spawnSync(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? ''}${stdout}${stderr}`);
  return String(stdout);
}
