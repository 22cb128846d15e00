import { plainOfFresh } from '../../addonApi.js';

interface Transform {
  transformFn(params: { value: unknown; key: string }): unknown;
}

interface Storage {
  findTransformMetadatas(...query: unknown[]): Transform[];
}

let isGuarding = false;

/**
 * Nest's pipes run inside the resolver, so class-transformer's `@Transform` gets an `@encrypted` input as ciphertext.
 * Had it lower-cased that, the stored value would never open again. This makes such a transform fail instead. It relies
 * on the package's storage module, as Nest's mapped types do.
 */
export async function guardTransforms(): Promise<void> {
  if (isGuarding) return;
  isGuarding = true;
  let storage: Storage;
  try {
    // @ts-expect-error: the module has no types.
    ({ defaultMetadataStorage: storage } = await import('class-transformer/cjs/storage.js'));
  } catch {
    return;
  }
  const find = storage.findTransformMetadatas.bind(storage);
  storage.findTransformMetadatas = (...query) => find(...query).map(guarded);
}

function guarded(transform: Transform): Transform {
  const transformFn: Transform['transformFn'] = (params) => {
    const result = transform.transformFn(params);
    const kept = new Set([result].flat());
    const isLost = (entry: unknown): boolean => {
      const plain = plainOfFresh(entry);
      return plain !== entry && !kept.has(entry) && !kept.has(plain);
    };
    if (![params.value].flat().some(isLost)) return result;
    throw new Error(
      `A @Transform changed the encrypted input "${params.key}", which it gets as ciphertext. Convert that input in a scalar.`,
    );
  };
  return { ...transform, transformFn };
}
