/** By key: `codebook.mask` is a field's mask, and `codebook.mask.1` that of its method's second parameter. */
export type Uses = Record<string, Record<string, unknown> | undefined>;

export const MASK = 'codebook.mask';

/** What the decorators were given, by class and member. */
export class Decorations {
  /** The member `undefined` is the class itself. */
  readonly #byClass = new Map<object, Map<string | undefined, Uses>>();

  /** False if the member has such a decorator already. */
  add(target: object, member: string | undefined, key: string, args: Record<string, unknown>): boolean {
    const members = this.#byClass.get(target) ?? new Map<string | undefined, Uses>();
    if (members.get(member)?.[key]) return false;
    this.#byClass.set(target, members.set(member, { ...members.get(member), [key]: args }));
    return true;
  }

  /** The class or an ancestor has a decorator. */
  has(target: object): boolean {
    return ancestorsOf(target).some((each) => this.#byClass.has(each));
  }

  /** The nearest decorator of each kind on a member, in a class or its ancestors. */
  on(target: object, member?: string): Uses {
    return Object.fromEntries(Object.entries(this.withParameters(target, member)).filter(([key]) => !/\d$/.test(key)));
  }

  /** The same, and those on the member's parameters. */
  withParameters(target: object, member?: string): Uses {
    const all = ancestorsOf(target).flatMap((each) => Object.entries(this.#byClass.get(each)?.get(member) ?? {}));
    return Object.fromEntries(all.reverse());
  }

  /** By what `@Field` names: the class of a `@Scalar`, or the type that it stands for. */
  scalarMasks(): Map<unknown, Uses[string]> {
    const { getMetadata } = Reflect as unknown as { getMetadata(key: string, target: object): unknown };
    const scalars = [...this.#byClass.keys()].filter((target) => getMetadata('graphql:scalar_name', target));
    return new Map(
      scalars.map((target) => {
        const typeFn = getMetadata('graphql:scalar_type', target);
        return [(typeof typeFn === 'function' && typeFn()) || target, this.on(target)[MASK]];
      }),
    );
  }
}

/** A class, its parent, and so on. */
export function ancestorsOf(target: object): object[] {
  return 'prototype' in target ? [target, ...ancestorsOf(Object.getPrototypeOf(target))] : [];
}
