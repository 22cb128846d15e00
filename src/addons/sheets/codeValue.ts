import { type GraphQLLeafType, type GraphQLNamedType, isEnumType } from 'graphql';
import { asText } from '../../shared/asText.js';

/** A code as a variable of this type holds it; undefined if the type cannot. */
export function codeValue(code: string, type: GraphQLLeafType): string | number | boolean | undefined {
  if (isEnumType(type)) return type.getValues().find(({ value }) => asText(value) === code)?.name;
  const text = code.trimEnd();
  switch (type.name) {
    case 'Int':
      return /^-?\d+(?:\.0+)?$/.test(text) && Number(text) === (Number(text) | 0) ? Number(text) : undefined;
    case 'Float':
      return /^-?\d+(?:\.\d+)?(?:e[+-]?\d\d?)?$/.test(text) ? Number(text) : undefined;
    case 'Boolean':
      return /^(?:1|true)$/.test(text) ? true : /^(?:0|false)$/.test(text) ? false : undefined;
    default:
      return code;
  }
}

/** The code that a variable or a result of this type stands for. */
export function storedCode(value: unknown, type: GraphQLNamedType): string {
  return asText(isEnumType(type) ? type.getValue(String(value))?.value : value) ?? '';
}
