export { explain, type Explanation } from './explain/explain.js';
export { logTransitions, type LogOptions } from './record/log.js';
export { toMermaid } from './chart/mermaid.js';
export { mountInspector } from './panel/mount.js';
export type { Reason } from './explain/reasons.js';
export { record, type Recorder, type RecordOptions } from './record/record.js';
export { replay, type Divergence, type Replay, type ReplayOptions } from './replay/replay.js';
export { toTest, type TestOptions } from './replay/to-test.js';
export type { Trace, TraceEvent, TraceIssue } from './format/trace-types.js';
