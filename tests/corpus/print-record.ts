// Prints each kind's record. `--write` puts the table into docs/evidence.md instead.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { KINDS } from './kinds.js';
import { LEDGER } from './ledger.js';
import { EVIDENCE, tableOf, withTable } from './record-table.js';
import { recordOf } from './record.js';

const { values: flags } = parseArgs({ options: { write: { type: 'boolean' } } });
const table = await tableOf(recordOf(KINDS, LEDGER));
if (flags.write) writeFileSync(EVIDENCE, withTable(readFileSync(EVIDENCE, 'utf8'), table));
else process.stdout.write(table);
