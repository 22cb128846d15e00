import { type GraphQLLeafType, isEnumType } from 'graphql';
import { asText } from '../utils/asText.js';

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
