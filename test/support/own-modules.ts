// The first import of a file that changes Intl or the time zone. The product keeps the formatters that it has made, so
// such a file must not share its modules with the files before and after it.
import { afterAll, vi } from 'vitest';

vi.resetModules();
afterAll(() => void vi.resetModules());
