import { sheetFaults } from '../messages/cells.js';
import type { Message } from '../messages/Message.js';
import type { InputColumn, InputColumns } from './InputColumns.js';
import type { Match } from './matchHeaders.js';

/** Checks the input type's rules about which fields a row must fill. `holds` tells whether it fills any of an object. */
export function checkFields(
  input: InputColumns,
  matches: Match[],
  present: InputColumn[],
  holds: (path: string) => boolean,
  report: (header: string, message: Message) => void,
): void {
  const headerOf = (column: InputColumn) => matches.find((match) => match.column === column)?.header;
  for (const column of input.all) {
    const { requiredWith } = column;
    if (requiredWith === undefined || present.includes(column) || !holds(requiredWith)) continue;
    const header = headerOf(column);
    if (header) report(header, sheetFaults.REQUIRED_CELL());
    else if (requiredWith) report(input.headerOf(column), sheetFaults.REQUIRED_WITH(requiredWith));
  }
  for (const { path, isOneOf, requiredWith } of input.objects) {
    if (!isOneOf) continue;
    const prefix = path && `${path}.`;
    const inside = input.all.filter((column) => column.path.startsWith(prefix));
    const fieldsOf = (columns: InputColumn[]) => [
      ...new Set(columns.map((one) => one.path.slice(prefix.length).split('.')[0] as string)),
    ];
    const given = fieldsOf(inside.filter((column) => present.includes(column))).length;
    if (given > 1 || (given === 0 && requiredWith !== undefined && holds(requiredWith))) {
      const headers = inside.map((column) => headerOf(column) ?? input.headerOf(column));
      report(inside.map(headerOf).find(Boolean) ?? path, sheetFaults.ONE_OF(fieldsOf(inside), headers));
    }
  }
}
