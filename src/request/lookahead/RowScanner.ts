import {
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  getNamedType,
  isLeafType,
  isObjectType,
} from 'graphql';
import { markOf, type Route } from '../../plan/FieldMark.js';
import { groupBy } from '../../shared/groupBy.js';
import { isPromise } from '../../shared/maybePromise.js';
import type { Selections } from '../Selections.js';

/** What a walk over rows found. */
export interface Findings {
  /** The distinct stored values at the start of each route. */
  values: Map<Route, Set<unknown>>;
  /** Some row keeps its code behind a getter or method, so one `find` could not cover them all. */
  isPartial: boolean;
}

export interface ScanOptions {
  selections: Selections;
  isLookup(type: string): boolean;
}

type Pair = [GraphQLField<unknown, unknown>, FieldNode];

/** A property of the rows that the selection reads. */
interface Property {
  name: string;
  /** Scans the objects that the property holds. Absent for a leaf, or a field that has a resolver. */
  below?: () => RowScanner;
  /** The routes through lookups that start from it. */
  routes: Route[];
}

/** Collects the lookup codes that a selection needs from rows, without running any resolver or getter. */
export class RowScanner {
  readonly #properties: Property[];

  constructor(type: GraphQLNamedType, nodes: readonly FieldNode[], options: ScanOptions) {
    const selected = options.selections
      .below(type, nodes, { initialOnly: true })
      .flatMap(({ field, node }): Pair[] => (field ? [[field, node]] : []));
    // Which fields apply to a row of an abstract type is for the user's `resolveType` to say.
    const routes = isObjectType(type) ? lookupRoutes(selected, options) : [];

    const byProperty = groupBy(selected, ([field]) => markOf(field)?.route?.property ?? field.name);
    this.#properties = [...byProperty].map(([name, pairs]) => {
      const named = getNamedType((pairs[0] as Pair)[0].type);
      let scanner: RowScanner | undefined;
      const below = (): RowScanner => {
        scanner ??= new RowScanner(named, [...new Set(pairs.map(([, node]) => node))], options);
        return scanner;
      };
      const isHeld = !isLeafType(named) && pairs.every(([{ resolve }]) => !resolve);
      return { name, below: isHeld ? below : undefined, routes: routes.filter(({ property }) => property === name) };
    });
  }

  /**
   * Gathers codes. False means that the rows must not be held back: they carry a promise, whose rejection would go
   * unhandled until the executor got to it.
   */
  gather(value: unknown, findings: Findings): boolean {
    if (typeof value !== 'object' || value === null || value instanceof Error) return true;
    if (Array.isArray(value)) return value.every((entry) => this.gather(entry, findings));
    if (isPromise(value) || Symbol.iterator in value || Symbol.asyncIterator in value) return false;

    for (const { name, below, routes } of this.#properties) {
      const own = Object.getOwnPropertyDescriptor(value, name);
      const held: unknown = own?.value;
      const isObject = typeof held === 'object' && held !== null;
      if (isObject && (below ? !below().gather(held, findings) : holdsPromise(held))) return false;
      for (const route of routes) {
        if (own ? own.get || typeof held === 'function' : name in value) findings.isPartial = true;
        const values = findings.values.get(route);
        if (values) values.add(held);
        else findings.values.set(route, new Set([held]));
      }
    }
    return true;
  }
}

/**
 * The routes whose lookups can be loaded ahead. If any field gets a lookup's code from a resolver, that lookup is not
 * loaded ahead at all, since it would then need a second `find`.
 */
function lookupRoutes(selected: Pair[], { isLookup }: ScanOptions): Route[] {
  const routes = [...new Set(selected.flatMap(([field]) => markOf(field)?.route ?? []))];
  const lookupsOf = (route: Route): string[] => route.steps.map((step) => step.type).filter(isLookup);
  const unreadable = new Set(routes.filter((route) => route.property === undefined).flatMap(lookupsOf));
  return routes.filter((route) => {
    const lookups = lookupsOf(route);
    return lookups.length > 0 && !lookups.some((lookup) => unreadable.has(lookup));
  });
}

function holdsPromise(value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsPromise) : isPromise(value);
}
