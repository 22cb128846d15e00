import { readFile } from 'node:fs/promises';
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLError,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  parse,
  print,
  type SelectionSetNode,
  Source,
  separateOperations,
  ValuesOfCorrectTypeRule,
  validate,
  visit,
} from 'graphql';
import { glob } from 'tinyglobby';
import { fragmentsOf } from '../../../addonApi.js';
import { CommandError, MISUSE } from '../CommandError.js';
import { fieldStep, fragmentStep, type Path } from './Path.js';

export interface GivenQueries {
  /** The path of each field that takes arguments from a query. */
  paths: Path[];
  /** Each operation that is not run, and why. */
  skipped: string[];
}

/** Takes the operations of `--queries` apart, so that the walk reads their fields as it reads any other. */
export async function readQueries(schema: GraphQLSchema, patterns: string[]): Promise<GivenQueries> {
  const files = new Set((await Promise.all(patterns.map(findFiles))).flat());
  const documents = await Promise.all([...files].map(parseFile));
  const given: GivenQueries = { paths: [], skipped: [] };
  for (const document of documents) {
    // A file may use the fragments of another, but its own come first.
    const fragments = new Map(
      [...documents, document].map(fragmentsOf).flatMap(Object.entries<FragmentDefinitionNode>),
    );
    for (const operation of document.definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION)) {
      const reason = whyNotRun(operation);
      if (reason) given.skipped.push(`${placeOf(operation)} ${reason}.`);
      else given.paths.push(...pathsOf(schema, operation, fragments));
    }
  }
  return given;
}

async function findFiles(pattern: string): Promise<string[]> {
  const files = await glob(pattern, { expandDirectories: false, ignore: '**/node_modules/**' });
  if (files.length === 0) throw new CommandError(`No file matches --queries ${pattern}.`, MISUSE);
  return files.sort();
}

async function parseFile(file: string): Promise<DocumentNode> {
  const source = new Source(await readFile(file, 'utf8'), file);
  try {
    return parse(source);
  } catch (error) {
    throw misuse(error as GraphQLError, 'This is no GraphQL syntax.');
  }
}

function placeOf({ loc }: FieldNode | OperationDefinitionNode): string {
  return `${loc?.source.name}:${loc?.startToken.line}`;
}

function whyNotRun({ operation, variableDefinitions = [] }: OperationDefinitionNode): string | undefined {
  if (operation !== 'query') return `is a ${operation}`;
  const lacking = variableDefinitions.find((node) => node.type.kind === Kind.NON_NULL_TYPE && !node.defaultValue);
  return lacking && `needs a default value for ${print(lacking.variable)}`;
}

function pathsOf(
  schema: GraphQLSchema,
  operation: OperationDefinitionNode,
  fragments: Map<string, FragmentDefinitionNode>,
): Path[] {
  const whole: DocumentNode = { kind: Kind.DOCUMENT, definitions: [operation, ...fragments.values()] };
  for (const document of Object.values(separateOperations(whole))) checkValid(schema, document);

  function* below({ selections }: SelectionSetNode, parent: GraphQLNamedType, path: Path): Generator<Path> {
    for (const node of selections) {
      if (node.kind !== Kind.FIELD) {
        const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments.get(node.name.value);
        const type = schema.getType(fragment?.typeCondition?.name.value ?? '') ?? parent;
        if (fragment) yield* below(fragment.selectionSet, type, type === parent ? path : [...path, fragmentStep(type)]);
        continue;
      }
      const field = 'getFields' in parent ? parent.getFields()[node.name.value] : undefined;
      if (!field) continue;
      const step = fieldStep(parent, field as GraphQLField<unknown, unknown>);
      const args = printArguments(node, operation);
      if (args) yield [...path, Object.assign(step, { args, place: placeOf(node) })];
      if (node.selectionSet) yield* below(node.selectionSet, step.type, [...path, step]);
    }
  }
  return [...below(operation.selectionSet, schema.getQueryType() as GraphQLNamedType, [])];
}

/** A variable gives way to its default. One that has none is left out, as when a client does not send it. */
function printArguments(field: FieldNode, { variableDefinitions = [] }: OperationDefinitionNode): string {
  const defaults = new Map(variableDefinitions.map((node) => [node.variable.name.value, node.defaultValue ?? null]));
  const dropIfEmpty = { leave: ({ value }: { value?: unknown }) => (value ? undefined : null) };
  const visitor = { Argument: dropIfEmpty, ObjectField: dropIfEmpty };
  return (field.arguments ?? [])
    .flatMap((node) => visit(node, { ...visitor, Variable: { leave: ({ name }) => defaults.get(name.value) } }) ?? [])
    .map(print)
    .join(', ');
}

function checkValid(schema: GraphQLSchema, document: DocumentNode): void {
  const [badValue] = validate(schema, document, [ValuesOfCorrectTypeRule]);
  if (badValue) throw misuse(badValue, 'This value does not fit its type.');
  const [error] = validate(schema, document);
  if (error) throw misuse(error, error.message);
}

/** graphql's own messages on syntax and values quote what the file holds, which may be private. */
function misuse({ source, locations }: GraphQLError, message: string): CommandError {
  return new CommandError(`${source?.name}:${locations?.[0]?.line}:${locations?.[0]?.column}: ${message}`, MISUSE);
}
