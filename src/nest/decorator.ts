import { Extensions, TypeMetadataStorage } from '@nestjs/graphql';
import { decoratorReminder } from '../codebook/warnIfNeverApplied.js';
import { CodebookBuildError, collectMistakes } from '../diagnostics/errors.js';
import { isRecord } from '../utils/isRecord.js';
import { type ClassMasks, completeMetadata, markClassMasks } from './completeMetadata.js';

export type FieldDecorator = PropertyDecorator & MethodDecorator & ParameterDecorator;

const PATIENCE = 4000;
const classMasks: ClassMasks = new Map();
const decorated = new WeakMap<object, Set<string>>();
let isWatching = false;

/**
 * Leaves a directive in the field's extensions, which Nest copies into mapped types. Each directive has a key of its
 * own, because Nest merges extensions only one level deep, and prints `extensions.directives` into a subgraph's SDL.
 */
export function decorator(name: 'dict' | 'mask' | 'encrypted', args: unknown): FieldDecorator & ClassDecorator {
  const title = `@${name[0]?.toUpperCase()}${name.slice(1)}`;
  // Without its parentheses, it is called with the class or prototype, and would decorate nothing.
  if (!isRecord(args) || Object.hasOwn(args, 'constructor')) {
    throw new TypeError(`${title} takes its directive's arguments as an object: write ${title}({ … }).`);
  }

  return (target: object, key?: string | symbol, position?: unknown): void => {
    const isParameter = typeof position === 'number';
    const owner = typeof target === 'function' ? target.name : target.constructor.name;
    const refuse = (message: string): never => {
      throw new CodebookBuildError([{ coordinate: key === undefined ? owner : `${owner}.${String(key)}`, message }]);
    };

    const slot = isParameter ? `codebook.${name}.${position}` : `codebook.${name}`;
    const taken = decorated.get(target) ?? new Set();
    if (taken.has(`${String(key)} ${slot}`)) refuse(`It has ${title} twice. Keep one.`);
    decorated.set(target, taken.add(`${String(key)} ${slot}`));

    if (typeof target !== 'function') Extensions({ [slot]: { ...args } })(target, key as string);
    else if (key !== undefined || isParameter)
      refuse(`${title} fits no static member or constructor. Move it to a field.`);
    else if (name === 'mask') classMasks.set(target, { ...args });
    else refuse(`${title} fits no class. Move it to the fields.`);
    watchNest();
  };
}

/**
 * Nest drops the extensions of arguments, of a `@ResolveField` for a declared field, and of a class in its subclasses
 * and mapped types, and has no hook between compiling its metadata and building a schema from it. So the two compile
 * steps are followed by ours.
 */
function watchNest(): void {
  if (isWatching) return;
  isWatching = true;
  const warning = setTimeout(() => {
    console.error(
      'graphql-codebook: Dict, Mask or Encrypted was used, but Nest has built no code-first schema, so nothing was ' +
        'applied for them. In a schema-first application they have no effect: write the directives in the SDL.',
    );
  }, PATIENCE);
  warning.unref?.();

  const { compile, compileClassMetadata } = TypeMetadataStorage;
  TypeMetadataStorage.compileClassMetadata = (types, ...rest) => {
    const compileTypes = (each: typeof types): void => compileClassMetadata.call(TypeMetadataStorage, each, ...rest);
    compileTypes(types);
    markClassMasks(types, classMasks, compileTypes);
  };
  TypeMetadataStorage.compile = (...given) => {
    clearTimeout(warning);
    decoratorReminder().used();
    compile.apply(TypeMetadataStorage, given);
    collectMistakes((report) => completeMetadata(classMasks, report));
  };
}
