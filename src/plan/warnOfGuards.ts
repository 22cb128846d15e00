import type { GraphQLField, GraphQLSchema } from 'graphql';
import type { DirectiveReader, SchemaOptions } from './DirectiveReader.js';
import { occurrences } from './occurrences.js';
import type { FieldPlan } from './types.js';

/** Directives of federation, caching and cost limits, which guard nothing. */
const HARMLESS = /^(federation__)?(external|shareable|requires|provides|override|tag|cacheControl|cost|listSize)$/;

/** The names of a field's directives that belong neither to GraphQL nor to this library. */
export function foreignDirectives(field: GraphQLField<unknown, unknown>, builtInSchema: GraphQLSchema): string[] {
  return occurrences(field).flatMap(([name]) => (builtInSchema.getDirective(name) || HARMLESS.test(name) ? [] : name));
}

/**
 * Warns if a field reads a sibling that has another package's directive, such as `@auth`, and lacks it itself. Some
 * guards, such as generic-auth's, check only the fields that a query names, so this field would bypass them. An added
 * label copies its code field's directives, but nothing copies those of a `from` or `typeFrom` sibling.
 */
export function warnOfGuards(
  { coordinate, field, codeField, typeField, hasOwnMask }: FieldPlan,
  { reader, schemaOptions: { builtInSchema } }: { reader: DirectiveReader; schemaOptions: SchemaOptions },
): void {
  for (const sibling of hasOwnMask ? [] : [codeField, typeField]) {
    for (const name of sibling ? foreignDirectives(sibling.field, builtInSchema) : []) {
      if (foreignDirectives(field, builtInSchema).includes(name)) continue;
      const remedy = `If that is a guard, put @${name} here too. If this field is public, give it @mask(func: NONE).`;
      reader.warn(coordinate, `It reads ${sibling?.coordinate}, which has @${name}. ${remedy}`);
    }
  }
}
