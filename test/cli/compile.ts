import ts from 'typescript';

const options = { strict: true, noLib: true, types: [], module: ts.ModuleKind.CommonJS };

// The least that the compiler asks for: parsing its own library would take most of the time.
const globals = 'Array<T> Boolean CallableFunction Function IArguments NewableFunction Number Object RegExp String'
  .split(' ')
  .map((name) => `interface ${name} {}`)
  .join('\n');

/** Type-checks and runs modules, given by name, after a trip through UTF-8 as in a file. */
export function compile(sources, target = ts.ScriptTarget.ES2022) {
  const files = new Map(Object.entries(sources).map(([name, text]) => [`${name}.ts`, Buffer.from(text).toString()]));
  files.set('globals.d.ts', globals);
  const modules = {};
  const program = ts.createProgram(
    [...files.keys()],
    { ...options, target },
    {
      ...ts.createCompilerHost(options),
      getSourceFile: (name, version) => ts.createSourceFile(name, files.get(name), version),
      writeFile(name, code) {
        const exports = {};
        new Function('exports', code)(exports);
        modules[name.replace(/\.js$/, '')] = { ...exports };
      },
    },
  );
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText, file }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  if (errors.length === 0) program.emit();
  return { errors, modules };
}
