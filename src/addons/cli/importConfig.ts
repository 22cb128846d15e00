import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { CommandError } from './CommandError.js';

const require = createRequire(import.meta.url);

// Node 20 knows no .ts file. Later ones strip types, but refuse enums and do not read "./a.js" as "./a.ts".
const NEEDS_TSX = ['ERR_UNKNOWN_FILE_EXTENSION', 'ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX', 'ERR_MODULE_NOT_FOUND'];

/** A module's exports. TypeScript goes through the project's own tsx, where it has one. */
export async function importConfig(path: string): Promise<Record<string, unknown>> {
  const isTypeScript = /\.[cm]?ts$/.test(path);
  const tsx = isTypeScript ? findTsx(path) : undefined;
  try {
    if (tsx) await registerTsx(tsx);
    // On Node 20, a .cts file that is imported cannot require an ES module.
    const module = tsx && path.endsWith('.cts') ? require(path) : await import(pathToFileURL(path).href);
    return module.codebook ? module : { ...module, ...(await module.default) };
  } catch (error) {
    const { name, message, code = '' } = Object(error) as NodeJS.ErrnoException;
    const lacksTsx = isTypeScript ? !tsx && NEEDS_TSX.includes(code) : code === 'ERR_UNKNOWN_FILE_EXTENSION';
    if (lacksTsx) {
      const remedy = `npm install --save-dev tsx${isTypeScript ? '' : ', and name the config .ts or .mts'}`;
      throw new CommandError(
        `${message}\nNode.js ${process.version} cannot run this TypeScript by itself. Run ${remedy}.`,
      );
    }
    throw new CommandError(`${path} failed to load.\n${name === 'CodebookBuildError' ? message : inspect(error)}`);
  }
}

async function registerTsx(tsx: string): Promise<void> {
  // Unless `require` already has graphql 17, tsx compiles a second copy of it for a CommonJS config.
  require('graphql');
  await import(pathToFileURL(tsx).href);
}

function findTsx(config: string): string | undefined {
  try {
    return createRequire(config).resolve('tsx');
  } catch {
    return undefined;
  }
}
