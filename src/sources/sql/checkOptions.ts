import { inspect } from 'node:util';
import type { Report } from '../../diagnostics/errors.js';
import { isRecord } from '../../utils/isRecord.js';

export interface Rule {
  fits(value: unknown): boolean;
  /** Completes "Give ...". */
  wanted: string;
  required?: boolean;
}

/** Reports each option that is unknown, missing or of the wrong shape. */
export function checkOptions(options: unknown, rules: Record<string, Rule>, coordinate: string, report: Report): void {
  const known = Object.keys(rules).join(', ');
  if (!isRecord(options)) {
    report(coordinate, `${inspect(options)} is not an object. Give one with these options: ${known}.`);
    return;
  }
  for (const key of Object.keys(options)) {
    if (!Object.hasOwn(rules, key)) report(`${coordinate}.${key}`, `There is no such option. Use one of: ${known}.`);
  }
  for (const [key, { fits, wanted, required }] of Object.entries(rules)) {
    const value = options[key];
    if (value === undefined ? !required : fits(value)) continue;
    const fault = value === undefined ? 'It is missing' : `${inspect(value)} does not fit`;
    report(`${coordinate}.${key}`, `${fault}. Give ${wanted}.`);
  }
}
