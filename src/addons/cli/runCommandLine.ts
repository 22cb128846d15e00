import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { type GraphQLSchema, graphql, printSchema } from 'graphql';
import { CodebookError } from '../../shared/errors.js';
import { printAudit } from './audit/printAudit.js';
import { runAudit } from './audit/runAudit.js';
import { CommandError, FAILURE, MISUSE } from './CommandError.js';
import { findProblems, type Problems } from './check/findProblems.js';
import { count } from './count.js';
import { describeFault } from './describeFault.js';
import { loadProject } from './loadProject.js';
import { type CommandLine, HELP, parseCommandLine } from './parseCommandLine.js';
import { chooseDictionaries } from './types/chooseDictionaries.js';
import { codeKinds } from './types/codeKinds.js';
import { printTypes } from './types/printTypes.js';

interface Outcome {
  exitCode: number;
  output: string;
}

export async function runCommandLine(args: string[]): Promise<Outcome> {
  const line = parseCommandLine(args);
  const { exitCode, output } = await runCommand(line).catch((error) => {
    throw error instanceof CodebookError ? new CommandError(describeFault(error)) : error;
  });
  if (line.out === undefined) return { exitCode, output };
  await saveOutput(line.out, output);
  return { exitCode, output: '' };
}

async function runCommand(line: CommandLine): Promise<Outcome> {
  const printed = (output: string): Outcome => ({ exitCode: 0, output });
  if (line.command === 'help') return printed(HELP);
  if (line.command === 'version')
    return printed(`${createRequire(import.meta.url)('../../../package.json').version}\n`);

  const project = await loadProject(line.config, line.tenant);
  if (line.command === 'schema') return printed(await printClientSchema(project.schema, line.subgraph));
  if (line.command === 'types') {
    const dictionaries = await chooseDictionaries(project, line.types);
    const kindOf = codeKinds(project.plan);
    return printed(printTypes(dictionaries, (type) => line.codes ?? kindOf(type), line.locales[0]));
  }
  if (line.command === 'audit') {
    const audit = await runAudit(project, line);
    return { exitCode: audit.leaks.length > 0 || audit.showsNothing ? FAILURE : 0, output: printAudit(audit) };
  }
  const problems = await findProblems(project, line.locales);
  const fails = problems.errors.length > 0 || (line.strict && problems.warnings.length > 0);
  return { exitCode: fails ? FAILURE : 0, output: printProblems(problems) };
}

/** What introspection shows or, for a subgraph, what a federation gateway is told. */
async function printClientSchema(schema: GraphQLSchema, subgraph = false): Promise<string> {
  if (!subgraph) return `${printSchema(schema)}\n`;
  if (!schema.getQueryType()?.getFields()._service) {
    throw new CommandError('The schema has no _service field, so it is no subgraph. Leave out --subgraph.', MISUSE);
  }
  const { data, errors } = await graphql({ schema, source: '{ _service { sdl } }', contextValue: {} });
  const sdl = (data?._service as { sdl?: string | null } | null | undefined)?.sdl;
  if (!sdl) throw new CommandError(`The subgraph gave no SDL. ${errors?.[0]?.message ?? ''}`.trim());
  return `${sdl.trimEnd()}\n`;
}

function printProblems({ errors, warnings, dictionaries }: Problems): string {
  const totals = `${count(errors.length, 'error')}, ${count(warnings.length, 'warning')}`;
  return [
    ...errors.map((message) => `error    ${message}\n`),
    ...warnings.map((message) => `warning  ${message}\n`),
    `Checked the schema and ${count(dictionaries, 'dictionary', 'dictionaries')}: ${totals}.\n`,
  ].join('');
}

/** Leaves a file that is up to date alone, so that watchers do not start again. */
async function saveOutput(path: string, text: string): Promise<void> {
  if (text === (await readFile(path, 'utf8').catch(() => undefined))) return;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  } catch (error) {
    throw new CommandError(`${path} could not be written: ${describeFault(error)}`);
  }
}
