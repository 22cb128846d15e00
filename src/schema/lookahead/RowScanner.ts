import {
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  getNamedType,
  isLeafType,
  isObjectType,
} from 'graphql';
import { groupBy } from '../../utils/groupBy.js';
import { isPromise } from '../../utils/maybePromise.js';
import { markOf, type Route } from '../FieldMark.js';
import type { Selections } from '../selection/Selections.js';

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

/** A property of the rows that the selection reads. */
interface Property {
  name: string;
  /** For the objects in it, where the value is reached without a resolver. */
  below?: () => RowScanner;
  /** The routes through lookups that start from it. */
  routes: Route[];
}

/** The fields selected on one object, and a way to look at rows without running any of the user's code. */
export class RowScanner {
  readonly #properties: Property[];

  constructor(type: GraphQLNamedType, nodes: readonly FieldNode[], options: ScanOptions) {
    const selected: [GraphQLField<unknown, unknown>, FieldNode][] = [];
    options.selections.forEachField(type, nodes, (field, node) => selected.push([field, node]));
    // Which fields apply to a row of an abstract type is for the user's `resolveType` to say.
    const routes = isObjectType(type) ? lookupRoutes(selected, options) : [];

    const byProperty = groupBy(selected, ([field]) => markOf(field)?.route?.property ?? field.name);
    this.#properties = [...byProperty].map(([name, pairs]) => {
      const named = getNamedType((pairs[0] as (typeof pairs)[0])[0].type);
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

/** The routes whose lookups can be loaded ahead. A lookup that some field reaches by a resolver is left whole. */
function lookupRoutes(selected: [GraphQLField<unknown, unknown>, FieldNode][], { isLookup }: ScanOptions): Route[] {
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
