// Mercurius assigns resolvers in place, which `watchResolvers` sees. But it gives a subscription its resolvers by
// replacing the whole field in the type's map of fields.

/** Passes each field that is put under this name through `adopt`. */
export function onFieldReplaced<Field>(
  fields: Record<string, Field>,
  name: string,
  adopt: (field: Field) => Field,
): void {
  let current = fields[name];
  Object.defineProperty(fields, name, {
    get: () => current,
    set(given: Field) {
      current = adopt(given);
    },
  });
}
