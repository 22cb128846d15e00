import type { GraphQLSchema } from 'graphql';
import { isApolloGateway } from '../compat/apollo.js';
import { hasGrafastPlan } from '../compat/grafast.js';
import { isForwarded } from '../compat/graphqlTools.js';
import { markOf } from '../plan/FieldMark.js';
import { rulesWithin } from '../plan/planInputs.js';
import { fieldPlans } from '../plan/planSchema.js';
import { isMasked } from '../plan/typeShape.js';
import type { FieldPlan, SchemaPlan } from '../plan/types.js';
import { guardsOf } from '../resolve/Wiring.js';
import type { Report } from '../shared/errors.js';

/** Reports the labels, masks and checks in the plan that could not work on this schema. */
export function checkProtections(schema: GraphQLSchema, plan: SchemaPlan, owner: string, report: Report): void {
  const query = schema.getQueryType();
  if ((markOf(query?.getFields().dict)?.owner ?? owner) !== owner) {
    report(
      `${query?.name}.dict`,
      'Another codebook was applied to this schema. Apply this one to the original schema.',
    );
    return;
  }
  const withPlan = Object.values(query?.getFields() ?? {}).find(hasGrafastPlan);
  if (withPlan && plan.fields.size > 0) {
    const message =
      'It has a Grafast plan, as in PostGraphile 5, and plans bypass the resolvers that labels and masks need. ' +
      'Serve that schema by itself, and put a gateway in front of it.';
    report(`${query?.name}.${withPlan.name}`, message);
  }
  if (isApolloGateway(schema) && plan.fields.size > 0) {
    const message =
      'This is the schema of @apollo/gateway, which sends queries on without running the resolvers that labels and ' +
      'masks need. Apply the codebook in each subgraph.';
    report(`${query?.name}`, message);
  }
  for (const field of fieldPlans(plan)) {
    const built = markOf(field.field)?.protections;
    // A second `apply` can add input checks to a field that already has a guard. It can add no other step.
    const canBeAdded = (protection: string): boolean =>
      protection.startsWith('check ') && guardsOf(field.field).length > 0;
    if (built && !gainedProtections(field, plan).every(canBeAdded)) {
      report(
        field.coordinate,
        'It gained a @mask, @encrypted or input check after apply. Put the schema together first, then apply.',
      );
    }
    // A gateway sends the whole query upstream from its root field, as the client wrote it.
    const encrypted =
      !built && isForwarded(field.field) && rulesWithin(field.inputs, plan).find((input) => input.encrypted);
    if (encrypted) {
      const message = `A gateway forwards its arguments before ${encrypted.coordinate} can be encrypted. Take that input in a root field.`;
      report(field.coordinate, message);
    }
  }
}

/** A field's masks, encryption and input checks as text, with no name in it that a later transform might change. */
export function protectionsOf(field: FieldPlan, plan: SchemaPlan): string[] {
  const counts = new Map<string, number>();
  const ofInputs = rulesWithin(field.inputs, plan).flatMap((input) => [
    input.encrypted && `input ${input.encrypted.purpose}`,
    input.dict && `check ${input.dict.signature}`,
    isMasked(input) && `check ${input.mask?.signature}`,
    ...[...(input.forbiddenValues?.values() ?? [])].flat().map(({ unless }) => `check ${unless}`),
  ]);
  return [
    isMasked(field) && `mask ${field.mask?.signature}`,
    field.encrypted && `output ${field.encrypted.purpose}`,
    ...ofInputs,
  ]
    .filter((text) => typeof text === 'string')
    .map((text) => `${text} ${counts.set(text, (counts.get(text) ?? 0) + 1).get(text)}`);
}

/** The protections that the field has gained since `apply` built it. */
export function gainedProtections(field: FieldPlan, plan: SchemaPlan): string[] {
  const built = new Set(markOf(field.field)?.protections);
  return protectionsOf(field, plan).filter((protection) => !built.has(protection));
}
