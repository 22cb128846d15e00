import { Extensions, TypeMetadataStorage } from '@nestjs/graphql';
import { decoratorReminder } from '../../addonApi.js';
import { CodebookBuildError, collectMistakes } from '../../shared/errors.js';
import { isRecord } from '../../shared/isRecord.js';
import { completeMetadata, inheritDecorators, markFields, restoreFields } from './completeMetadata.js';
import { Decorations } from './Decorations.js';

export type FieldDecorator = PropertyDecorator & MethodDecorator & ParameterDecorator;

const PATIENCE = 4000;
const decorations = new Decorations();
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
    const isClass = typeof target === 'function';
    const owner = isClass ? target : target.constructor;
    const member = key?.toString();
    const refuse = (message: string): never => {
      throw new CodebookBuildError([{ coordinate: member ? `${owner.name}.${member}` : owner.name, message }]);
    };

    const isParameter = typeof position === 'number';
    if (isClass && (member || isParameter))
      refuse(`${title} fits no static member or constructor. Move it to a field.`);
    if (isClass && name !== 'mask') refuse(`${title} fits no class. Move it to the fields.`);
    const slot = isParameter ? `codebook.${name}.${position}` : `codebook.${name}`;
    if (!decorations.add(owner, member, slot, args)) refuse(`It has ${title} twice. Keep one.`);
    if (member) Extensions({ [slot]: args })(target, member);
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
      'graphql-codebook: Dict, Mask or Encrypted was used, but Nest has built no code-first schema so far, so ' +
        'nothing was applied for them. In a schema-first application they have no effect: ' +
        'write the directives in the SDL.',
    );
  }, PATIENCE);
  warning.unref?.();

  const { compile, compileClassMetadata } = TypeMetadataStorage;
  let isCompiling = false;
  // Outside `compile`, only a mapped type calls it.
  TypeMetadataStorage.compileClassMetadata = (types, ...rest) => {
    const compileTypes = (each: typeof types): void => compileClassMetadata.call(TypeMetadataStorage, each, ...rest);
    compileTypes(types);
    if (!isCompiling) markFields(types, decorations, compileTypes);
  };
  TypeMetadataStorage.compile = (...given) => {
    clearTimeout(warning);
    decoratorReminder().used();
    restoreFields();
    inheritDecorators(decorations);
    isCompiling = true;
    try {
      compile.apply(TypeMetadataStorage, given);
    } finally {
      isCompiling = false;
    }
    collectMistakes((report) => completeMetadata(decorations, report));
  };
}
