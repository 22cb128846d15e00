import { type GraphQLResolveInfo, getNamedType } from 'graphql';
import { andThen, isPromise, mapAll, recover } from '../../utils/maybePromise.js';
import type { Execution } from '../execution/Execution.js';
import type { Resolver, Runtime } from '../fields/types.js';
import { loadSteps } from './loadSteps.js';
import { type Findings, RowScanner } from './RowScanner.js';

interface Needs {
  /** Anywhere below the field. */
  dictionaries: string[];
  hasLookups: boolean;
  scanner?: RowScanner;
  /** The last rows that were looked at. A wrapper in between makes the same ones pass here twice. */
  rows?: unknown;
}

/**
 * Makes a field wait, once, for what the labels of its rows need, so that each of them can then answer without a
 * promise. It only fills the snapshot: whatever it skips or fails at, the label fields do by themselves.
 */
export function lookAhead(resolve: Resolver, { executions, catalog }: Runtime): Resolver {
  const isLookup = (type: string): boolean => catalog.lookups.has(type);

  function needsOf({ selections }: Execution, { returnType, fieldNodes }: GraphQLResolveInfo): Needs {
    const isLate = fieldNodes.some((node) => selections.isLate(node));
    const types = isLate ? [] : [...selections.labelTypes(getNamedType(returnType), fieldNodes)];
    return { dictionaries: types.filter((type) => !isLookup(type)), hasLookups: types.some(isLookup) };
  }

  function prepare(rows: unknown, needs: Needs, execution: Execution, info: GraphQLResolveInfo): unknown {
    if (!needs.hasLookups && execution.isWarm(needs.dictionaries)) return undefined;
    const findings: Findings = { values: new Map(), isPartial: false };
    needs.scanner ??= new RowScanner(getNamedType(info.returnType), info.fieldNodes, {
      selections: execution.selections,
      isLookup,
    });
    if (!needs.scanner.gather(rows, findings)) return undefined;
    return andThen(execution.snapshot(), (snapshot) => {
      const dictionaries = needs.dictionaries.map((type) => snapshot.prepare(type));
      const lookups = [...(findings.isPartial ? [] : findings.values)].map(([{ gates, steps }, values]) =>
        andThen(
          mapAll(gates, ({ unless }) => execution.can(unless)),
          (open) => open.every(Boolean) && loadSteps(steps, values, snapshot),
        ),
      );
      return mapAll<unknown, unknown>([...dictionaries, ...lookups], (loading) => loading);
    });
  }

  return (parent, args, context, info) => {
    const result = resolve(parent, args, context, info);
    const [node] = info.fieldNodes ?? [];
    if (result == null || !node) return result;
    const execution = executions.of(context, info);
    const needs = execution.note(node, () => needsOf(execution, info));
    if (!needs.hasLookups && execution.hasPrepared(needs.dictionaries)) return result;

    return andThen(result, (rows) => {
      if (rows == null || rows === needs.rows || (Array.isArray(rows) && rows.length === 0)) return rows;
      needs.rows = rows;
      const loading = recover(
        () => prepare(rows, needs, execution, info),
        () => undefined,
      );
      return isPromise(loading) ? loading.then(() => rows) : rows;
    });
  };
}
