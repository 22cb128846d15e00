import { cpSync, existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { run } from './run.js';

/** Global set-up: commits the work tree to a scratch repository, and packs it there. */
export default async function pack({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), 'codebook-package-'));
  // Removal takes long enough that, done synchronously, it would time out the runner's own shutdown.
  const remove = () => rm(scratch, { recursive: true, force: true });
  const repository = join(scratch, 'repository');
  try {
    const files = run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
    for (const file of files.filter((path) => existsSync(path))) cpSync(file, join(repository, file));
    const git = (...args) =>
      run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args);
    git('init');
    git('add', '.');
    git('commit', '--no-gpg-sign', '--message', 'Snapshot');

    symlinkSync(resolve('node_modules'), join(repository, 'node_modules'), 'junction');
    mkdirSync(join(repository, 'dist'));
    writeFileSync(join(repository, 'dist/leftOver.js'), '');
    const [{ filename, files: packed }] = JSON.parse(run(repository, 'npm', 'pack', '--json'));
    provide('package', { scratch, repository, tarball: join(repository, filename), packed });
  } catch (error) {
    await remove();
    throw error;
  }
  return remove;
}
