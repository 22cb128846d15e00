import type { GraphQLField, GraphQLNamedType } from 'graphql';
import { getNamedType } from 'graphql';

/** A field or an inline fragment, on the way from the root to a value. */
export interface Step {
  /** As a query writes it, without arguments. */
  name: string;
  /** Absent for a fragment. */
  coordinate?: string;
  /** What the step gives. */
  type: GraphQLNamedType;
  args?: string;
  /** Where a file of `--queries` gives the arguments. They may be private, so this is printed instead. */
  place?: string;
}

export type Path = readonly Step[];

export function fieldStep(parent: GraphQLNamedType, { name, type }: GraphQLField<unknown, unknown>): Step {
  return { name, coordinate: `${parent.name}.${name}`, type: getNamedType(type) };
}

export function fragmentStep(type: GraphQLNamedType): Step {
  return { name: `... on ${type.name}`, type };
}

const nest = (names: string[]): string => names.reduceRight((inner, name) => `{ ${name} ${inner}} `, '').trimEnd();

const withArgs = ({ name, args }: Step): string => (args ? `${name}(${args})` : name);

/** The query for these leaves of the objects at a path. */
export function queryFor(path: Path, leaves: Step[]): string {
  return nest([...path.map(withArgs), ['__typename', ...leaves.map(withArgs)].join(' ')]);
}

export function printPath(path: Path): string {
  const query = nest(path.map((step) => (step.place ? `${step.name}(…)` : withArgs(step))));
  const places = new Set(path.flatMap(({ place }) => place ?? []));
  return places.size > 0 ? `${query} with the arguments of ${[...places].join(' and ')}` : query;
}
