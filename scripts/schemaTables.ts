import { readdirSync, readFileSync } from 'node:fs';
import {
  buildSchema,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLSchema,
  isEnumType,
  isObjectType,
  print,
} from 'graphql';

/** `<!-- schema: @dict -->` names a directive. A type and `Type.field` can stand there too. */
const MARKED = /(<!-- schema: (\S+) -->\n).*?(<!-- \/schema -->)/gs;

/** The reference pages that have marked tables: each as it is, and with those tables written afresh from the SDL. */
export function renderSchemaTables(): { path: string; text: string; rendered: string }[] {
  const sdl = ['directives', 'item', 'query'].map((name) => readFileSync(`schema/${name}.graphql`, 'utf8'));
  const schema = buildSchema(sdl.join('\n'));
  return readdirSync('docs/reference')
    .map((name) => `docs/reference/${name}`)
    .map((path) => ({ path, text: readFileSync(path, 'utf8') }))
    .filter(({ text }) => text.includes('<!-- schema:'))
    .map((page) => ({
      ...page,
      rendered: page.text.replace(MARKED, (_, start, name, end) => `${start}\n${describe(schema, name)}\n\n${end}`),
    }));
}

function describe(schema: GraphQLSchema, coordinate: string): string {
  const directive = coordinate.startsWith('@') && schema.getDirective(coordinate.slice(1));
  if (directive) return `${directive.description}\n\n${argumentTable(directive.args)}`;

  const [typeName = '', fieldName] = coordinate.split('.');
  const type = schema.getType(typeName);
  if (isEnumType(type)) {
    const rows = type.getValues().map(({ name, description }) => [code(name), description]);
    return table([code(type.name), 'Meaning'], rows);
  }
  const fields = isObjectType(type) ? type.getFields() : undefined;
  if (fields && !fieldName) return table(['Field', 'Type', 'Meaning'], Object.values(fields).map(fieldRow));
  const field = fieldName && fields?.[fieldName];
  if (field) return argumentTable(field.args);
  throw new Error(`The reference asks for a table of ${coordinate}, which schema/ lacks. Mend that marker.`);
}

function argumentTable(args: readonly GraphQLArgument[]): string {
  const rows = args.map(({ name, type, astNode, description }) => {
    const given = astNode?.defaultValue;
    return [code(name), code(given ? `${type} = ${print(given)}` : `${type}`), description];
  });
  return table(['Argument', 'Type', 'Meaning'], rows);
}

function fieldRow({ name, args, type, description }: GraphQLField<unknown, unknown>) {
  const signature = args.length > 0 ? `${name}(${args.map((arg) => `${arg.name}:`).join(' ')})` : name;
  return [code(args.length > 2 ? `${name}(…)` : signature), code(`${type}`), description];
}

const code = (text: string) => `\`${text}\``;

function table(head: string[], rows: (string | null | undefined)[][]): string {
  return [head, head.map(() => '---'), ...rows]
    .map((row) => `| ${row.map((cell) => (cell ?? '').replaceAll('|', '\\|').replace(/\s+/g, ' ')).join(' | ')} |`)
    .join('\n');
}
