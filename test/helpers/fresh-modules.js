/** Runs before each test file. Files share a worker, and some change the library's build-time constants. */
import { vi } from 'vitest';

vi.resetModules();
