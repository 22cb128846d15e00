import { resolve } from 'node:path';
import ts from 'typescript';

/** Checks blocks as standalone strict modules, all in one program. Each error is `path:line: message`. */
export function typeErrorsOf(blocks) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
  Object.assign(options, { moduleDetection: ts.ModuleDetectionKind.Force, jsx: ts.JsxEmit.ReactJSX });

  const byFile = new Map(blocks.map((block, index) => [resolve(`block${index}.${block.language}`), block]));
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => byFile.get(resolve(file))?.code ?? ts.sys.readFile(file);
  const program = ts.createProgram([...byFile.keys()], options, host);

  return [...byFile].flatMap(([name, { path, line }]) => {
    const file = program.getSourceFile(name);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((error) => {
      const at = line + 1 + file.getLineAndCharacterOfPosition(error.start).line;
      return `${path}:${at}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`;
    });
  });
}
