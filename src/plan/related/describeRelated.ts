import type { Mistake } from '../../shared/errors.js';
import type { RelatedPlace } from '../types.js';

const PLACES_SHOWN = 5;

/** The warning for one place. It ends in an entry for the `rules` option. */
export function describePlace(place: RelatedPlace): Mistake {
  const message = `It stands for ${place.standsFor}, and lacks its protection. Set protectRelated: true, or add this rule: `;
  return { coordinate: place.coordinate, message: message + printRule(place) };
}

/** One warning for them all. A generated schema has hundreds, which would bury all else on a console. */
export function summarizePlaces(places: RelatedPlace[]): Mistake[] {
  if (places.length <= 1) return places.map(describePlace);
  const more = places.length - PLACES_SHOWN;
  const lines = [
    `${places.length} places stand for a masked or encrypted field, and lack its protection. Set protectRelated: true, or add these rules:`,
    ...places.slice(0, PLACES_SHOWN).map(printRule),
    ...(more > 0 ? [`// and ${more} more, which \`graphql-codebook check\` lists and onEvent gets`] : []),
  ];
  return [{ coordinate: 'options.protectRelated', message: lines.join('\n  ') }];
}

function printRule({ coordinate, rule }: RelatedPlace): string {
  return `'${coordinate}': ${print(rule)},`;
}

function print(value: unknown): string {
  if (typeof value === 'string') return `'${JSON.stringify(value).slice(1, -1).replaceAll("'", "\\'")}'`;
  if (typeof value !== 'object') return String(value);
  const entries = Object.entries(value ?? {}).map(([key, inner]) => `${key}: ${print(inner)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}
