import { groupBy } from '../../../shared/groupBy.js';
import { count } from '../count.js';
import type { Leak } from './findLeaks.js';
import { printPath } from './Path.js';
import type { Audit } from './runAudit.js';

/** It prints names from the schema and from the files of `--queries`, and nothing that a query gave. */
export function printAudit(audit: Audit): string {
  const { leaks, allowed, gaps, skipped, pathsLeft } = audit;
  const byReason = groupBy(gaps, ([, reason]) => reason);
  const unseen = [...byReason].map(([reason, group]) => {
    const coordinates = group.map(([coordinate]) => coordinate);
    return `unseen   ${reason}: ${coordinates.sort().join(', ')}`;
  });
  return [
    ...printLeaks('leak     ', leaks),
    ...printLeaks('allowed  ', allowed),
    ...unseen.sort(),
    ...skipped.map((message) => `not run  ${message}`),
    ...(pathsLeft > 0 ? [`not run  ${count(pathsLeft, 'more path')}. Raise --max-queries to follow them.`] : []),
    summaryOf(audit),
    '',
  ].join('\n');
}

function summaryOf({ queries, sources, leaks, showsNothing }: Audit): string {
  const ran = `Ran ${count(queries, 'query', 'queries')}`;
  if (!showsNothing)
    return `${ran}, in which ${count(sources, 'masked field')} hid values: ${count(leaks.length, 'leak')}.`;
  return sources > 0
    ? `${ran}, and the masks hid only values too short or common to look for, so the audit shows nothing. Add rows with values like real ones.`
    : `${ran}, and no mask hid anything, so the audit shows nothing. See that there are rows, and that the context may read them but not see through masks.`;
}

function printLeaks(level: string, leaks: Leak[]): string[] {
  return leaks
    .map(({ column, source, within, path }) => {
      const wrapping = column.isError ? ['an error'] : within;
      const where = wrapping.map((name) => ` in ${name}`).join('');
      return `${level}${column.coordinate} shows ${source}${where}.\n${' '.repeat(level.length)}${printPath(path)}`;
    })
    .sort();
}
