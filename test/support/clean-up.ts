// Test files share a worker, so none may leave its clock or its stubs to the next.
import { afterAll, vi } from 'vitest';

afterAll(() => void vi.useRealTimers().unstubAllGlobals().unstubAllEnvs());
