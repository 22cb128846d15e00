import { nearestLocales } from '../shared/locale.js';

/**
 * For one set of tags, the best tag for each locale asked so far. `last` saves a lookup, since a page's rows ask alike.
 */
interface Choices {
  byLocale: Map<string, Choice>;
  last?: Choice;
}

interface Choice {
  locale: string;
  tag: string | undefined;
}

/** Callers choose the locales and sources choose the tags, so each of the two maps starts afresh at this size. */
const MAX_REMEMBERED = 64;

const byTags = new Map<string, Choices>();
const byLabels = new WeakMap<object, Choices>();

/**
 * The key of `labels` that serves a locale best, if any does. `nearestLocales` takes microseconds, which is too long for
 * every row, so items that have the same tags share its answers.
 */
export function nearestTag(labels: Readonly<Record<string, string>>, locale: string): string | undefined {
  const choices = byLabels.get(labels) ?? choicesFor(labels);
  if (choices.last?.locale !== locale) {
    choices.last =
      choices.byLocale.get(locale) ??
      remember(choices.byLocale, locale, { locale, tag: nearestLocales(locale, Object.keys(labels))[0] });
  }
  return choices.last.tag;
}

function choicesFor(labels: object): Choices {
  const tags = JSON.stringify(Object.keys(labels));
  const choices = byTags.get(tags) ?? remember(byTags, tags, { byLocale: new Map() });
  byLabels.set(labels, choices);
  return choices;
}

function remember<Value>(map: Map<string, Value>, key: string, value: Value): Value {
  if (map.size >= MAX_REMEMBERED) map.clear();
  map.set(key, value);
  return value;
}
