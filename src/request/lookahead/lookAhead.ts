import { type FieldNode, type GraphQLResolveInfo, getNamedType } from 'graphql';
import { markOf } from '../../plan/FieldMark.js';
import type { Resolver, Runtime } from '../../resolve/types.js';
import { andThen, isPromise, mapAll, recover } from '../../shared/maybePromise.js';
import type { Execution } from '../Execution.js';
import { perOperation } from '../perOperation.js';
import { loadSteps } from './loadSteps.js';
import { type Findings, RowScanner } from './RowScanner.js';

interface Needs {
  /** The types of the dictionaries that are read anywhere below the field. */
  dictionaries: string[];
  hasLookups: boolean;
}

/**
 * Holds back a field's rows until the items for their labels are loaded, so that each label can resolve without a
 * promise. This is only an optimisation: if it skips something or fails, the label fields load what they need.
 */
export function lookAhead(resolve: Resolver, { executions, catalog }: Runtime): Resolver {
  const isLookup = (type: string): boolean => catalog.lookups.has(type);

  /**
   * Shared by all requests for one operation. Needs that depend on a variable, as in `@include(if: $all)`, stay out.
   */
  const needsByNode = perOperation(() => new WeakMap<FieldNode, Needs>());

  function needsOf(node: FieldNode, execution: Execution, info: GraphQLResolveInfo): Needs {
    const known = needsByNode(info);
    return (
      known.get(node) ??
      execution.memo(node, () => {
        const needs = findNeeds(execution, info);
        if (!execution.selections.dependsOnVariables) known.set(node, needs);
        return needs;
      })
    );
  }

  function findNeeds({ selections }: Execution, { returnType, fieldNodes }: GraphQLResolveInfo): Needs {
    const isDeferred = fieldNodes.some((node) => selections.isDeferred(node));
    const below = isDeferred
      ? []
      : selections.below(getNamedType(returnType), fieldNodes, { deep: true, initialOnly: true });
    const routes = below.flatMap(({ field }) => markOf(field)?.route ?? []);
    const shown = routes.filter(({ gates }) => gates.every(({ unless }) => unless !== undefined));
    const steps = shown.flatMap((route) => route.steps);
    // Under `typeFrom` the types are not known yet. If nothing is loaded here, the rows ask in one tick and share a
    // load.
    const types = steps.some(({ typeFrom }) => typeFrom) ? [] : [...new Set(steps.map((step) => step.type))];
    return { dictionaries: types.filter((type) => !isLookup(type)), hasLookups: types.some(isLookup) };
  }

  function prepare(rows: unknown, needs: Needs, execution: Execution, info: GraphQLResolveInfo): unknown {
    if (!needs.hasLookups && execution.prepareFromMemory(needs.dictionaries)) return undefined;
    const findings: Findings = { values: new Map(), isPartial: false };
    const seen = execution.memo(needs, () => ({
      scanner: new RowScanner(getNamedType(info.returnType), info.fieldNodes, {
        selections: execution.selections,
        isLookup,
      }),
      rows: undefined as unknown,
    }));
    // Under a later resolver, the same rows pass here twice.
    if (rows === seen.rows) return undefined;
    seen.rows = rows;
    if (!seen.scanner.gather(rows, findings)) return undefined;
    return andThen(execution.snapshot(), (snapshot) => {
      const dictionaries = needs.dictionaries.map((type) => snapshot.prepare(type));
      const lookups = [...(findings.isPartial ? [] : findings.values)].map(([{ gates, steps }, values]) =>
        andThen(
          mapAll(gates, ({ unless }) => execution.can(unless, undefined)),
          (open) => open.every(Boolean) && loadSteps(steps, values, snapshot),
        ),
      );
      return mapAll<unknown, unknown>([...dictionaries, ...lookups], (loading) => loading);
    });
  }

  return (parent, args, context, info) => {
    const result = resolve(parent, args, context, info);
    const [node] = info.fieldNodes ?? [];
    if (result == null || !node || !info.operation) return result;
    const execution = executions.of(context, info);
    const needs = needsOf(node, execution, info);
    if (!needs.hasLookups && execution.hasPrepared(needs.dictionaries)) return result;

    return andThen(result, (rows) => {
      if (rows == null || (Array.isArray(rows) && rows.length === 0)) return rows;
      const loading = recover(
        () => prepare(rows, needs, execution, info),
        () => undefined,
      );
      return isPromise(loading) ? loading.then(() => rows) : rows;
    });
  };
}
