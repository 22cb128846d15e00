import {
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  getNamedType,
  isLeafType,
  isObjectType,
} from 'graphql';
import { groupBy } from '../../groupBy.js';
import { isPromise } from '../../maybePromise.js';
import type { Selections } from '../execution/Selections.js';
import { markOf, type Route } from '../FieldMark.js';

/** What a walk over rows found. */
export interface Findings {
  /** The distinct stored values at the start of each route. */
  values: Map<Route, Set<unknown>>;
  /** Some row keeps its code behind a getter or method, so one `find` could not cover them all. */
  isPartial: boolean;
}

export interface LevelSetup {
  selections: Selections;
  isLookup(type: string): boolean;
}

/** The fields selected on one object, and a way to look at rows without running any of the user's code. */
export class Level {
  readonly #routes: Route[] = [];
  /** By property: the level below, where the value is reached without a resolver. */
  readonly #properties: [name: string, below: (() => Level) | undefined][] = [];

  constructor(type: GraphQLNamedType, nodes: readonly FieldNode[], setup: LevelSetup) {
    const selected: [GraphQLField<unknown, unknown>, FieldNode][] = [];
    setup.selections.forEachField(type, nodes, (field, node) => selected.push([field, node]));
    const routes: Route[] = [];

    for (const [name, pairs] of groupBy(selected, ([field]) => field.name)) {
      const [field] = pairs[0] as (typeof pairs)[0];
      const route = markOf(field)?.route;
      const named = getNamedType(field.type);
      if (route) routes.push(route);
      let level: Level | undefined;
      const below = (): Level => {
        level ??= new Level(named, [...new Set(pairs.map(([, node]) => node))], setup);
        return level;
      };
      const isHeld = !isLeafType(named) && pairs.every(([{ resolve }]) => !resolve);
      this.#properties.push([route?.property ?? name, isHeld ? below : undefined]);
    }

    // Which fields apply to a row of an abstract type is for the user's `resolveType` to say.
    if (!isObjectType(type)) return;
    const lookupsOf = (route: Route): string[] => route.steps.map((step) => step.type).filter(setup.isLookup);
    const unreadable = new Set(routes.filter((route) => route.property === undefined).flatMap(lookupsOf));
    this.#routes = routes.filter((route) => {
      const lookups = lookupsOf(route);
      return lookups.length > 0 && !lookups.some((lookup) => unreadable.has(lookup));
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

    for (const [name, below] of this.#properties) {
      const held: unknown = Object.getOwnPropertyDescriptor(value, name)?.value;
      if (typeof held !== 'object' || held === null) continue;
      if (below ? !below().gather(held, findings) : holdsPromise(held)) return false;
    }
    for (const route of this.#routes) {
      const own = Object.getOwnPropertyDescriptor(value, route.property as string);
      if (own ? own.get || typeof own.value === 'function' : (route.property as string) in value)
        findings.isPartial = true;
      const values = findings.values.get(route) ?? new Set();
      findings.values.set(route, values.add(own?.value));
    }
    return true;
  }
}

function holdsPromise(value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsPromise) : isPromise(value);
}
