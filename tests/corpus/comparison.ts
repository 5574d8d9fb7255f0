// Where the reports that the rules make differ from the ledger.
import type { Report } from './kinds.js';
import { keyOf, type Entry, type Place } from './ledger.js';

type Form = Pick<Entry, 'kind'> & { autofixed?: boolean };

const nameOf = ({ kind, autofixed }: Form) => (autofixed ? `${kind}, autofixed` : kind);

/** Takes the reports by their keys, and the entries and known misses of the same sources. */
export function differences(
  reports: Map<string, Form & Pick<Report, 'level'>>,
  entries: Entry[],
  missed: Place[],
): string[] {
  const judged = new Set(entries.map(keyOf));
  const changed = entries.flatMap((entry) => {
    const report = reports.get(keyOf(entry));
    if (!report) return `no longer reported: ${keyOf(entry)}`;
    // Its verdict would count towards the wrong row of the record.
    return nameOf(report) === nameOf(entry) ? [] : `now ${nameOf(report)}, not ${nameOf(entry)}: ${keyOf(entry)}`;
  });
  // The kinds of the wider presets are only sampled.
  const unjudged = [...reports].filter(([key, { level }]) => level === 'recommended' && !judged.has(key));
  return [
    ...unjudged.map(([key, report]) => `not in the ledger: ${key} (${nameOf(report)})`),
    ...changed,
    ...missed.filter((place) => reports.has(keyOf(place))).map((place) => `no longer missed: ${keyOf(place)}`),
  ];
}
