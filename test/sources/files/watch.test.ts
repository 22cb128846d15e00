import { execFile } from 'node:child_process';
import { appendFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { fileSource } from 'graphql-codebook/files';
import { describe, expect, it, vi } from 'vitest';
import { save } from './scratch.js';

const table = (label) => `type,code,label\nsize,1,Big\nsex,1,${label}\n`;
const until = (check) => vi.waitFor(check, { timeout: 15_000 });

async function watch({ onTestFinished }, path = save('t.csv', table('Male'))) {
  const source = fileSource(path, { watch: true });
  const changed = [];
  const failed = [];
  const stop = source.watch({
    changed: async (type) => void changed.push(type),
    failed: (error) => failed.push(error.message),
  });
  onTestFinished(stop);
  await source.list({}).catch(() => {});
  const label = async () => (await source.load(['sex'], {}))[0]?.items[0].label;
  return { path, changed, failed, stop, label };
}

describe.concurrent('a watched file', () => {
  it('invalidates only the changed type, through repeated saves by rename', async (context) => {
    const { path, changed, label } = await watch(context);
    for (const [count, text] of ['Man', 'Boy'].entries()) {
      writeFileSync(`${path}.tmp`, table(text));
      renameSync(`${path}.tmp`, path);
      await until(() => expect(changed).toHaveLength(count + 1));
      expect(await label()).toBe(text);
    }
    expect(changed).toEqual(['sex', 'sex']);
  });

  it('follows a link that is pointed elsewhere', async (context) => {
    const link = `${save('t.csv', '')}.link`;
    symlinkSync(save('t.csv', table('Male')), link);
    const { changed } = await watch(context, link);
    rmSync(link);
    symlinkSync(save('t.csv', table('Man')), link);
    await until(() => expect(changed).toEqual(['sex']));
  });

  it.for([
    ['broken', (path) => appendFileSync(path, 'sex,1,Other\n'), 'line 4: Code "1" of "sex" has two labels'],
    ['emptied', (path) => writeFileSync(path, ''), 'no items'],
    ['deleted', (path) => rmSync(path), 'does not exist'],
  ])('keeps the last good version when %s, and says so once', async ([, damage, message], context) => {
    const { path, changed, failed, label } = await watch(context);
    damage(path);
    await until(() => expect(failed).toHaveLength(1));
    await sleep(600);
    expect(await label()).toBe('Male');
    expect(changed).toEqual([]);
    writeFileSync(path, table('Man'));
    await until(() => expect(changed).toEqual(['sex']));
    expect(failed).toEqual([expect.stringContaining(message)]);
  });

  it.for([
    ['between rows', 'sex,1,Male\n'],
    ['inside the last label', 'le\n'],
  ])('waits for a writer that pauses %s', async ([, rest], context) => {
    const { path, changed, label } = await watch(context);
    writeFileSync(path, table('Male').slice(0, -rest.length));
    const during = label();
    await sleep(700);
    appendFileSync(path, rest);
    expect(await during).toBe('Male');
    expect(changed).toEqual([]);
  });

  it('drops a type that was really removed', async (context) => {
    const { path, changed, label } = await watch(context);
    writeFileSync(path, 'type,code,label\nsize,1,Big\n');
    await until(() => expect(changed).toEqual(['sex']));
    expect(await label()).toBeUndefined();
  });

  it('is picked up when it first becomes readable', async (context) => {
    const { path, changed, label } = await watch(context, save('t.csv', ''));
    await expect(label()).rejects.toThrow('no items');
    writeFileSync(path, table('Male'));
    await until(() => expect(changed).toEqual(['size', 'sex']));
  });

  it('is silent once stopped', async (context) => {
    const { path, changed, stop, label } = await watch(context);
    stop();
    writeFileSync(path, table('Man'));
    expect(await label()).toBe('Man');
    expect(changed).toEqual([]);
  });

  it('lets the process end', async () => {
    const script = `
      const { fileSource } = await import('graphql-codebook/files');
      const source = fileSource(process.argv[1], { watch: true });
      source.watch({ changed() {}, failed() {} });
      console.log((await source.list({})).length);`;
    const args = ['--import', 'tsx', '--input-type=module', '-e', script, save('t.csv', table('Male'))];
    const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 25_000 });
    expect(stdout).toMatch(/2/);
  });
});
