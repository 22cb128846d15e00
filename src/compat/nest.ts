import type { GraphQLResolveInfo } from 'graphql';
import type { Element } from '../plan/occurrences.js';
import { andFinally } from '../shared/maybePromise.js';

/**
 * NestJS 14 with Mercurius gives a loader's field a stand-in resolver. After `apply`, it reads the loader back from the
 * field, where it has been wrapped, and has the stand-in call it with the executor's own `info`.
 *
 * This class tracks the calls in which a field's original resolver is running, by the identity of `info.path`. Equal
 * paths are not enough: a label reads its code field under an equal path, while the executor may be resolving it too.
 */
export class RunningOriginals {
  readonly #paths = new WeakSet<object>();

  run({ path }: GraphQLResolveInfo, resolve: () => unknown): unknown {
    if (!path) return resolve();
    this.#paths.add(path);
    return andFinally(resolve, () => this.#paths.delete(path));
  }

  has({ path }: GraphQLResolveInfo): boolean {
    return this.#paths.has(path);
  }
}

/**
 * NestJS drops the extensions of an argument, and sometimes of an input field. So our decorators store them on the
 * field or type that owns the input, and this puts them back.
 */
export function withDecorators(input: Element & { name: string }, owner: Element): Element {
  const decorated = (owner.extensions?.['codebook.args'] as Record<string, object> | undefined)?.[input.name];
  return decorated ? { ...input, extensions: { ...input.extensions, ...decorated } } : input;
}
