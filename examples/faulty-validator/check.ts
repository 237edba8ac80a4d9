// npx tsx examples/faulty-validator/check.ts
import { faultyCents, wholeCents } from './definition.js';
import { reportOn } from './search.js';

for (const rule of [faultyCents, wholeCents]) console.log(`${rule.name}: ${await reportOn(rule)}\n`);
