import { createRequire } from 'node:module';
import { CodebookError } from '../diagnostics/errors.js';
import { CommandError, FAILURE } from './CommandError.js';
import { findProblems } from './check/findProblems.js';
import { printProblems } from './check/printProblems.js';
import { describeFault } from './describeFault.js';
import { help } from './help.js';
import { loadProject } from './loadProject.js';
import { type CommandLine, parseCommandLine } from './parseCommandLine.js';
import { printClientSchema } from './printClientSchema.js';
import { saveOutput } from './saveOutput.js';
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
  if (line.command === 'help') return printed(help);
  if (line.command === 'version') return printed(`${createRequire(import.meta.url)('../../package.json').version}\n`);

  const project = await loadProject(line.config, line.tenant);
  if (line.command === 'schema') return printed(await printClientSchema(project.schema, line.subgraph));
  if (line.command === 'types') {
    const dictionaries = await chooseDictionaries(project, line.types);
    const kinds = codeKinds(project.plan);
    return printed(printTypes(dictionaries, (type) => line.codes ?? kinds.get(type) ?? 'text', line.locales[0]));
  }
  const problems = await findProblems(project, line.locales);
  const fails = problems.errors.length > 0 || (line.strict && problems.warnings.length > 0);
  return { exitCode: fails ? FAILURE : 0, output: printProblems(problems) };
}
