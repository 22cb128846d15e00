import type { GraphQLSchema } from 'graphql';
import type { Report } from '../diagnostics/errors.js';
import { markOf } from './FieldMark.js';
import { inputsWithin } from './fields/guardInput.js';
import { fieldPlans } from './plan/planSchema.js';
import { isMasked } from './plan/typeShape.js';
import type { FieldPlan, SchemaPlan } from './plan/types.js';
import { isForwarded } from './wiring/delegatedRow.js';

/** Refuses what the plan asks for and no resolver of this schema could carry out. */
export function checkProtections(schema: GraphQLSchema, plan: SchemaPlan, owner: string, report: Report): void {
  const query = schema.getQueryType();
  if ((markOf(query?.getFields().dict)?.owner ?? owner) !== owner) {
    report(
      `${query?.name}.dict`,
      'Another codebook was applied to this schema. Apply this one to the original schema.',
    );
    return;
  }
  const withPlan = Object.values(query?.getFields() ?? {}).find(
    ({ resolve, extensions }) => !resolve && (extensions.grafast as { plan?: unknown } | undefined)?.plan,
  );
  if (withPlan && plan.fields.size > 0) {
    const message =
      'It has a Grafast plan, as in PostGraphile 5, and plans bypass the resolvers that labels and masks need. ' +
      'Serve that schema by itself, and put a gateway in front of it.';
    report(`${query?.name}.${withPlan.name}`, message);
  }
  const isApolloGateway = (schema.extensions.apollo as { gateway?: unknown } | undefined)?.gateway !== undefined;
  if (
    isApolloGateway &&
    plan.fields.size > 0 &&
    !Object.values(query?.getFields() ?? {}).some(({ resolve }) => resolve)
  ) {
    const message =
      'This is the schema of @apollo/gateway, which sends queries on without running the resolvers that labels and ' +
      'masks need. Apply the codebook in each subgraph.';
    report(`${query?.name}`, message);
  }
  for (const field of fieldPlans(plan)) {
    const built = markOf(field.field)?.protections;
    if (built && protectionsOf(field, plan).some((protection) => !built.includes(protection))) {
      report(
        field.coordinate,
        'It gained a @mask or @encrypted after apply. Put the schema together first, then apply.',
      );
    }
    // A gateway sends the whole query upstream from its root field, as the client wrote it.
    const encrypted =
      !built && isForwarded(field.field) && inputsWithin(field.inputs, plan).find((input) => input.encrypted);
    if (encrypted) {
      const message = `A gateway forwards its arguments before ${encrypted.coordinate} can be encrypted. Take that input in a root field.`;
      report(field.coordinate, message);
    }
  }
}

/** A field's masks and encryption as text, with no name in it that a later transform might change. */
export function protectionsOf(field: FieldPlan, plan: SchemaPlan): string[] {
  const encrypted = inputsWithin(field.inputs, plan).flatMap((input) => input.encrypted ?? []);
  return [
    ...(isMasked(field) ? [`mask ${field.mask?.signature}`] : []),
    ...(field.encrypted ? [`output ${field.encrypted.purpose}`] : []),
    ...encrypted
      .map(({ purpose }) => `input ${purpose}`)
      .sort()
      .map((text, index, all) => `${text} ${index - all.indexOf(text)}`),
  ];
}
