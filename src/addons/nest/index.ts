import type { DictRule, MaskRule, Rule } from '../../index.js';
import { decorator, type FieldDecorator } from './decorator.js';
import { guardTransforms } from './guardTransforms.js';

/**
 * `@dict` for a field, a resolver method or an argument of a code-first NestJS schema.
 *
 * @example
 * ```ts
 * import { Field, Int, ObjectType } from '@nestjs/graphql';
 * import { Dict } from 'graphql-codebook/nest';
 *
 * @ObjectType()
 * export class Student {
 *   @Field(() => Int) @Dict({ type: 'gender' }) gender!: number;
 * }
 * ```
 */
export function Dict(args: DictRule): FieldDecorator {
  return decorator('dict', args);
}

/**
 * `@mask` for a field, a resolver method, an argument or a class. On a type's class it covers each String field, also
 * in subclasses and mapped types; on a scalar's class, each field of that scalar.
 *
 * @example
 * ```ts
 * import { Field, ObjectType } from '@nestjs/graphql';
 * import { Mask } from 'graphql-codebook/nest';
 *
 * @ObjectType()
 * export class Student {
 *   @Field(() => String) @Mask({ func: 'PHONE', unless: 'pii:read' }) phone!: string;
 * }
 * ```
 */
export function Mask(args: MaskRule = {}): FieldDecorator & ClassDecorator {
  return decorator('mask', args);
}

/**
 * `@encrypted` for a field, a resolver method or an argument. Pipes, guards and resolvers get ciphertext.
 *
 * @example
 * ```ts
 * import { Field, InputType } from '@nestjs/graphql';
 * import { Encrypted } from 'graphql-codebook/nest';
 *
 * @InputType()
 * export class StudentInput {
 *   @Field(() => String) @Encrypted({ purpose: 'phone' }) phone!: string;
 * }
 * ```
 */
export function Encrypted(args: Rule['encrypted'] = {}): FieldDecorator {
  void guardTransforms();
  return decorator('encrypted', args);
}
